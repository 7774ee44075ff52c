package inverse

import (
	"slices"

	"github.com/germlib/germ/internal/arith/coeff"
	"github.com/germlib/germ/internal/linalg/linear"
	"github.com/germlib/germ/internal/ring/monomial"
	"github.com/germlib/germ/internal/ring/sparse"
	"github.com/germlib/germ/internal/ring/staircase"
	"github.com/germlib/germ/internal/run/parallel"
)

// integration is Mourrain's method. The table holds the functionals Λ_b found so far, each by its
// derivatives: x_v·Λ_s = Σ Λ_s(x_v·b)·Λ_b over the standard monomials b.
//
// A new functional Λ can be taken to vanish on the standard monomials so far. So its derivatives are given
// by its values on their border, and these are the unknowns. The equations say that Λ vanishes on each
// generator, and that its mixed derivatives agree (Theorem 4.2). The coefficients of an unknown in them
// never change as the degree rises, so one elimination, by unknowns, serves all degrees.
type integration struct {
	*Table
	gens      []sparse.Poly
	avoid     *staircase.Ideal
	reducer   *reducer
	relations linear.Relations
	unknowns  []int        // monomials, as the relations number them
	quotients [][]int      // of each monomial by each variable: a standard monomial, or −1
	newest    []linear.Row // the functionals of the last degree, by their values on the unknowns
	sum       *linear.Sum
	bytes     float64
}

// Integrate returns the table of an ideal of finite colength that lies in the maximal ideal. Its basis is
// the standard monomials, or those outside avoid if that is not nil and they are a basis in each degree.
func Integrate(j *parallel.Job, r *sparse.Ring, gens []sparse.Poly, avoid *staircase.Ideal) *Table {
	t, _ := integrate(j, r, gens, avoid, func(int64, int64) bool { return true })
	return t
}

// IntegrateWhile is like [Integrate] for an ideal that may have infinite colength. It gives up
// unless each degree, with the colength up to it, passes the test.
func IntegrateWhile(j *parallel.Job, r *sparse.Ring, gens []sparse.Poly, goOn func(degree, colength int64) bool) (*Table, bool) {
	return integrate(j, r, gens, nil, goOn)
}

func integrate(j *parallel.Job, r *sparse.Ring, gens []sparse.Poly, avoid *staircase.Ideal, goOn func(degree, colength int64) bool) (*Table, bool) {
	t := newTable(j, r)
	s := &integration{
		Table: t, gens: gens, avoid: avoid, reducer: t.newReducer(), relations: linear.NewRelations(r.Field()),
		quotients: [][]int{slices.Repeat([]int{-1}, r.NumVars())}, newest: make([]linear.Row, 1), sum: linear.NewSum(r.Field()),
	}
	for degree := int64(1); len(s.newest) > 0; degree++ {
		j.Report("degree", degree)
		if s.advance(j, degree); !goOn(degree, int64(t.Len())) {
			return nil, false
		}
	}
	return t, true
}

// advance adjoins the functionals of the next degree. Each ends in a 1, on a monomial that becomes standard.
func (s *integration) advance(j *parallel.Job, degree int64) {
	border := s.newBorder(j)
	values, columns := s.valuesOnGenerators(j, degree), make([]linear.Row, len(border))
	for i, m := range border {
		columns[i] = s.addIntegrability(j, m, values[m])
	}
	s.unknowns = append(s.unknowns, border...)
	s.newest = s.relations.Add(j, columns)
	for _, functional := range s.newest {
		last := len(functional.Cols) - 1
		for i, unknown := range functional.Cols[:last] {
			s.forms[s.unknowns[unknown]].Push(s.Len(), functional.Coefs[i])
		}
		s.declareStandard(j, s.unknowns[functional.Cols[last]])
		s.bytes += footprint(functional.Coefs) + 200*float64(s.ring.NumVars())
		j.Tick(20 * last)
		j.Fit("an inverse system", s.bytes)
	}
}

// newBorder returns the multiples of the newest standard monomials by variables. The last ones stay free if they can.
func (s *integration) newBorder(j *parallel.Job) (border []int) {
	for m := len(s.quotients); m < len(s.forms); m++ {
		border, s.quotients = append(border, m), append(s.quotients, slices.Repeat([]int{-1}, s.ring.NumVars()))
	}
	for b := s.Len() - len(s.newest); b < s.Len(); b++ {
		for v, m := range s.products[b] {
			s.quotients[m][v] = b
		}
	}
	if s.monomials.Sort(j, border); s.avoid == nil {
		return border
	}
	wanted := slices.DeleteFunc(slices.Clone(border), func(m int) bool { return s.avoid.Contains(s.monomials.At(m)) })
	return append(slices.DeleteFunc(border, func(m int) bool { return !s.avoid.Contains(s.monomials.At(m)) }), wanted...)
}

// valuesOnGenerators returns the coefficients of the new unknowns in Λ(f) = 0, for each generator f.
// Since mixed derivatives agree, Λ then kills the multiples of f too.
func (s *integration) valuesOnGenerators(j *parallel.Job, degree int64) map[int]linear.Row {
	columns, first := map[int]linear.Row{}, int32(s.Len()-len(s.newest))
	for i, f := range s.gens {
		for exps, c := range f.Jet(degree).Terms() {
			v, quotient := monomial.LastVar(exps), slices.Clone(exps)
			quotient[v]--
			form := s.reducer.monomial(j, quotient)
			for at := len(form.Cols) - 1; at >= 0 && form.Cols[at] >= first; at-- {
				s.sum.Add(j, int32(s.products[form.Cols[at]][v]), c, form.Coefs[at])
			}
			j.Tick(50)
		}
		equation := s.sum.Take(j, linear.Row{})
		for at, m := range equation.Cols {
			column := columns[int(m)]
			column.Push(i, equation.Coefs[at])
			columns[int(m)] = column
		}
	}
	return columns
}

// addIntegrability appends the coefficients of an unknown in Λ(x_v·[x_w·b]) = Λ(x_w·[x_v·b]), for each
// standard monomial b and each pair w < v. The brackets stand for normal forms.
func (s *integration) addIntegrability(j *parallel.Job, m int, column linear.Row) linear.Row {
	n, first, minus := s.ring.NumVars(), s.Len()-len(s.newest), s.ring.Field().Int(-1)
	j.Fit("the equations of an integration", 32*float64(s.Len())*float64(n)*float64(n))
	for v, quotient := range s.quotients[m] {
		if quotient < 0 {
			continue
		}
		functional := s.newest[quotient-first]
		for i, unknown := range functional.Cols {
			for w, b := range s.quotients[s.unknowns[unknown]] {
				if b < 0 || w == v {
					continue
				}
				high, low, sign := v, w, coeff.One()
				if w > v {
					high, low, sign = w, v, minus
				}
				s.sum.Add(j, int32(len(s.gens)+(b*n*(n-1)+high*(high-1))/2+low), sign, functional.Coefs[i])
			}
		}
		j.Tick(2 * n * len(functional.Cols))
	}
	return s.sum.Take(j, column)
}
