package coeff

import (
	"math"
	"math/bits"

	"github.com/germlib/germ/internal/arith/bignum"
	"github.com/germlib/germ/internal/run/parallel"
)

var bigOne = bignum.New(1)

// Integer returns n as a rational number.
func Integer(n int64) Elem {
	if n == math.MinInt64 {
		return lowestTerms(bignum.New(n), nil)
	}
	return Elem{num: n}
}

// Fraction returns the rational number num/den, for den ≠ 0.
func Fraction(num, den *bignum.Int) Elem {
	g := bignum.GCD(num, den)
	if den.Sign() < 0 {
		g.Neg(g)
	}
	return lowestTerms(bignum.Quotient(num, g), bignum.Quotient(den, g))
}

// lowestTerms takes over a coprime pair with den > 0; nil stands for 1.
func lowestTerms(num, den *bignum.Int) Elem {
	if den != nil && (bignum.IsOne(den) || num.Sign() == 0) {
		den = nil
	}
	switch {
	case num.BitLen() < 64 && den == nil:
		return Elem{num: num.Int64()}
	case num.BitLen() < 64 && den.BitLen() < 64:
		return Elem{num: num.Int64(), den1: den.Int64() - 1}
	}
	return Elem{wide: &wide{num: num, den: den}}
}

// Num returns the numerator of a rational number, which the caller must not change.
func (a Elem) Num() *bignum.Int {
	if a.wide != nil {
		return a.wide.num
	}
	return bignum.New(a.num)
}

// Den returns the denominator of a rational number, which the caller must not change.
func (a Elem) Den() *bignum.Int {
	switch {
	case a.IsInteger():
		return bigOne
	case a.wide != nil:
		return a.wide.den
	}
	return bignum.New(a.den1 + 1)
}

// IsInteger reports whether the rational number a is an integer.
func (a Elem) IsInteger() bool { return a.den1 == 0 && (a.wide == nil || a.wide.den == nil) }

// Int64 returns the rational number a if it is an integer that fits.
func (a Elem) Int64() (int64, bool) { return a.num, a.wide == nil && a.den1 == 0 }

// Sign returns the sign of a rational number.
func (a Elem) Sign() int {
	if a.wide != nil {
		return a.wide.num.Sign()
	}
	return int(max(-1, min(1, a.num)))
}

// PrimitiveElems is [Primitive] with the integers as elements of Q.
func PrimitiveElems(j *parallel.Job, numbers []Elem) []Elem {
	integers, elems := Primitive(j, numbers), make([]Elem, len(numbers))
	for i := range integers {
		elems[i] = Q.Big(&integers[i])
		j.Tick(100 + elems[i].Cost())
	}
	return elems
}

// Primitive returns the coprime integers that are a positive multiple of the given rational numbers.
func Primitive(j *parallel.Job, numbers []Elem) []bignum.Int {
	integers := Cleared(j, numbers)
	bignum.RemoveContent(integers, j.Tick)
	return integers
}

// Cleared returns the rational numbers times their least common denominator.
func Cleared(j *parallel.Job, numbers []Elem) []bignum.Int {
	den, size := bigOne, 0
	for _, a := range numbers {
		if size += a.Bits(); !a.IsInteger() {
			j.Tick(4 * bignum.MulCost(den.BitLen(), a.Bits()))
			den = bignum.Product(den, bignum.Quotient(a.Den(), bignum.GCD(den, a.Den())))
		}
	}
	integers := make([]bignum.Int, len(numbers))
	if den != bigOne {
		for i, a := range numbers {
			j.Tick(2 * bignum.MulCost(den.BitLen(), a.Bits()))
			bignum.Mul(&integers[i], a.Num(), bignum.Quotient(den, a.Den()))
		}
		return integers
	}
	arena := bignum.NewArena(len(numbers), size)
	for i, a := range numbers {
		if arena.Reserve(&integers[i], a.Bits()); a.wide == nil {
			integers[i].SetInt64(a.num)
		} else {
			integers[i].Set(a.wide.num)
		}
	}
	return integers
}

func negRational(a Elem) Elem {
	if a.wide == nil {
		return Elem{num: -a.num, den1: a.den1}
	}
	return Elem{wide: &wide{num: new(bignum.Int).Neg(a.wide.num), den: a.wide.den}}
}

