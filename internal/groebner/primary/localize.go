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

// Below shortBasis elements, a saturation that removes no rival costs more than it saves.
const shortBasis = 30

// around returns a saturation by variables outside the prime p, which has the same components at p and below, and the
// other primes that survive it. A short basis is saturated only by those that remove one of them.
func (c *cell) around(j *parallel.Job, p *basis.Basis, others []*basis.Basis) (*basis.Basis, []*basis.Basis) {
	others = slices.DeleteFunc(slices.Clone(others), func(q *basis.Basis) bool { return q == p })
	for _, x := range variablesOutside(p) {
		before := len(others)
		others = slices.DeleteFunc(others, func(q *basis.Basis) bool { return slices.ContainsFunc(q.Polys(), x.Equal) })
		if len(others) == before && c.ideal.Len() < shortBasis {
			continue
		}
		v := onlyVariable(x)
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
	return c.ideal, others
}

// variablesOutside returns those that are no element of the reduced basis, and so are not in the ideal, last first.
func variablesOutside(a *basis.Basis) []sparse.Poly {
	polys := a.Polys()
	vars := slices.DeleteFunc(a.Ring().Vars(), func(x sparse.Poly) bool { return slices.ContainsFunc(polys, x.Equal) })
	slices.Reverse(vars)
	return vars
}

// isPrimeToLeads reports whether f is a variable that no leading monomial has, which makes it no zero divisor.
func isPrimeToLeads(a *basis.Basis, f sparse.Poly) bool {
	if f.Len() > 1 || f.Degree() != 1 {
		return false
	}
	v := onlyVariable(f)
	for i := range a.Len() {
		if a.Lead(i).Exps[v] > 0 {
			return false
		}
	}
	return true
}

// saturate returns a : f^∞, and a itself if that is the same ideal.
func saturate(j *parallel.Job, a *basis.Basis, f sparse.Poly) *basis.Basis {
	if isPrimeToLeads(a, f) {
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
