package bignum

import (
	"math/big"
	"math/bits"
	"slices"
)

// ShortBits is the length of a product up to which [Sums] beats separate integers.
const ShortBits = 1024

// Sums holds sums of products of short integers in flat pages, with no allocation for a term and no copy
// as it grows. Positive and negative terms are summed apart, so a carry seldom travels far.
type Sums struct {
	width int
	pages [][]big.Word
}

const pageSums = 32

// NewSums returns an empty list for sums of up to 2^32 products of at most the given length.
func NewSums(length int) *Sums { return &Sums{width: (length+32)/bits.UintSize + 3} }

// Grow appends zeros, up to the given count at least.
func (s *Sums) Grow(count int) {
	for len(s.pages)*pageSums < count {
		s.pages = append(s.pages, make([]big.Word, 2*s.width*pageSums))
	}
}

func (s *Sums) parts(i int) (positive, negative []big.Word) {
	both := s.pages[uint(i)/pageSums][int(uint(i)%pageSums)*2*s.width:]
	return both[:s.width:s.width], both[s.width : 2*s.width]
}

// AddProduct adds x·y to sum number i.
func (s *Sums) AddProduct(i int, x, y *Int) {
	sum, negative := s.parts(i)
	if x.Sign() != y.Sign() {
		sum = negative
	}
	for shift, digit := range x.Bits() {
		addMultiple(sum[shift:], uint(digit), y.Bits())
	}
}

// AddMultiple adds c times sum number k of other, which is no wider, to sum number i.
func (s *Sums) AddMultiple(i int, c int32, other *Sums, k int) {
	positive, negative := s.parts(i)
	if c < 0 {
		positive, negative = negative, positive
	}
	// The last two words are spare.
	digit, used := uint(max(int64(c), -int64(c))), other.width-2
	plus, minus := other.parts(k)
	addMultiple(positive, digit, plus[:used])
	addMultiple(negative, digit, minus[:used])
}

func addMultiple(target []big.Word, digit uint, long []big.Word) {
	var carry uint
	for k, word := range long {
		high, low := bits.Mul(digit, uint(word))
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

// Cancels reports whether sum number i is 0, and if so makes it as good as new.
func (s *Sums) Cancels(i int) bool {
	positive, negative := s.parts(i)
	if !slices.Equal(positive, negative) {
		return false
	}
	clear(positive)
	clear(negative)
	return true
}

// Take returns sum number i, which must not be used again.
func (s *Sums) Take(i int) *Int {
	positive, negative := s.parts(i)
	sum := new(Int).SetBits(positive)
	return sum.Sub(sum, new(Int).SetBits(negative))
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
