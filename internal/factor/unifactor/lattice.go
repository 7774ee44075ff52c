package unifactor

import (
	"errors"
	"math"

	"github.com/germlib/germ/internal/run/fault"
	"github.com/germlib/germ/internal/run/parallel"
)

const (
	lovasz       = 0.9     // a swap must shrink a squared height by this factor
	maxEntry     = 1 << 40 // keeps the rows exact as floats, and their updates within a word
	maxMultiple  = 1 << 22
	unitRoundoff = 0x1p-53
)

// lattice is a basis of independent integer rows. Floats steer its reduction, but the rows
// stay exact, and none is dropped without a proof.
type lattice struct{ rows [][]int64 }

// ReduceLattice makes independent rows short, in place. It fails if their entries are too long for machine words.
func ReduceLattice(j *parallel.Job, rows [][]int64) bool {
	err := fault.Try(func() { (&lattice{rows}).reduce(j) })
	if err != nil && !errors.Is(err, fault.Limit) {
		fault.Abort(err)
	}
	return err == nil
}

// triangular returns the rows in the orthonormal basis of Gram and Schmidt.
func (l *lattice) triangular(j *parallel.Job) [][]float64 {
	n := len(l.rows)
	lower, units := make([][]float64, n), make([][]float64, n)
	for i, row := range l.rows {
		v := floats(row)
		lower[i] = make([]float64, n)
		for k, unit := range units[:i] {
			lower[i][k] = dot(v, unit)
			subMultiple(v, lower[i][k], unit)
		}
		lower[i][i] = math.Sqrt(dot(v, v))
		for k := range v {
			v[k] /= lower[i][i]
		}
		units[i] = v
		j.Tick(2 * (i + 1) * len(row))
	}
	return lower
}

// reduce is the algorithm of Lenstra, Lenstra and Lovász, with Givens rotations.
// It reports whether it changed the order of the rows.
func (l *lattice) reduce(j *parallel.Job) (swapped bool) {
	lower := l.triangular(j)
	for k := 1; k < len(l.rows); {
		j.Tick(10 * len(l.rows))
		l.shorten(lower, k, k-1)
		a, b, before := lower[k][k-1], lower[k][k], lower[k-1][k-1]
		if a*a+b*b >= lovasz*before*before {
			for i := k - 2; i >= 0; i-- {
				l.shorten(lower, k, i)
			}
			k++
			continue
		}
		l.rows[k-1], l.rows[k], lower[k-1], lower[k] = l.rows[k], l.rows[k-1], lower[k], lower[k-1]
		length := math.Sqrt(a*a + b*b)
		cos, sin := a/length, b/length
		for _, row := range lower[k-1:] {
			row[k-1], row[k] = cos*row[k-1]+sin*row[k], cos*row[k]-sin*row[k-1]
		}
		k, swapped = max(1, k-1), true
	}
	return swapped
}

// shorten subtracts from row k the nearest multiple of row i < k.
func (l *lattice) shorten(lower [][]float64, k, i int) {
	if math.Abs(lower[k][i]) <= 0.51*math.Abs(lower[i][i]) {
		return
	}
	multiple := math.Round(lower[k][i] / lower[i][i])
	subMultiple(lower[k], multiple, lower[i][:i+1])
	var seen int64
	row, factor := l.rows[k][:len(l.rows[i])], int64(multiple)
	for column, a := range l.rows[i] {
		row[column] -= factor * a
		seen |= row[column] ^ row[column]>>63
	}
	if !(math.Abs(multiple) < maxMultiple) || seen >= maxEntry {
		raiseLongEntries()
	}
}

func raiseLongEntries() {
	fault.Raise(fault.Limit, "the polynomial has too many modular factors to recombine")
}

// dropLong removes last rows that no vector within the radius can involve, and reports whether there were any.
//
// Let C = M·B for the rows B and any unitriangular M. If the last non-zero coordinate of a
// lattice vector is number k, its length is at least σ·|Cₖ|, where σ is the least singular
// value of C with its rows normalized. M is chosen to make C nearly orthogonal.
func (l *lattice) dropLong(j *parallel.Job, radius float64) bool {
	const sigma = 0.9
	n, lower := len(l.rows), l.triangular(j)
	keep := n
	for keep > 1 && sigma*lower[keep-1][keep-1] > radius {
		keep--
	}
	if keep == n {
		return false
	}
	// A sum of t rounded products errs by less than 2·t·unitRoundoff times the sum of their sizes.
	roundoff := 2 * float64(n+len(l.rows[0])) * unitRoundoff
	rows, lengths, units := make([][]float64, n), make([]float64, n), make([][]float64, n)
	defect := 0.0 // bounds 1 − σ
	for k, row := range l.rows {
		rows[k] = floats(row)
		lengths[k] = math.Sqrt(dot(rows[k], rows[k]))
		v, rest, size := floats(row), append([]float64(nil), lower[k]...), lengths[k]
		for i := k - 1; i >= 0; i-- {
			multiple := rest[i] / lower[i][i]
			subMultiple(rest, multiple, lower[i][:i+1])
			subMultiple(v, multiple, rows[i])
			size += math.Abs(multiple) * lengths[i]
		}
		height := math.Sqrt(dot(v, v))
		if k >= keep && !(sigma*height > radius) {
			return false
		}
		for i := range v {
			v[i] /= height
		}
		units[k], defect = v, defect+roundoff*(size/height+float64(n))
		for _, unit := range units[:k] {
			defect += math.Abs(dot(v, unit))
		}
		j.Tick(3 * (k + 1) * len(row))
	}
	if !(defect < (1-sigma)/2) {
		return false
	}
	l.rows = l.rows[:keep]
	return true
}

func floats(row []int64) []float64 {
	v := make([]float64, len(row))
	for i, a := range row {
		v[i] = float64(a)
	}
	return v
}

func dot(u, v []float64) (sum float64) {
	for i, a := range v[:len(u)] {
		sum += u[i] * a
	}
	return sum
}

func subMultiple(u []float64, c float64, v []float64) {
	u = u[:len(v)]
	for i, a := range v {
		u[i] -= c * a
	}
}
