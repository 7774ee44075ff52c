package f4

import (
	"math/bits"

	"github.com/germlib/germ/internal/arith/bignum"
	"github.com/germlib/germ/internal/arith/kernel"
	"github.com/germlib/germ/internal/arith/zp"
	"github.com/germlib/germ/internal/run/parallel"
)

// residues reduces many integers modulo one prime: each is the dot product of its words with powers of their base.
type residues struct {
	zp.Modulus
	base, radix uint32 // of a word, and 2^64
	negInverse  uint64 // −1/P modulo 2^64
	powers      []uint64
}

func newResidues(m zp.Modulus) *residues {
	return &residues{Modulus: m, base: m.Pow(m.Reduce(2), bits.UintSize), radix: m.Pow(m.Reduce(2), 64), negInverse: -kernel.InverseWord(uint64(m.P))}
}

// monic returns the integers divided by the first, or nil if the prime divides that.
func (res *residues) monic(j *parallel.Job, integers []bignum.Int) []uint32 {
	lead := uint32(bignum.ModWord(&integers[0], uint64(res.P)))
	if lead == 0 {
		return nil
	}
	coefs := make([]uint32, len(integers))
	if res.P == 2 { // Montgomery reduction needs an odd modulus
		for t := range integers {
			coefs[t] = uint32(integers[t].Bit(0))
		}
		return coefs
	}
	powers := append(res.powers[:0], uint64(res.Mul(res.Inv(lead), res.radix)))
	for t := range integers {
		words := integers[t].Bits()
		for len(powers) < len(words) {
			powers = append(powers, uint64(res.Mul(uint32(powers[len(powers)-1]), res.base)))
		}
		high, low := dot(words, powers)
		// Adding a multiple of the prime clears the low word, which divides by 2^64.
		carry, _ := bits.Mul64(low*res.negInverse, uint64(res.P))
		residue := res.Reduce(high + carry + min(low, 1))
		if coefs[t] = residue; integers[t].Sign() < 0 {
			coefs[t] = res.Neg(residue)
		}
	}
	j.Tick(100 + len(integers)*(5+len(powers)))
	res.powers = powers
	return coefs
}

// dot stays out of line, so that its loop has the registers to itself.
//
//go:noinline
func dot(words []bignum.Word, powers []uint64) (high, low uint64) {
	powers = powers[:len(words)]
	for i, word := range words {
		hi, lo := bits.Mul64(uint64(word), powers[i])
		var carry uint64
		low, carry = bits.Add64(low, lo, 0)
		high, _ = bits.Add64(high, hi, carry)
	}
	return high, low
}
