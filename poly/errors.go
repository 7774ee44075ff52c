package poly

import "github.com/germlib/germ/internal/run/fault"

// The kinds of error of this package, for [errors.Is].
var (
	ErrSyntax  error = fault.Syntax  // a text cannot be read
	ErrInvalid error = fault.Invalid // an argument has no meaning, such as a polynomial of another ring
	ErrLimit   error = fault.Limit   // a limit of size, or the memory budget, would be passed
	ErrTimeout error = fault.Timeout // the deadline of the context passed
)

// Error is the type of every error of germ, for [errors.As]. The one exception
// is a cancelled context, which gives [context.Canceled] itself.
type Error interface {
	error
	// Kind is the name of the kind of error in the batch protocol, such as "not_isolated".
	Kind() string
	// Position is the place in a text, counted in characters from 1. It is 0, 0 if there is none.
	Position() (line, column int)
}
