package dixon

import (
	"iter"
	"math/rand/v2"
	"slices"
	"sync/atomic"

	"github.com/germlib/germ/internal/bignum"
	"github.com/germlib/germ/internal/kernel"
	"github.com/germlib/germ/internal/lift"
	"github.com/germlib/germ/internal/parallel"
)

// padding holds the small primes that random combinations are likely to cancel from a denominator.
const padding = 256 * 81 * 125 * 49 * 11 * 13 * 17 * 19 * 23

// attempts bounds the searches for a denominator, each of which misses with a small probability.
const attempts = 3

// Lifts reports whether it has proved, for each of the given free columns, that the matrix
// has a rational kernel vector with no p in its denominators which is 1 there and 0 in the
// other free columns. It fails if the rank over Q is greater than modulo p and that matters.
func (s *Solver) Lifts(j *parallel.Job, cols []uint32) bool {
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

// denominators yields ever larger candidates for the common denominator of the vectors, in base p,
// each with the number of steps within which a lifting scaled by it should end.
func (s liftings) denominators(j *parallel.Job, cols []uint32) iter.Seq2[[]uint32, int] {
	return func(yield func([]uint32, int) bool) {
		denominator, random := bignum.New(padding), rand.New(rand.NewPCG(uint64(s.modulus.P), 1))
		for range attempts {
			more, steps, ok := s.startOnPivots(j, min(2, len(cols))).findDenominator(cols, random)
			if !ok {
				return
			}
			denominator = bignum.Product(denominator, more)
			if scale := s.inBase(denominator); !yield(scale, len(scale)+steps+2*len(s.digits.low)+8) {
				return
			}
		}
	}
}

// inBase returns the digits of n in base p.
func (s *Solver) inBase(n *bignum.Int) (digits []uint32) {
	p, rest, digit := bignum.New(int64(s.modulus.P)), new(bignum.Int).Set(n), new(bignum.Int)
	for rest.Sign() > 0 {
		rest.QuoRem(rest, p, digit)
		digits = append(digits, uint32(digit.Uint64()))
	}
	return digits
}

// findDenominator lifts one or two random combinations of the vectors until random projections of them
// are recognized as fractions. It returns their denominator and the number of steps.
func (l *lifting) findDenominator(cols []uint32, random *rand.Rand) (*bignum.Int, int, bool) {
	weights := make([]lanes, l.Cols)
	for col := range weights {
		for lane := range weights[col] {
			weights[col][lane] = random.Uint32N(1 << 10)
		}
	}
	for _, col := range cols {
		for lane := range l.width {
			if l.x[col][lane] = 1; col != cols[0] {
				l.x[col][lane] += random.Uint32N(1 << 10)
			}
		}
	}
	var projections [kernel.Lanes]bignum.Int
	var term bignum.Int
	modulus, p := bignum.New(1), bignum.New(int64(l.modulus.P))
	for steps, due := 1, 2; l.step(); steps++ {
		var sums [kernel.Lanes]uint64
		for col := range l.x {
			// The projections take the lanes in use by turns.
			first, second := uint64(l.x[col][0]), uint64(l.x[col][l.width-1])
			for i := 0; i < kernel.Lanes; i += 2 {
				sums[i] += first * uint64(weights[col][i])
				sums[i+1] += second * uint64(weights[col][i+1])
			}
		}
		for lane, sum := range sums {
			projections[lane].Add(&projections[lane], term.Mul(modulus, new(bignum.Int).SetUint64(sum)))
		}
		modulus.Mul(modulus, p)
		for _, col := range cols {
			l.x[col] = lanes{}
		}
		if l.job.Report("digits", int64(steps)); steps == due {
			due += 1 + steps/12
			at := func(lane int) *bignum.Int { return new(bignum.Int).Mod(&projections[lane], modulus) }
			if _, denominator, ok := lift.Vector(l.job, modulus, kernel.Lanes, at); ok {
				return denominator, steps, true
			}
		}
	}
	return nil, 0, false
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
