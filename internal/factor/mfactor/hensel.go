package mfactor

import (
	"math/rand/v2"

	"github.com/germlib/germ/internal/arith/coeff"
	"github.com/germlib/germ/internal/factor/zippel"
	"github.com/germlib/germ/internal/linalg/linear"
	"github.com/germlib/germ/internal/ring/uni"
)

// series is a power series in y with coefficients in K[x].
type series = zippel.Plane

// hensel lifts a factorization of f(x, 0) to monic factors of f over K[[y]].
type hensel struct {
	r        uni.Ring[coeff.Elem]
	f        zippel.Plane
	factors  []series
	prefixes []series       // prefixes[i] is the product of the factors up to i
	inverses [][]coeff.Elem // of the product of the other seeds, modulo each seed
}

// newHensel fails unless f keeps its degree at y = 0, and the seeds are coprime factors there.
func newHensel(r uni.Ring[coeff.Elem], f zippel.Plane, seeds [][]coeff.Elem) (*hensel, bool) {
	h, product := &hensel{r: r, f: f}, r.One()
	for _, seed := range seeds {
		seed = r.Monic(seed)
		product = r.Mul(product, seed)
		h.factors, h.prefixes = append(h.factors, series{seed}), append(h.prefixes, series{product})
	}
	if len(product) != len(f) || !uni.Equal(product, r.Monic(f.At(r, coeff.Elem{}))) {
		return nil, false
	}
	for _, factor := range h.factors {
		inverse, ok := r.InvMod(r.Quo(product, factor[0]), factor[0])
		if !ok {
			return nil, false
		}
		h.inverses = append(h.inverses, inverse)
	}
	return h, true
}

// advance lifts the factors to the given precision, one power of y at a time.
func (h *hensel) advance(precision int) {
	r := h.r
	r.Job.Fit("the lifted factors", 24*float64(precision)*float64(len(h.f))*float64(4+len(h.factors)))
	inverse := r.InvSeries(h.f.Lead(), precision)
	monic := h.f.Map(func(c []coeff.Elem) []coeff.Elem { return r.MulTrunc(c, inverse, precision) }).Transpose()
	for e := len(h.factors[0]); e < precision; e++ {
		var product []coeff.Elem // as it is while the factors have no term in y^e
		for i, factor := range h.factors {
			product = r.Mul(product, factor[0])
			for l := 1; l < e && i > 0; l++ {
				product = addProduct(r, product, h.prefixes[i-1][l], factor[e-l])
			}
			h.prefixes[i] = append(h.prefixes[i], product)
		}
		excess := r.Neg(product)
		if e < len(monic) {
			excess = r.Add(excess, monic[e])
		}
		var change []coeff.Elem
		for i, factor := range h.factors {
			correction := r.Rem(r.Mul(r.Rem(excess, factor[0]), h.inverses[i]), factor[0])
			if h.factors[i] = append(factor, correction); i == 0 {
				change = correction
			} else {
				change = addProduct(r, r.Mul(change, factor[0]), h.prefixes[i-1][0], correction)
			}
			h.prefixes[i][e] = r.Add(h.prefixes[i][e], change)
		}
	}
}

func addProduct(r uni.Ring[coeff.Elem], sum, f, g []coeff.Elem) []coeff.Elem {
	if len(f) == 0 || len(g) == 0 {
		return sum
	}
	return r.Add(sum, r.Mul(f, g))
}

// planeDivisors returns the primitive divisors of f that are multiples of the seeds at y = at.
// It tests their product at another value of y.
func planeDivisors(r uni.Ring[coeff.Elem], f zippel.Plane, at coeff.Elem, seeds [][]coeff.Elem, test coeff.Elem) ([]zippel.Plane, bool) {
	h, ok := newHensel(r, f.Map(func(c []coeff.Elem) []coeff.Elem { return r.Shift(c, at) }), seeds)
	if !ok {
		return nil, false
	}
	// The leading coefficient of f times a monic divisor is a polynomial, of no higher degree in y than f.
	precision := f.Height()
	h.advance(precision)
	divisors, product, degree := make([]zippel.Plane, len(seeds)), r.One(), 0
	for i, factor := range h.factors {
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
func recombine(r uni.Ring[coeff.Elem], k *coeff.Field, f zippel.Plane, seeds [][]coeff.Elem, random *rand.Rand) [][]coeff.Elem {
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
func (h *hensel) logarithmicDerivative(i, from int) series {
	r, g, f := h.r, h.factors[i], h.f.Transpose()
	derivative, cofactor, result := g.Map(r.Derivative), make(series, len(g)), make(series, len(g))
	for e := range g {
		var known []coeff.Elem
		for l := range e {
			known = addProduct(r, known, cofactor[l], g[e-l])
		}
		if known = r.Neg(known); e < len(f) {
			known = r.Add(known, f[e])
		}
		cofactor[e] = r.Quo(known, g[0])
		for l := 0; l <= e && e >= from; l++ {
			result[e] = addProduct(r, result[e], cofactor[l], derivative[e-l])
		}
	}
	return result[from:]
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
