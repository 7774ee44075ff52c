package schreyer

import (
	"cmp"
	"slices"

	"github.com/germlib/germ/internal/ring/sparse"
	"github.com/germlib/germ/internal/run/parallel"
)

// term is a monomial times a generator of a free module.
type term struct{ monomial, generator int32 }

// level describes the generators of one free module of the resolution.
type level struct {
	degrees []int64
	leads   []term  // of the images, sorted by generator
	first   []int32 // leads[first[g]:first[g+1]] are the multiples of generator g of the level below
}

// frame holds the leading terms of a whole Schreyer resolution.
type frame struct {
	monomials *monomials
	levels    []level
	sources   []int // the element of the basis for each generator at level 1
}

// newFrame returns the levels 0, …, top, or fewer if the resolution is shorter.
func newFrame(j *parallel.Job, m Module, top int) *frame {
	f := &frame{monomials: newMonomials(m.Weights), levels: []level{{degrees: m.Shifts}}}
	next := level{first: []int32{0}}
	for component, group := range m.byComponent() {
		for _, source := range group {
			f.add(&next, m.Basis[source].Lead, component)
		}
		f.sources, next.first = append(f.sources, group...), append(next.first, int32(len(next.leads)))
	}
	for len(next.leads) > 0 {
		if f.levels = append(f.levels, next); len(f.levels) > top {
			break
		}
		next = f.leadingSyzygies(j, next)
	}
	return f
}

// byComponent returns the places in the basis of the elements that lead in each component, in frame order.
func (m Module) byComponent() [][]int {
	groups := make([][]int, len(m.Shifts))
	for i, g := range m.Basis {
		groups[g.Component] = append(groups[g.Component], i)
	}
	for _, group := range groups {
		slices.SortFunc(group, func(a, b int) int { return sparse.Compare(m.Basis[a].Lead, m.Basis[b].Lead) })
	}
	return groups
}

func (f *frame) add(next *level, exps []uint32, generator int) {
	lead := term{f.monomials.intern(exps), int32(generator)}
	next.leads, next.degrees = append(next.leads, lead), append(next.degrees, f.degree(len(f.levels)-1, lead))
}

// degree returns the degree of a term at level i.
func (f *frame) degree(i int, t term) int64 {
	return f.levels[i].degrees[t.generator] + f.monomials.degrees[t.monomial]
}

// leadingSyzygies returns the level above the last. By Schreyer's theorem, the leading
// syzygies at a generator are the quotient of the earlier leading terms by its own.
func (f *frame) leadingSyzygies(j *parallel.Job, last level) level {
	next := level{first: make([]int32, 1, len(last.leads)+1)}
	var earlier [][]uint32
	var scratch quotient
	for g, lead := range last.leads {
		if int(last.first[lead.generator]) == g {
			earlier = earlier[:0]
		}
		exps := f.monomials.exps(lead.monomial)
		for _, multiplier := range scratch.of(j, earlier, exps) {
			f.add(&next, multiplier, g)
		}
		earlier, next.first = append(earlier, exps), append(next.first, int32(len(next.leads)))
	}
	return next
}

// divisor returns the first generator at level i whose leading term divides t, or −1.
func (f *frame) divisor(j *parallel.Job, i int, t term) int32 {
	l := &f.levels[i]
	from, to := l.first[t.generator], l.first[t.generator+1]
	j.Tick(100 + 2*int(to-from))
	for g := from; g < to; g++ {
		if f.monomials.divides(l.leads[g].monomial, t.monomial) {
			return g
		}
	}
	return -1
}

// quotient is the space in which quotients of monomial ideals are computed.
type quotient struct {
	exps       []uint32
	candidates []candidate
	minimal    [][]uint32
}

type candidate struct {
	degree int64
	exps   []uint32
}

// of returns the minimal generators of ⟨gens⟩ : by, which are valid until the next call.
// They come by degree and then reverse lexicographically, so the frame of a stable ideal is minimal.
func (q *quotient) of(j *parallel.Job, gens [][]uint32, by []uint32) [][]uint32 {
	n := len(by)
	q.exps, q.candidates, q.minimal = slices.Grow(q.exps[:0], n*len(gens)), q.candidates[:0], q.minimal[:0]
	for i, g := range gens {
		exps := q.exps[i*n : (i+1)*n]
		for v, e := range g {
			exps[v] = e - min(e, by[v])
		}
		q.candidates = append(q.candidates, candidate{sparse.Degree(exps), exps})
	}
	slices.SortFunc(q.candidates, func(a, b candidate) int { return cmp.Compare(a.degree, b.degree) })
	for _, c := range q.candidates {
		if !slices.ContainsFunc(q.minimal, func(m []uint32) bool { return sparse.Divides(m, c.exps) }) {
			q.minimal = append(q.minimal, c.exps)
		}
		j.Tick(50 + n + 5*len(q.minimal))
	}
	slices.SortFunc(q.minimal, sparse.Compare)
	return q.minimal
}