func invRational(a Elem) Elem {
	switch {
	case a.Sign() < 0:
		return negRational(invRational(negRational(a)))
	case a.wide == nil:
		return Elem{num: a.den1 + 1, den1: a.num - 1}
	}
	return lowestTerms(a.Den(), a.Num())
}

// addRationals follows Henrici: only the gcd of the denominators can cancel.
func addRationals(a, b Elem) Elem {
	if a.wide == nil && b.wide == nil {
		if sum, ok := addSmall(a, b); ok {
			return sum
		}
	}
	if a.IsInteger() && b.IsInteger() {
		return lowestTerms(new(bignum.Int).Add(a.Num(), b.Num()), nil)
	}
	aDen, bDen := a.Den(), b.Den()
	aRest, bRest, g := cancel(aDen, bDen)
	num := bignum.Product(a.Num(), bRest)
	num.Add(num, bignum.Product(b.Num(), aRest))
	num, g, _ = cancel(num, g)
	return lowestTerms(num, bignum.Product(bignum.Product(aRest, bRest), g))
}

func addSmall(a, b Elem) (Elem, bool) {
	if a.den1|b.den1 == 0 {
		sum, ok := checkedAdd(a.num, b.num)
		return Elem{num: sum}, ok
	}
	aDen, bDen := a.den1+1, b.den1+1
	g := GCD(aDen, bDen)
	left, ok1 := checkedMul(a.num, bDen/g)
	right, ok2 := checkedMul(b.num, aDen/g)
	num, ok3 := checkedAdd(left, right)
	if !ok1 || !ok2 || !ok3 {
		return Elem{}, false
	}
	if num == 0 {
		return Elem{}, true
	}
	common := GCD(num, g)
	den, ok := checkedMul(aDen/g, bDen/common)
	return Elem{num: num / common, den1: den - 1}, ok
}

func mulRationals(a, b Elem) Elem {
	if a.wide == nil && b.wide == nil {
		if product, ok := mulSmall(a, b); ok {
			return product
		}
	}
	if a.IsInteger() && b.IsInteger() {
		return lowestTerms(bignum.Product(a.Num(), b.Num()), nil)
	}
	aNum, bDen, _ := cancel(a.Num(), b.Den())
	bNum, aDen, _ := cancel(b.Num(), a.Den())
	return lowestTerms(bignum.Product(aNum, bNum), bignum.Product(aDen, bDen))
}

func mulSmall(a, b Elem) (Elem, bool) {
	if a.den1|b.den1 == 0 {
		product, ok := checkedMul(a.num, b.num)
		return Elem{num: product}, ok
	}
	g, h := GCD(a.num, b.den1+1), GCD(b.num, a.den1+1)
	num, ok1 := checkedMul(a.num/g, b.num/h)
	den, ok2 := checkedMul((a.den1+1)/h, (b.den1+1)/g)
	return Elem{num: num, den1: den - 1}, ok1 && ok2
}

// cancel returns x/g, y/g and their greatest common divisor g.
func cancel(x, y *bignum.Int) (_, _, g *bignum.Int) {
	if bignum.IsOne(x) || bignum.IsOne(y) {
		return x, y, bigOne
	}
	if g = bignum.GCD(x, y); bignum.IsOne(g) {
		return x, y, g
	}
	return bignum.Quotient(x, g), bignum.Quotient(y, g), g
}

func magnitude(n int64) uint64 { return uint64(max(n, -n)) }

// checkedAdd and checkedMul keep to |n| < 2^63, so that negation is always safe.
func checkedAdd(a, b int64) (int64, bool) {
	sum := a + b
	return sum, (a^sum)&(b^sum) >= 0 && sum != math.MinInt64
}

func checkedMul(a, b int64) (int64, bool) {
	hi, lo := bits.Mul64(magnitude(a), magnitude(b))
	return a * b, hi == 0 && lo <= math.MaxInt64
}

// GCD returns the non-negative greatest common divisor of two words.
func GCD(a, b int64) int64 {
	x, y := max(magnitude(a), magnitude(b)), min(magnitude(a), magnitude(b))
	if y <= 1 {
		return int64(x*(1-y) + y)
	}
	if x %= y; x == 0 {
		return int64(y)
	}
	twos := bits.TrailingZeros64(x | y)
	x >>= bits.TrailingZeros64(x)
	for y != 0 {
		y >>= bits.TrailingZeros64(y)
		x, y = min(x, y), max(x, y)-min(x, y)
	}
	return int64(x << twos)
}
