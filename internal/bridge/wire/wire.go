// Package wire writes results as JSON, for the public types and the batch protocol alike.
package wire

import (
	"bytes"
	"encoding/json"
	"slices"

	"github.com/germlib/germ/internal/run/fault"
)

// Appender is a value that writes its own JSON, since package json would copy it too often.
type Appender interface {
	AppendJSON(out []byte) []byte
}

// Append appends a value as JSON, and aborts if it has none.
func Append[T any](out []byte, value T) []byte {
	if large, ok := any(value).(Appender); ok {
		return large.AppendJSON(out)
	}
	buffer := bytes.NewBuffer(out)
	encoder := json.NewEncoder(buffer)
	encoder.SetEscapeHTML(false)
	if err := encoder.Encode(value); err != nil {
		fault.Abort(err)
	}
	return bytes.TrimSuffix(buffer.Bytes(), []byte("\n"))
}

// Ideal is a standard basis with its invariants. The basis may fill hundreds of megabytes.
type Ideal struct {
	Basis         []string
	Leading       [][]int64
	Dimension     int
	Colength      *int64
	Multiplicity  int64
	Probabilistic bool
}

// AppendJSON copies the basis once.
func (i Ideal) AppendJSON(out []byte) []byte {
	out = appendPolys(append(out, `{"basis":`...), i.Basis)
	out = Append(append(out, `,"leading":`...), i.Leading)
	out = Append(append(out, `,"dimension":`...), i.Dimension)
	out = Append(append(out, `,"colength":`...), i.Colength)
	out = Append(append(out, `,"multiplicity":`...), i.Multiplicity)
	if i.Probabilistic {
		out = append(out, `,"probabilistic":true`...)
	}
	return append(out, '}')
}

// appendPolys relies on the text of a polynomial having nothing to escape.
func appendPolys(out []byte, texts []string) []byte {
	size := 0
	for _, text := range texts {
		size += len(text) + len(`"",`)
	}
	out = append(slices.Grow(out, size+size/64), '[') // with room for what follows
	for i, text := range texts {
		if i > 0 {
			out = append(out, ',')
		}
		out = append(append(append(out, '"'), text...), '"')
	}
	return append(out, ']')
}
