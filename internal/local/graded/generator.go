package graded

import (
	"github.com/germlib/germ/internal/arith/bignum"
	"github.com/germlib/germ/internal/arith/coeff"
	"github.com/germlib/germ/internal/arith/zp"
	"github.com/germlib/germ/internal/linalg/dixon"
	"github.com/germlib/germ/internal/ring/sparse"
	"github.com/germlib/germ/internal/run/fault"
	"github.com/germlib/germ/internal/run/parallel"
)

// fewMonomials is the size up to which a Macaulay matrix is cheap, whatever the colength.
const fewMonomials = 10_000

// Generator returns a functional of the highest degree that kills an ideal of known colength and corner.
// Its coefficient of x^a is its value on x^a. It serves Q and small prime fields, and declines if
// the monomials up to the corner far outnumber the colength.
func Generator(j *parallel.Job, s System, colength, corner int64) (functional sparse.Poly, ok bool) {
	n, k := s.Ring.NumVars(), s.Ring.Field()
	m, small := k.Small()
	if !small && !k.IsQ() || corner >= newPacking(n, 1).capacity() || monomialsUpTo(n, corner) > fewMonomials+float64(colength)*float64(colength)/4 {
		return functional, false
	}
	fits := fault.WithinLimits(func() {
		if small {
			functional, ok = modularGenerator(j, s, m, colength)
		} else {
			functional, ok = newMacaulay(j, s, corner).generator(j, s, colength)
		}
	})
	return functional, fits && ok
}

// modularGenerator is a back substitution through a standard basis.
func modularGenerator(j *parallel.Job, s System, m zp.Modulus, colength int64) (sparse.Poly, bool) {
	found := Dense(j, s, m, colength)
	if found.Verdict != Finite {
		return sparse.Poly{}, false
	}
	a := newColumns(j, s, found.Corner)
	solver, _ := dixon.Factor(j, a.reducers(j, found.engine), m, dixon.AnyRank)
	values := solver.ModularVector(j, solver.Free()[colength-1])
	return a.functional(j, s.Ring, func(col int) coeff.Elem { return coeff.FromResidue(values[col]) }), true
}

func (a *macaulay) generator(j *parallel.Job, s System, colength int64) (sparse.Poly, bool) {
	for m := range s.Primes(j) {
		if solver, col, ok := a.lastFree(j, m, colength); ok {
			if values, ok := solver.Vector(j, col); ok {
				bignum.RemoveContent(values, j.Tick)
				return a.functional(j, s.Ring, func(col int) coeff.Elem { return coeff.Q.Big(&values[col]) }), true
			}
		}
	}
	return sparse.Poly{}, false
}

// lastFree factors the matrix, and returns a free column of the highest degree.
func (a *macaulay) lastFree(j *parallel.Job, m zp.Modulus, colength int64) (*dixon.Solver, uint32, bool) {
	solver, ok := dixon.Factor(j, a.Matrix, m, a.Cols-int(colength))
	if !ok {
		return nil, 0, false
	}
	col := solver.Free()[colength-1]
	return solver, col, int(col) >= a.degrees[a.top]
}

func (a *macaulay) functional(j *parallel.Job, r *sparse.Ring, value func(col int) coeff.Elem) sparse.Poly {
	b, exps := r.Builder(0), make([]uint32, r.NumVars())
	for col, key := range a.keys {
		b.Add(value(col), a.unpack(key, exps))
		j.Tick(50)
	}
	return b.Poly(j)
}
