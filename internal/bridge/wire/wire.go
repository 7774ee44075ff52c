// Package wire writes results as JSON, for the public types and the batch protocol alike.
package wire

import (
	"bytes"
	"encoding/json"

	"github.com/germlib/germ/internal/run/fault"
)

// Appender is a value that writes its own JSON, since package json would copy it too often.
type Appender interface {
	AppendJSON(out []byte) []byte
}

// Text is JSON that germ has written already.
type Text []byte

// MarshalJSON returns the text.
func (t Text) MarshalJSON() ([]byte, error) { return t, nil }

// Append appends a value as JSON, and aborts if it has none. It trusts what a value writes itself.
func Append[T any](out []byte, value T) []byte {
	switch self := any(value).(type) {
	case Appender:
		return self.AppendJSON(out)
	case json.Marshaler:
		text, err := self.MarshalJSON()
		abortOn(err)
		return append(out, text...)
	}
	buffer := bytes.NewBuffer(out)
	encoder := json.NewEncoder(buffer)
	encoder.SetEscapeHTML(false)
	abortOn(encoder.Encode(value))
	return bytes.TrimSuffix(buffer.Bytes(), []byte("\n"))
}

func abortOn(err error) {
	if err != nil {
		fault.Abort(err)
	}
}

// Marshal returns a value as JSON.
func Marshal[T any](value T) (text []byte, err error) {
	defer fault.Catch(&err)
	return Append(nil, value), nil
}

// Extend appends one object with the members of two values, each of which is an object.
func Extend[S, T any](out []byte, first S, second T) []byte {
	const empty = len("{}")
	start, more := len(out), Append(nil, second)
	switch out = Append(out, first); {
	case len(more) == empty:
		return out
	case len(out)-start == empty:
		return append(out[:start], more...)
	}
	out[len(out)-1] = ','
	return append(out, more[1:]...)
}

// List returns items that are written as a list even if there are none.
func List[T any](items []T) []T {
	if items == nil {
		return []T{}
	}
	return items
}

// Known returns a value that is written as null unless it is known.
func Known[T any](value T, known bool) *T {
	if !known {
		return nil
	}
	return &value
}

// What is written out in full.
const (
	MaxListed     = 1 << 18 // the monomials of the basis of a local algebra
	MaxGraphDelta = 10_000  // the δ of a curve whose infinitely near points are listed
)
