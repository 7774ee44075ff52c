package lazy

import (
	"cmp"
	"slices"
)

// basis is a list of elements with their critical pairs.
type basis[C any] struct {
	elements []*series[C]
	byTag    [][]*series[C]
	pairs    []pair[C]
}

// pair stands for a multiple of an element whose leading term an earlier element divides.
// The first step of its reduction gives their S-vector.
type pair[C any] struct {
	of, earlier *series[C]
	shift       key
	degree      int // of the multiple
}

// divisor returns the earliest element whose leading term divides a key, or nil. Early elements are the short ones.
func (b *basis[C]) divisor(l *layout, k key) *series[C] {
	if tag := k.tag(); tag < len(b.byTag) {
		for _, g := range b.byTag[tag] {
			if l.divides(g.lead, k) {
				return g
			}
		}
	}
	return nil
}

// insert adds an element, but no pairs.
func (b *basis[C]) insert(g *series[C]) {
	tag := g.lead.tag()
	for len(b.byTag) <= tag {
		b.byTag = append(b.byTag, nil)
	}
	g.number = len(b.elements)
	b.elements, b.byTag[tag] = append(b.elements, g), append(b.byTag[tag], g)
}

// insertWithPairs adds an element g, and a pair for each minimal generator of the earlier leading terms divided by that of g.
func (b *basis[C]) insertWithPairs(m *machine[C], g *series[C]) {
	b.insert(g)
	var candidates []pair[C]
	for _, h := range b.byTag[g.lead.tag()] {
		if h != g && !h.lead.xor(g.lead).meets(m.labels) {
			shift, degree := m.excess(h.lead, g.lead)
			candidates = append(candidates, pair[C]{g, h, shift, g.order + degree})
		}
	}
	slices.SortStableFunc(candidates, func(p, q pair[C]) int { return cmp.Compare(p.degree, q.degree) })
	known := len(b.pairs)
	for _, p := range candidates {
		if !slices.ContainsFunc(b.pairs[known:], func(q pair[C]) bool { return m.divides(q.shift, p.shift) }) {
			b.pairs = append(b.pairs, p)
		}
	}
	m.spend(len(candidates) * (60 + 2*(len(b.pairs)-known)))
}

// take removes and returns the pairs of one degree.
func (b *basis[C]) take(degree int) (due []pair[C]) {
	b.pairs = slices.DeleteFunc(b.pairs, func(p pair[C]) bool {
		if p.degree == degree {
			due = append(due, p)
		}
		return p.degree == degree
	})
	return due
}

// start returns the multiple that a pair stands for.
func (p pair[C]) start(m *machine[C]) *series[C] {
	return m.multiple(p.shift, p.degree-p.of.order, p.of)
}
