package mfactor

import (
	"math/rand/v2"

	"github.com/germlib/germ/internal/arith/coeff"
	"github.com/germlib/germ/internal/factor/zippel"
	"github.com/germlib/germ/internal/linalg/linear"
	"github.com/germlib/germ/internal/ring/bivariate"
	"github.com/germlib/germ/internal/ring/uni"
)

// hensel lifts a factorization of f(x, 0) to monic factors of f over K[[y]].
type hensel struct {
	*bivariate.Hensel
	r uni.Ring[coeff.Elem]
	f bivariate.Plane
}

// newHensel fails unless f keeps its degree at y = 0, and the seeds are coprime factors there.
func newHensel(r uni.Ring[coeff.Elem], f, seeds bivariate.Plane) (hensel, bool) {
	line := r.Monic(f.At(r, coeff.Elem{}))
	h, ok := bivariate.NewHensel(r, line, seeds.Map(r.Monic)...)
	return hensel{h, r, f}, ok && len(line) == len(f)
}

func (h hensel) advance(precision int) {
	h.r.Job.Fit("the lifted factors", 24*float64(precision)*float64(len(h.f))*float64(4+len(h.Factors)))
	inverse := h.r.InvSeries(h.f.Lead(), precision)
	h.Advance(h.f.Map(func(c []coeff.Elem) []coeff.Elem { return h.r.MulTrunc(c, inverse, precision) }).Transpose(), precision)
}

// planeDivisors returns the primitive divisors of f that are multiples of the seeds at y = at.
// It tests their product at another value of y.
func planeDivisors(r uni.Ring[coeff.Elem], f bivariate.Plane, at coeff.Elem, seeds [][]coeff.Elem, test coeff.Elem) ([]bivariate.Plane, bool) {
	h, ok := newHensel(r, f.Map(func(c []coeff.Elem) []coeff.Elem { return r.Shift(c, at) }), seeds)
	if !ok {
		return nil, false
	}
	// The leading coefficient of f times a monic divisor is a polynomial, of no higher degree in y than f.
	precision := f.Height()
	h.advance(precision)
	divisors, product, degree := make([]bivariate.Plane, len(seeds)), r.One(), 0
	for i, factor := range h.Factors {
		g := factor.Transpose().Map(func(c []coeff.Elem) []coeff.Elem { return r.MulTrunc(c, h.f.Lead(), precision) }).Primitive(r)
		divisors[i] = g.Map(func(c []coeff.Elem) []coeff.Elem { return r.Shift(c, r.K.Neg(at)) })
		product, degree = r.Mul(product, divisors[i].At(r, test)), degree+g.Height()-1
	}
	return divisors, degree < precision && uni.Equal(r.Monic(product), r.Monic(f.At(r, test)))
}

// recombine multiplies the irreducible factors of f(x, 0) that belong to one factor of f.
// It returns no fewer products than f has factors, whatever the random choices.
//
// For a divisor g, the polynomial f·g′/g has no higher degree in y than f, and it is the sum of that
// expression over the lifted factors in g. So the divisors lie in the kernel of a matrix, and span
// it once the precision is high enough (Belabas, van Hoeij, Klüners and Steel).
func recombine(r uni.Ring[coeff.Elem], k *coeff.Field, f bivariate.Plane, seeds [][]coeff.Elem, random *rand.Rand) [][]coeff.Elem {
	h, _ := newHensel(r, f, seeds)
	height := f.Height()
	for extra := 2; ; extra *= 2 {
		h.advance(height + extra)
		equations := linear.New(r.Job, k, extra*len(f), len(seeds))
		for i := range seeds {
			for e, c := range h.logarithmicDerivative(i, height) {
				for power, a := range c {
					equations.Rows[e*len(f)+power][i] = a
				}
			}
		}
		products, ok := partition(r, equations.Kernel(r.Job), seeds)
		if ok && len(products) > 1 {
			_, ok = planeDivisors(r, f, coeff.Elem{}, products, zippel.Unit(k, random))
		}
		if ok {
			return products
		}
	}
}

// logarithmicDerivative returns the coefficients of f·g′/g for the lifted factor g, from y^from on.
func (h hensel) logarithmicDerivative(i, from int) (result bivariate.Series) {
	r, g, f := h.r, h.Factors[i], h.f.Transpose()
	derivative, cofactor := g.Map(r.Derivative), bivariate.Series{}
	for e := range g {
		if cofactor = append(cofactor, r.Quo(r.Sub(f.Coef(e), cofactor.ProductAt(r, g, e)), g[0])); e >= from {
			result = append(result, cofactor.ProductAt(r, derivative, e))
		}
	}
	return result
}

// partition returns the product of the seeds that each row selects, if each seed is selected once.
func partition(r uni.Ring[coeff.Elem], kernel linear.Matrix, seeds [][]coeff.Elem) ([][]coeff.Elem, bool) {
	products, used := make([][]coeff.Elem, len(kernel.Rows)), make([]bool, len(seeds))
	for at, row := range kernel.Rows {
		products[at] = r.One()
		for i, c := range row {
			if c.IsZero() {
				continue
			}
			if !c.IsOne() || used[i] {
				return nil, false
			}
			products[at], used[i] = r.Mul(products[at], seeds[i]), true
		}
	}
	return products, true
}
