package graded

import (
	"cmp"
	"slices"

	"github.com/germlib/germ/internal/arith/coeff"
)

type term struct {
	key    uint64
	degree int64
	coef   coeff.Elem
}

func compareTerms(a, b term) int {
	return cmp.Or(cmp.Compare(a.degree, b.degree), cmp.Compare(a.key, b.key))
}

// series is a power series, given by a recipe and evaluated up to the current degree.
type series struct {
	terms   []term
	inverse coeff.Elem // of the leading coefficient
	recipe  []ingredient
}

// ingredient is factor times shift times another series, whose terms before next are used up.
type ingredient struct {
	of     *series
	next   int
	shift  uint64
	degree int64 // of shift
	factor coeff.Elem
}

// sum is the homogeneous part being computed, its leading term first.
type sum struct {
	keys  []uint64
	coefs []coeff.Elem
}

// pour adds the terms of the current degree of an ingredient to the sum.
func (w *workspace) pour(in *ingredient) {
	terms, s, at := in.of.terms, &w.sum, 0
	for ; in.next < len(terms) && terms[in.next].degree+in.degree == w.degree; in.next++ {
		t := &terms[in.next]
		key, c := t.key+in.shift, w.field.Mul(t.coef, in.factor)
		skip, found := slices.BinarySearch(s.keys[at:], key)
		if at += skip; found {
			c = w.field.Add(s.coefs[at], c)
			s.coefs[at] = c
		} else {
			s.keys, s.coefs = slices.Insert(s.keys, at, key), slices.Insert(s.coefs, at, c)
			w.overflow |= key & w.guards
			w.work += int64(len(s.keys)-at) / 2
		}
		w.spend(20 + c.Cost())
	}
}

// evaluate sums the recipe of f in the current degree.
func (w *workspace) evaluate(f *series) {
	w.sum.keys, w.sum.coefs = w.sum.keys[:0], w.sum.coefs[:0]
	for i := range f.recipe {
		in := &f.recipe[i]
		if in.next == len(in.of.terms) {
			continue
		}
		if due := in.of.terms[in.next].degree + in.degree; due == w.degree {
			w.pour(in)
		} else {
			w.due = min(w.due, due)
		}
	}
	w.spend(5 + 2*len(f.recipe))
}

// extend appends to f its reduced part of the current degree.
func (w *workspace) extend(f *series) {
	w.evaluate(f)
	for at := 0; at < len(w.sum.keys) && w.healthy(); at++ {
		w.due = w.degree + 1
		key, c := w.sum.keys[at], w.sum.coefs[at]
		if c.IsZero() {
			continue
		}
		g := w.reducer(key)
		if g == nil {
			f.terms = append(f.terms, term{key, w.degree, c})
			size := c.Bits()
			w.bytes += 40 + float64(size/8)
			w.swollen = w.swollen || w.plan.Bits > 0 && size > w.plan.Bits
			continue
		}
		lead, factor := &g.terms[0], w.field.Neg(w.field.Mul(c, g.inverse))
		f.recipe = append(f.recipe, ingredient{g, 1, key - lead.key, w.degree - lead.degree, factor})
		w.pour(&f.recipe[len(f.recipe)-1])
		w.bytes += 56 + float64(factor.Bits()/8)
	}
}

// reducer returns the newest element whose leading monomial divides the given one.
func (w *workspace) reducer(key uint64) *series {
	w.work += int64(len(w.leads))
	for i, lead := range slices.Backward(w.leads) {
		if w.divides(lead, key) {
			return w.basis[i]
		}
	}
	return nil
}
