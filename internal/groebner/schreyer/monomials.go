package schreyer

import (
	"github.com/germlib/germ/internal/ring/monomial"
	"github.com/germlib/germ/internal/ring/sparse"
)

// one is the number of the monomial 1.
const one = 0

// monomials numbers the monomials that it meets, and remembers their products. It knows no order, since lifting needs none.
type monomials struct {
	*monomial.Index
	weights []int64
	degrees []int64
	masks   []uint64 // of the variables that occur
	scratch []uint32
	known   pairs // products, as their number + 1
}

func newMonomials(weights []int64) *monomials {
	m := &monomials{Index: monomial.NewIndex(len(weights)), weights: weights, scratch: make([]uint32, len(weights))}
	m.intern(m.scratch)
	return m
}

func (m *monomials) exps(a int32) []uint32 { return m.At(int(a)) }

func (m *monomials) intern(exps []uint32) int32 {
	a := m.Add(nil, exps)
	if a == len(m.masks) {
		var mask uint64
		for v, e := range exps {
			mask |= uint64(min(e, 1)) << (v % 64)
		}
		m.masks, m.degrees = append(m.masks, mask), append(m.degrees, sparse.Weight(m.weights, exps))
	}
	return int32(a)
}

func (m *monomials) product(a, b int32) int32 {
	if known := m.known.get(a, b); known != 0 {
		return known - 1
	}
	other := m.exps(b)
	for v, e := range m.exps(a) {
		m.scratch[v] = sparse.Exponent(uint64(e) + uint64(other[v]))
	}
	product := m.intern(m.scratch)
	m.known.add(a, b, product+1)
	return product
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

// pairs maps pairs of numbers to values other than 0. It is several times faster than a map.
type pairs struct {
	slots []pairSlot
	count int
}

type pairSlot struct{ a, b, value int32 }

func (p *pairs) slot(a, b int32) *pairSlot {
	for at := (uint64(a)*0x9e3779b97f4a7c15 + uint64(b)*0xc2b2ae3d27d4eb4f) >> 32; ; at++ {
		if s := &p.slots[at&uint64(len(p.slots)-1)]; s.value == 0 || s.a == a && s.b == b {
			return s
		}
	}
}

// get returns 0 for a pair that has no value.
func (p *pairs) get(a, b int32) int32 {
	if p.count == 0 {
		return 0
	}
	return p.slot(a, b).value
}

func (p *pairs) add(a, b, value int32) {
	if p.count++; 2*p.count > len(p.slots) {
		old := p.slots
		p.slots = make([]pairSlot, max(64, 4*len(old)))
		for _, s := range old {
			if s.value != 0 {
				*p.slot(s.a, s.b) = s
			}
		}
	}
	*p.slot(a, b) = pairSlot{a, b, value}
}
