package lazy

import "math/bits"

// index numbers the keys of the form that is being summed, as they come.
type index struct {
	table []cell // open addressing, at most half full
	shift uint
	keys  []key
	slots []int32
	seen  key // the union of the bits of all keys
}

type cell struct {
	key  key
	slot int32 // plus 1
}

// reset empties the index, and makes it about as large as the last sum needed.
func (x *index) reset() {
	size := max(16, 4*len(x.keys))
	x.keys = x.keys[:0]
	x.resize(size)
}

func (x *index) resize(atLeast int) {
	length := bits.Len(uint(atLeast - 1))
	if x.shift = uint(64 - length); cap(x.table) < 1<<length {
		x.table = make([]cell, 1<<length)
	}
	x.table = x.table[:1<<length]
	clear(x.table)
	for slot, k := range x.keys {
		*x.find(k) = cell{k, int32(slot + 1)}
	}
}

// find returns the cell of a key, or the empty one where it belongs.
func (x *index) find(k key) *cell {
	mixed := k.high ^ k.low*0xc2b2ae3d27d4eb4f ^ k.low>>31
	for at := (mixed ^ mixed>>29) * 0x9e3779b97f4a7c15 >> x.shift; ; at = (at + 1) & uint64(len(x.table)-1) {
		if c := &x.table[at]; c.key == k || c.slot == 0 {
			return c
		}
	}
}

// locate returns the numbers of the keys times a monomial, which are valid until the next call.
func (x *index) locate(shift key, keys []key) []int32 {
	if need := 2 * (len(x.keys) + len(keys)); need > len(x.table) {
		x.resize(2 * need)
	}
	slots := x.slots[:0]
	for _, k := range keys {
		k = k.times(shift)
		c := x.find(k)
		if c.slot == 0 {
			x.keys, x.seen = append(x.keys, k), x.seen.or(k)
			*c = cell{k, int32(len(x.keys))}
		}
		slots = append(slots, c.slot-1)
	}
	x.slots = slots
	return slots
}

// queue is a binary heap, with the least key first.
type queue []cell

func (q *queue) push(c cell) {
	h := append(*q, c)
	at := len(h) - 1
	for ; at > 0 && c.key.below(h[(at-1)/2].key) == 1; at = (at - 1) / 2 {
		h[at] = h[(at-1)/2]
	}
	h[at], *q = c, h
}

func (q *queue) pop() cell {
	h := *q
	first, last, at := h[0], h[len(h)-1], 0
	for child := 1; child < len(h)-1; at, child = child, 2*child+1 {
		child += h[child+1].key.below(h[child].key) // a branch would be mispredicted half the time
		if h[child].key.below(last.key) == 0 {
			break
		}
		h[at] = h[child]
	}
	h[at], *q = last, h[:len(h)-1]
	return first
}
