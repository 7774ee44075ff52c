package basis

import (
	"slices"

	"github.com/germlib/germ/internal/lift"
	"github.com/germlib/germ/internal/order"
	"github.com/germlib/germ/internal/parallel"
	"github.com/germlib/germ/internal/sparse"
	"github.com/germlib/germ/internal/staircase"
)

// LocalDimension returns the dimension at the origin of the zero set of gens, or −1 if that misses the origin.
//
// Over Q one prime bounds it from above, by semicontinuity. No basis is lifted if Krull's
// bound meets that, on the whole space or on a coordinate subspace that the prime suggests.
func LocalDimension(j *parallel.Job, r *sparse.Ring, gens []sparse.Poly) int {
	if slices.ContainsFunc(gens, func(f sparse.Poly) bool { return f.Order() == 0 }) {
		return -1
	}
	o := order.Ds(r.NumVars())
	var leading *staircase.Ideal
	if r.Field().IsQ() && lift.Holds(j, r, func(to lift.Reduction) bool {
		images := make([]sparse.Poly, len(gens))
		for i, f := range gens {
			images[i] = to.Poly(f.Primitive())
		}
		leading = Ideal(j, to.Ring, o, images).LeadingIdeal()
		return true
	}) {
		if upper := leading.Dimension(j); upper == 0 || upper == krullBound(j, r, gens, leading.Independent(j)) {
			return upper
		}
	}
	return Ideal(j, r, o, gens).LeadingIdeal().Dimension(j)
}

// krullBound is the best excess of variables over equations, as the other variables join the given ones.
func krullBound(j *parallel.Job, r *sparse.Ring, gens []sparse.Poly, vars []int) int {
	outside := slices.Repeat([]int64{1}, r.NumVars())
	for _, v := range vars {
		outside[v] = 0
	}
	for bound, size := 0, len(vars); ; size++ {
		equations := 0
		for _, f := range gens {
			if j.Tick(10 * f.Len()); f.WeightedOrder(outside) == 0 {
				equations++
			}
		}
		if bound = max(bound, size-equations); size == len(outside) {
			return bound
		}
		outside[slices.Index(outside, 1)] = 0
	}
}
