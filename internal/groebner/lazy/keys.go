package lazy

import (
	"math/bits"
	"slices"

	"github.com/germlib/germ/internal/ring/order"
	"github.com/germlib/germ/internal/ring/sparse"
	"github.com/germlib/germ/internal/run/fault"
)

// key is a term, packed so that keys add under multiplication.
//
// Its lowest bits are a tag, which is 0 in a term of the module. In a term x^a·e_i of a syzygy the tag is i, and
// the rest is x^a times the leading term of element i. A higher tag leads, so that keys follow Schreyer's order.
type key struct{ high, low uint64 }

const (
	tagBits = 12
	tagMask = 1<<tagBits - 1
)

func (a key) times(b key) key  { return key{a.high + b.high, a.low + b.low} }
func (a key) over(b key) key   { return key{a.high - b.high, a.low - b.low} }
func (a key) or(b key) key     { return key{a.high | b.high, a.low | b.low} }
func (a key) xor(b key) key    { return key{a.high ^ b.high, a.low ^ b.low} }
func (a key) meets(b key) bool { return a.high&b.high|a.low&b.low != 0 }
func (a key) tag() int         { return int(a.low & tagMask) }

// below returns 1 if a is less than b as a number, and else 0.
func (a key) below(b key) int {
	_, borrow := bits.Sub64(a.low, b.low, 0)
	_, borrow = bits.Sub64(a.high, b.high, borrow)
	return int(borrow)
}

// bitField is a run of bits within one word of a key.
type bitField struct {
	place int
	mask  uint64
}

func (f bitField) put(x uint64) key {
	if f.place >= 64 {
		return key{high: x << (f.place - 64)}
	}
	return key{low: x << f.place}
}

func (f bitField) get(k key) uint64 {
	if f.place >= 64 {
		return k.high >> (f.place - 64) & f.mask
	}
	return k.low >> f.place & f.mask
}

// maxDegree bounds the weighted degrees, each of which takes a step and a place in every series.
const maxDegree = 1 << 13

// layout says how terms are packed. Each exponent has a guard bit above it.
type layout struct {
	weights, shifts []int64
	exponents       []bitField
	component       bitField
	guards          key
	flip            key // among terms of one degree, the least key leads once these bits are flipped
	labels          key // the bits of the component and the tag
}

// newLayout serves local degree orders whose ties are broken by single exponents, as those of ds, Ds, ws and Ws are.
func newLayout(o *order.Module) (*layout, bool) {
	if o.NumVars() == 0 || !o.IsLocal() || !o.ByDegree() {
		return nil, false
	}
	for width := min(16, 128/o.NumVars()); width >= 3; width-- {
		if l, ok := layoutOfWidth(o, width); ok {
			return l, true
		}
	}
	return nil, false
}

// layoutOfWidth hands out the bits from the top, in the sequence in which the order looks at them.
func layoutOfWidth(o *order.Module, width int) (*layout, bool) {
	l := &layout{shifts: o.Shifts(), exponents: make([]bitField, o.NumVars()), flip: key{low: tagMask}}
	l.weights, _ = o.Grading()
	free := 128
	take := func(width int) int {
		if free > 64 && free-width < 64 {
			free = 64
		}
		free -= width
		return max(free, 0)
	}
	assign := func(v int, greaterLeads bool) {
		if f := &l.exponents[v]; f.mask == 0 {
			*f = bitField{take(width), 1<<(width-1) - 1}
			if l.guards = l.guards.or(f.put(f.mask + 1)); greaterLeads {
				l.flip = l.flip.or(f.put(f.mask))
			}
		}
	}
	isWeight := func(w int64) bool { return w != 0 }
	for _, row := range o.Rows()[1:] {
		i := slices.IndexFunc(row.Weights, isWeight)
		if i < 0 || slices.ContainsFunc(row.Weights[i+1:], isWeight) {
			return nil, false
		}
		assign(row.Start+i, row.Weights[i] > 0)
	}
	length := bits.Len(uint(o.Rank() - 1))
	l.component = bitField{take(length), 1<<length - 1}
	l.labels = l.component.put(l.component.mask).or(key{low: tagMask})
	for v := range l.exponents {
		assign(v, false)
	}
	return l, free >= tagBits
}

func outOfRange() {
	fault.Raise(fault.Limit, "a local standard basis has too many elements or too high a degree")
}

func (l *layout) pack(exps []uint32, component int) key {
	k := l.component.put(uint64(component))
	for v, f := range l.exponents {
		if uint64(exps[v]) > f.mask {
			outOfRange()
		}
		k = k.or(f.put(uint64(exps[v])))
	}
	return k
}

func (l *layout) unpack(k key, exps []uint32) []uint32 {
	for v, f := range l.exponents {
		exps[v] = uint32(f.get(k))
	}
	return exps
}

func (l *layout) degree(exps []uint32, component int) int {
	degree := sparse.Weight(l.weights, exps) + l.shifts[component]
	if max(degree, -degree) > maxDegree {
		outOfRange()
	}
	return int(degree)
}

// divides relies on a borrow clearing the guard of an exponent that is too small.
func (l *layout) divides(a, b key) bool {
	return !a.xor(b).meets(l.labels) && !b.or(l.guards).over(a).xor(l.guards).meets(l.guards)
}

// excess returns the monomial lcm(a, b)/b, and its degree.
func (l *layout) excess(a, b key) (shift key, degree int) {
	for v, f := range l.exponents {
		if x, y := f.get(a), f.get(b); x > y {
			shift, degree = shift.or(f.put(x-y)), degree+int(x-y)*int(l.weights[v])
		}
	}
	return shift, degree
}
