package primary

import (
	"slices"

	"github.com/germlib/germ/internal/groebner/basis"
	"github.com/germlib/germ/internal/ring/sparse"
	"github.com/germlib/germ/internal/ring/staircase"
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

// led is a basis, or a guess at one.
type led interface{ LeadingIdeal() *staircase.Ideal }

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

// excess returns the difference of the affine Hilbert polynomials if it is a constant, and else −1. For a ⊂ b that is the length of b/a.
func excess(j *parallel.Job, a *basis.Basis, b led) int64 {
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
