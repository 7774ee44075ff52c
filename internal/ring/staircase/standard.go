package staircase

import (
	"iter"
	"slices"
)

// Standard yields the monomials outside the ideal, of which there may be infinitely many,
// in the order that package sparse stores terms. The slice is reused.
//
// Each is its first variable times one of the degree before. A generator that
// divides such a product has the same power of that variable, so few need a test.
func (m *Ideal) Standard() iter.Seq[[]uint32] {
	return func(yield func([]uint32) bool) {
		exps := make([]uint32, m.vars)
		if m.IsUnit() || !yield(exps) || m.vars == 0 {
			return
		}
		byPower := m.byFirstPower()
		var next []uint32
		for layer := make([]uint32, m.vars); len(layer) > 0; layer, next = next, layer[:0] {
			for parent := range slices.Chunk(layer, m.vars) {
				for v := 0; v < m.vars && (v == 0 || parent[v-1] == 0); v++ {
					copy(exps, parent)
					if exps[v]++; byPower[[2]uint32{uint32(v), exps[v]}].holds(exps) {
						continue
					}
					if next = append(next, exps...); !yield(exps) {
						return
					}
				}
			}
		}
	}
}

// byFirstPower groups the generators by their first variable and its exponent.
func (m *Ideal) byFirstPower() map[[2]uint32]*Ideal {
	groups := map[[2]uint32]*Ideal{}
	for i := range m.count {
		g := m.Generator(i)
		v := slices.IndexFunc(g, func(e uint32) bool { return e > 0 })
		key := [2]uint32{uint32(v), g[v]}
		if groups[key] == nil {
			groups[key] = &Ideal{vars: m.vars}
		}
		groups[key].push(g)
	}
	return groups
}

// holds is like Contains, with nil for the ideal 0.
func (m *Ideal) holds(exps []uint32) bool { return m != nil && m.Contains(exps) }
