package mfactor

import (
	"math/rand/v2"
	"reflect"

	"github.com/germlib/germ/internal/arith/coeff"
	"github.com/germlib/germ/internal/factor/zippel"
	"github.com/germlib/germ/internal/ring/bivariate"
	"github.com/germlib/germ/internal/ring/uni"
	"github.com/germlib/germ/internal/run/parallel"
)

// lifter finds the divisors of a polynomial in x and y over a finite field from seeds:
// coprime polynomials whose product is its image at y = at.
type lifter interface {
	// divisors returns the primitive divisors of f that are multiples of the seeds there. It tests their product at a random y.
	divisors(f bivariate.Plane, at coeff.Elem, seeds []uni.Poly) ([]bivariate.Plane, bool)
	// recombine takes irreducible seeds, and returns no fewer divisors than f has factors of positive degree in x.
	recombine(f bivariate.Plane, at coeff.Elem, seeds []uni.Poly) []bivariate.Plane
}

// lifterOn is a lifter that keeps coefficients as E.
type lifterOn[E comparable] struct {
	r      uni.Ring[E]
	k      *coeff.Field
	in     func(coeff.Elem) E
	out    func(E) coeff.Elem
	random *rand.Rand
}

func newLifter(j *parallel.Job, k *coeff.Field, random *rand.Rand) lifter {
	if r, ok := uni.Flat(j, k); ok {
		return lifterOn[uint32]{r, k, coeff.Elem.Residue, k.FromWord, random}
	}
	same := func(a coeff.Elem) coeff.Elem { return a }
	return lifterOn[coeff.Elem]{uni.Over(j, k), k, same, same, random}
}

func convert[A, B comparable](f [][]A, image func(A) B) bivariate.Dense[B] {
	g := make(bivariate.Dense[B], len(f))
	for i, c := range f {
		g[i] = make([]B, len(c))
		for e, a := range c {
			g[i][e] = image(a)
		}
	}
	return g
}

func (l lifterOn[E]) divisors(f bivariate.Plane, at coeff.Elem, seeds []uni.Poly) ([]bivariate.Plane, bool) {
	return l.divisorsOfShifted(convert(f, l.in).Shift(l.r, l.in(at)), at, convert(seeds, l.in))
}

// divisorsOfShifted is divisors, given f(x, y + at).
func (l lifterOn[E]) divisorsOfShifted(f bivariate.Dense[E], at coeff.Elem, seeds [][]E) ([]bivariate.Plane, bool) {
	r := l.r
	h, ok := newHensel(r, f, seeds)
	if !ok {
		return nil, false
	}
	// The leading coefficient of f times a monic divisor is a polynomial, of no higher degree in y than f.
	precision, test := f.Height(), l.in(zippel.Unit(l.k, l.random))
	h.advance(precision)
	divisors, product, degree := make([]bivariate.Plane, len(seeds)), r.One(), 0
	for i, factor := range h.Factors {
		g := factor.Transpose().Map(func(c []E) []E { return r.MulTrunc(c, f.Lead(), precision) }).Primitive(r)
		divisors[i] = convert(g.Shift(r, r.K.Neg(l.in(at))), l.out)
		product, degree = r.Mul(product, g.At(r, test)), degree+g.Height()-1
	}
	return divisors, degree < precision && len(r.Sub(r.Monic(product), r.Monic(f.At(r, test)))) == 0
}

// hensel lifts a factorization of f(x, 0) to monic factors of f over K[[y]].
type hensel[E comparable] struct {
	*bivariate.Hensel[E]
	r uni.Ring[E]
	f bivariate.Dense[E]
}

// newHensel fails unless f keeps its degree at y = 0, and the seeds are coprime factors there.
func newHensel[E comparable](r uni.Ring[E], f, seeds bivariate.Dense[E]) (hensel[E], bool) {
	var zero E
	line := r.Monic(f.At(r, zero))
	h, ok := bivariate.NewHensel(r, line, seeds.Map(r.Monic)...)
	return hensel[E]{h, r, f}, ok && len(line) == len(f)
}

func (h hensel[E]) advance(precision int) {
	h.r.Job.Fit("the lifted factors", float64(reflect.TypeFor[E]().Size())*float64(precision)*float64(len(h.f))*float64(4+2*len(h.Factors)))
	inverse := h.r.InvSeries(h.f.Lead(), precision)
	h.Advance(h.f.Map(func(c []E) []E { return h.r.MulTrunc(c, inverse, precision) }).Transpose(), precision)
}
