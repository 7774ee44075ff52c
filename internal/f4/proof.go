package f4

import (
	"iter"
	"math/bits"
	"slices"
	"sync/atomic"

	"github.com/germlib/germ/internal/bignum"
	"github.com/germlib/germ/internal/parallel"
	"github.com/germlib/germ/internal/zp"
)

// prove shows that the trace is a run over Q, with the reconstructed elements.
//
// In each step, every row reduces to zero by the pivots and the new elements. So the S-pairs have
// standard representations. The new elements lie in the module, since the useful rows are
// combinations of them by a square matrix that is invertible modulo the learning prime.
//
// No large numbers are multiplied. A remainder, times a known denominator, is a vector of
// integers of bounded size; it is zero if primes with a larger product divide it.
func (l *lifting) prove(j *parallel.Job) bool {
	if l.Probabilistic {
		return l.test(j)
	}
	sizes := l.measure(j)
	needed := parallel.All(j, len(l.steps), l.work, func(j *parallel.Job, i int) int64 { return sizes.remainderBits(j, l.steps[i]) })
	for proved := int64(0); len(needed) > 0 && proved < slices.Max(needed); {
		var open []step
		work, goal := 0.0, slices.Max(needed)
		for i, s := range l.steps {
			if needed[i] > proved {
				open, work = append(open, s), work+2000+float64(s.entries)*float64(1+len(s.rows)/lanes)
			}
			// A batch ends where a step does, unless it would be too short to share.
			if needed[i] > proved+proved/8 {
				goal = min(goal, needed[i])
			}
		}
		batch := l.primes(int(min((goal-proved+29)/30, 256)))
		var gained atomic.Int64
		var refuted atomic.Bool
		parallel.Spread(j, len(batch), work*float64(len(batch)), func(j *parallel.Job, items iter.Seq[int]) {
			for i := range items {
				holds, usable := l.check(j, batch[i], open)
				if usable && !holds {
					refuted.Store(true)
				} else if usable {
					gained.Add(int64(bits.Len32(batch[i].P) - 1))
				}
			}
		})
		if refuted.Load() {
			return false
		}
		proved += gained.Load()
		j.Report("bits proved", proved)
	}
	return true
}

// check reduces the rows of the steps modulo a prime, which is usable if it divides no denominator.
func (l *lifting) check(j *parallel.Job, m zp.Modulus, steps []step) (holds, usable bool) {
	res := newResidues(m)
	a := l.imageOfInputs(j, res)
	if a == nil {
		return false, false
	}
	a.coefs = a.coefs[:len(l.elements)]
	last := steps[len(steps)-1]
	for e := len(l.inputs); e < last.first+len(last.supports); e++ {
		if a.coefs[e] = res.monic(j, l.integers[e]); a.coefs[e] == nil {
			return false, false
		}
	}
	return a.confirms(j, steps), true
}

// confirms reports whether the rows of the steps reduce to zero.
func (a *modular) confirms(j *parallel.Job, steps []step) bool {
	for _, s := range steps {
		e, b := a.begin(s.matrix), newBlock(len(s.pivots))
		for k, support := range s.supports {
			e.addPivot(line[uint32]{support, a.coefs[s.first+k]})
		}
		for start := 0; start < len(s.rows); start += lanes {
			if rest := e.reduceRows(j, b, start); len(rest.cols) > 0 {
				return false
			}
		}
		b.release()
	}
	return true
}

// test stands in for the proof: modulo one more prime, the whole trace holds and gives the same output.
func (l *lifting) test(j *parallel.Job) bool {
	m := l.draw()
	a := l.replay(j, m)
	return a != nil && a.confirms(j, l.steps) &&
		!slices.ContainsFunc(l.output, func(e int) bool { return !slices.Equal(a.coefs[e], newResidues(m).monic(j, l.integers[e])) })
}

// sizes describes the monic elements over Q. Those with like denominators form a class.
type sizes struct {
	*lifting
	magnitudes [][]int32 // bounds on the binary logarithms of the coefficients
	classes    []int     // for each element, or −1 if it is integral
	multiples  []*bignum.Int
}

