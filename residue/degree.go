package residue

import (
	"context"

	"github.com/germlib/germ/internal/bridge/settings"
	"github.com/germlib/germ/internal/local/analytic"
	"github.com/germlib/germ/internal/local/artin"
	"github.com/germlib/germ/internal/local/degree"
	"github.com/germlib/germ/internal/ring/sparse"
	"github.com/germlib/germ/internal/run/parallel"
	"github.com/germlib/germ/poly"
)

// Degree returns the local topological degree of the real map with the given components, at the origin
// or the point of [poly.At]. That is also the index of the vector field. The zero must be isolated
// among the complex ones, or the error is [ErrNotIsolated].
func Degree(ctx context.Context, system []poly.Poly, opts ...poly.Option) (int64, error) {
	return settings.Run(ctx, opts, func(j *parallel.Job, s settings.Settings) int64 {
		r, polys := equations(system, 0, "a degree")
		value, isolated := degree.Of(j, r, realGerm(j, s, r, polys))
		if !isolated {
			artin.NotIsolated()
		}
		return value
	})
}

// Index returns the index of the gradient of f, which must have an isolated critical point.
func Index(ctx context.Context, f poly.Poly, opts ...poly.Option) (int64, error) {
	return Degree(ctx, f.Gradient(), opts...)
}

// realGerm checks the field, and moves a zero of the polynomials to the origin.
func realGerm(j *parallel.Job, s settings.Settings, r *sparse.Ring, polys []sparse.Poly) []sparse.Poly {
	degree.RequireReal(j, r.Field())
	polys = s.CentreFor(j, analytic.Residue, polys...)
	artin.RequireZero(polys)
	return polys
}

// HalfBranches returns the number of real arcs that leave the point on the curve of n − 1 equations
// in n variables. It is 2 at a smooth point, and 0 at an isolated real point. The error is
// [ErrNotReduced] for a multiple component, and [ErrNotIsolated] if the zero set is more than a curve.
func HalfBranches(ctx context.Context, curve []poly.Poly, opts ...poly.Option) (int64, error) {
	return settings.Run(ctx, opts, func(j *parallel.Job, s settings.Settings) int64 {
		r, polys := equations(curve, 1, "a curve")
		return degree.HalfBranches(j, r, realGerm(j, s, r, polys))
	})
}

// SignedHalfBranches returns the number of half-branches along which a vector field points away from
// the point, less the number along which it points towards it. For the gradient of g, these are the
// half-branches on which g rises and falls. It is like [HalfBranches], and also returns [ErrNotIsolated]
// if the field is normal to a whole complex branch.
func SignedHalfBranches(ctx context.Context, curve, vectorField []poly.Poly, opts ...poly.Option) (int64, error) {
	return settings.Run(ctx, opts, func(j *parallel.Job, s settings.Settings) int64 {
		r, polys := equations(curve, 1, "a curve")
		_, components := equations(vectorField, 0, "a vector field")
		r.Admit(components[0])
		return degree.SignedHalfBranches(j, r, realGerm(j, s, r, polys), s.Centre(j, components...))
	})
}
