package primary

import (
	"slices"

	"github.com/germlib/germ/internal/groebner/basis"
	"github.com/germlib/germ/internal/ring/sparse"
	"github.com/germlib/germ/internal/run/parallel"
)

// cell is an ideal that remembers its saturations by variables, which many of its primes share.
type cell struct {
	ideal *basis.Basis
	next  map[int]*cell
}

// around returns the saturation by the variables outside the prime p. It has the same components at p and below.
func (c *cell) around(j *parallel.Job, p *basis.Basis) *basis.Basis {
	for _, x := range variablesOutside(p) {
		v := slices.Index(x.Exps(0), 1)
		if c.next == nil {
			c.next = map[int]*cell{}
		}
		if c.next[v] == nil {
			c.next[v] = c
			if saturation := saturate(j, c.ideal, x); saturation != c.ideal {
				c.next[v] = &cell{ideal: saturation}
			}
		}
		c = c.next[v]
	}
	return c.ideal
}

// inCell returns the primes that contain no variable outside p.
func inCell(p *basis.Basis, primes []*basis.Basis) []*basis.Basis {
	outside := variablesOutside(p)
	return slices.DeleteFunc(slices.Clone(primes), func(q *basis.Basis) bool {
		return slices.ContainsFunc(q.Polys(), func(f sparse.Poly) bool { return slices.ContainsFunc(outside, f.Equal) })
	})
}

// variablesOutside returns those that are no element of the reduced basis, and so are not in the ideal, last first.
func variablesOutside(a *basis.Basis) []sparse.Poly {
	polys := a.Polys()
	vars := slices.DeleteFunc(a.Ring().Vars(), func(x sparse.Poly) bool { return slices.ContainsFunc(polys, x.Equal) })
	slices.Reverse(vars)
	return vars
}

// saturate returns a : f^∞, and a itself if that is the same ideal.
func saturate(j *parallel.Job, a *basis.Basis, f sparse.Poly) *basis.Basis {
	// A monomial that is prime to the leading monomials is no zero divisor.
	if f.Len() == 1 && !slices.ContainsFunc(a.LeadingIdeal().Generators(), func(lead []uint32) bool {
		for v, e := range f.Exps(0) {
			if e > 0 && lead[v] > 0 {
				return true
			}
		}
		return false
	}) {
		return a
	}
	if saturation := basis.Saturate(j, a, f); !saturation.LeadingIdeal().Equal(a.LeadingIdeal()) {
		return saturation
	}
	return a
}

func awayFrom(j *parallel.Job, a *basis.Basis, polys []sparse.Poly) *basis.Basis {
	for _, f := range polys {
		a = saturate(j, a, f)
	}
	return a
}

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
