package dixon

import (
	"math"
	"slices"

	"github.com/germlib/germ/internal/arith/bignum"
	"github.com/germlib/germ/internal/arith/kernel"
	"github.com/germlib/germ/internal/run/fault"
	"github.com/germlib/germ/internal/run/parallel"
)

// halfBits is where a digit is split, when its products could overflow a word.
const halfBits = 16

// digits is the matrix in base p: entry = Σ p^i·(low[i] + 2^halfBits·high[i]), by columns.
// If all rows are small, there is one low part and no high one.
type digits struct{ low, high [][]int32 }

// liftings is what all liftings with one matrix share.
type liftings struct {
	*Solver
	digits digits
	bands  *bands
}

func (s *Solver) newLiftings(j *parallel.Job) liftings {
	return liftings{s, s.newDigits(j), s.newBands(j)}
}

func (s *Solver) newDigits(j *parallel.Job) digits {
	p, longest, largest := bignum.New(int64(s.modulus.P)), 1, 0
	for _, row := range s.Rows {
		longest = max(longest, len(row.Cols))
	}
	for i := range s.Values {
		largest = max(largest, s.Values[i].BitLen())
	}
	count, parts := largest/(p.BitLen()-1)+1, 2
	if largest < 31 && int64(longest)<<largest < 1<<31 {
		count, parts = 1, 1
	} else if int64(count)*int64(longest) > 1<<(62-31-halfBits+1) {
		fault.Raise(fault.Limit, "the coefficients are too long for p-adic lifting")
	}
	j.Fit("p-adic lifting", float64(count*parts)*(4*float64(len(s.coefs))+256*float64(len(s.Rows))))
	low, high := make([][]int32, count), make([][]int32, count)
	for i := range count {
		low[i], high[i] = make([]int32, len(s.Values)), make([]int32, len(s.Values))
	}
	var rest, digit bignum.Int
	for at := range s.Values {
		if parts == 1 {
			low[0][at] = int32(s.Values[at].Int64())
			continue
		}
		rest.Set(&s.Values[at])
		for i := 0; rest.Sign() != 0; i++ {
			rest.QuoRem(&rest, p, &digit)
			low[i][at] = int32(int16(digit.Int64()))
			high[i][at] = int32((digit.Int64() - int64(low[i][at])) >> halfBits)
			j.Tick(20 + count)
		}
	}
	var d digits
	for i := range count {
		if d.low = append(d.low, s.columns.spread(j, low[i])); parts == 2 {
			d.high = append(d.high, s.columns.spread(j, high[i]))
		}
	}
	return d
}

// spread returns the number of each entry's value, or nil if all are 0.
func (t transpose) spread(j *parallel.Job, numbers []int32) []int32 {
	if !slices.ContainsFunc(numbers, func(x int32) bool { return x != 0 }) {
		return nil
	}
	entries := make([]int32, len(t.values))
	for at, value := range t.values {
		entries[at] = numbers[value]
	}
	j.Tick(min(2*len(entries), 1<<28))
	return entries
}

// lifting holds, for the digits of x so far, the exact residual −(matrix·x)/p^steps of its
// rows, in the same form as digits. Its words are signed.
type lifting struct {
	*system
	digits    digits
	ends      []int // in each column, of the entries in its rows
	low, high [][]kernel.Cell
}

// start begins with x = 0, in so many lanes.
func (s liftings) start(j *parallel.Job, width int) *lifting {
	return s.startOn(j, width, len(s.Rows), s.columns.start[1:])
}

// startOnPivots is like start on the rows with a pivot, which alone decide the digits.
func (s liftings) startOnPivots(j *parallel.Job, width int) *lifting {
	return s.startOn(j, width, s.rank(), s.pivotEnds)
}

func (s liftings) startOn(j *parallel.Job, width, rows int, ends []int) *lifting {
	d := s.digits
	l := &lifting{system: s.newSystem(j), digits: d, ends: ends}
	l.width, l.bands = width, s.bands
	for range len(d.low) + 1 {
		l.low = append(l.low, kernel.NewCells(rows))
		if d.high != nil {
			l.high = append(l.high, kernel.NewCells(rows))
		}
	}
	return l
}

// step takes the next digits in the free columns of x, and finds the others.
// It reports false if some row cannot be satisfied.
func (l *lifting) step() bool {
	l.loadResidual()
	l.solve()
	for i := range l.digits.low {
		l.subtract(l.low[i], l.digits.low[i])
		if l.high != nil {
			l.subtract(l.high[i], l.digits.high[i])
		}
	}
	l.foldHigh()
	return l.divide()
}

// foldHigh moves the high part of the least digit into the low parts.
func (l *lifting) foldHigh() {
	if l.high == nil {
		return
	}
	p := int64(l.modulus.P)
	for row := range l.high[0] {
		for lane, word := range l.high[0][row][:l.width] {
			// Any quotient near the true one will do: the identity below is exact.
			quotient := int64(float64(int64(word)) / float64(p))
			l.low[0][row][lane] += uint64(int64(word)-quotient*p) << halfBits
			l.low[1][row][lane] += uint64(quotient) << halfBits
		}
	}
	clear(l.high[0])
	l.job.Tick(20 * len(l.high[0]))
}

func (l *lifting) loadResidual() {
	l.foldHigh()
	m := l.modulus.Modulus
	// Adding this multiple of p makes a signed word non-negative.
	bias := (1<<63/uint64(m.P) - 1) * uint64(m.P)
	for row := range l.right {
		scale := uint64(1)
		if row < l.triangle {
			scale = uint64(l.scales[row])
		}
		for lane, word := range l.low[0][row][:l.width] {
			l.right[row][lane] = scale * uint64(m.Reduce(word+bias))
		}
	}
	l.job.Tick(12 * len(l.right))
}

func (l *lifting) subtract(cells []kernel.Cell, entries []int32) {
	for col := 0; col < l.Cols && entries != nil; col++ {
		if from, to := l.columns.start[col], l.ends[col]; !kernel.IsZero(&l.x[col]) {
			kernel.SubMulExact(cells, l.columns.rows[from:to], entries[from:], &l.x[col])
			l.job.Tick(10 + (to-from)/2)
		}
	}
}

// divide divides the residual by p. A word is a multiple of p exactly if its product
// with the inverse of p modulo 2^64 is small enough to be the quotient.
func (l *lifting) divide() bool {
	inverse, limit := kernel.InverseWord(uint64(l.modulus.P)), math.MaxInt64/uint64(l.modulus.P)
	least, next := l.low[0], l.low[1]
	var widest uint64
	for row := range least {
		target := &next[row]
		for lane, word := range least[row][:l.width] {
			quotient := word * inverse
			widest = max(widest, quotient+limit)
			target[lane] += quotient
		}
	}
	clear(least)
	l.low = append(l.low[1:], least)
	if l.high != nil {
		l.high = append(l.high[1:], l.high[0])
	}
	l.job.Tick(10 * len(least))
	return widest <= 2*limit
}

func (l *lifting) state() []kernel.Cell { return slices.Concat(slices.Concat(l.low, l.high)...) }
