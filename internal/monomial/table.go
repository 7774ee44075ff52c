// Package monomial interns the terms x^a·e_c of a free module under one order.
//
// A term is packed into words that add when monomials multiply, and its hash is linear in
// those words. So a product costs one addition and one probe, a comparison is one of
// integers, and a test of divisibility is a subtraction.
package monomial

import (
	"cmp"
	"errors"
	"slices"

	"github.com/germlib/germ/internal/fault"
	"github.com/germlib/germ/internal/order"
	"github.com/germlib/germ/internal/sparse"
)

// ID numbers the terms of a table from 0, as they are first seen.
type ID = uint32

// ErrOverflow is what a table aborts with when an exponent passes its [Table.Bound].
var ErrOverflow = errors.New("monomial: an exponent does not fit")

// Table is a set of terms. It is not safe for concurrent use.
type Table struct {
	layout
	order      *order.Module
	weights    []int64
	words      []uint64
	hashes     []uint64
	degrees    []int64
	components []int32
	slots      []slot
	shift      uint
	scratch    []uint64
}

type slot struct {
	hash uint64
	next ID // the term's number plus 1, or 0 if the slot is empty
}

// NewTable returns an empty table for exponents up to at least the given one.
// The weights and the shifts of the order define the degree.
func NewTable(o *order.Module, weights []int64, exponent uint32) *Table {
	const slotBits, room = 7, 32
	t := &Table{layout: newLayout(o, exponent), order: o, weights: weights, slots: make([]slot, 1<<slotBits), shift: 64 - slotBits}
	t.scratch, t.words = make([]uint64, 2*t.stride), make([]uint64, 0, room*t.stride)
	t.hashes, t.degrees, t.components = make([]uint64, 0, room), make([]int64, 0, room), make([]int32, 0, room)
	return t
}

// Bound returns the largest exponent that the table can hold.
func (t *Table) Bound() uint32 { return t.bound }

// Len returns the number of terms.
func (t *Table) Len() int { return len(t.hashes) }

// Bytes returns about the size of the table.
func (t *Table) Bytes() float64 {
	return 16*float64(len(t.slots)) + float64(t.Len())*float64(32+10*t.stride)
}

// Degree returns the weighted, shifted degree of a term.
func (t *Table) Degree(id ID) int64 { return t.degrees[id] }

// Component returns the component of a term.
func (t *Table) Component(id ID) int { return int(t.components[id]) }

// Exps writes the exponents of a term to exps, and returns it.
func (t *Table) Exps(id ID, exps []uint32) []uint32 {
	t.unpack(t.packed(id), exps)
	return exps
}

func (t *Table) packed(id ID) []uint64 { return t.words[int(id)*t.stride:][:t.stride] }

// Compare is positive if a is the greater term.
func (t *Table) Compare(a, b ID) int { return slices.Compare(t.packed(a), t.packed(b)) }

// Sort puts the greatest term first.
func (t *Table) Sort(ids []ID) {
	if len(ids) <= 12 {
		slices.SortFunc(ids, func(a, b ID) int { return t.Compare(b, a) })
		return
	}
	type entry struct {
		key uint64
		id  ID
	}
	entries := make([]entry, len(ids))
	for i, id := range ids {
		entries[i] = entry{t.words[int(id)*t.stride], id}
	}
	slices.SortFunc(entries, func(a, b entry) int {
		if a.key != b.key {
			return cmp.Compare(b.key, a.key)
		}
		return t.Compare(b.id, a.id)
	})
	for i, e := range entries {
		ids[i] = e.id
	}
}

// Intern returns the number of x^exps·e_component.
func (t *Table) Intern(exps []uint32, component int) ID {
	if slices.ContainsFunc(exps, func(e uint32) bool { return e > t.bound }) {
		fault.Abort(ErrOverflow)
	}
	words := t.scratch[:t.stride]
	clear(words)
	t.pack(t.order, exps, component, words)
	// The multiplier is odd, so the hash of a key of one word determines it.
	const multiplier = 0x9e3779b97f4a7c15
	var hash uint64
	for _, word := range words[:t.keyWords] {
		hash = (hash + word) * multiplier
	}
	return t.find(hash, words, sparse.Weight(t.weights, exps)+t.order.Shifts()[component], int32(component))
}

