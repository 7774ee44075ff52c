package field

import (
	"context"

	"github.com/germlib/germ/internal/bridge/reading"
	"github.com/germlib/germ/internal/ring/syntax"
	"github.com/germlib/germ/internal/run/fault"
	"github.com/germlib/germ/internal/run/parallel"
)

// Extend adjoins to Q or F_p a root of a polynomial in one name, such as a^2-2.
// That name then denotes the root. Extend proves that the polynomial is
// irreducible, or returns [ErrInvalid]. Its degree is at most 1024.
func (k *Field) Extend(ctx context.Context, minpoly string) (*Field, error) {
	return parallel.Run(ctx, parallel.Config{Memory: syntax.DefaultMemory()}, func(j *parallel.Job) *Field {
		base := k.inner()
		base.Require(base.IsAlgebraic(), "an extension")
		if base.IsExtension() {
			fault.Raise(fault.Invalid, "%s is already an extension: extend %s by a primitive element", base, base.Prime())
		}
		return (*Field)(reading.Extension(j, syntax.ParseOver(j, base, minpoly)))
	})
}
