// Package realalg is exact computation with real algebraic numbers, and with number
// fields that are embedded in the reals.
package realalg

import (
	"math/big"
	"slices"
	"strings"

	"github.com/germlib/germ/internal/arith/bignum"
	"github.com/germlib/germ/internal/arith/coeff"
	"github.com/germlib/germ/internal/ring/uni"
	"github.com/germlib/germ/internal/run/parallel"
)

// significantBits is the relative precision that every number carries: enough to round to a float64.
const significantBits = 64

// Number is an immutable real algebraic number. The zero value is 0.
type Number struct {
	rational coeff.Elem // the value, if there is no minimal polynomial
	minpoly  integers   // irreducible and primitive, of degree 2 or more, with a positive lead
	interval dyadic     // holds this root and no other
}

// FromRational returns a as a number.
func FromRational(a coeff.Elem) Number { return Number{rational: a} }

// Rational returns x if it is rational.
func (x Number) Rational() (coeff.Elem, bool) { return x.rational, x.minpoly == nil }

// MinPoly returns the minimal polynomial, with coprime integer coefficients and a positive lead.
func (x Number) MinPoly() uni.Poly {
	if x.minpoly == nil {
		return uni.Poly{coeff.Q.Neg(coeff.Q.Big(x.rational.Num())), coeff.Q.Big(x.rational.Den())}
	}
	f := make(uni.Poly, len(x.minpoly))
	for i := range f {
		f[i] = coeff.Q.Big(&x.minpoly[i])
	}
	return f
}

// Interval returns rational bounds between which x is the only root of its minimal
// polynomial. They are equal if x is rational.
func (x Number) Interval() (low, high coeff.Elem) {
	if x.minpoly == nil {
		return x.rational, x.rational
	}
	return x.interval.low(), x.interval.next().low()
}

// Sign returns −1, 0 or 1.
func (x Number) Sign() int {
	if x.minpoly == nil {
		return x.rational.Sign()
	}
	return x.interval.index.Sign()
}

// Neg returns −x.
func (x Number) Neg() Number {
	if x.minpoly == nil {
		return FromRational(coeff.Q.Neg(x.rational))
	}
	return Number{minpoly: x.minpoly.reflect(), interval: dyadic{new(bignum.Int).Not(x.interval.index), x.interval.scale}}
}

// Equal reports whether x = y.
func (x Number) Equal(y Number) bool {
	if x.minpoly == nil || len(x.minpoly) != len(y.minpoly) {
		return len(x.minpoly) == len(y.minpoly) && x.rational.Equal(y.rational)
	}
	for i := range x.minpoly {
		if x.minpoly[i].Cmp(&y.minpoly[i]) != 0 {
			return false
		}
	}
	// Two dyadic intervals are nested or disjoint.
	scale := min(x.interval.scale, y.interval.scale)
	return x.interval.widen(scale).Cmp(y.interval.widen(scale)) == 0
}

// Compare returns the sign of x − y.
func (x Number) Compare(j *parallel.Job, y Number) int {
	if x.Equal(y) {
		return 0
	}
	for ; ; x, y = x.sharper(j), y.sharper(j) {
		xLow, xHigh := x.Interval()
		yLow, yHigh := y.Interval()
		if coeff.Q.Sub(xHigh, yLow).Sign() <= 0 {
			return -1
		}
		if coeff.Q.Sub(yHigh, xLow).Sign() <= 0 {
			return 1
		}
	}
}

// SignOf returns the sign of f(x), for f over Q.
func (x Number) SignOf(j *parallel.Job, f uni.Poly) int {
	q, r := coeff.Q, uni.Over(j, coeff.Q)
	if f = r.Rem(f, x.MinPoly()); len(f) < 2 {
		return uni.Coef(f, 0).Sign()
	}
	if x.Sign() < 0 {
		x, f = x.Neg(), r.Dilate(f, q.Int(-1))
	}
	// For positive arguments, f is a difference of two increasing functions.
	gain := slices.Clone(f)
	for i, c := range gain {
		if c.Sign() < 0 {
			gain[i] = coeff.Elem{}
		}
	}
	gain = uni.Trim(gain)
	loss := r.Sub(gain, f)
	for ; ; x = x.sharper(j) {
		low, high := x.Interval()
		if q.Sub(r.Evaluate(gain, low), r.Evaluate(loss, high)).Sign() > 0 {
			return 1
		}
		if q.Sub(r.Evaluate(gain, high), r.Evaluate(loss, low)).Sign() < 0 {
			return -1
		}
	}
}

// sharper returns x with twice as many significant bits.
func (x Number) sharper(j *parallel.Job) Number {
	if x.minpoly != nil {
		x.interval = x.minpoly.refine(j, x.interval, 2*x.interval.index.BitLen())
	}
	return x
}

// Float returns a float within a relative 2^−63 of x, which rounds to the float64 nearest to x.
func (x Number) Float() *big.Float {
	if x.minpoly == nil {
		// Rounding towards zero, and then marking an inexact result, avoids a double rounding.
		f := new(big.Float).SetPrec(significantBits).SetMode(big.ToZero)
		f.Quo(new(big.Float).SetInt(x.rational.Num()), new(big.Float).SetInt(x.rational.Den()))
		if f.Acc() != big.Exact {
			f.SetPrec(2*significantBits).Add(f, new(big.Float).SetMantExp(f, -significantBits))
		}
		return f.SetMode(big.ToNearestEven)
	}
	middle := new(big.Float).SetInt(x.interval.part(1, bignum.New(1)).index)
	return middle.SetMantExp(middle, -x.interval.scale-1)
}

// Decimal returns x rounded to the given number of places after the point, halves away from zero.
func (x Number) Decimal(j *parallel.Job, places int) string {
	if x.Sign() < 0 {
		text := x.Neg().Decimal(j, places)
		if strings.Trim(text, "0.") == "" {
			return text
		}
		return "-" + text
	}
	unit := new(bignum.Int).Exp(bignum.New(10), bignum.New(int64(places)), nil)
	round := func(a coeff.Elem) *bignum.Int {
		twice := bignum.Product(a.Num(), unit)
		twice.Quo(twice.Lsh(twice, 1), a.Den())
		return twice.Rsh(twice.Add(twice, bignum.New(1)), 1)
	}
	if x.minpoly != nil {
		x.interval = x.minpoly.refine(j, x.interval, x.interval.index.BitLen()-x.interval.scale+unit.BitLen()+16)
	}
	for ; ; x = x.sharper(j) {
		low, high := x.Interval()
		if rounded := round(low); rounded.Cmp(round(high)) == 0 {
			digits := rounded.String()
			digits = strings.Repeat("0", max(0, places+1-len(digits))) + digits
			return strings.TrimSuffix(digits[:len(digits)-places]+"."+digits[len(digits)-places:], ".")
		}
	}
}
