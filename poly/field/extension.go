package field

import (
	"context"

	"github.com/germlib/germ/internal/arith/coeff"
	"github.com/germlib/germ/internal/bridge/reading"
	"github.com/germlib/germ/internal/factor/realalg"
	"github.com/germlib/germ/internal/ring/sparse"
	"github.com/germlib/germ/internal/ring/syntax"
	"github.com/germlib/germ/internal/run/fault"
	"github.com/germlib/germ/internal/run/parallel"
)

// Real returns the number field k with its generator at the real root of the minimal polynomial that is nearest
// to a value such as "1.41". Real invariants over it, such as a degree or a real normal form, are then those at
// that root. It returns [ErrInvalid] if there is no real root, or if the value does not single one out.
func (k *Field) Real(ctx context.Context, near string) (*Field, error) {
	return parallel.Run(ctx, parallel.Config{Memory: syntax.DefaultMemory()}, func(j *parallel.Job) *Field {
		real, _ := realalg.Nearest(j, k.inner(), syntax.Parse(j, sparse.NewRing(coeff.Q), near).Constant())
		return (*Field)(real)
	})
}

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
