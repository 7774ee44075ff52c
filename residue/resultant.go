package residue

import (
	"context"

	"github.com/germlib/germ/internal/arith/coeff"
	"github.com/germlib/germ/internal/bridge/settings"
	"github.com/germlib/germ/internal/local/resultant"
	"github.com/germlib/germ/internal/ring/sparse"
	"github.com/germlib/germ/internal/run/fault"
	"github.com/germlib/germ/internal/run/parallel"
	"github.com/germlib/germ/poly"
	"github.com/germlib/germ/poly/field"
)

// Resultant returns the resultant of n homogeneous polynomials in n variables, scaled so that
// it is 1 for x_1^d_1, …, x_n^d_n. It is 0 exactly if they have a common zero other than the
// origin, over the algebraic closure. The polynomial 0 counts as a form of positive degree.
func Resultant(ctx context.Context, forms []poly.Poly, opts ...poly.Option) (field.Elem, error) {
	return settings.Run(ctx, opts, func(j *parallel.Job, _ settings.Settings) field.Elem {
		r, polys := equations(forms, 0, "a resultant")
		for i, f := range polys {
			if !f.IsHomogeneous() {
				fault.Raise(fault.Invalid, "a resultant needs homogeneous polynomials, but number %d has terms of degree %d and %d", i+1, f.Order(), f.Degree())
			}
		}
		smallest, polys := sparse.OverSmallestField(r, polys)
		return field.Elem(coeff.Bind(r.Field(), resultant.Of(j, smallest, polys)))
	})
}
