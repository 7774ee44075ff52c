// Package bignum is the one seam between germ and math/big. Products and gcds
// that may be large go through it, so a faster back end has one place to go.
package bignum

import (
	"math/big"
	"math/bits"
)

// Int is an integer of any size.
type Int = big.Int

// Word is one digit of an [Int].
type Word = big.Word

// New returns a new integer.
func New(n int64) *Int { return big.NewInt(n) }

// Mul sets z to x·y and returns z.
func Mul(z, x, y *Int) *Int { return z.Mul(x, y) }

// Product returns x·y as a new integer.
func Product(x, y *Int) *Int { return Mul(new(Int), x, y) }

// Quotient returns x/y, rounded towards zero, as a new integer.
func Quotient(x, y *Int) *Int { return new(Int).Quo(x, y) }

// GCD returns the non-negative greatest common divisor as a new integer.
func GCD(x, y *Int) *Int { return new(Int).GCD(nil, nil, x, y) }

// IsOne reports whether x is 1.
func IsOne(x *Int) bool { return x.IsInt64() && x.Int64() == 1 }

// Binomial returns n choose k.
func Binomial(n, k int64) *Int { return new(Int).Binomial(n, k) }

// ModWord returns x modulo p, in [0, p), without allocating.
func ModWord(x *Int, p uint64) uint64 {
	var r uint64
	words := x.Bits()
	for i := len(words) - 1; i >= 0; i-- {
		if bits.UintSize == 64 {
			_, r = bits.Div64(r, uint64(words[i]), p)
		} else {
			_, r = bits.Div64(r>>32, r<<32|uint64(words[i]), p)
		}
	}
	if x.Sign() < 0 && r != 0 {
		return p - r
	}
	return r
}

// Balance replaces x, which lies in [0, m), by its residue of least absolute value.
func Balance(x, m *Int) *Int {
	if x.BitLen()+1 >= m.BitLen() {
		if other := new(Int).Sub(x, m); other.CmpAbs(x) < 0 {
			x.Set(other)
		}
	}
	return x
}

// RemoveContent divides the numbers by their greatest common divisor, and returns it.
func RemoveContent(xs []Int) *Int {
	content, rest, quotient := new(Int), new(Int), new(Int)
	// Each number is divided at once by the divisor so far, which seldom shrinks after the first few.
	for i := range xs {
		if xs[i].Sign() == 0 {
			continue
		}
		if content.Sign() == 0 {
			content.Abs(&xs[i])
		}
		if IsOne(content) {
			break
		}
		if quotient.QuoRem(&xs[i], content, rest); rest.Sign() != 0 {
			smaller := GCD(content, rest)
			lost := Quotient(content, smaller)
			for k := range xs[:i] {
				Mul(&xs[k], &xs[k], lost)
			}
			content = smaller
			quotient.Quo(&xs[i], content)
		}
		xs[i].Set(quotient)
	}
	return content
}

// MulCost estimates the nanoseconds of a product of numbers with these bit lengths.
func MulCost(xBits, yBits int) int {
	return int(min(20+int64(xBits/64+1)*int64(yBits/64+1)/2, 1<<28))
}
