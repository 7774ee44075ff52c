package dixon

import (
	"slices"
	"sync/atomic"

	"github.com/germlib/germ/internal/arith/kernel"
	"github.com/germlib/germ/internal/run/parallel"
)

// Lifts reports whether it has proved, for each of the given free columns, that the matrix
// has a rational kernel vector with no p in its denominators which is 1 there and 0 in the
// other free columns. It fails if the rank over Q is greater than modulo p and that matters,
// and for a prime below 29.
func (s *Solver) Lifts(j *parallel.Job, cols []uint32) bool {
	if !canLift(s.modulus.Modulus) {
		return false
	}
	all, blocks := s.newLiftings(j), slices.Collect(slices.Chunk(cols, kernel.Lanes))
	for scale, steps := range all.denominators(j, cols) {
		if len(scale) == 0 || scale[0] == 0 {
			return false
		}
		var failed atomic.Bool
		settled := parallel.All(j, len(blocks), float64(steps)*float64(len(s.coefs)), func(j *parallel.Job, i int) bool {
			if failed.Load() {
				return false
			}
			ends, solvable := all.start(j, len(blocks[i])).terminates(blocks[i], scale, steps)
			failed.CompareAndSwap(false, !solvable)
			return ends
		})
		if failed.Load() || !slices.Contains(settled, false) {
			return !failed.Load()
		}
	}
	return false
}

// terminates lifts the vectors times the number with the given digits, and reports
// whether the state repeats within so many steps, and whether all steps were possible.
func (l *lifting) terminates(cols, scale []uint32, steps int) (ends, solvable bool) {
	isSign := func(x lanes) bool {
		return !slices.ContainsFunc(x[:], func(digit uint32) bool { return digit != 0 && digit != l.modulus.P-1 })
	}
	var before []kernel.Cell
	settling := false
	for step := range steps {
		for lane, col := range cols {
			if l.x[col][lane] = 0; step < len(scale) {
				l.x[col][lane] = scale[step]
			}
		}
		if !l.step() {
			return false, false
		}
		// The p-adic digits of an integer end in its sign.
		if step < len(scale) || slices.ContainsFunc(l.x, func(x lanes) bool { return !isSign(x) }) {
			settling = false
			continue
		}
		after := l.state()
		if settling && slices.Equal(before, after) {
			return true, true
		}
		before, settling = after, true
	}
	return false, true
}
