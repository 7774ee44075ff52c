// Package gf is arithmetic in F_p[a]/(m), if its elements fit in a word.
//
// The element Σ cᵢ·aⁱ is the number Σ cᵢ·pⁱ, so a residue modulo p stands for itself. The polynomial
// m need not be irreducible. If it is, a small field builds tables of logarithms once they would have paid.
package gf

import (
	"math/bits"
	"sync/atomic"

	"github.com/germlib/germ/internal/arith/zp"
)

// maxDegree is that of the largest extension of F_2 whose elements fit.
const maxDegree = 32

// Field is F_p[a]/(m). It may be shared by goroutines.
type Field struct {
	prime      zp.Modulus
	reciprocal uint64   // ⌈2^64/p⌉
	size       uint64   // the number of elements
	top        []uint32 // the coordinates of a^deg m
	topWord    uint32   // the same, as an element
	tables     atomic.Pointer[tables]
	debt       atomic.Int64 // operations that are left before the tables are due
}

// New returns the ring for the monic m, given by ascending powers, or nil if it has more than 2^32 elements.
func New(prime zp.Modulus, m []uint32) *Field {
	k := &Field{prime: prime, reciprocal: ^uint64(0)/uint64(prime.P) + 1, size: 1}
	for _, c := range m[:len(m)-1] {
		if k.size *= uint64(prime.P); k.size > 1<<maxDegree {
			return nil
		}
		k.top = append(k.top, prime.Neg(c))
	}
	if k.topWord = k.pack(k.top); k.size <= maxTabled {
		k.debt.Store(int64(k.size))
	}
	return k
}

// Size returns the number of elements.
func (k *Field) Size() uint64 { return k.size }

// digit returns the quotient and the remainder of a by p.
func (k *Field) digit(a uint32) (rest, c uint32) {
	quotient, _ := bits.Mul64(uint64(a), k.reciprocal)
	return uint32(quotient), a - uint32(quotient)*k.prime.P
}

func (k *Field) pack(coords []uint32) (a uint32) {
	for i := len(coords) - 1; i >= 0; i-- {
		a = a*k.prime.P + coords[i]
	}
	return a
}

// Add returns a+b.
func (k *Field) Add(a, b uint32) uint32 {
	if k.prime.P == 2 {
		return a ^ b
	}
	if t := k.logarithms(1); t != nil {
		return t.add(a, t.log[b])
	}
	var sum, c, d uint32
	for unit := uint32(1); a|b != 0; unit *= k.prime.P {
		a, c = k.digit(a)
		b, d = k.digit(b)
		sum += unit * k.prime.Add(c, d)
	}
	return sum
}

// Neg returns −a.
func (k *Field) Neg(a uint32) uint32 {
	if k.prime.P == 2 {
		return a
	}
	return k.Mul(a, k.prime.P-1)
}

// Mul returns a·b.
func (k *Field) Mul(a, b uint32) uint32 {
	if t := k.logarithms(1); t != nil {
		return t.exp[t.log[a]+t.log[b]]
	}
	return k.mulCoordinates(a, b)
}

// mulCoordinates takes time in proportion to the degree of b.
func (k *Field) mulCoordinates(a, b uint32) (product uint32) {
	degree := len(k.top)
	if k.prime.P == 2 {
		for mask := uint32(k.size - 1); b != 0; b >>= 1 {
			product ^= a & -(b & 1)
			a = a<<1&mask ^ k.topWord&-(a>>(degree-1))
		}
		return product
	}
	// The sums cannot overflow, since p² is at most 2^32 unless the degree is 1.
	const maxOddDegree = 20
	var coords [maxOddDegree]uint32
	var sums [2 * maxOddDegree]uint64
	for i := range degree {
		a, coords[i] = k.digit(a)
	}
	length := degree - 1
	for c := uint32(0); b != 0; length++ {
		b, c = k.digit(b)
		addScaled(sums[length+1-degree:], c, coords[:degree])
	}
	for ; length > degree; length-- {
		addScaled(sums[length-1-degree:], k.prime.Reduce(sums[length-1]), k.top)
	}
	for i := degree - 1; i >= 0; i-- {
		product = product*k.prime.P + k.prime.Reduce(sums[i])
	}
	return product
}

func addScaled(sums []uint64, c uint32, coords []uint32) {
	for i, d := range coords {
		sums[i] += uint64(c) * uint64(d)
	}
}

func (k *Field) pow(a uint32, n uint64) uint32 {
	power := uint32(1)
	for bit := bits.Len64(n) - 1; bit >= 0; bit-- {
		if power = k.mulCoordinates(power, power); n>>bit&1 == 1 {
			power = k.mulCoordinates(power, a)
		}
	}
	return power
}

// Inv returns 1/a for a ≠ 0. It declines if there are no tables.
func (k *Field) Inv(a uint32) (uint32, bool) {
	t := k.logarithms(4 * len(k.top))
	if t == nil {
		return 0, false
	}
	return t.exp[t.units-t.log[a]], true
}

// AddMultiple adds c·g to f, which is at least as long.
func (k *Field) AddMultiple(f []uint32, c uint32, g []uint32) {
	if c == 0 {
		return
	}
	f = f[:len(g)]
	switch t := k.logarithms(len(g)); {
	case t == nil:
		for i, b := range g {
			f[i] = k.Add(f[i], k.mulCoordinates(c, b))
		}
	case k.prime.P == 2:
		exp, log := t.exp[t.log[c]:], t.log
		for i, b := range g {
			f[i] ^= exp[log[b]]
		}
	default:
		scale := t.log[c]
		for i, b := range g {
			f[i] = t.add(f[i], scale+t.log[b])
		}
	}
}

// Cost estimates the nanoseconds of a multiplication and an addition, in the long run.
func (k *Field) Cost() int {
	switch {
	case k.size <= maxTabled:
		return 1 + 2*int(k.prime.P&1)
	case k.prime.P == 2:
		return 2 * len(k.top)
	}
	return 30 + 8*len(k.top)
}

// Split returns the coordinates of a list of elements: one list for each power of a.
func (k *Field) Split(f []uint32) [][]uint32 {
	coords, flat := make([][]uint32, len(k.top)), make([]uint32, len(k.top)*len(f))
	for power := range coords {
		coords[power] = flat[power*len(f):][:len(f)]
	}
	for i, a := range f {
		for _, list := range coords {
			a, list[i] = k.digit(a)
		}
	}
	return coords
}

// Join undoes [Field.Split], in the memory of the last list.
func (k *Field) Join(coords [][]uint32) []uint32 {
	f := coords[len(coords)-1]
	for power := len(coords) - 2; power >= 0; power-- {
		for i, c := range coords[power] {
			f[i] = f[i]*k.prime.P + c
		}
	}
	return f
}
