package poly

import (
	"iter"

	"github.com/germlib/germ/internal/arith/coeff"
	"github.com/germlib/germ/internal/ring/order"
	"github.com/germlib/germ/internal/ring/sparse"
	"github.com/germlib/germ/internal/run/fault"
	"github.com/germlib/germ/poly/field"
)

// Poly is a polynomial. The zero value is 0 in Q, with no variables.
type Poly sparse.Poly

// Term is a coefficient times a monomial, which has one exponent for each variable.
type Term struct {
	Coef      field.Elem
	Exponents []int64
}

func (f Poly) inner() sparse.Poly { return sparse.Poly(f).In(sparse.Poly(f).Ring()) }

// over returns f with its coefficients mapped to k.
func (f Poly) over(k *coeff.Field) sparse.Poly {
	g := f.inner()
	return g.MapCoefs(g.Ring().Over(k), func(c coeff.Elem) coeff.Elem { return coeff.Bind(g.Field(), c).In(k) })
}

// Ring returns the ring of f.
func (f Poly) Ring() *Ring { return (*Ring)(f.inner().Ring()) }

// IsZero reports whether f is 0.
func (f Poly) IsZero() bool { return f.inner().IsZero() }

// IsHomogeneous reports whether all terms have one degree.
func (f Poly) IsHomogeneous() bool { return f.inner().IsHomogeneous() }

// Equal reports whether f and g are the same polynomial of equal rings.
func (f Poly) Equal(g Poly) bool { return f.Ring().Equal(g.Ring()) && f.inner().Equal(g.inner()) }

// Len returns the number of terms.
func (f Poly) Len() int { return f.inner().Len() }

// Degree returns the greatest total degree of a term, or −1 for 0.
func (f Poly) Degree() int64 { return f.inner().Degree() }

// Multiplicity returns the least total degree of a term, which is the multiplicity
// of f at the origin, or −1 for 0.
func (f Poly) Multiplicity() int64 { return min(f.inner().Order(), f.Degree()) }

// Constant returns the value of f at the origin.
func (f Poly) Constant() field.Elem { return f.Ring().bind(f.inner().Constant()) }

// Coefficient returns the coefficient of the monomial with the given exponents.
func (f Poly) Coefficient(exponents ...int64) (_ field.Elem, err error) {
	defer fault.Catch(&err)
	return f.Ring().bind(f.inner().Coefficient(f.Ring().monomial(exponents))), nil
}

// Terms yields the terms by ascending degree, which is descending in the order ds.
func (f Poly) Terms() iter.Seq[Term] {
	return func(yield func(Term) bool) {
		for i := 0; i < f.Len() && yield(f.term(i)); i++ {
		}
	}
}

// Leading returns the greatest term of f ≠ 0 in the order o.
func (f Poly) Leading(o Order) (_ Term, err error) {
	defer fault.Catch(&err)
	g, ordered, lead := f.inner(), order.Spec(o).On(f.Ring().NumVars()), 0
	if g.IsZero() {
		fault.Raise(fault.Invalid, "0 has no leading term")
	}
	for i := range g.Len() {
		if ordered.Compare(g.Exps(i), g.Exps(lead)) > 0 {
			lead = i
		}
	}
	return f.term(lead), nil
}

func (f Poly) term(i int) Term {
	t := Term{Coef: f.Ring().bind(f.inner().Coef(i)), Exponents: make([]int64, f.Ring().NumVars())}
	for v, e := range f.inner().Exps(i) {
		t.Exponents[v] = int64(e)
	}
	return t
}

// Jet returns the terms of at most the given degree.
func (f Poly) Jet(degree int64) Poly { return Poly(f.inner().Jet(degree)) }

// Form returns the terms of exactly the given degree.
func (f Poly) Form(degree int64) Poly { return Poly(f.inner().Form(max(degree, -1))) }

// WeightedJet returns the terms of at most the given weighted degree. There is one
// weight for each variable, and their absolute values add up to at most 2^31.
func (f Poly) WeightedJet(weights []int64, degree int64) (_ Poly, err error) {
	defer fault.Catch(&err)
	f.Ring().checkCount("weights", len(weights))
	order.CheckWeights(weights)
	return Poly(f.inner().WeightedJet(weights, degree)), nil
}
