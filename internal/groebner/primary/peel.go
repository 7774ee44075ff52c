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
		// An ideal that contains a and the power misses the points. So it exceeds a by at least their
		// length, and is the rest if by no more. That is tested on a proved basis of the guess.
		guess, power := alongZeros(j, a, polys, reduced, basis.GuessSum)
		rest := basis.Like(j, a, guess.Polys()...)
		if !rest.Contains(j, append(a.Polys(), power)...) {
			rest = basis.Add(j, a, power)
		}
		if excess(j, a, rest) != reduced {
			finite := awayFrom(j, a, polys)
			if len(here) == 1 {
				here[0].Primary = finite
			} else {
				here = points(j, finite, false)
			}
			if length := degree(j, finite); excess(j, a, rest) != length {
				rest, _ = alongZeros(j, a, polys, length, basis.Add)
			}
		}
		a, components = rest, append(components, here...)
	}
	return a, components
}

// alongZeros returns a + s^k for the product s of the polynomials, which vanishes on all but finitely many points,
// and a polynomial that is s^k modulo a. It raises k until the sum stays, or is down to the least possible excess over a.
func alongZeros[Sum led](j *parallel.Job, a *basis.Basis, polys []sparse.Poly, least int64,
	add func(*parallel.Job, *basis.Basis, ...sparse.Poly) Sum) (Sum, sparse.Poly) {
	s := a.Ring().One()
	for _, f := range polys {
		s = s.Mul(j, f)
	}
	sum := add(j, a, s)
	for excess(j, a, sum) != least {
		square := s.Mul(j, s)
		if square.Len() > 1 {
			square = a.NormalForms(j, square)[0].Primitive(j)
		}
		next := add(j, a, square)
		if next.LeadingIdeal().Equal(sum.LeadingIdeal()) {
			break
		}
		sum, s = next, square
	}
	return sum, s
}

// excess returns the length of b/a, or −1 if that is infinite.
func excess(j *parallel.Job, a *basis.Basis, b led) int64 {
	if g := gapBetween(j, a, b); g.dimension <= 0 {
		return g.degree
	}
	return -1
}
