package main

import (
	"bytes"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"strings"

	"github.com/germlib/germ/internal/run/fault"
	"github.com/germlib/germ/poly"
)

// failure is an error as the batch protocol writes it.
type failure struct {
	Kind    string `json:"kind"`
	Message string `json:"message"`
}

func failureOf(err error) failure {
	if known, ok := errors.AsType[poly.Error](err); ok {
		return failure{known.Kind(), err.Error()}
	}
	return failure{string(fault.Internal), err.Error()}
}

// encoder writes answers as JSON, into a buffer that it reuses.
type encoder struct {
	buffer bytes.Buffer
	json   *json.Encoder
}

func newEncoder() *encoder {
	e := new(encoder)
	e.json = json.NewEncoder(&e.buffer)
	e.json.SetEscapeHTML(false)
	return e
}

// encode appends a value, without a line end.
func encode[T any](e *encoder, value T) error {
	var failed error
	if err := errors.Join(fault.Try(func() { failed = e.json.Encode(value) }), failed); err != nil {
		return err
	}
	e.buffer.Truncate(e.buffer.Len() - 1)
	return nil
}

// result appends a result. A basis may fill hundreds of megabytes, which the JSON package would copy
// many times. It is written as it stands: the text of a polynomial has nothing to escape.
func (e *encoder) result(r result) error {
	large, ok := r.(stdbasisResult)
	if !ok || len(large.Basis) == 0 {
		return encode(e, r)
	}
	texts, start, size := large.Basis, e.buffer.Len(), 0
	large.Basis = []string{}
	if err := encode(e, large); err != nil {
		return err
	}
	before, after, _ := strings.Cut(string(e.buffer.Bytes()[start:]), "[")
	for _, text := range texts {
		size += len(text) + len(`"",`)
	}
	e.buffer.Truncate(start + len(before))
	e.buffer.Grow(size + size/64 + len(after))
	mark := `["`
	for _, text := range texts {
		e.buffer.WriteString(mark)
		e.buffer.WriteString(text)
		mark = `","`
	}
	e.buffer.WriteString(`"` + after)
	return nil
}

// answer returns a line of the batch protocol, which is valid until the next call.
func (e *encoder) answer(id string, r result, notes []string, err error) []byte {
	e.buffer.Reset()
	e.buffer.WriteByte('{')
	if id != "" {
		e.buffer.WriteString(`"id":`)
		e.buffer.WriteString(id)
		e.buffer.WriteByte(',')
	}
	start := e.buffer.Len()
	if err == nil {
		e.buffer.WriteString(`"result":`)
		err = e.result(r)
	}
	if err != nil {
		e.buffer.Truncate(start)
		e.buffer.WriteString(`"error":`)
		_ = encode(e, failureOf(err)) // strings always encode
	}
	if len(notes) > 0 {
		e.buffer.WriteString(`,"notes":`)
		_ = encode(e, notes)
	}
	e.buffer.WriteString("}\n")
	return e.buffer.Bytes()
}

// answerLine answers one line of a batch. The request's unset fields come from defaults.
func (s *solver) answerLine(ctx context.Context, e *encoder, defaults *request, in line) []byte {
	q, err := *defaults, in.err
	if err == nil {
		err = q.decode(in.text)
	}
	if err != nil {
		return e.answer(q.id, nil, nil, fmt.Errorf("line %d: %w", in.number, err))
	}
	r, notes, err := s.solve(ctx, &q)
	if errors.Is(err, context.Canceled) {
		return nil
	}
	return e.answer(q.id, r, notes, err)
}
