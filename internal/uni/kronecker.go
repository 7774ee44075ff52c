package uni

import (
	"math/bits"
	"slices"

	"github.com/germlib/germ/internal/bignum"
	"github.com/germlib/germ/internal/coeff"
	"github.com/germlib/germ/internal/parallel"
)

// packedWords bounds the length of the integers that are multiplied in one
// step, during which a job cannot be cancelled.
const packedWords = 1 << 14

// convolveIntegers multiplies over Q or modulo a large number, by way of the integers.
func (k field) convolveIntegers(j *parallel.Job, f, g Poly) Poly {
	fInts, fDen := k.integers(j, f)
	gInts, gDen := k.integers(j, g)
	den, product := bignum.Product(fDen, gDen), make(Poly, len(f)+len(g)-1)
	for i, c := range mulIntegers(j, fInts, gInts) {
		if bignum.IsOne(den) {
			product[i] = k.Big(c)
		} else {
			product[i] = coeff.Fraction(c, den)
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
	j.Fit("a product of polynomials", float64(len(f)+len(g))*float64(64*slot+100))
	if length := max(len(f), len(g)); length > 1 && length*slot > packedWords {
		return karatsuba(j, integers{}, f, g)
	}
	j.Tick(bignum.MulCost(len(f)*slot*bits.UintSize, len(g)*slot*bits.UintSize))
	return unpack(bignum.Product(pack(f, slot), pack(g, slot)), slot, len(f)+len(g)-1)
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

// integers is what [karatsuba] needs of the ring Z.
type integers struct{}

func (integers) Int(n int64) *bignum.Int { return bignum.New(n) }

func (integers) Convolve(j *parallel.Job, f, g []*bignum.Int) []*bignum.Int {
	return mulIntegers(j, f, g)
}

// AddMultiple takes nil in f for 0.
func (integers) AddMultiple(j *parallel.Job, f []*bignum.Int, c *bignum.Int, g []*bignum.Int) {
	for i, b := range g {
		sum := bignum.Product(c, b)
		if f[i] != nil {
			sum.Add(sum, f[i])
		}
		f[i] = sum
		j.Tick(100 + sum.BitLen()/32)
	}
}
