package f4

import (
	"errors"

	"github.com/germlib/germ/internal/arith/coeff"
	"github.com/germlib/germ/internal/ring/monomial"
	"github.com/germlib/germ/internal/ring/sparse"
	"github.com/germlib/germ/internal/run/fault"
	"github.com/germlib/germ/internal/run/parallel"
)

// strategy carries out a computation. It may start several runs, and returns the one that counts.
type strategy func(start starter) *run

// starter runs a body on a fresh run.
type starter func(body func(*run)) *run

// once is the strategy of a single run.
func once(body func(*run)) strategy { return func(start starter) *run { return start(body) } }

var (
	// lazard computes as if with the homogenized generators, but divides by the homogenizing variable where it can.
	lazard = once(func(r *run) { r.homogeneous = true; r.complete() })
	// rigid computes the basis of the homogenized generators themselves. That takes longer, but its
	// coefficients are quotients of minors of their Macaulay matrices, and cannot swell.
	rigid = once(func(r *run) { r.homogeneous, r.rigid = true, true; r.complete() })
	// tangentCone is Mora's method: an element whose leading term is not new gets one pair only.
	tangentCone = once(func(r *run) { r.mora = true; r.complete() })
	// membership reduces Gens by Known, and is refuted by a remainder.
	membership = once(func(r *run) { r.reduceInputs(false) })
)

// strategies lists those that suit the problem, first the best for a small one.
func (p *Problem) strategies() []strategy {
	switch {
	case p.Order.IsGlobal() || p.Hilbert != nil || len(p.Gens) == 0:
		return []strategy{lazard}
	case p.MayHaveCorner():
		return []strategy{tangentCone, guessCorner, lazard}
	}
	return []strategy{tangentCone, lazard}
}

// The first strategy runs alone for a short time. It seldom wins a long race, so its work counts 2^firstHandicap times.
const (
	firstStrategyAlone = 200_000 << firstHandicap
	firstHandicap      = 2
)

// race returns the run of the strategy that counts the least work.
func (p *Problem) race(j *parallel.Job, strategies []strategy, field func(*run) arithmetic) *run {
	if len(strategies) == 1 {
		return strategies[0](p.starter(j, field))
	}
	tasks := make([]parallel.Task[*run], len(strategies))
	for i, s := range strategies {
		tasks[i] = func(j *parallel.Job) (*run, bool) {
			if i == 0 {
				j.Handicap(firstHandicap)
			}
			return s(p.starter(j, field)), true
		}
	}
	r, _ := parallel.Cheapest(j, firstStrategyAlone, tasks...)
	return r
}

// Arithmetic in Q gives way to the modular method after directWork, and under a global order
// directWorkPerEntry more for each entry of a matrix. BenchmarkCalibrateDirect shows where the two cross.
const (
	directWork         = 60_000
	directWorkPerEntry = 20
)

// direct tries a small problem over Q itself, and gives up if that gets costly.
func (p *Problem) direct(j *parallel.Job, s strategy) (r *run, ok bool) {
	thrifty := func(r *run) arithmetic {
		a := newExact(coeff.Q, r.inputs)
		if a.budget = directWork; p.Order.IsGlobal() {
			a.income = directWorkPerEntry
		}
		return a
	}
	ok = survive(errCostly, func() { r = s(p.starter(j, thrifty)) })
	return r, ok
}

// starter packs monomials tightly, and starts again with more room when an exponent overflows.
func (p *Problem) starter(j *parallel.Job, field func(*run) arithmetic) starter {
	bound := p.likelyExponent()
	return func(body func(*run)) *run {
		for {
			r := newRun(j, p, bound)
			if survive(monomial.ErrOverflow, func() {
				r.load()
				r.arithmetic = field(r)
				body(r)
			}) {
				return r
			}
			if r.table.Bound() == sparse.MaxExponent {
				fault.Raise(fault.Limit, "an exponent in a standard basis is above the limit of 2^31")
			}
			bound = uint32(min(4*uint64(r.table.Bound()), sparse.MaxExponent))
		}
	}
}

// survive runs f, and returns false if it aborts with the expected error.
func survive(expected error, f func()) bool {
	err := fault.Try(f)
	if err != nil && !errors.Is(err, expected) {
		fault.Abort(err)
	}
	return err == nil
}