func (l *lifting) measure(j *parallel.Job) *sizes {
	z := &sizes{lifting: l, magnitudes: make([][]int32, len(l.integers)), classes: make([]int, len(l.integers))}
	for e, integers := range l.integers {
		z.magnitudes[e] = make([]int32, len(integers))
		for t := range integers {
			if integers[t].CmpAbs(&integers[0]) != 0 {
				z.magnitudes[e][t] = int32(integers[t].BitLen() - integers[0].BitLen() + 1)
			}
		}
		z.classes[e] = z.classOf(j, &integers[0])
	}
	return z
}

// classOf returns a class whose common multiple the denominator divides.
func (z *sizes) classOf(j *parallel.Job, den *bignum.Int) int {
	const recent = 3
	if bignum.IsOne(den) {
		return -1
	}
	for class := len(z.multiples) - 1; class >= max(0, len(z.multiples)-recent); class-- {
		j.Tick(20 * bignum.MulCost(den.BitLen(), den.BitLen()))
		lcm := bignum.Product(z.multiples[class], bignum.Quotient(den, bignum.GCD(den, z.multiples[class])))
		if size := min(den.BitLen(), z.multiples[class].BitLen()); lcm.BitLen() <= size+size/2+8 {
			z.multiples[class] = lcm
			return class
		}
	}
	z.multiples = append(z.multiples, den)
	return len(z.multiples) - 1
}

// remainderBits returns b such that an entry of a remainder in the step is zero if its numerator
// has a divisor of at least 2^b.
//
// The entry is a sum, over the chains of pivots that lead to its column, of products of their
// coefficients. One pass bounds its absolute value, and how often each class can occur in a chain.
func (z *sizes) remainderBits(j *parallel.Job, s step) int64 {
	pivots := slices.Clone(s.pivots)
	for k, support := range s.supports {
		pivots[support[0]] = row{support, s.first + k}
	}
	var present []int
	for _, pivot := range pivots {
		if class := z.classes[pivot.source]; class >= 0 && !slices.Contains(present, class) {
			present = append(present, class)
		}
	}
	n := len(present)
	j.Fit("the bounds of a proof", 4*float64(n)*float64(len(pivots)))
	magnitude, terms, counts := make([]int64, len(pivots)), make([]uint32, len(pivots)), make([]int32, n*len(pivots))
	reach := func(col uint32, size int64) {
		if terms[col]++; terms[col] == 1 || size > magnitude[col] {
			magnitude[col] = size
		}
	}
	for i, multiple := range s.rows {
		// Each row is scaled to integers. A tag is the inverse of the leading coefficient of the input.
		scale := int64(z.integers[multiple.source][0].BitLen())
		if s.tags > 0 {
			lead := z.inputs[multiple.source][0]
			reach(uint32(i), scale+int64(lead.Bits())+1)
			scale += int64(lead.Bits())
		}
		for t, col := range multiple.cols {
			reach(col, scale+int64(z.magnitudes[multiple.source][t]))
			terms[col] = 1
		}
	}
	var needed int64
	for col, pivot := range pivots {
		if terms[col] == 0 {
			continue
		}
		size, chain := magnitude[col]+int64(bits.Len32(terms[col]-1)), counts[col*n:][:n]
		if len(pivot.cols) == 0 {
			for i, class := range present {
				size += int64(chain[i]) * int64(z.multiples[class].BitLen())
			}
			needed = max(needed, size+1, 1)
			continue
		}
		if i := slices.Index(present, z.classes[pivot.source]); i >= 0 {
			chain[i]++
		}
		for t, next := range pivot.cols[1:] {
			reach(next, size+int64(z.magnitudes[pivot.source][t+1]))
			for i, count := range counts[int(next)*n:][:n] {
				counts[int(next)*n+i] = max(count, chain[i])
			}
		}
		j.Tick(len(pivot.cols) * (3 + n))
	}
	return needed
}
