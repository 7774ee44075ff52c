package artin

import (
	"slices"

	"github.com/germlib/germ/internal/linalg/linear"
	"github.com/germlib/germ/internal/ring/sparse"
	"github.com/germlib/germ/internal/ring/staircase"
	"github.com/germlib/germ/internal/run/parallel"
)

// Annihilator returns the quotient by the polynomials g with g·Λ = 0 for all the functionals,
// which are not all zero. Its inverse system is the span of their derivatives.
func Annihilator(j *parallel.Job, r *sparse.Ring, functionals []sparse.Poly) *Algebra {
	support := divisors(j, r, functionals)
	monomials, columns := support.sorted(j), make([]int, support.count)
	slices.Reverse(monomials) // so that the pivots are the standard monomials
	for col, m := range monomials {
		columns[m] = col
	}
	span, size := linear.Sparse{Field: r.Field(), Cols: support.count}, 0.0
	for _, functional := range functionals {
		for m := range support.count {
			var row linear.Row
			for exps, c := range functional.DivMonomial(support.at(m)).Terms() {
				row.Push(columns[support.find(exps)], c)
			}
			if row.Cols != nil {
				span.Rows, size = append(span.Rows, row), size+footprint(row.Coefs)
			}
			j.Fit("the derivatives of the functionals", size)
			j.Tick(50 * functional.Len())
		}
	}
	e, standard := span.Echelon(j), newIndex(r.NumVars())
	for _, col := range e.Pivots {
		standard.add(j, support.at(monomials[col]))
	}
	return fromTable(j, tabulate(j, r, complement(j, standard), func(border []sparse.Poly) []sparse.Poly {
		forms := make([]sparse.Poly, len(border))
		for i, monomial := range border {
			b := r.Builder(0)
			for s, m := standard.count-1, support.find(monomial.Exps(0)); s >= 0 && m >= 0; s-- {
				b.Add(e.Rows[s][columns[m]], standard.at(s))
			}
			forms[i] = b.Poly(j)
			j.Tick(10 * standard.count)
		}
		return forms
	}))
}

// divisors returns the monomials that divide a term of one of the polynomials.
func divisors(j *parallel.Job, r *sparse.Ring, polys []sparse.Poly) *index {
	x := newIndex(r.NumVars())
	for _, f := range polys {
		for exps := range f.Terms() {
			x.add(j, exps)
		}
	}
	for m := 0; m < x.count; m++ { //nolint:intrange // the count grows
		exps := slices.Clone(x.at(m))
		for v := range exps {
			if exps[v] > 0 {
				exps[v]--
				x.add(j, exps)
				exps[v]++
			}
		}
	}
	return x
}

// complement returns the ideal of the monomials outside a set that is closed under division and not empty.
func complement(j *parallel.Job, standard *index) *staircase.Ideal {
	ideal := staircase.New(j, standard.vars)
	for m := range standard.count {
		for v := range standard.vars {
			if product := times(standard.at(m), v); standard.find(product) < 0 {
				ideal.Add(product)
				j.Tick(10 * ideal.Len())
			}
		}
	}
	return ideal
}
