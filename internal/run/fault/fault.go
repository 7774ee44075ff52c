// Package fault defines germ's typed errors and the way the engines raise them.
//
// Internal algorithms do not thread errors through their arithmetic. They call
// [Raise], and every exported function of the library defers [Catch].
package fault

import (
	"context"
	"errors"
	"fmt"
	"runtime/debug"
)

// Kind classifies an error. Its text is the "kind" of the batch protocol.
type Kind string

// The kinds of error. Each is also the sentinel that [errors.Is] matches.
const (
	Syntax       Kind = "syntax"
	Invalid      Kind = "invalid"
	NotOnVariety Kind = "not_on_variety"
	NotIsolated  Kind = "not_isolated"
	NotReduced   Kind = "not_reduced"
	NotRegular   Kind = "not_regular"
	Unsupported  Kind = "unsupported"
	Limit        Kind = "limit"
	Timeout      Kind = "timeout"
	Internal     Kind = "internal"
)

func (k Kind) Error() string { return string(k) }

// Error is an error of a known kind, with its place in a text if it has one.
type Error struct {
	kind         Kind
	message      string
	line, column int
	cause        error
}

// New returns an error of the given kind.
func New(kind Kind, format string, args ...any) *Error {
	return &Error{kind: kind, message: fmt.Sprintf(format, args...)}
}

// At returns e placed at a line and column, both counted from 1.
func At(e *Error, line, column int) *Error {
	placed := *e
	placed.line, placed.column = line, column
	return &placed
}

// Because returns e with a cause, by which a caller within germ can tell how to mend it.
func Because(e *Error, cause error) *Error {
	caused := *e
	caused.cause = cause
	return &caused
}

// FromContext returns the error for a context that has ended.
func FromContext(ctx context.Context) error {
	err := ctx.Err()
	if errors.Is(err, context.DeadlineExceeded) {
		return &Error{kind: Timeout, message: "the time limit ran out", cause: err}
	}
	return err
}

// KindOf returns the kind of an error, which is [Internal] if it has none.
func KindOf(err error) Kind {
	if known, ok := errors.AsType[*Error](err); ok {
		return known.kind
	}
	return Internal
}

// Kind returns the kind as the batch protocol spells it.
func (e *Error) Kind() string { return string(e.kind) }

// Position returns the line and column, counted in characters from 1, or zeros.
func (e *Error) Position() (line, column int) { return e.line, e.column }

func (e *Error) Error() string {
	switch {
	case e.line > 1:
		return fmt.Sprintf("line %d, column %d: %s", e.line, e.column, e.message)
	case e.line == 1:
		return fmt.Sprintf("column %d: %s", e.column, e.message)
	}
	return e.message
}

// Is reports whether target is the kind of e.
func (e *Error) Is(target error) bool { return target == error(e.kind) }

// Unwrap returns the cause, such as the context's error for a timeout.
func (e *Error) Unwrap() error { return e.cause }

type abort struct{ err error }

// Abort unwinds to the nearest [Catch], which returns err.
func Abort(err error) { panic(abort{err}) }

// Raise aborts with a new error.
func Raise(kind Kind, format string, args ...any) { Abort(New(kind, format, args...)) }

// Catch, when deferred, stores the error of an [Abort] in *err. Any other panic
// is a bug, and is stored as an [Internal] error with its stack.
func Catch(err *error) {
	switch r := recover().(type) {
	case nil:
	case abort:
		*err = r.err
	default:
		*err = New(Internal, "bug in germ, please report it: %v\n%s", r, debug.Stack())
	}
}

// Try runs f and returns the error that it aborted with, if any.
func Try(f func()) (err error) {
	defer Catch(&err)
	f()
	return nil
}

// WithinLimits runs f and reports whether it ended without a limit error. Other errors pass on.
func WithinLimits(f func()) bool {
	err := Try(f)
	if err != nil && !errors.Is(err, Limit) {
		Abort(err)
	}
	return err == nil
}
