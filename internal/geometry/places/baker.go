package places

import (
	"cmp"
	"slices"

	"github.com/germlib/germ/internal/arith/coeff"
	"github.com/germlib/germ/internal/factor/mgcd"
	"github.com/germlib/germ/internal/geometry/puiseux"
	"github.com/germlib/germ/internal/ring/sparse"
)

// interiorPoints returns the number of lattice points inside the convex hull of the support, by
// Pick's formula. It bounds the genus of an irreducible curve (Baker).
func (c curve) interiorPoints() int64 {
	area, boundary := c.hull()
	return max(0, (area-boundary)/2+1)
}

// isSimplex reports whether f is a trinomial off the axes, whose exponents span a triangle with
// twice its area invertible. Then f is non-degenerate, so irreducible, and meets Baker's bound (Khovanskii).
func (c curve) isSimplex() bool {
	if c.f.Len() != 3 || sparse.Degree(mgcd.Monomial(c.f)) > 0 {
		return false
	}
	area, _ := c.hull()
	return !c.f.Field().Int(area).IsZero()
}

// hull returns twice the area of the convex hull of the support, and the number of lattice points on its boundary.
func (c curve) hull() (area, boundary int64) {
	var support []puiseux.Vertex
	for exps := range c.f.Terms() {
		support = append(support, puiseux.Vertex{I: int64(exps[0]), J: int64(exps[1])})
	}
	slices.SortFunc(support, func(a, b puiseux.Vertex) int { return cmp.Or(cmp.Compare(a.I, b.I), cmp.Compare(a.J, b.J)) })
	for range 2 {
		var chain []puiseux.Vertex
		for _, p := range support {
			chain = puiseux.Extend(chain, p)
		}
		for i, to := range chain[1:] {
			from := chain[i]
			area, boundary = area+from.I*to.J-from.J*to.I, boundary+coeff.GCD(to.I-from.I, to.J-from.J)
		}
		slices.Reverse(support)
	}
	return area, boundary
}
