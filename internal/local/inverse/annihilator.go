package inverse

import (
	"slices"

	"github.com/germlib/germ/internal/linalg/linear"
	"github.com/germlib/germ/internal/ring/monomial"
	"github.com/germlib/germ/internal/ring/sparse"
	"github.com/germlib/germ/internal/ring/staircase"
	"github.com/germlib/germ/internal/run/parallel"
)

// Annihilator returns the table of the quotient by the polynomials g with g·Λ = 0 for all the functionals,
// which are not all zero. Its inverse system is the span of their derivatives.
func Annihilator(j *parallel.Job, r *sparse.Ring, functionals []sparse.Poly) *Table {
	support := divisors(j, r, functionals)
	monomials, columns := support.Sorted(j), make([]int, support.Len())
	slices.Reverse(monomials) // so that the pivots are the standard monomials
	for col, m := range monomials {
		columns[m] = col
	}
	span, size := linear.Sparse{Field: r.Field(), Cols: support.Len()}, 0.0
	for _, functional := range functionals {
		for m := range support.Len() {
			var row linear.Row
			for exps, c := range functional.DivMonomial(support.At(m)).Terms() {
				row.Push(columns[support.Find(exps)], c)
			}
			if row.Cols != nil {
				span.Rows, size = append(span.Rows, row), size+footprint(row.Coefs)
			}
			j.Fit("the derivatives of the functionals", size)
			j.Tick(50 * functional.Len())
		}
	}
	e, standard := span.Echelon(j), monomial.NewIndex(r.NumVars())
	for _, col := range e.Pivots {
		standard.Add(j, support.At(monomials[col]))
	}
	return Tabulate(j, r, complement(j, standard), func(border []sparse.Poly) []sparse.Poly {
		forms := make([]sparse.Poly, len(border))
		for i, monomial := range border {
			b := r.Builder(0)
			for s, m := standard.Len()-1, support.Find(monomial.Exps(0)); s >= 0 && m >= 0; s-- {
				b.Add(e.Rows[s][columns[m]], standard.At(s))
			}
			forms[i] = b.Poly(j)
			j.Tick(10 * standard.Len())
		}
		return forms
	})
}

// divisors returns the monomials that divide a term of one of the polynomials.
func divisors(j *parallel.Job, r *sparse.Ring, polys []sparse.Poly) *monomial.Index {
	x := monomial.NewIndex(r.NumVars())
	for _, f := range polys {
		for exps := range f.Terms() {
			x.Add(j, exps)
		}
	}
	for m := 0; m < x.Len(); m++ { //nolint:intrange // the count grows
		exps := slices.Clone(x.At(m))
		for v := range exps {
			if exps[v] > 0 {
				exps[v]--
				x.Add(j, exps)
				exps[v]++
			}
		}
	}
	return x
}

// complement returns the ideal of the monomials outside a set that is closed under division and not empty.
func complement(j *parallel.Job, standard *monomial.Index) *staircase.Ideal {
	ideal := staircase.New(j, standard.NumVars())
	for m := range standard.Len() {
		for v := range standard.NumVars() {
			if product := monomial.Times(standard.At(m), v); standard.Find(product) < 0 {
				ideal.Add(product)
				j.Tick(10 * ideal.Len())
			}
		}
	}
	return ideal
}
