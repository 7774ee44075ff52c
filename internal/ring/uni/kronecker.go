package uni

import (
	"math"
	"math/bits"
	"slices"

	"github.com/germlib/germ/internal/arith/bignum"
	"github.com/germlib/germ/internal/arith/coeff"
	"github.com/germlib/germ/internal/run/parallel"
)

// transformInteger is the number of words in both factors from which the transform beats math/big.
const transformInteger = 8000

// convolveIntegers multiplies over Q or modulo a large number, by way of the integers.
func (k field) convolveIntegers(j *parallel.Job, f, g Poly, length int) Poly {
	fInts, fDen := k.integers(j, f)
	gInts, gDen := k.integers(j, g)
	den, product := bignum.Product(fDen, gDen), make(Poly, length)
	for i, c := range mulIntegers(j, fInts, gInts, length) {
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

// mulIntegers returns the first coefficients of a product. It evaluates at a power of 2 so
// large that they can be read from one integer product (Kronecker). That pads all numbers
// to the longest, so the schoolbook wins if they are few, or long and uneven as in a series.
func mulIntegers(j *parallel.Job, f, g []*bignum.Int, length int) []*bignum.Int {
	slot := (maxBits(f)+maxBits(g)+bits.Len(uint(min(len(f), len(g)))))/bits.UintSize + 1
	j.Fit("a product of polynomials", float64(len(f)+len(g))*float64(160*slot+100))
	if schoolbookCost(f, g, length) < packedCost(float64(len(f))*float64(slot), float64(len(g))*float64(slot)) {
		return schoolbookIntegers(j, f, g, length)
	}
	x, y := pack(f, slot), pack(g, slot)
	if short, long := min(len(x.Bits()), len(y.Bits())), max(len(x.Bits()), len(y.Bits())); short >= transformInteger || long > 32*transformInteger {
		return unpack(mulByTransform(j, x, y), slot, length)
	}
	j.Tick(bignum.MulCost(x.BitLen(), y.BitLen()))
	return unpack(bignum.Product(x, y), slot, length)
}

// packedCost estimates the nanoseconds of a product of integers with so many words.
func packedCost(x, y float64) float64 {
	return 10*(x+y) + max(x, y)*min(3*math.Pow(min(x, y), 0.585), 25*math.Log2(x+y))
}

// schoolbookCost estimates the nanoseconds of [schoolbookIntegers].
func schoolbookCost(f, g []*bignum.Int, length int) (cost float64) {
	var count, words float64 // of the terms of g that meet f[i]
	next := 0
	for i, a := range slices.Backward(f) {
		for ; next < min(len(g), length-i); next++ {
			count, words = count+math.Abs(float64(g[next].Sign())), words+float64(len(g[next].Bits()))
		}
		if size := float64(len(a.Bits())); size > 0 {
			cost += count*(20+size) + words*(1+size*0.7)
		}
	}
	return cost
}

func schoolbookIntegers(j *parallel.Job, f, g []*bignum.Int, length int) []*bignum.Int {
	product := make([]*bignum.Int, length)
	var term bignum.Int
	for n := range product {
		sum := new(bignum.Int)
		for i := max(0, n-len(g)+1); i <= min(n, len(f)-1); i++ {
			if a, b := f[i], g[n-i]; a.Sign() != 0 && b.Sign() != 0 {
				sum.Add(sum, bignum.Mul(&term, a, b))
				j.Tick(20 + len(a.Bits())*len(b.Bits()))
			}
		}
		product[n] = sum
		j.Tick(len(f))
	}
	return product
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
