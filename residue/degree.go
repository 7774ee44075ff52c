package residue

import (
	"context"
	"slices"

	"github.com/germlib/germ/internal/arith/coeff"
	"github.com/germlib/germ/internal/bridge/settings"
	"github.com/germlib/germ/internal/groebner/basis"
	"github.com/germlib/germ/internal/local/artin"
	"github.com/germlib/germ/internal/ring/order"
	"github.com/germlib/germ/internal/ring/sparse"
	"github.com/germlib/germ/internal/run/fault"
	"github.com/germlib/germ/internal/run/parallel"
	"github.com/germlib/germ/poly"
)

// Degree returns the local topological degree of the real map with the given components, at the origin
// or the point of [poly.At]. That is also the index of the vector field. The zero must be isolated
// among the complex ones, or the error is [ErrNotIsolated].
func Degree(ctx context.Context, system []poly.Poly, opts ...poly.Option) (int64, error) {
	return settings.Run(ctx, opts, func(j *parallel.Job, s settings.Settings) int64 {
		r, polys := equations(system, 0, "a degree")
		value, isolated := degree(j, r, realGerm(j, s, r, polys))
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
	requireReal(j, r.Field())
	polys = s.Centre(j, polys...)
	artin.RequireZero(polys)
	return polys
}

// degree is the signature of the residue pairing (Eisenbud and Levine; Khimshiashvili).
func degree(j *parallel.Job, r *sparse.Ring, polys []sparse.Poly) (value int64, isolated bool) {
	r, polys = sparse.OverSmallestField(r, polys)
	if r.Field().IsQ() {
		if f := polys[0]; len(polys) == 1 && !f.IsZero() {
			return f.Order() % 2 * int64(f.Coef(0).Sign()), true
		}
		if blocks, reversed := artin.Blocks(j, r, polys); blocks != nil {
			return productDegree(j, blocks, reversed)
		}
	}
	// Initial forms with no common zero outweigh the other terms on a small sphere.
	if cone, ok := artin.Regular(j, r, polys); ok {
		if socleDegree := len(cone.Hilbert) - 1; socleDegree%2 == 1 {
			return 0, true
		}
		return signature(j, cone.Intersection(j).Form(j)), true
	}
	algebra, isolated := artin.NewIntersection(j, r, polys)
	if !isolated {
		return 0, false
	}
	return signature(j, algebra.Form(j)), true
}

// productDegree is the degree of a product of maps.
func productDegree(j *parallel.Job, blocks []artin.Block, reversed bool) (int64, bool) {
	product := coeff.One()
	for _, b := range blocks {
		factor, isolated := degree(j, b.Ring, b.Polys)
		if !isolated {
			return 0, false
		}
		product = coeff.Q.Mul(product, coeff.Integer(factor))
	}
	value, fits := product.Int64()
	if !fits {
		fault.Raise(fault.Limit, "the degree does not fit in 64 bits")
	}
	if reversed {
		return -value, true
	}
	return value, true
}

// HalfBranches returns the number of real arcs that leave the point on the curve of n − 1 equations
// in n variables. It is 2 at a smooth point, and 0 at an isolated real point. The error is
// [ErrNotReduced] for a multiple component, and [ErrNotIsolated] if the zero set is more than a curve.
func HalfBranches(ctx context.Context, curve []poly.Poly, opts ...poly.Option) (int64, error) {
	return settings.Run(ctx, opts, func(j *parallel.Job, s settings.Settings) int64 {
		r, polys := equations(curve, 1, "a curve")
		polys = realGerm(j, s, r, polys)
		// Every half-branch is outbound for the gradient of Σ t^v·x_v². A complex branch
		// can lie in a level set of this for n − 1 values of t at most.
		for t := int64(1); ; t++ {
			outwards := r.Vars()
			for v, x := range outwards {
				outwards[v] = x.Scale(j, coeff.Q.Pow(j, coeff.Integer(t), uint64(v)))
			}
			if count, ok := outbound(j, r, polys, outwards); ok {
				return count
			}
			if t == 1 {
				requireReduced(j, r, polys)
			}
		}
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
		polys = realGerm(j, s, r, polys)
		count, ok := outbound(j, r, polys, s.Centre(j, components...))
		if !ok {
			requireReduced(j, r, polys)
			fault.Raise(fault.NotIsolated, "the vector field is normal to a whole branch of the curve, real or not")
		}
		return count
	})
}

// outbound is twice the degree of the equations together with the tangential part of the vector field.
func outbound(j *parallel.Job, r *sparse.Ring, curve, vectorField []sparse.Poly) (int64, bool) {
	tangential := r.Determinant(j, append(sparse.Jacobian(curve), vectorField), sparse.Infinity)
	if tangential.Order() == 0 {
		return 0, true
	}
	value, isolated := degree(j, r, append(slices.Clip(curve), tangential))
	return 2 * value, isolated
}

// requireReduced raises an error unless the equations define a curve that is smooth beside the origin.
func requireReduced(j *parallel.Job, r *sparse.Ring, curve []sparse.Poly) {
	if artin.IsIsolated(j, r, append(r.MaximalMinors(j, sparse.Jacobian(curve), sparse.Infinity), curve...)) {
		return
	}
	// One hyperplane that meets the zero set in a point shows that it is a curve.
	hyperplane := r.Zero()
	for v, x := range r.Vars() {
		hyperplane = hyperplane.AddScaled(coeff.Integer(int64(7+v*v*13)), x)
	}
	if !artin.IsIsolated(j, r, append(slices.Clip(curve), hyperplane)) {
		if dimension := basis.Ideal(j, r, order.Ds(r.NumVars()), curve).LeadingIdeal().Dimension(j); dimension > 1 {
			fault.Raise(fault.NotIsolated, "the zero set is not a curve: it has dimension %d at the point", dimension)
		}
	}
	fault.Raise(fault.NotReduced, "the curve has a multiple component through the point")
}
