package primary

import (
	"slices"

	"github.com/germlib/germ/internal/groebner/basis"
	"github.com/germlib/germ/internal/ring/sparse"
	"github.com/germlib/germ/internal/run/parallel"
)

// removePoints splits off the components at isolated points, given the minimal primes of positive dimension
// and the others. Their coefficients are often the largest, and would burden every later step.
func removePoints(j *parallel.Job, a *basis.Basis, positive, maximal []*basis.Basis) (rest *basis.Basis, components []Component) {
	for len(maximal) > 0 {
		polys := separators(j, maximal[len(maximal)-1], positive)
		var here []Component
		reduced := int64(0)
		maximal = slices.DeleteFunc(slices.Clone(maximal), func(p *basis.Basis) bool {
			if slices.ContainsFunc(polys, func(s sparse.Poly) bool { return p.Contains(j, s) }) {
				return false
			}
			here, reduced = append(here, Component{Primary: p, Prime: p}), reduced+degree(j, p)
			return true
		})
		// A guess that contains a and misses the points is right if only their length is left between the two.
		guess, power := alongZeros(j, a.Guessing(), polys, reduced)
		rest, length := basis.Like(j, a, guess.Polys()...), reduced
		if excess(j, a, rest) != reduced {
			finite := awayFrom(j, a, polys)
			if length = degree(j, finite); len(here) == 1 {
				here[0].Primary = finite
			} else {
				here = points(j, finite, false)
			}
		}
		if excess(j, a, rest) != length || !rest.Contains(j, append(a.Polys(), power)...) {
			rest, _ = alongZeros(j, a, polys, length)
		}
		a, components = rest, append(components, here...)
	}
	return a, components
}

// alongZeros returns a + s^k for the product s of the polynomials, which vanishes on all but finitely many points,
// and a polynomial that is s^k modulo a. It raises k until the sum stays, or is down to the least possible excess over a.
func alongZeros(j *parallel.Job, a *basis.Basis, polys []sparse.Poly, least int64) (*basis.Basis, sparse.Poly) {
	s := a.Ring().One()
	for _, f := range polys {
		s = s.Mul(j, f)
	}
	sum := basis.Add(j, a, s)
	for excess(j, a, sum) != least {
		square := s.Mul(j, s)
		if square.Len() > 1 {
			square = a.NormalForms(j, square)[0].Primitive(j)
		}
		next := basis.Add(j, a, square)
		if next.LeadingIdeal().Equal(sum.LeadingIdeal()) {
			break
		}
		sum, s = next, square
	}
	return sum, s
}

// excess returns the difference of the affine Hilbert polynomials if it is a constant, and else −1. For a ⊂ b that is the length of b/a.
func excess(j *parallel.Job, a, b *basis.Basis) int64 {
	difference, n := a.LeadingIdeal().Numerator(j, nil).Sub(b.LeadingIdeal().Numerator(j, nil)), a.Ring().NumVars()
	if len(difference) == 0 {
		return 0
	}
	top := difference[len(difference)-1].Degree
	value := difference.Coefficient(j, n+1, top)
	for i := range int64(n) {
		if !difference.Coefficient(j, n+1, top+1+i).Equal(value) {
			return -1
		}
	}
	if length, ok := value.Int64(); ok {
		return length
	}
	return -1
}
