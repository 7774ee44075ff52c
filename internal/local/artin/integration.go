package artin

import (
	"slices"

	"github.com/germlib/germ/internal/arith/coeff"
	"github.com/germlib/germ/internal/linalg/linear"
	"github.com/germlib/germ/internal/ring/sparse"
	"github.com/germlib/germ/internal/ring/staircase"
	"github.com/germlib/germ/internal/run/parallel"
)

// integration is a step of Mourrain's method. The table holds the functionals Λ_b of lower degree,
// each by its derivatives: x_v·Λ_s = Σ Λ_s(x_v·b)·Λ_b over the standard monomials b.
//
// A new functional Λ can be taken to vanish on the standard monomials so far. So its derivatives
// are given by its values on their border, and these are the unknowns.
type integration struct {
	*Table
	degree    int64
	unknowns  []int   // monomials
	columns   []int32 // of each monomial, or −1 if it is standard
	equation  *linear.Sum
	equations []linear.Row
}

// integrate returns the table of an ideal of finite colength that lies in the maximal ideal. Its basis is
// the standard monomials, or those outside avoid if that is not nil and they are a basis in each degree.
func integrate(j *parallel.Job, r *sparse.Ring, gens []sparse.Poly, avoid *staircase.Ideal) *Table {
	t := newTable(j, r)
	reducer, stored := t.newReducer(), 0.0
	for degree := int64(1); ; degree++ {
		j.Report("degree", degree)
		step := newIntegration(j, t, degree, avoid)
		step.requireIntegrable(j)
		for _, f := range gens {
			step.requireKilled(j, f, reducer)
		}
		solutions := step.solve(j)
		if len(solutions) == 0 {
			return t
		}
		for _, values := range solutions {
			stored += step.adjoin(j, values)
			j.Fit("an inverse system", stored)
		}
	}
}

func newIntegration(j *parallel.Job, t *Table, degree int64, avoid *staircase.Ideal) *integration {
	s := &integration{Table: t, degree: degree, unknowns: t.border(j), equation: linear.NewSum(t.ring.Field())}
	if avoid != nil {
		// The last unknowns are the ones that stay free.
		wanted := slices.DeleteFunc(slices.Clone(s.unknowns), func(m int) bool { return avoid.Contains(t.monomials.At(m)) })
		s.unknowns = append(slices.DeleteFunc(s.unknowns, func(m int) bool { return !avoid.Contains(t.monomials.At(m)) }), wanted...)
	}
	s.columns = slices.Repeat([]int32{-1}, len(t.forms))
	for col, m := range s.unknowns {
		s.columns[m] = int32(col)
	}
	return s
}

// addValue adds c·Λ(x_v·f) to the equation.
func (s *integration) addValue(j *parallel.Job, c coeff.Elem, v int, f linear.Row) {
	k := s.ring.Field()
	for i, b := range f.Cols {
		if col := s.columns[s.products[b][v]]; col >= 0 {
			s.equation.Add(j, col, k.Mul(c, f.Coefs[i]), coeff.One())
		}
	}
	j.Tick(5 * len(f.Cols))
}

func (s *integration) finishEquation(j *parallel.Job) {
	if row := s.equation.Take(j, linear.Row{}); len(row.Cols) > 0 {
		s.equations = append(s.equations, row)
	}
}

// requireIntegrable states that the mixed derivatives of Λ agree (Theorem 4.2, condition 1).
func (s *integration) requireIntegrable(j *parallel.Job) {
	minus, size := s.ring.Field().Int(-1), 0.0
	for b, products := range s.products {
		for v := range products {
			for w := range v {
				if s.columns[products[v]] < 0 && s.columns[products[w]] < 0 {
					continue // both sides are the value on one monomial
				}
				s.addValue(j, coeff.One(), v, s.Product(w, b))
				s.addValue(j, minus, w, s.Product(v, b))
				s.finishEquation(j)
				size += 100 + footprint(s.Product(v, b).Coefs)
			}
		}
		j.Fit("the equations of an integration", size)
	}
}

// requireKilled states that Λ(f) = 0 (condition 2). By condition 1, Λ then kills the multiples of f too.
func (s *integration) requireKilled(j *parallel.Job, f sparse.Poly, r *reducer) {
	for exps, c := range f.Jet(s.degree).Terms() {
		v, quotient := lastVar(exps), slices.Clone(exps)
		quotient[v]--
		s.addValue(j, c, v, r.monomial(j, quotient))
	}
	s.finishEquation(j)
}

// solve returns the new functionals. Each ends in a 1, on a monomial that becomes standard.
func (s *integration) solve(j *parallel.Job) [][]coeff.Elem {
	// Most unknowns begin an equation. With those first, little fills in.
	var first, others []linear.Row
	begun := make([]bool, len(s.unknowns))
	for _, row := range s.equations {
		if begun[row.Cols[0]] {
			others = append(others, row)
		} else {
			first, begun[row.Cols[0]] = append(first, row), true
		}
	}
	return linear.Sparse{Field: s.ring.Field(), Cols: len(s.unknowns), Rows: append(first, others...)}.Kernel(j).Rows
}

// adjoin enters a new functional in the table, and returns the bytes that this took.
func (s *integration) adjoin(j *parallel.Job, values []coeff.Elem) (bytes float64) {
	last := len(coeff.Trim(values)) - 1
	for col, c := range values[:last] {
		if !c.IsZero() {
			s.forms[s.unknowns[col]].Push(s.Len(), c)
			bytes += footprint(values[col : col+1])
		}
	}
	j.Tick(10 * len(values))
	s.declareStandard(j, s.unknowns[last])
	return bytes
}
