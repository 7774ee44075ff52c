package bignum

import (
	"math/big"
	"math/bits"
)

// ShortBits is the length of a product up to which [Sums] beats separate integers.
const ShortBits = 1024

// Sums holds sums of products of short integers in one flat array, with no allocation for a term.
// Positive and negative terms are summed apart, so a carry seldom travels far.
type Sums struct {
	width int
	words []big.Word
}

// NewSums returns an empty list for sums of up to 2^32 products of at most the given length.
func NewSums(length int) *Sums { return &Sums{width: (length+32)/bits.UintSize + 3} }

// Grow appends zeros, up to the given count.
func (s *Sums) Grow(count int) {
	s.words = append(s.words, make([]big.Word, 2*s.width*count-len(s.words))...)
}

// AddProduct adds x·y to sum number i.
func (s *Sums) AddProduct(i int, x, y *Int) {
	if i *= 2; x.Sign() != y.Sign() {
		i++
	}
	sum, long := s.words[i*s.width:][:s.width], y.Bits()
	for shift, digit := range x.Bits() {
		var carry uint
		target := sum[shift:]
		for k, word := range long {
			high, low := bits.Mul(uint(digit), uint(word))
			low, first := bits.Add(low, carry, 0)
			low, second := bits.Add(low, uint(target[k]), 0)
			target[k], carry = big.Word(low), high+first+second
		}
		for k := len(long); carry != 0; k++ {
			var low uint
			low, carry = bits.Add(uint(target[k]), carry, 0)
			target[k] = big.Word(low)
		}
	}
}

// Take returns sum number i, which must not be used again.
func (s *Sums) Take(i int) *Int {
	var negative Int
	both := s.words[2*i*s.width:]
	sum := new(Int).SetBits(both[:s.width:s.width])
	return sum.Sub(sum, negative.SetBits(both[s.width:2*s.width]))
}

// Arena is one allocation that holds many integers.
type Arena []big.Word

// NewArena returns room for so many integers, of the given length in all.
func NewArena(count, length int) Arena { return make(Arena, 2*count+length/bits.UintSize) }

// Reserve sets x to 0, with room for the given length.
func (a *Arena) Reserve(x *Int, length int) {
	words := length/bits.UintSize + 2
	x.SetBits((*a)[:0:words])
	*a = (*a)[words:]
}
