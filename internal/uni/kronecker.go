package uni

import (
	"math/bits"
	"slices"

	"github.com/germlib/germ/internal/bignum"
	"github.com/germlib/germ/internal/coeff"
	"github.com/germlib/germ/internal/parallel"
)

// transformInteger is the number of words in both factors from which the transform beats math/big.
const transformInteger = 4000

// convolveIntegers multiplies over Q or modulo a large number, by way of the integers.
func (k field) convolveIntegers(j *parallel.Job, f, g Poly) Poly {
	fInts, fDen := k.integers(j, f)
	gInts, gDen := k.integers(j, g)
	den, product := bignum.Product(fDen, gDen), make(Poly, len(f)+len(g)-1)
	for i, c := range mulIntegers(j, fInts, gInts) {
		if k.IsQ() {
			product[i] = fraction(j, c, den)
		} else {
			product[i] = k.Big(c)
		}
		j.Tick(product[i].Cost())
	}
	return product
}

// Numerators returns the numerators of f, a polynomial over Q, over their least common
// denominator. The caller must not change them.
func Numerators(j *parallel.Job, f Poly) (nums []*bignum.Int, den *bignum.Int) {
	return field{coeff.Q}.integers(j, f)
}

func (k field) integers(j *parallel.Job, f Poly) (nums []*bignum.Int, den *bignum.Int) {
	nums, den = make([]*bignum.Int, len(f)), bignum.New(1)
	for _, a := range slices.Backward(f) {
		if !a.IsInteger() {
			den = bignum.Product(den, bignum.Quotient(a.Den(), bignum.GCD(den, a.Den())))
			j.Tick(a.Cost() + bignum.MulCost(den.BitLen(), a.Bits()))
		}
	}
	for i, a := range f {
		if nums[i] = k.Lift(a); !bignum.IsOne(den) {
			nums[i] = bignum.Product(nums[i], bignum.Quotient(den, a.Den()))
			j.Tick(bignum.MulCost(den.BitLen(), a.Bits()))
		}
	}
	return nums, den
}

func maxBits(f []*bignum.Int) (size int) {
	for _, a := range f {
		size = max(size, a.BitLen())
	}
	return size
}

// mulIntegers evaluates at a power of 2 so large that the coefficients of the
// product can be read from one integer product (Kronecker).
func mulIntegers(j *parallel.Job, f, g []*bignum.Int) []*bignum.Int {
	slot := (maxBits(f)+maxBits(g)+bits.Len(uint(min(len(f), len(g)))))/bits.UintSize + 1
	j.Fit("a product of polynomials", float64(len(f)+len(g))*float64(160*slot+100))
	x, y := pack(f, slot), pack(g, slot)
	if min(len(x.Bits()), len(y.Bits())) >= transformInteger {
		return unpack(mulByTransform(j, x, y), slot, len(f)+len(g)-1)
	}
	j.Tick(bignum.MulCost(x.BitLen(), y.BitLen()))
	return unpack(bignum.Product(x, y), slot, len(f)+len(g)-1)
}

func pack(f []*bignum.Int, slot int) *bignum.Int {
	positive, negative := make([]bignum.Word, len(f)*slot), make([]bignum.Word, len(f)*slot)
	for i, a := range f {
		if a.Sign() > 0 {
			copy(positive[i*slot:], a.Bits())
		} else {
			copy(negative[i*slot:], a.Bits())
		}
	}
	value := new(bignum.Int).SetBits(positive)
	return value.Sub(value, new(bignum.Int).SetBits(negative))
}

// unpack returns the n balanced digits of value.
func unpack(value *bignum.Int, slot, n int) []*bignum.Int {
	digits, store, flat := make([]*bignum.Int, n), make([]bignum.Int, n), make([]bignum.Word, n*slot)
	copy(flat, value.Bits())
	var borrow uint
	for i := range digits {
		digit, carry := flat[i*slot:(i+1)*slot:(i+1)*slot], borrow
		borrow = uint(digit[slot-1] >> (bits.UintSize - 1))
		// A negative digit d + carry − 2^w has the absolute value ^d + 1 − carry.
		carry ^= borrow
		for w := range digit {
			var sum uint
			sum, carry = bits.Add(uint(digit[w])^-borrow, 0, carry)
			digit[w] = bignum.Word(sum)
		}
		if digits[i] = store[i].SetBits(digit); (borrow == 1) != (value.Sign() < 0) {
			digits[i].Neg(digits[i])
		}
	}
	return digits
}