// Multiply sets products[i] to terms[i]·target/terms[0], for a target that terms[0] divides.
func (t *Table) Multiply(products, terms []ID, target ID) {
	words, factor := t.scratch[:t.stride], t.scratch[t.stride:]
	for k, word := range t.packed(target) {
		factor[k] = word - t.packed(terms[0])[k]
	}
	hashStep, degreeStep := t.hashes[target]-t.hashes[terms[0]], t.degrees[target]-t.degrees[terms[0]]
	for i, term := range terms[:len(products)] {
		hash := t.hashes[term] + hashStep
		if t.keyWords == 1 {
			at := t.home(hash)
			for t.slots[at].hash != hash && t.slots[at].next != 0 {
				at = (at + 1) & (len(t.slots) - 1)
			}
			if next := t.slots[at].next; next != 0 {
				products[i] = next - 1
				continue
			}
		}
		for k, word := range t.packed(term) {
			words[k] = word + factor[k]
		}
		products[i] = t.find(hash, words, t.degrees[term]+degreeStep, t.components[term])
	}
}

// home mixes the hash once more, since a linear function sends a lattice of terms to few slots.
func (t *Table) home(hash uint64) int {
	return int((hash ^ hash>>32) * 0xd6e8feb86659fd93 >> (t.shift & 63))
}

// find returns the number of a packed term, which it adds if it is new.
func (t *Table) find(hash uint64, words []uint64, degree int64, component int32) ID {
	at := t.home(hash)
	for ; t.slots[at].next != 0; at = (at + 1) & (len(t.slots) - 1) {
		if s := t.slots[at]; s.hash == hash && slices.Equal(t.packed(s.next - 1)[:t.keyWords], words[:t.keyWords]) {
			return s.next - 1
		}
	}
	if slices.ContainsFunc(words[t.keyWords:], t.overflows) {
		fault.Abort(ErrOverflow)
	}
	t.words, t.hashes = append(t.words, words...), append(t.hashes, hash)
	t.degrees, t.components = append(t.degrees, degree), append(t.components, component)
	t.slots[at] = slot{hash, ID(t.Len())}
	if 3*t.Len() > len(t.slots) {
		t.grow()
	}
	return ID(t.Len() - 1)
}

func (t *Table) grow() {
	t.slots, t.shift = make([]slot, 2*len(t.slots)), t.shift-1
	for id, hash := range t.hashes {
		at := t.home(hash)
		for t.slots[at].next != 0 {
			at = (at + 1) & (len(t.slots) - 1)
		}
		t.slots[at] = slot{hash, ID(id + 1)}
	}
}

// Head returns a word that stands for the exponents of a term in [Table.FirstDivisor]. If they
// fill several words, it has a few bits for each variable, and sets as many as the exponent.
func (t *Table) Head(id ID) (head uint64) {
	words := t.packed(id)[t.keyWords:]
	if len(words) == 1 {
		return words[0]
	}
	share, at := max(1, 64/uint64(max(1, t.order.NumVars()))), uint64(0)
	for _, word := range words {
		for range t.perWord {
			head |= (1<<min(word&(1<<t.width-1), share) - 1) << (at % 64)
			word, at = word>>t.width, at+share
		}
	}
	return head
}

// FirstDivisor returns the index of the first of the terms whose monomial divides that of id, or −1.
// The heads are those of the terms.
func (t *Table) FirstDivisor(terms []ID, heads []uint64, id ID) int {
	guards, head := t.guards, t.Head(id)
	if t.stride == t.keyWords+1 {
		return slices.IndexFunc(heads, func(candidate uint64) bool { return ((head|guards)-candidate)&guards == guards })
	}
	for i, candidate := range heads {
		if candidate&^head == 0 && t.Divides(terms[i], id) {
			return i
		}
	}
	return -1
}

// Divides reports whether the monomial of a divides that of b: no subtraction borrows a guard.
func (t *Table) Divides(a, b ID) bool {
	x, y := t.packed(a), t.packed(b)
	for k := t.keyWords; k < t.stride; k++ {
		if ((y[k]|t.guards)-x[k])&t.guards != t.guards {
			return false
		}
	}
	return true
}
