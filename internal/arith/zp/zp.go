// Package zp is arithmetic modulo a prime below 2^31, and the supply of such primes.
package zp

import "math/bits"

// Max is the largest prime that a [Modulus] can hold.
const Max = 1<<31 - 1

// Modulus is a prime with the constants that make reduction fast.
type Modulus struct {
	P          uint32
	reciprocal uint64 // ⌊(2^64−1)/P⌋
}

// New returns the modulus for the prime p ≤ [Max].
func New(p uint32) Modulus { return Modulus{P: p, reciprocal: ^uint64(0) / uint64(p)} }

// Reduce returns x modulo p, by Barrett's method.
func (m Modulus) Reduce(x uint64) uint32 {
	q, _ := bits.Mul64(x, m.reciprocal)
	r := uint32(x) - uint32(q)*m.P
	return min(r, r-m.P)
}

// Signed returns x modulo p.
func (m Modulus) Signed(x int64) uint32 {
	if x < 0 {
		return m.Neg(m.Reduce(uint64(-x)))
	}
	return m.Reduce(uint64(x))
}

// Add returns a+b.
func (m Modulus) Add(a, b uint32) uint32 { return min(a+b, a+b-m.P) }

// Sub returns a−b.
func (m Modulus) Sub(a, b uint32) uint32 { return min(a-b, a-b+m.P) }

// Neg returns −a.
func (m Modulus) Neg(a uint32) uint32 { return m.Sub(0, a) }

// Mul returns a·b.
func (m Modulus) Mul(a, b uint32) uint32 { return m.Reduce(uint64(a) * uint64(b)) }

// Pow returns a^n.
func (m Modulus) Pow(a uint32, n uint64) uint32 {
	power := uint32(1)
	for ; n > 0; n >>= 1 {
		if n&1 == 1 {
			power = m.Mul(power, a)
		}
		a = m.Mul(a, a)
	}
	return power
}

// Inv returns 1/a for a ≠ 0.
func (m Modulus) Inv(a uint32) uint32 {
	r0, r1 := m.P, a
	var t0, t1 int64 = 0, 1
	for r1 > 1 {
		q := r0 / r1
		r0, r1 = r1, r0-q*r1
		t0, t1 = t1, t0-int64(q)*t1
	}
	return m.Signed(t1)
}
