package lazy

import (
	"slices"

	"github.com/germlib/germ/internal/ring/staircase"
	"github.com/germlib/germ/internal/run/parallel"
)

// search looks for enough syzygies of the generators to let a run end.
type search[C any] struct {
	problem
	job   *parallel.Job
	field arithmetic[C]
	exact *lifting // nil if the problem is not an image modulo a prime

	run     *run[C]
	assumed []*known     // by the run
	inputs  []*series[C] // the same, as it has them
}

// firstBudget is the work of a run before more syzygies are looked for. Each round doubles it.
const firstBudget = 400_000

// find lets the run take turns with two sources of syzygies.
// The first is quick but may miss some. The second finds all in the end, and then the run must end too.
// It returns false if the module turns out to have finite colength.
func (s *search[C]) find() bool {
	gens := s.generators()
	koszul := s.koszul(gens)
	near, all := koszul, []*known(nil)
	s.start(koszul)
	for budget := int64(firstBudget); ; budget *= 2 {
		for !s.run.isComplete() && s.run.work < budget {
			s.run.ascend()
		}
		leading := s.run.leading()
		dimension := leading.Dimension(s.job)
		switch {
		case s.exceeds(leading):
			return true
		case dimension <= 0 || s.run.isComplete():
			return dimension > 0
		case len(s.run.open) == 0:
			continue
		case len(s.shifts) == 1 && dimension == s.ring.NumVars()-len(s.gens):
			continue // a regular sequence has only Koszul's syzygies
		}
		near = s.saturate(near, koszul, budget)
		if s.offer(near) {
			s.start(slices.Concat(koszul, near, all))
			continue
		}
		if found := s.syzygiesOf(gens, make([]int64, len(s.shifts)), noVariable, budget/2); len(found) > len(all) {
			all = append(all, found[len(all):]...)
		}
		if s.offer(all) {
			s.start(slices.Concat(koszul, near, all))
		}
	}
}

// start begins a new run.
func (s *search[C]) start(syzygies []*known) {
	s.run, s.assumed, s.inputs = newRun(s.job, s.field, s.problem), nil, nil
	s.offer(syzygies)
}

// offer makes syzygies known to the run, and reports whether it must start again to profit from them.
func (s *search[C]) offer(syzygies []*known) bool {
	for _, z := range syzygies {
		if s.job.Tick(len(s.assumed)); !slices.Contains(s.assumed, z) {
			input := s.run.assume(z.vector)
			if s.assumed, s.inputs = append(s.assumed, z), append(s.inputs, input); s.run.spares(input) {
				return true
			}
		}
	}
	return false
}

func (r *run[C]) leading() staircase.Module {
	leading, exps := staircase.NewModule(len(r.weights), len(r.shifts)), make([]uint32, len(r.weights))
	for _, g := range r.elements {
		leading[r.component.get(g.lead)].Add(r.unpack(g.lead, exps))
		r.spend(50 + 4*len(r.elements))
	}
	return leading
}

// exceeds reports whether a leading term lies outside the bound of the problem.
func (p problem) exceeds(leading staircase.Module) bool {
	for c, bound := range p.bound {
		if slices.ContainsFunc(leading[c].Generators(), func(exps []uint32) bool { return !bound.Contains(exps) }) {
			return true
		}
	}
	return false
}
