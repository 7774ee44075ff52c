// Package mfactor factors sparse polynomials in several variables over Q, number fields
// and finite fields.
//
// The factors of an image in one variable are lifted by Hensel's lemma and sparse
// interpolation. Their product is checked, and each is irreducible since an image of it is.
package mfactor

import (
	"cmp"
	"slices"

	"github.com/germlib/germ/internal/arith/coeff"
	"github.com/germlib/germ/internal/factor/mgcd"
	"github.com/germlib/germ/internal/factor/unifactor"
	"github.com/germlib/germ/internal/ring/sparse"
	"github.com/germlib/germ/internal/ring/uni"
	"github.com/germlib/germ/internal/run/parallel"
)

// Factor returns the irreducible factors of f ≠ 0 with their powers, by ascending
// degree. They are normalized by [sparse.Poly.Primitive].
func Factor(j *parallel.Job, f sparse.Poly) []mgcd.Factor {
	f.Field().Require(f.Field().IsAlgebraic(), "factorization")
	var factors []mgcd.Factor
	for _, part := range mgcd.Squarefree(j, f) {
		for _, g := range split(j, part.Poly) {
			factors = append(factors, mgcd.Factor{Poly: g.Primitive(j), Power: part.Power})
		}
	}
	slices.SortFunc(factors, func(a, b mgcd.Factor) int { return compare(a.Poly, b.Poly) })
	return factors
}

// Unit returns the constant by which f differs from the product of the powers.
func Unit(j *parallel.Job, f sparse.Poly, factors []mgcd.Factor) coeff.Elem {
	k, unit := f.Field(), f.Coef(f.Len()-1)
	for _, factor := range factors {
		unit = k.Div(j, unit, k.Pow(j, factor.Poly.Coef(factor.Poly.Len()-1), uint64(factor.Power)))
	}
	return unit
}

// compare is a total order that puts simple polynomials first.
func compare(f, g sparse.Poly) int {
	if c := cmp.Or(cmp.Compare(f.Degree(), g.Degree()), cmp.Compare(f.Len(), g.Len())); c != 0 {
		return c
	}
	for i := f.Len() - 1; i >= 0; i-- {
		if c := sparse.Compare(f.Exps(i), g.Exps(i)); c != 0 {
			return c
		}
	}
	k := f.Field()
	return slices.CompareFunc(f.Coefs(), g.Coefs(), func(a, b coeff.Elem) int {
		return slices.CompareFunc(a.Coords(), b.Coords(), func(s, t coeff.Elem) int {
			return coeff.Q.Sub(k.Balanced(s), k.Balanced(t)).Sign()
		})
	})
}

// split returns the irreducible factors of a squarefree polynomial.
func split(j *parallel.Job, f sparse.Poly) []sparse.Poly {
	if f.IsConstant() {
		return nil
	}
	if f.Degree() == 1 {
		return []sparse.Poly{f}
	}
	both := func(g sparse.Poly) []sparse.Poly { return append(split(j, g), split(j, mgcd.Quotient(j, f, g))...) }
	if v := slices.Index(mgcd.Monomial(f), 1); v >= 0 {
		return both(f.Ring().Var(v))
	}
	x, others := mainVariable(f)
	if len(others) == 0 {
		return univariate(j, f, x)
	}
	if f.IsHomogeneous() {
		factors := split(j, f.Dehomogenize(j, others[0]))
		for i, g := range factors {
			factors[i] = g.Homogenize(j, others[0])
		}
		return factors
	}
	if content := mgcd.Content(j, f, x); !content.IsConstant() {
		return both(content)
	}
	if f.Degrees()[x] == 1 {
		return []sparse.Poly{f}
	}
	if f.Field().IsNumberField() {
		return overNumbers(j, f, x)
	}
	if inseparable := mgcd.GCD(j, f, f.Derivative(x)); !inseparable.IsConstant() {
		return both(inseparable)
	}
	return overFiniteField(j, f, x, len(others))
}

// mainVariable returns one of least degree among those with a derivative that is not 0, and the
// others that occur. There is one, since a squarefree polynomial is no p-th power.
func mainVariable(f sparse.Poly) (x int, others []int) {
	degrees, x := f.Degrees(), -1
	for v, degree := range degrees {
		if degree > 0 {
			others = append(others, v)
			if (x < 0 || degree < degrees[x]) && !f.Derivative(v).IsZero() {
				x = v
			}
		}
	}
	return x, slices.DeleteFunc(others, func(v int) bool { return v == x })
}

func univariate(j *parallel.Job, f sparse.Poly, x int) []sparse.Poly {
	var factors []sparse.Poly
	for _, g := range unifactor.Factor(j, f.Field(), uni.FromSparse(j, f, x)) {
		factors = append(factors, uni.ToSparse(j, g.Poly, f.Ring(), x))
	}
	return factors
}
