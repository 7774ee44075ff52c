package classify

import (
	"context"

	"github.com/germlib/germ/internal/bridge"
	"github.com/germlib/germ/internal/bridge/settings"
	"github.com/germlib/germ/internal/geometry/arnold"
	"github.com/germlib/germ/internal/ring/sparse"
	"github.com/germlib/germ/internal/run/fault"
	"github.com/germlib/germ/internal/run/parallel"
	"github.com/germlib/germ/poly"
)

// Splitting is a germ written, up to a degree and in new coordinates, as a residual part of
// order 3 or more plus multiples of the squares of the other variables.
type Splitting struct{ inner arnold.Splitting }

// Split applies the splitting lemma to f, up to the given degree of 2 or more. The critical point need not
// be isolated; if it is, the degree that [Determinacy] gives loses nothing. It returns [poly.ErrInvalid]
// if the point is not critical.
func Split(ctx context.Context, f poly.Poly, degree int64, opts ...poly.Option) (Splitting, error) {
	return withGerm(ctx, f, opts, func(j *parallel.Job, g sparse.Poly) Splitting { return Splitting{arnold.Split(j, g, degree)} })
}

// Corank returns the corank of the Hessian, which is the number of variables of the residual part.
func (s Splitting) Corank() int64 { return int64(len(s.inner.Free)) }

// Index returns the number of negative squares, or false over a number field.
func (s Splitting) Index() (int64, bool) {
	if !arnold.IsRational(s.inner.Squares.Field()) {
		return 0, false
	}
	var negative int64
	for _, c := range s.inner.Squares.Coefs() {
		if c.Sign() < 0 {
			negative++
		}
	}
	return negative, true
}

// Residual returns the residual part, in the ring of the germ.
func (s Splitting) Residual() poly.Poly { return poly.Poly(s.inner.Residual) }

// Squares returns the diagonal quadratic form in the variables that the residual part does not use.
func (s Splitting) Squares() poly.Poly { return poly.Poly(s.inner.Squares) }

// Change returns the change of coordinates φ, as the image of each variable: f(p + φ) − f(p)
// and the sum of the residual part and the squares agree up to the degree of the splitting.
func (s Splitting) Change(ctx context.Context, opts ...poly.Option) ([]poly.Poly, error) {
	return settings.Run(ctx, opts, func(j *parallel.Job, _ settings.Settings) []poly.Poly {
		if s.inner.Degree == 0 {
			fault.Raise(fault.Invalid, "the zero value is no splitting")
		}
		return bridge.Export[poly.Poly](s.inner.Change(j))
	})
}

// String writes the sum of the squares and the residual part.
func (s Splitting) String() string { return s.inner.Squares.Add(s.inner.Residual).String() }

// Determinacy returns a k for which f is k-determined: right equivalent to every germ with the same
// terms up to degree k. It is the least k with m^(k+1) ⊂ m²·J for the Jacobian ideal J, which is at
// most μ + 1. It returns [ErrNotIsolated] if there is none.
//
// It splits off the squares first. The function of this name in package stdbasis gives the same k, and serves every field.
func Determinacy(ctx context.Context, f poly.Poly, opts ...poly.Option) (int64, error) {
	return withGerm(ctx, f, opts, arnold.Determinacy)
}
