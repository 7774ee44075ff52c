package basis

import (
	"math/rand/v2"
	"slices"

	"github.com/germlib/germ/internal/arith/coeff"
	"github.com/germlib/germ/internal/arith/zp"
	"github.com/germlib/germ/internal/ring/modular"
	"github.com/germlib/germ/internal/run/parallel"
)

// minPolyModulo returns a monic divisor of the minimal polynomial modulo a prime, and for a large prime
// nearly always all of it: the least recurrence of a random functional on the powers (Wiedemann).
func (m multiplier) minPolyModulo(j *parallel.Job, to modular.Reduction) []coeff.Elem {
	size, p := len(m.monomials), to.Modulus
	scale, starts := to.Elem(m.matrix.scale).Residue(), make([]int, 1, size+1)
	var cols, entries []uint32
	for row := range slices.Chunk(m.matrix.coords, size) {
		for col, c := range row {
			if !c.IsZero() {
				cols, entries = append(cols, uint32(col)), append(entries, p.Mul(scale, to.Elem(c).Residue()))
				j.Tick(20 + c.Bits()/8)
			}
		}
		starts = append(starts, len(cols))
	}
	// The functional is multiplied, and read at the monomial 1.
	random := rand.New(rand.NewPCG(uint64(p.P), 0))
	values, next, sequence := make([]uint32, size), make([]uint32, size), make([]uint32, 2*size)
	for i := range values {
		values[i] = random.Uint32N(p.P)
	}
	for t := range sequence {
		sequence[t] = values[0]
		for i := range next {
			var low, high uint64
			row := entries[starts[i]:starts[i+1]]
			for k, col := range cols[starts[i]:starts[i+1]] {
				product := uint64(row[k]) * uint64(values[col])
				low, high = low+uint64(uint32(product)), high+product>>32
			}
			next[i] = p.Reduce(low + uint64(p.Reduce(high))<<32)
		}
		values, next = next, values
		j.Tick(5*size + len(cols))
	}
	var minPoly []coeff.Elem
	for _, c := range slices.Backward(recurrence(j, p, sequence)) {
		minPoly = append(minPoly, coeff.FromResidue(c))
	}
	return minPoly
}

// recurrence returns the shortest c with c[0] = 1 and Σ c[i]·s[t−i] = 0 for all t (Berlekamp and Massey).
func recurrence(j *parallel.Job, p zp.Modulus, s []uint32) []uint32 {
	c, older, gap, inverse := []uint32{1}, []uint32{1}, 1, uint32(1)
	for t := range s {
		var discrepancy uint32
		for i, x := range c {
			discrepancy = p.Add(discrepancy, p.Mul(x, s[t-i]))
		}
		if j.Tick(6 * len(c)); discrepancy == 0 {
			gap++
			continue
		}
		before, factor := c, p.Mul(discrepancy, inverse)
		if length := len(c) - 1; 2*length <= t {
			c = append(make([]uint32, 0, t+2-length), c...)[:t+2-length]
		}
		for i, x := range older {
			c[i+gap] = p.Sub(c[i+gap], p.Mul(factor, x))
		}
		if gap++; len(c) > len(before) {
			older, gap, inverse = before, 1, p.Inv(discrepancy)
		}
	}
	return c
}
