package local

import (
	"github.com/germlib/germ/internal/kernel"
	"github.com/germlib/germ/internal/parallel"
	"github.com/germlib/germ/internal/zp"
)

// Dense returns the colength of the system modulo m, which divides no denominator.
// The ring has at least one variable. A colength known to be finite is at most ceiling,
// so the verdict is [Infinite] once the count passes that.
func Dense(j *parallel.Job, s System, m zp.Modulus, ceiling int64) Result {
	e := newEngine(j, s, m)
	var walkers []walker
	var colength int64
	for doubtful := s.usualCorner(); e.ascend(); {
		if e.degree > doubtful {
			j.LoseFavour()
		}
		if len(e.layer.free) > 0 {
			for _, pair := range e.criticalPairs() {
				lane, b := e.newLane()
				var factors [kernel.Lanes]uint32
				factors[lane%kernel.Lanes] = 1
				e.addPair(b, pair, factors)
				walkers = append(walkers, walker{lane, noGenerator})
			}
			walkers = e.startGenerators(walkers)
			e.remainders.reset(len(e.blocks)*kernel.Lanes, len(e.layer.free))
			e.advanceBlocks(0, true)
			e.extendTails()
			walkers = e.settle(walkers)
		}
		if e.standardCount() == 0 {
			return e.finish(colength)
		}
		if colength += e.standardCount(); colength > ceiling {
			return Result{Verdict: Infinite}
		}
	}
	return Result{}
}
