package algseries

import (
	"encoding/binary"
	"slices"
	"sync/atomic"

	"github.com/germlib/germ/internal/ring/jet"
	"github.com/germlib/germ/internal/ring/sparse"
	"github.com/germlib/germ/internal/run/parallel"
)

// expansion keeps the longest jet of a series that is known. It is safe for concurrent use.
type expansion struct {
	longest atomic.Pointer[knownJet]
	extend  func(j *parallel.Job, degree int64) // if not nil, a faster way than Newton's
}

type knownJet struct {
	terms  sparse.Poly
	degree int64
}

func (e *expansion) load(degree int64) (sparse.Poly, bool) {
	if known := e.longest.Load(); known != nil && known.degree >= degree {
		return known.terms.Jet(degree), true
	}
	return sparse.Poly{}, false
}

func (e *expansion) store(terms sparse.Poly, degree int64) {
	for {
		known := e.longest.Load()
		if known != nil && known.degree >= degree || e.longest.CompareAndSwap(known, &knownJet{terms, degree}) {
			return
		}
	}
}

// solution returns the terms of unknown i of at most the given degree.
func (s *System) solution(j *parallel.Job, i int, degree int64) sparse.Poly {
	if degree < 1 {
		return s.base.Zero()
	}
	e := s.solutions[i]
	if jet, ok := e.load(degree); ok {
		return jet
	}
	if e.extend != nil {
		e.extend(j, degree)
	} else {
		s.newton(j, s.block(i), degree)
	}
	jet, _ := e.load(degree)
	return jet
}

// newton extends the expansions of a block, after those of the unknowns that it needs.
func (s *System) newton(j *parallel.Job, block []int, degree int64) {
	known := degree
	for _, i := range block {
		if longest := s.solutions[i].longest.Load(); longest != nil {
			known = min(known, longest.degree)
		} else {
			known = 0
		}
	}
	y := make([]sparse.Poly, len(s.equations))
	for _, i := range s.needs[block[0]] {
		if slices.Contains(block, i) {
			y[i] = s.solution(j, i, known)
		} else {
			y[i] = s.solution(j, i, degree)
		}
	}
	(&jet.Newton{Known: known}).Advance(j, jet.Equations{
		Linearize: func(next int64) (sparse.Vector, func(int64) jet.Matrix) {
			at := s.at(j, next, func(i int) sparse.Poly { return y[i] })
			values := mapped(block, func(i int) sparse.Poly { return at.evaluate(s.equations[i], next) })
			return values, func(needed int64) jet.Matrix {
				return mapped(block, func(k int) sparse.Vector {
					return mapped(block, func(i int) sparse.Poly { return at.evaluate(s.equations[i].Derivative(s.variable(k)), needed) })
				})
			}
		},
		Subtract: func(errors sparse.Vector, next int64) {
			for row, e := range errors {
				y[block[row]] = y[block[row]].Sub(e)
			}
			for _, i := range block {
				s.solutions[i].store(y[i], next)
				jet.Foresee(j, y[i], next, degree)
			}
			j.Report("degree", next)
		},
	}, degree)
}

// evaluator substitutes jets for the unknowns, and computes each monomial in them once.
type evaluator struct {
	job       *parallel.Job
	base      *sparse.Ring
	degree    int64
	value     func(unknown int) sparse.Poly
	monomials map[string]sparse.Poly
}

func (s *System) at(j *parallel.Job, degree int64, value func(unknown int) sparse.Poly) *evaluator {
	return &evaluator{j, s.base, degree, value, map[string]sparse.Poly{}}
}

// expand returns the terms of at most the given degree of the series that f stands for.
func (s *System) expand(j *parallel.Job, f sparse.Poly, degree int64) sparse.Poly {
	return s.atSolution(j, degree).evaluate(f, degree)
}

func (s *System) atSolution(j *parallel.Job, degree int64) *evaluator {
	return s.at(j, degree, func(i int) sparse.Poly { return s.solution(j, i, degree) })
}

func monomialKey(exps []uint32) string {
	var key []byte
	for _, e := range exps {
		key = binary.AppendUvarint(key, uint64(e))
	}
	return string(key)
}

// evaluate takes a degree of at most that of e.
func (e *evaluator) evaluate(f sparse.Poly, degree int64) sparse.Poly {
	n, coefs := e.base.NumVars(), map[string]*sparse.Builder{}
	var monomials [][]uint32
	for exps, c := range f.Jet(degree).Terms() {
		key := monomialKey(exps[n:])
		if coefs[key] == nil {
			coefs[key], monomials = e.base.Builder(1), append(monomials, exps[n:])
		}
		coefs[key].Add(c, exps[:n])
		e.job.Tick(100)
	}
	sum := e.base.Zero()
	for _, exps := range monomials {
		sum = sum.Add(jet.Mul(e.job, coefs[monomialKey(exps)].Poly(e.job), e.monomial(exps), degree))
		e.job.Tick(100 + 20*sum.Len())
	}
	return sum
}

func (e *evaluator) monomial(exps []uint32) sparse.Poly {
	key := monomialKey(exps)
	if value, ok := e.monomials[key]; ok {
		return value
	}
	var value sparse.Poly
	switch odd := slices.IndexFunc(exps, func(power uint32) bool { return power%2 == 1 }); {
	case sparse.Degree(exps) == 0:
		value = e.base.One()
	case odd >= 0:
		rest := slices.Clone(exps)
		rest[odd]--
		value = jet.Mul(e.job, e.monomial(rest), e.value(odd), e.degree)
	default:
		root := e.monomial(mapped(exps, func(power uint32) uint32 { return power / 2 }))
		value = jet.Mul(e.job, root, root, e.degree)
	}
	e.monomials[key] = value
	return value
}
