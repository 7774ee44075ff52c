package lazy

import (
	"github.com/germlib/germ/internal/ring/sparse"
)

// cofactors writes series of a run in terms of its generators.
type cofactors[C any] struct {
	*run[C]
	known map[*series[C]]*series[C]
}

func (r *run[C]) cofactors() cofactors[C] {
	c := cofactors[C]{r, map[*series[C]]*series[C]{}}
	for _, g := range r.elements[:len(r.gens)] {
		c.known[g] = &series[C]{order: g.order, top: g.order}
		c.known[g].push(g.order, g.term(key{}), r.one)
	}
	return c
}

// series returns the cofactors of s as one series, which has the recipe of s.
func (c cofactors[C]) series(s *series[C]) *series[C] {
	if c.known[s] == nil {
		t := &series[C]{order: unbounded, top: -unbounded}
		for _, p := range s.recipe {
			p.of = c.series(p.of)
			t.add(p)
			t.order = min(t.order, p.degree+p.of.order)
		}
		c.known[s] = t
	}
	return c.known[s]
}

// upTo returns the cofactors of s, less the terms that change s only above the given degree.
func (c cofactors[C]) upTo(s *series[C], degree int) sparse.Vector {
	t, exps := c.series(s), make([]uint32, c.ring.NumVars())
	builders := make([]*sparse.Builder, len(c.gens))
	for i := range builders {
		builders[i] = c.ring.Builder(0)
	}
	for d := t.order; d <= min(degree, t.top); d++ {
		f := c.form(t, d)
		for i, k := range f.keys {
			builders[k.tag()].Add(c.field.elem(f.coefs[i]), c.unpack(k.over(c.elements[k.tag()].lead), exps))
		}
		c.spend(50 * len(f.keys))
	}
	v := make(sparse.Vector, len(builders))
	for i, place := range c.places {
		v[i] = builders[place].Poly(c.job)
	}
	return v
}

// minimal returns a minimal basis of a complete run. Written out, an element could be very long.
// So its cofactors are cut just after what its initial form needs, which leaves it in the module.
func (r *run[C]) minimal() (elements []sparse.Vector) {
	c := r.cofactors()
	for _, g := range r.elements {
		if !r.isRedundant(g) {
			elements = append(elements, combination(r.job, c.upTo(g, g.order), r.gens))
		}
	}
	return elements
}

func (r *run[C]) isRedundant(g *series[C]) bool {
	for _, h := range r.elements {
		if r.divides(h.lead, g.lead) && (h.lead != g.lead || h.number < g.number) {
			return true
		}
	}
	return false
}
