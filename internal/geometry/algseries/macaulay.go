package algseries

import (
	"github.com/germlib/germ/internal/arith/coeff"
	"github.com/germlib/germ/internal/linalg/linear"
	"github.com/germlib/germ/internal/ring/monomial"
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
	b, seen := r.Builder(0), monomial.NewIndex(r.NumVars())
	for _, f := range polys {
		for exps := range f.Terms() {
			if known := seen.Len(); seen.Add(j, exps) == known {
				b.Add(coeff.One(), exps)
			}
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
	return linear.SpansPoly(j, rows, h)
}
