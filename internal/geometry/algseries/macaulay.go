package algseries

import (
	"slices"

	"github.com/germlib/germ/internal/arith/coeff"
	"github.com/germlib/germ/internal/linalg/linear"
	"github.com/germlib/germ/internal/ring/monomial"
	"github.com/germlib/germ/internal/ring/sparse"
	"github.com/germlib/germ/internal/run/parallel"
)

// combines reports whether it has found that the polynomials are combinations of the equations. It takes
// those multiples of an equation that have a large share of their terms among the monomials met so far, and
// lowers the share in each round. That finds short cofactors far sooner than a standard basis.
func (s *System) combines(j *parallel.Job, polys []sparse.Poly) bool {
	equations := disjoint(j, s.equations)
	return !slices.ContainsFunc(polys, func(h sparse.Poly) bool {
		for _, share := range []float64{1. / 2, 1. / 4, 1. / 8, 1. / 32} {
			met := []sparse.Poly{h}
			for range 3 {
				rows := multiples(j, equations, met, share)
				if linear.SpansPoly(j, rows, h) {
					return false
				}
				met = append(rows, h)
			}
		}
		return true
	})
}

// disjoint returns combinations of the equations in which the last term of one occurs in no other. That
// undoes the mixing by the inverse of the Jacobian matrix, as the terms of high degree have few owners.
func disjoint(j *parallel.Job, equations []sparse.Poly) []sparse.Poly {
	equations = slices.Clone(equations)
	for i := range equations {
		pivot := equations[i]
		k, last := pivot.Field(), pivot.Len()-1
		for at, f := range equations {
			if c := f.Coefficient(pivot.Exps(last)); at != i && !c.IsZero() {
				equations[at] = f.AddScaled(k.Neg(k.Mul(c, k.Inv(j, pivot.Coef(last)))), pivot)
				j.Tick((f.Len() + pivot.Len()) * (30 + f.Ring().NumVars()))
			}
		}
	}
	return equations
}

// multiples returns the products of an equation and a monomial that have the given share of their terms in met.
func multiples(j *parallel.Job, equations, met []sparse.Poly, share float64) (rows []sparse.Poly) {
	n := met[0].Ring().NumVars()
	seen, size := monomial.NewIndex(n), 0.0
	var monomials [][]uint32
	for _, f := range met {
		for exps := range f.Terms() {
			if seen.Add(j, exps) == len(monomials) {
				monomials = append(monomials, exps)
			}
		}
	}
	quotient := make([]uint32, n)
	for _, f := range equations {
		factors := monomial.NewIndex(n)
		var hits []int
		for term := range f.Terms() {
			j.Tick(len(monomials) * (2 + n/2))
			j.Fit("a Macaulay matrix", size+float64(len(hits))*float64(64+8*n))
			for _, exps := range monomials {
				if !sparse.Divides(term, exps) {
					continue
				}
				for v := range quotient {
					quotient[v] = exps[v] - term[v]
				}
				at := factors.Add(j, quotient)
				if at == len(hits) {
					hits = append(hits, 0)
				}
				if hits[at]++; hits[at] == max(2, int(share*float64(f.Len()))) {
					rows = append(rows, f.MulTerm(j, coeff.One(), quotient))
					size += float64(f.Len()) * float64(100+8*n)
					j.Tick(f.Len() * (20 + n))
				}
			}
		}
	}
	return rows
}
