package primary

import (
	"slices"

	"github.com/germlib/germ/internal/groebner/basis"
	"github.com/germlib/germ/internal/groebner/f4"
	"github.com/germlib/germ/internal/ring/order"
	"github.com/germlib/germ/internal/ring/sparse"
	"github.com/germlib/germ/internal/run/parallel"
)

// Eliminate is [basis.Eliminate] for any global variables, also those that occur in units, as y does in 1 + x·y
// under an order that begins with a local x.
//
// The polynomials that lie in a localized ideal are the intersection of its primary components whose
// primes hold no unit. The variables are eliminated from those, in the polynomial ring.
func Eliminate(j *parallel.Job, a *basis.Basis, vars ...int) *basis.Basis {
	if !slices.ContainsFunc(vars, func(v int) bool { return !a.Order().Outweighs(v) }) {
		return basis.Eliminate(j, a, vars...)
	}
	r := a.Ring()
	global := a.Derive(j, f4.Problem{Ring: r, Order: order.Dp(r.NumVars()).TermFirst(1), Gens: sparse.Vectors(a.Generators())})
	return basis.Watch(func(whole []*basis.Basis) []*basis.Basis {
		meet := basis.Like(j, whole[0], r.One())
		for _, c := range (Ideal{whole[0], len(a.Generators())}).Decompose(j) {
			if !c.Prime.Reorder(j, a.Order()).IsUnit() {
				meet = basis.Intersect(j, meet, basis.Eliminate(j, c.Primary, vars...))
			}
		}
		return []*basis.Basis{meet.Reorder(j, a.Order())}
	}, global)[0]
}
