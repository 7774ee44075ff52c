package lazy

import (
	"cmp"
	"slices"

	"github.com/germlib/germ/internal/ring/sparse"
	"github.com/germlib/germ/internal/run/parallel"
)

// run is Buchberger's algorithm, degree by degree, on the pairs that the known syzygies do not account for.
type run[C any] struct {
	*machine[C]
	basis[C]
	ring   *sparse.Ring
	gens   []sparse.Vector
	places []int // for each generator, its number in the basis

	degree   int
	open     []reduction[C] // that have left no remainder so far
	vanished []*series[C]   // the reductions that ended in 0
	syzygies syzygies[C]
}

// reduction is an S-vector with the relation that its recipe expresses.
// That relation is a true syzygy once the reduction has ended, and until then it is one up to the current degree.
type reduction[C any] struct {
	vector, relation *series[C]
	copied           int // the products of the recipe that are in the relation
}

func newRun[C any](j *parallel.Job, field arithmetic[C], p problem) *run[C] {
	r := &run[C]{machine: newMachine(j, p.layout, field), ring: p.ring, gens: p.gens, places: make([]int, len(p.gens))}
	inputs := make([]*series[C], len(p.gens))
	for i, v := range p.gens {
		inputs[i] = r.load(v, func(exps []uint32, c int) (key, int) { return r.pack(exps, c), r.layout.degree(exps, c) })
		r.findLead(inputs[i])
	}
	for _, g := range slices.SortedStableFunc(slices.Values(inputs), func(f, g *series[C]) int { return cmp.Compare(f.order, g.order) }) {
		r.admit(g)
	}
	for i, g := range inputs {
		r.places[i] = g.number
	}
	r.degree = r.elements[0].order - 1
	return r
}

// load returns a vector that is not 0 as a series.
func (r *run[C]) load(v sparse.Vector, place func(exps []uint32, component int) (k key, degree int)) *series[C] {
	s := &series[C]{order: unbounded, top: -unbounded}
	for c, f := range v {
		for exps := range f.Terms() {
			_, degree := place(exps, c)
			s.order = min(s.order, degree)
		}
	}
	for c, f := range v {
		for exps, coef := range f.Terms() {
			k, degree := place(exps, c)
			s.push(degree, k, r.field.from(coef))
		}
		r.spend(100 * f.Len())
	}
	return s
}

// admit adds an element to the basis.
func (r *run[C]) admit(g *series[C]) {
	if len(r.elements) > tagMask {
		outOfRange()
	}
	r.insertWithPairs(r.machine, g)
}

// isComplete reports whether each pair has a true syzygy with its leading term, so that the basis is a standard basis.
func (r *run[C]) isComplete() bool {
	return len(r.open) == 0 && !slices.ContainsFunc(r.pairs, func(p pair[C]) bool { return !r.isCoprime(p) })
}

// ascend does the next degree.
func (r *run[C]) ascend() {
	if r.degree++; r.degree > maxDegree {
		outOfRange()
	}
	r.job.Report("degree", int64(r.degree))
	r.spend(100 + 4*len(r.pairs))
	open := r.open
	r.open = nil
	for _, s := range open {
		r.advance(s)
	}
	due := r.take(r.degree)
	for _, p := range due {
		if r.isCoprime(p) {
			r.syzygies.insertWithPairs(r.machine, r.koszul(p))
		}
	}
	isOpen := func(p pair[C]) bool {
		return r.syzygies.divisor(r.layout, p.of.term(p.shift)) == nil
	}
	r.syzygies.complete(r.machine, r.degree, func() bool { return !slices.ContainsFunc(due, isOpen) })
	for _, p := range due {
		if isOpen(p) {
			s := reduction[C]{vector: p.start(r.machine), relation: &series[C]{order: r.degree, top: unbounded}}
			r.advance(s)
			r.findLead(s.relation)
			r.syzygies.insertWithPairs(r.machine, s.relation)
		}
	}
}

// advance reduces an S-vector in the current degree, and gives its relation the terms of that degree.
func (r *run[C]) advance(s reduction[C]) {
	isNew := r.reduce(s.vector, &r.basis)
	for _, p := range s.vector.recipe[s.copied:] {
		for i, shift := range p.keys {
			s.relation.push(r.degree, p.of.term(shift), p.coefs[i])
		}
	}
	switch s.copied = len(s.vector.recipe); {
	case isNew:
		r.admit(s.vector)
		s.relation.push(r.degree, s.vector.term(key{}), r.minusOne)
	case s.vector.isZero():
		r.vanished = append(r.vanished, s.vector)
	default:
		r.open = append(r.open, s)
		return
	}
	s.relation.top = r.degree
}
