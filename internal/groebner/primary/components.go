package primary

import (
	"slices"

	"github.com/germlib/germ/internal/groebner/basis"
	"github.com/germlib/germ/internal/ring/sparse"
	"github.com/germlib/germ/internal/run/parallel"
)

// separators returns polynomials outside the prime p, such that each of the others contains one (Shimoyama and Yokoyama).
func separators(j *parallel.Job, p *basis.Basis, others []*basis.Basis) []sparse.Poly {
	var chosen []sparse.Poly
	for _, other := range others {
		if other != p && !slices.ContainsFunc(chosen, func(s sparse.Poly) bool { return other.Contains(j, s) }) {
			polys := lightestFirst(other.Polys())
			chosen = append(chosen, polys[slices.IndexFunc(polys, func(f sparse.Poly) bool { return !p.Contains(j, f) })])
		}
	}
	return lightestFirst(chosen)
}

// isolated returns the components of a at its minimal primes, which descend in dimension.
func isolated(j *parallel.Job, a *basis.Basis, primes []*basis.Basis) []Component {
	top, missing := dimension(j, a), degree(j, a)
	for _, p := range primes {
		if dimension(j, p) == top {
			missing -= degree(j, p)
		}
	}
	return parallel.All(j, len(primes), float64(len(primes))*size(a), func(j *parallel.Job, i int) Component {
		p := primes[i]
		if missing == 0 && dimension(j, p) == top {
			return Component{Primary: p, Prime: p}
		}
		// The hull takes care of the components of lower dimension.
		rivals := slices.DeleteFunc(slices.Clone(primes), func(q *basis.Basis) bool { return dimension(j, q) < dimension(j, p) })
		near := awayFrom(j, a, separators(j, p, rivals))
		if degree(j, near) == degree(j, p) {
			return Component{Primary: p, Prime: p}
		}
		return Component{Primary: hull(j, near), Prime: p}
	})
}

// embedded returns the components that a has beside the isolated ones.
//
// While the intersection has an element q outside a, each minimal prime P of a : q is associated to a. A power of P
// kills q there, so by the Artin–Rees lemma the P-primary part of a + P^m, for some m, excludes every such q.
func embedded(j *parallel.Job, a *basis.Basis, known []Component) (components []Component) {
	primaries := make([]*basis.Basis, len(known))
	for i, c := range known {
		primaries[i] = c.Primary
	}
	var exponents []uint32
	for meet := Intersection(j, primaries); !meet.LeadingIdeal().Equal(a.LeadingIdeal()); {
		polys := lightestFirst(meet.Polys())
		q := polys[slices.IndexFunc(polys, func(f sparse.Poly) bool { return !a.Contains(j, f) })]
		for _, p := range Of(basis.Quotient(j, a, q)).MinimalPrimes(j) {
			i := slices.IndexFunc(components, func(c Component) bool { return basis.Equal(j, c.Prime, p) })
			if i < 0 {
				i, components, exponents = len(components), append(components, Component{p, p, true}), append(exponents, 1)
			}
			for components[i].Primary.Contains(j, q) {
				next := uint64(exponents[i]) + 1
				exponents[i] = sparse.Exponent(max(next, min(next-1+next/2, sparse.MaxExponent)))
				components[i].Primary = thickening(j, a, p, exponents[i])
			}
			meet = basis.Intersect(j, meet, components[i].Primary)
		}
	}
	return components
}

// thickening returns the p-primary part of a with powers of the generators of p.
func thickening(j *parallel.Job, a, p *basis.Basis, exponent uint32) *basis.Basis {
	powers := p.Polys()
	for i, f := range powers {
		powers[i] = f.Pow(j, exponent)
	}
	return hull(j, basis.Add(j, a, powers...))
}
