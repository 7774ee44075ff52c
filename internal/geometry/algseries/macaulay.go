package algseries

import (
	"slices"

	"github.com/germlib/germ/internal/arith/coeff"
	"github.com/germlib/germ/internal/ring/sparse"
	"github.com/germlib/germ/internal/run/parallel"
)

// combines reports whether it has found that h is a combination of the equations. It tries the cofactors whose
// monomials are quotients of a term of h by one of an equation, and then their neighbours. That is enough unless
// much cancels; it is for the identities of Weierstrass division, and far cheaper than a standard basis.
func (s *System) combines(j *parallel.Job, h sparse.Poly) bool {
	const widenings = 2
	var terms []sparse.Poly
	for _, f := range s.equations {
		for exps := range f.Terms() {
			terms = append(terms, h.DivMonomial(exps))
			j.Tick(h.Len() * (10 + len(exps)))
			j.Fit("a Macaulay matrix", float64(len(terms))*float64(h.Len())*float64(100+8*len(exps)))
		}
	}
	for round := 0; ; round++ {
		multipliers := support(j, s.ring, terms)
		if found := s.spans(j, multipliers, h); found || round == widenings {
			return found
		}
		terms = []sparse.Poly{multipliers}
		j.Fit("a Macaulay matrix", float64(s.ring.NumVars())*float64(multipliers.Len())*float64(200+16*s.ring.NumVars()))
		for _, x := range s.ring.Vars() {
			terms = append(terms, multipliers.Mul(j, x).Jet(h.Degree()), multipliers.DivMonomial(x.Exps(0)))
		}
	}
}

// support returns the sum of the monomials that occur in the polynomials.
func support(j *parallel.Job, r *sparse.Ring, polys []sparse.Poly) sparse.Poly {
	b, seen := r.Builder(0), map[string]bool{}
	for _, f := range polys {
		for exps := range f.Terms() {
			if key := monomialKey(exps); !seen[key] {
				seen[key] = true
				b.Add(coeff.One(), exps)
			}
			j.Tick(100 + 10*len(exps))
		}
	}
	return b.Poly(j)
}

// spans reports whether h is a linear combination of the equations times the monomials of multipliers.
func (s *System) spans(j *parallel.Job, multipliers, h sparse.Poly) bool {
	var rows []sparse.Poly
	for exps := range multipliers.Terms() {
		for _, f := range s.equations {
			rows = append(rows, f.MulTerm(j, coeff.One(), exps))
			j.Tick(f.Len() * (20 + s.ring.NumVars()))
			j.Fit("a Macaulay matrix", float64(len(rows))*float64(f.Len())*float64(100+4*s.ring.NumVars()))
		}
	}
	rows = withoutLoneRows(j, rows, h)
	slices.SortStableFunc(rows, func(f, g sparse.Poly) int { return f.Len() - g.Len() })
	pivots, terms := echelon{}, 0.0
	for _, row := range rows {
		if row = pivots.reduce(j, row); !row.IsZero() {
			pivots[monomialKey(row.Exps(row.Len()-1))] = row
			terms += float64(row.Len()) * float64(100+4*s.ring.NumVars()+row.Bits()/4)
			j.Fit("a Macaulay matrix", terms)
		}
	}
	return pivots.reduce(j, h).IsZero()
}

// echelon holds polynomials by their last monomials.
type echelon map[string]sparse.Poly

// reduce cancels the last term of f for as long as there is a pivot for it.
func (e echelon) reduce(j *parallel.Job, f sparse.Poly) sparse.Poly {
	for k := f.Field(); !f.IsZero(); {
		pivot, ok := e[monomialKey(f.Exps(f.Len()-1))]
		if !ok {
			break
		}
		c := k.Neg(k.Div(j, f.Coef(f.Len()-1), pivot.Coef(pivot.Len()-1)))
		f = f.AddScaled(c, pivot)
		j.Tick(200 + 40*f.Len() + pivot.Len()*c.Cost())
	}
	return f
}

// withoutLoneRows drops the rows that no combination for the target can use: those with a monomial of their own.
func withoutLoneRows(j *parallel.Job, rows []sparse.Poly, target sparse.Poly) []sparse.Poly {
	counters := map[string]*int{}
	count := func(f sparse.Poly) (uses []*int) {
		for exps := range f.Terms() {
			key := monomialKey(exps)
			if counters[key] == nil {
				counters[key] = new(int)
			}
			*counters[key]++
			uses = append(uses, counters[key])
			j.Tick(100 + 10*len(exps))
		}
		return uses
	}
	count(target)
	uses, kept := mapped(rows, count), upTo(len(rows))
	for before := -1; before != len(kept); {
		before = len(kept)
		kept = slices.DeleteFunc(kept, func(i int) bool {
			if j.Tick(4 * len(uses[i])); !slices.ContainsFunc(uses[i], func(n *int) bool { return *n == 1 }) {
				return false
			}
			for _, n := range uses[i] {
				*n--
			}
			return true
		})
	}
	return mapped(kept, func(i int) sparse.Poly { return rows[i] })
}
