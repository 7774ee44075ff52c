package resolve

import (
	"context"

	"github.com/germlib/germ/internal/bridge"
	"github.com/germlib/germ/internal/bridge/settings"
	"github.com/germlib/germ/internal/local/analytic"
	"github.com/germlib/germ/internal/local/colength"
	"github.com/germlib/germ/internal/ring/sparse"
	"github.com/germlib/germ/internal/run/fault"
	"github.com/germlib/germ/internal/run/parallel"
	"github.com/germlib/germ/poly"
)

// Adjoint returns generators of the adjoint ideal: the functions that have, at each infinitely
// near point of multiplicity m, the virtual multiplicity m − 1. It has colength δ, and its
// image on the curve is the conductor of the normalization. At the origin the
// generators are the reduced standard basis for the order ds.
func (c Resolution) Adjoint(ctx context.Context, opts ...poly.Option) ([]poly.Poly, error) {
	return further(ctx, c, opts, func(j *parallel.Job) []poly.Poly {
		return bridge.Export[poly.Poly](bridge.Uncentre(j, c.equation.point, c.tree.Adjoint(j, c.equation.ring)...))
	})
}

// Jacobian describes the ideal J of the partial derivatives in the local ring.
type Jacobian struct {
	Milnor int64 // its colength μ
	Degree int64 // Teitelbaum's δ_F, the least k such that J holds every monomial of degree k
}

// Jacobian returns the Milnor number and the least k with m^k ⊂ J. The resolution does not determine
// k, nor in positive characteristic the Milnor number, so both come from the ideal.
// If μ is infinite it returns [ErrNotIsolated] for a polynomial, and [poly.ErrLimit] for a series.
func (c Resolution) Jacobian(ctx context.Context, opts ...poly.Option) (Jacobian, error) {
	return further(ctx, c, opts, func(j *parallel.Job) Jacobian {
		for degree := min(c.jet+1, c.equation.degree); ; degree += degree/4 + 1 {
			if c.equation.degree != sparse.Infinity {
				degree = c.equation.degree
			}
			q, finite := colength.Options{}.Describe(j, c.equation.ring, c.equation.jet(j, degree).Gradient())
			// Nakayama: later terms change the derivatives by m^degree ⊂ m·J, and J not at all.
			if degree == c.equation.degree || finite && q.Corner+1 < degree {
				if colength.Critical(q.Colength, finite) == 0 {
					return Jacobian{}
				}
				return Jacobian{q.Colength, q.Corner + 1}
			}
		}
	})
}

// IntersectionNumber returns the intersection multiplicity of the curves f = 0 and g = 0 at the
// origin, or at the point of [poly.At]. They need not be reduced, nor pass through the point.
// It returns [ErrNotIsolated] if they share a component there.
func IntersectionNumber(ctx context.Context, f, g poly.Poly, opts ...poly.Option) (int64, error) {
	return settings.Run(ctx, opts, func(j *parallel.Job, s settings.Settings) int64 {
		r, curves := bridge.Import(f, g)
		mustBePlane(r)
		n, finite := colength.Of(j, r, s.CentreFor(j, analytic.Ideal, curves...))
		if !finite {
			fault.Raise(fault.NotIsolated, "the curves have a common component through the point")
		}
		return n
	})
}
