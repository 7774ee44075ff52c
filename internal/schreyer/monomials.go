package schreyer

import (
	"slices"

	"github.com/germlib/germ/internal/sparse"
)

// one is the number of the monomial 1.
const one = 0

// monomials numbers the monomials that it meets. It knows no order, since lifting needs none.
type monomials struct {
	weights []int64
	flat    []uint32
	degrees []int64
	masks   []uint64 // of the variables that occur
	table   []int32  // number + 1, by open addressing
	scratch []uint32
}

func newMonomials(weights []int64) *monomials {
	m := &monomials{weights: weights, table: make([]int32, 256), scratch: make([]uint32, len(weights))}
	m.intern(m.scratch)
	return m
}

func (m *monomials) exps(a int32) []uint32 {
	n := len(m.weights)
	return m.flat[int(a)*n : (int(a)+1)*n]
}

func (m *monomials) slot(exps []uint32) *int32 {
	var hash uint64
	for _, e := range exps {
		hash = (hash + uint64(e) + 1) * 0x9e3779b97f4a7c15
	}
	for at := hash >> 32; ; at++ {
		if slot := &m.table[at&uint64(len(m.table)-1)]; *slot == 0 || slices.Equal(m.exps(*slot-1), exps) {
			return slot
		}
	}
}

func (m *monomials) intern(exps []uint32) int32 {
	slot := m.slot(exps)
	if *slot != 0 {
		return *slot - 1
	}
	var mask uint64
	for v, e := range exps {
		mask |= uint64(min(e, 1)) << (v % 64)
	}
	m.flat, m.masks, m.degrees = append(m.flat, exps...), append(m.masks, mask), append(m.degrees, sparse.Weight(m.weights, exps))
	count := int32(len(m.masks))
	if *slot = count; 2*int(count) > len(m.table) {
		m.table = make([]int32, 2*len(m.table))
		for a := range count {
			*m.slot(m.exps(a)) = a + 1
		}
	}
	return count - 1
}

func (m *monomials) product(a, b int32) int32 {
	other := m.exps(b)
	for v, e := range m.exps(a) {
		m.scratch[v] = sparse.Exponent(uint64(e) + uint64(other[v]))
	}
	return m.intern(m.scratch)
}

func (m *monomials) quotient(a, b int32) int32 {
	other := m.exps(b)
	for v, e := range m.exps(a) {
		m.scratch[v] = e - other[v]
	}
	return m.intern(m.scratch)
}

func (m *monomials) divides(a, b int32) bool {
	return m.masks[a]&^m.masks[b] == 0 && sparse.Divides(m.exps(a), m.exps(b))
}
