package lazy

import "math/bits"

// index numbers the keys of the form that is being summed, as they come.
type index struct {
	table []cell // open addressing, at most half full
	shift uint
	keys  []uint64
	slots []int32
	seen  uint64 // the union of the bits of all keys
}

type cell struct {
	key  uint64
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
	for slot, key := range x.keys {
		*x.find(key) = cell{key, int32(slot + 1)}
	}
}

// find returns the cell of a key, or the empty one where it belongs.
func (x *index) find(key uint64) *cell {
	for at := (key ^ key>>29) * 0x9e3779b97f4a7c15 >> x.shift; ; at = (at + 1) & uint64(len(x.table)-1) {
		if c := &x.table[at]; c.key == key || c.slot == 0 {
			return c
		}
	}
}

// locate returns the numbers of the keys times a monomial, which are valid until the next call.
func (x *index) locate(shift uint64, keys []uint64) []int32 {
	if need := 2 * (len(x.keys) + len(keys)); need > len(x.table) {
		x.resize(2 * need)
	}
	slots := x.slots[:0]
	for _, key := range keys {
		key += shift
		c := x.find(key)
		if c.slot == 0 {
			x.keys, x.seen = append(x.keys, key), x.seen|key
			*c = cell{key, int32(len(x.keys))}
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
	for ; at > 0 && h[(at-1)/2].key > c.key; at = (at - 1) / 2 {
		h[at] = h[(at-1)/2]
	}
	h[at], *q = c, h
}

func (q *queue) pop() cell {
	h := *q
	first, last, at := h[0], h[len(h)-1], 0
	for child := 1; child < len(h)-1; at, child = child, 2*child+1 {
		_, less := bits.Sub64(h[child+1].key, h[child].key, 0) // a branch would be mispredicted half the time
		child += int(less)
		if last.key <= h[child].key {
			break
		}
		h[at] = h[child]
	}
	h[at], *q = last, h[:len(h)-1]
	return first
}
