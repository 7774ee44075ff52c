package lazy

import (
	"slices"

	"github.com/germlib/germ/internal/ring/sparse"
)

// syzygies is a standard basis, up to a degree, of the module that the assumed syzygies and the relations generate.
// Only its elements matter to the proof: if it missed one, a pair would be reduced in vain.
type syzygies[C any] struct {
	basis[C]
	open, inputs []*series[C] // the S-vectors and the assumed syzygies that have left no remainder so far
}

// complete extends the basis to a degree, below which it has all its leading terms. It stops as soon as it has enough.
func (z *syzygies[C]) complete(m *machine[C], degree int, enough func() bool) {
	for _, p := range z.take(degree) {
		z.open = append(z.open, p.start(m))
	}
	m.spend(50 + 4*(len(z.pairs)+len(z.open)+len(z.inputs)))
	done := enough()
	for _, list := range []*[]*series[C]{&z.open, &z.inputs} {
		for i := len(*list) - 1; i >= 0 && !done; i-- {
			s := (*list)[i]
			isNew := m.reduceUpTo(s, degree, &z.basis)
			if isNew {
				z.insertWithPairs(m, s)
				done = enough()
			}
			if isNew || s.isZero() {
				*list = slices.Delete(*list, i, i+1)
			}
		}
	}
}

// isCoprime reports whether a pair in an ideal has coprime leading terms, and so the syzygy of [run.koszul].
func (r *run[C]) isCoprime(p pair[C]) bool { return len(r.shifts) == 1 && p.shift == p.earlier.lead }

// koszul returns the syzygy h·e_g − g·e_h of a pair of elements g and h.
func (r *run[C]) koszul(p pair[C]) *series[C] {
	g, h, s := p.of, p.earlier, &series[C]{order: p.degree, top: p.degree}
	s.add(product[C]{form[C]{[]key{g.term(key{})}, []C{r.one}}, g.order - int(r.shifts[0]), h})
	s.add(product[C]{form[C]{[]key{h.term(key{})}, []C{r.minusOne}}, h.order - int(r.shifts[0]), g})
	r.form(s, s.order)
	r.findLead(s)
	return s
}

// assume makes a syzygy of the generators known.
func (r *run[C]) assume(z sparse.Vector) *series[C] {
	s := r.multiple(key{}, 0, r.load(z, func(exps []uint32, i int) (key, int) {
		g := r.elements[r.places[i]]
		k := g.term(r.pack(exps, 0))
		if k.meets(r.guards) {
			outOfRange()
		}
		return k, r.layout.degree(exps, 0) - int(r.shifts[0]) + g.order
	}))
	r.syzygies.inputs = slices.Insert(r.syzygies.inputs, 0, s)
	return s
}

// spares reports whether a syzygy that was assumed late would have spared an open reduction.
// That is so if it takes a constant times the relation of that reduction to divide it.
func (r *run[C]) spares(z *series[C]) bool {
	for _, s := range r.open {
		if r.reduceUpTo(z, s.relation.order, &r.syzygies.basis) ||
			slices.ContainsFunc(z.recipe, func(p product[C]) bool { return p.degree == 0 && p.of == s.relation }) {
			return true
		}
	}
	return false
}
