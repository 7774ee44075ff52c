package dixon

import (
	"slices"

	"github.com/germlib/germ/internal/arith/bignum"
	"github.com/germlib/germ/internal/run/parallel"
)

// ModularVector returns the kernel vector modulo p that is 1 in a free column and 0 in the others.
func (s *Solver) ModularVector(j *parallel.Job, col uint32) []uint32 {
	sys := s.newSystem(j)
	sys.x[col][0] = 1
	sys.solve()
	return sys.firstLane()
}

func (s *system) firstLane() []uint32 {
	lane := make([]uint32, s.Cols)
	for col := range lane {
		lane[col] = s.x[col][0]
	}
	return lane
}

// Vector returns an integer multiple, not 0, of the vector whose existence [Solver.Lifts] proves.
func (s *Solver) Vector(j *parallel.Job, col uint32) ([]bignum.Int, bool) {
	all := s.newLiftings(j)
	for scale, steps := range all.denominators(j, []uint32{col}) {
		if vector, ok := all.start(j, 1).integers(col, scale, steps); ok {
			return vector, true
		}
	}
	return nil, false
}

// integers is like terminates for one vector, and keeps its digits.
func (l *lifting) integers(col uint32, scale []uint32, steps int) ([]bignum.Int, bool) {
	var digits [][]uint32
	for step := range steps {
		if l.x[col][0] = 0; step < len(scale) {
			l.x[col][0] = scale[step]
		}
		if !l.step() {
			break
		}
		l.job.Fit("the digits of a vector", 16*float64(step)*float64(l.Cols))
		last := l.firstLane()
		digits = append(digits, last)
		if step < len(scale) || slices.ContainsFunc(last, func(digit uint32) bool { return digit != 0 && digit != l.modulus.P-1 }) {
			continue
		}
		// The digits p−1 for ever are −1, and the exact check makes sure that they do go on.
		if vector := l.fromDigits(digits); l.kills(vector) {
			return vector, true
		}
	}
	return nil, false
}

// fromDigits returns the integers whose last digit in base p is their sign.
func (l *lifting) fromDigits(digits [][]uint32) []bignum.Int {
	p, vector := uint64(l.modulus.P), make([]bignum.Int, l.Cols)
	square, word := new(bignum.Int).SetUint64(p*p), new(bignum.Int)
	if len(digits)%2 == 1 {
		digits = append(digits, digits[len(digits)-1])
	}
	for col := range vector {
		x := &vector[col]
		if digits[len(digits)-1][col] != 0 {
			x.SetInt64(-1)
		}
		for i := len(digits) - 2; i >= 0; i -= 2 {
			x.Add(x.Mul(x, square), word.SetUint64(uint64(digits[i][col])+p*uint64(digits[i+1][col])))
		}
		l.job.Tick(len(digits) * (10 + x.BitLen()/256))
	}
	return vector
}

func (l *lifting) kills(vector []bignum.Int) bool {
	var sum, term bignum.Int
	for _, row := range l.Rows {
		for k, col := range row.Cols {
			sum.Add(&sum, bignum.Mul(&term, &l.Values[row.First+k], &vector[col]))
			l.job.Tick(20 + term.BitLen()/32)
		}
		if sum.Sign() != 0 {
			return false
		}
	}
	return true
}
