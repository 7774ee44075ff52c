package monomial

import (
	"math/bits"
	"slices"

	"github.com/germlib/germ/internal/ring/order"
	"github.com/germlib/germ/internal/ring/sparse"
)

// layout places a term in machine words: first a key, whose numerical order is the
// term order, then the exponents with a guard bit above each. Both are additive.
type layout struct {
	width    int    // of an exponent with its guard
	bound    uint32 // the largest exponent
	perWord  int
	guards   uint64
	fields   []field // the level, each row of the order, the component
	keyWords int
	stride   int
	// The word at this place, with the component shifted into it if it holds exponents, determines a term. It is −1 if none does.
	identity, componentShift int
}

// field is one number of the key.
type field struct {
	word, shift int
	bias        uint64 // makes the number non-negative
}

const widest = 33

// newLayout returns the roomiest layout with no more words than the exponent needs.
func newLayout(o *order.Module, exponent uint32) layout {
	l := layoutOfWidth(o, min(widest, bits.Len32(exponent)+1))
	for l.width < widest {
		wider := layoutOfWidth(o, l.width+max(1, l.width/4))
		if wider.stride > l.stride || wider.identity < 0 && l.identity >= 0 {
			break
		}
		l = wider
	}
	return l
}

func layoutOfWidth(o *order.Module, width int) layout {
	width = min(width, widest)
	l := layout{width: width, bound: uint32(min(int64(1)<<(width-1)-1, sparse.MaxExponent)), perWord: 64 / width}
	for i := range l.perWord {
		l.guards |= 1 << (i*width + width - 1)
	}
	l.fields = make([]field, 0, len(o.Rows())+2)
	free := 0
	place := func(below, above uint64) {
		size := bits.Len64(below + above)
		if size > free || l.keyWords == 0 {
			l.keyWords, free = l.keyWords+1, 64
		}
		free -= size
		l.fields = append(l.fields, field{l.keyWords - 1, free, below})
	}
	lowest := slices.Min(o.Levels())
	place(0, uint64(slices.Max(o.Levels())-lowest))
	l.fields[0].bias = uint64(-lowest)
	for i, row := range o.Rows() {
		// A field has room for the product of two terms, so that an overflow is seen before it does harm.
		var below, above uint64
		for c := 0; i == 0 && c < o.Rank(); c++ {
			below, above = max(below, uint64(max(0, -o.Offset(c)))), max(above, uint64(max(0, o.Offset(c))))
		}
		for _, w := range row.Weights {
			below, above = below+2*uint64(l.bound)*uint64(max(0, -w)), above+2*uint64(l.bound)*uint64(max(0, w))
		}
		place(below, above)
	}
	place(uint64(o.Rank()-1), 0)
	l.stride = l.keyWords + max(1, (o.NumVars()+l.perWord-1)/l.perWord)
	switch l.componentShift = 64; {
	case l.keyWords == 1:
	case o.NumVars()*width+bits.Len(uint(o.Rank()-1)) <= 64:
		l.identity, l.componentShift = l.keyWords, o.NumVars()*width
	default:
		l.identity = -1
	}
	return l
}

// pack fills words, which are zero.
func (l *layout) pack(o *order.Module, exps []uint32, component int, words []uint64) {
	put := func(f field, value int64) { words[f.word] += (uint64(value) + f.bias) << f.shift }
	put(l.fields[0], o.Levels()[component])
	for i, row := range o.Rows() {
		weight := row.Weigh(exps)
		if i == 0 {
			weight += o.Offset(component)
		}
		put(l.fields[i+1], weight)
	}
	put(l.fields[len(l.fields)-1], -int64(component))
	for word := l.keyWords; len(exps) > 0; word++ {
		run := min(len(exps), l.perWord)
		for i, e := range exps[:run] {
			words[word] |= uint64(e) << (i * l.width)
		}
		exps = exps[run:]
	}
}

func (l *layout) unpack(words []uint64, exps []uint32) {
	for _, word := range words[l.keyWords:] {
		run := min(len(exps), l.perWord)
		for i := range exps[:run] {
			exps[i], word = uint32(word&(1<<l.width-1)), word>>l.width
		}
		exps = exps[run:]
	}
}

// hash is linear in the words. The multiplier is odd, so the hash of an identity determines it.
func (l *layout) hash(words []uint64, component int) (hash uint64) {
	const multiplier = 0x9e3779b97f4a7c15
	if l.identity >= 0 {
		return (words[l.identity] + uint64(component)<<l.componentShift) * multiplier
	}
	for _, word := range words[:l.keyWords] {
		hash = (hash + word) * multiplier
	}
	return hash
}

// overflows reports whether a word of exponents holds one above the bound.
func (l *layout) overflows(word uint64) bool {
	return word&l.guards != 0 || l.width == widest && word > sparse.MaxExponent
}
