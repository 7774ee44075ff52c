package field

import (
	"context"

	"github.com/germlib/germ/internal/arith/coeff"
	"github.com/germlib/germ/internal/factor/unifactor"
	"github.com/germlib/germ/internal/ring/sparse"
	"github.com/germlib/germ/internal/ring/syntax"
	"github.com/germlib/germ/internal/run/fault"
	"github.com/germlib/germ/internal/run/parallel"
)

// maxDegree bounds the degree of an extension.
const maxDegree = 1 << 10

// Extend adjoins to Q or F_p a root of a polynomial in one name, such as a^2-2.
// That name then denotes the root. Extend proves that the polynomial is
// irreducible, or returns [ErrInvalid]. Its degree is at most 1024.
func (k *Field) Extend(ctx context.Context, minpoly string) (*Field, error) {
	return parallel.Run(ctx, parallel.Config{Memory: syntax.DefaultMemory()}, func(j *parallel.Job) *Field {
		base, text := k.inner(), syntax.Scan(j, minpoly)
		base.Require(base.IsAlgebraic(), "an extension")
		if base.IsExtension() {
			fault.Raise(fault.Invalid, "%s is already an extension: extend %s by a primitive element", base, base.Prime())
		}
		names, _ := syntax.Variables([]syntax.Text{text})
		if len(names) != 1 {
			fault.Raise(fault.Invalid, "a minimal polynomial has one variable, as in a^2-2, not %d", len(names))
		}
		f := text.Poly(j, sparse.NewRing(base, names...))
		if f.Degree() > maxDegree {
			fault.Raise(fault.Limit, "a minimal polynomial has degree at most %d", maxDegree)
		}
		dense := make([]coeff.Elem, f.Degree()+1)
		for exps, c := range f.Terms() {
			dense[exps[0]] = c
		}
		if !unifactor.IsIrreducible(j, base, dense) {
			fault.Raise(fault.Invalid, "%.80s is not irreducible over %s", f, base)
		}
		return (*Field)(base.Extend(names[0], dense))
	})
}
