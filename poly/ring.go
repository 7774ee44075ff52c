package poly

import (
	"slices"

	"github.com/germlib/germ/internal/arith/coeff"
	"github.com/germlib/germ/internal/bridge"
	"github.com/germlib/germ/internal/ring/sparse"
	"github.com/germlib/germ/internal/ring/syntax"
	"github.com/germlib/germ/internal/run/fault"
	"github.com/germlib/germ/poly/field"
)

// Ring is a polynomial ring: a field and named variables, greatest first.
// Rings with the same field and names are interchangeable. A nil *Ring is Q, with no variables.
type Ring sparse.Ring

// NewRing returns the ring over k in the named variables. A name is a letter with
// further letters, digits or indices; x(1), x[1], x_{1} and x₁ are all spelled x_1.
// A range, such as x_0..x_4, x(1..3) or a..d, stands for several names.
func NewRing(k *field.Field, names ...string) (_ *Ring, err error) {
	defer fault.Catch(&err)
	return (*Ring)(syntax.NewRing(innerField(k), syntax.Names(names))), nil
}

// innerField takes a nil or zero field for Q, as package field does.
func innerField(k *field.Field) *coeff.Field { return coeff.Bound(k.Int(0)).Field() }

func (r *Ring) inner() *sparse.Ring {
	if r == nil || (*sparse.Ring)(r).Field() == nil {
		return sparse.Poly{}.Ring()
	}
	return (*sparse.Ring)(r)
}

// Field returns the field of coefficients.
func (r *Ring) Field() *field.Field { return (*field.Field)(r.inner().Field()) }

// Names returns the names of the variables.
func (r *Ring) Names() []string { return slices.Clone(r.inner().Names()) }

// NumVars returns the number of variables.
func (r *Ring) NumVars() int { return r.inner().NumVars() }

// Vars returns the variables.
func (r *Ring) Vars() []Poly { return bridge.Export[Poly](r.inner().Vars()) }

// Equal reports whether two rings have the same field, and the same variables in the same order.
func (r *Ring) Equal(s *Ring) bool { return r.inner().Equal(s.inner()) }

// String describes the ring, as in Q[x,y].
func (r *Ring) String() string { return r.inner().String() }

// Int returns the constant n.
func (r *Ring) Int(n int64) Poly { return Poly(r.inner().Int(n)) }

// Const returns the constant c.
func (r *Ring) Const(c field.Elem) (_ Poly, err error) {
	defer fault.Catch(&err)
	return Poly(r.inner().Const(r.elem(c))), nil
}

// FromTerms returns the sum of the terms, which may come in any order and repeat a monomial.
func (r *Ring) FromTerms(terms ...Term) (_ Poly, err error) {
	defer fault.Catch(&err)
	sum := r.inner().Builder(len(terms))
	for _, t := range terms {
		sum.Add(r.elem(t.Coef), r.monomial(t.Exponents))
	}
	return Poly(sum.Poly(nil)), nil
}

// Map returns f as a polynomial of r, with variables matched by name. Every variable
// that occurs in f must be one of r, and its coefficients must have images in the field of r.
func (r *Ring) Map(f Poly) (_ Poly, err error) {
	defer fault.Catch(&err)
	from, to := f.inner().Ring(), r.inner()
	target := make([]int, from.NumVars())
	for v, degree := range f.inner().Degrees() {
		if target[v] = slices.Index(to.Names(), from.Names()[v]); target[v] < 0 && degree > 0 {
			fault.Raise(fault.Invalid, "the variable %s is not in %s", from.Names()[v], r)
		}
	}
	return Poly(f.over(to.Field()).Rename(nil, to, target)), nil
}

func (r *Ring) elem(c field.Elem) coeff.Elem { return coeff.Bound(c).In(r.inner().Field()) }

func (r *Ring) bind(c coeff.Elem) field.Elem { return field.Elem(coeff.Bind(r.inner().Field(), c)) }

func (r *Ring) checkCount(what string, count int) {
	if count != r.NumVars() {
		fault.Raise(fault.Invalid, "%s has %d variables, but the number of %s is %d", r, r.NumVars(), what, count)
	}
}

func (r *Ring) monomial(exponents []int64) []uint32 {
	r.checkCount("exponents", len(exponents))
	exps := make([]uint32, len(exponents))
	for v, e := range exponents {
		exps[v] = exponent(e)
	}
	return exps
}

func exponent(e int64) uint32 {
	if e < 0 {
		fault.Raise(fault.Invalid, "the exponent %d is negative", e)
	}
	return sparse.Exponent(uint64(e))
}

func (r *Ring) variable(name string) int {
	v := slices.Index(r.inner().Names(), syntax.Name(name))
	if v < 0 {
		fault.Raise(fault.Invalid, "the variable %s is not in %s", name, r)
	}
	return v
}

func (r *Ring) point(coordinates []field.Elem) []coeff.Elem {
	r.checkCount("coordinates", len(coordinates))
	point := make([]coeff.Elem, len(coordinates))
	for v, a := range coordinates {
		point[v] = r.elem(a)
	}
	return point
}
