package degree

import (
	"slices"

	"github.com/germlib/germ/internal/arith/coeff"
	"github.com/germlib/germ/internal/groebner/basis"
	"github.com/germlib/germ/internal/local/colength"
	"github.com/germlib/germ/internal/ring/order"
	"github.com/germlib/germ/internal/ring/sparse"
	"github.com/germlib/germ/internal/run/fault"
	"github.com/germlib/germ/internal/run/parallel"
)

// HalfBranches counts the real arcs that leave the origin on a curve of n − 1 equations.
func HalfBranches(j *parallel.Job, r *sparse.Ring, curve []sparse.Poly) int64 {
	// Every half-branch is outbound for the gradient of Σ t^v·x_v². A complex branch
	// can lie in a level set of this for n − 1 values of t at most.
	for t := int64(1); ; t++ {
		outwards := r.Vars()
		for v, x := range outwards {
			outwards[v] = x.Scale(j, coeff.Q.Pow(j, coeff.Integer(t), uint64(v)))
		}
		if count, ok := outbound(j, r, curve, outwards); ok {
			return count
		}
		if t == 1 {
			requireReduced(j, r, curve)
		}
	}
}

// SignedHalfBranches counts the half-branches along which a vector field points outwards, less
// those along which it points inwards.
func SignedHalfBranches(j *parallel.Job, r *sparse.Ring, curve, vectorField []sparse.Poly) int64 {
	count, ok := outbound(j, r, curve, vectorField)
	if !ok {
		requireReduced(j, r, curve)
		fault.Raise(fault.NotIsolated, "the vector field is normal to a whole branch of the curve, real or not")
	}
	return count
}

// outbound is twice the degree of the equations together with the tangential part of the vector field.
func outbound(j *parallel.Job, r *sparse.Ring, curve, vectorField []sparse.Poly) (int64, bool) {
	tangential := r.Determinant(j, append(sparse.Jacobian(curve), vectorField), sparse.Infinity)
	if tangential.Order() == 0 {
		return 0, true
	}
	value, isolated := Of(j, r, append(slices.Clip(curve), tangential))
	return 2 * value, isolated
}

// requireReduced raises an error unless the equations define a curve that is smooth beside the origin.
func requireReduced(j *parallel.Job, r *sparse.Ring, curve []sparse.Poly) {
	if colength.IsFinite(j, r, append(r.MaximalMinors(j, sparse.Jacobian(curve), sparse.Infinity), curve...)) {
		return
	}
	// One hyperplane that meets the zero set in a point shows that it is a curve.
	hyperplane := r.Zero()
	for v, x := range r.Vars() {
		hyperplane = hyperplane.AddScaled(coeff.Integer(int64(7+v*v*13)), x)
	}
	if !colength.IsFinite(j, r, append(slices.Clip(curve), hyperplane)) {
		if dimension := basis.Ideal(j, r, order.Ds(r.NumVars()), curve).LeadingIdeal().Dimension(j); dimension > 1 {
			fault.Raise(fault.NotIsolated, "the zero set is not a curve: it has dimension %d at the point", dimension)
		}
	}
	fault.Raise(fault.NotReduced, "the curve has a multiple component through the point")
}
