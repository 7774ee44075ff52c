package order

import (
	"cmp"
	"slices"
)

// Module is an order on the terms x^a·e_c of a free module. It compares the levels of
// the components, then the monomials, and at last prefers the earlier component.
type Module struct {
	*Order
	levels, shifts []int64
	sign           int64 // of the degree in the first row, or 0 if the order has no grading
}

// OnModule returns the order with the given level for each component: a higher level leads.
// The shifts are the degrees of the free generators, which count if o has a [Order.Grading].
// Nil shifts are all 0.
func (o *Order) OnModule(levels, shifts []int64) *Module {
	m := &Module{Order: o, levels: levels, shifts: shifts}
	if shifts == nil {
		m.shifts = make([]int64, len(levels))
	}
	if _, graded := o.Grading(); graded && len(o.rows) > 0 {
		m.sign = 1
		if o.local[0] {
			m.sign = -1
		}
	}
	return m
}

// TermFirst returns the order that compares monomials before components.
func (o *Order) TermFirst(rank int) *Module { return o.OnModule(make([]int64, rank), nil) }

// PositionFirst returns the order that compares components before monomials.
func (o *Order) PositionFirst(rank int) *Module {
	levels := make([]int64, rank)
	for c := range levels {
		levels[c] = int64(-c)
	}
	return o.OnModule(levels, nil)
}

// Rank returns the number of components.
func (m *Module) Rank() int { return len(m.levels) }

// Levels returns the levels of the components, which the caller must not change.
func (m *Module) Levels() []int64 { return m.levels }

// Shifts returns the degrees of the free generators, which the caller must not change.
func (m *Module) Shifts() []int64 { return m.shifts }

// Offset returns what component c adds to the weight of a term in the first row.
func (m *Module) Offset(c int) int64 { return m.sign * m.shifts[c] }

// ByDegree reports whether terms are compared by their shifted, weighted degree first.
func (m *Module) ByDegree() bool {
	return m.sign != 0 && !slices.ContainsFunc(m.levels, func(level int64) bool { return level != m.levels[0] })
}

// CompareTerms is positive if x^a·e_c is greater than x^b·e_d.
func (m *Module) CompareTerms(a []uint32, c int, b []uint32, d int) int {
	if c == d {
		return m.Compare(a, b)
	}
	side := cmp.Compare(m.levels[c], m.levels[d])
	if side == 0 && m.sign != 0 {
		side = cmp.Compare(m.rows[0].Weigh(a)+m.Offset(c), m.rows[0].Weigh(b)+m.Offset(d))
	}
	for _, row := range m.rows[m.sign*m.sign:] {
		if side == 0 {
			side = cmp.Compare(row.Weigh(a), row.Weigh(b))
		}
	}
	return cmp.Or(side, cmp.Compare(d, c))
}
