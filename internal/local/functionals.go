package local

import (
	"cmp"
	"slices"

	"github.com/germlib/germ/internal/coeff"
	"github.com/germlib/germ/internal/dixon"
	"github.com/germlib/germ/internal/linear"
	"github.com/germlib/germ/internal/parallel"
	"github.com/germlib/germ/internal/sparse"
	"github.com/germlib/germ/internal/zp"
)

// Lifts reports whether it has proved that a system over Q has at least the colength
// that [Dense] found modulo m, and so the same.
//
// The functionals that kill the submodule form its inverse system, whose dimension is the
// colength. It is closed under multiplication by the variables. So if a few functionals
// over Q reduce to generators of the inverse system modulo m, their multiples span as much.
func Lifts(j *parallel.Job, s System, m zp.Modulus, found Result) bool {
	if found.Colength == 0 {
		return true
	}
	a := newMacaulay(j, s, found.Corner)
	solver, ok := dixon.Factor(j, a.Matrix, m, a.Cols-int(found.Colength))
	if !ok {
		return false
	}
	free := solver.Free()
	// A complete intersection is Gorenstein: a functional of the highest degree generates.
	if s.Rank == 1 && len(s.Gens) == a.vars {
		return solver.Lifts(j, free[len(free)-1:])
	}
	return solver.Lifts(j, a.generators(j, solver, m))
}

// macaulay is the matrix of the multiples of the generators, cut after some degree.
type macaulay struct {
	dixon.Matrix
	addressing
	top     int64
	keys    []uint64 // of the columns, by ascending degree
	degrees []int    // the first column of each degree, and the end
}

func newMacaulay(j *parallel.Job, s System, top int64) *macaulay {
	a := &macaulay{addressing: addressing{packing: newPacking(s.Ring.NumVars(), s.Rank)}, top: top}
	j.Fit("a Macaulay matrix", 200*float64(s.Rank)*monomialsUpTo(a.vars, top))
	for degree := range top + 1 {
		a.degrees = append(a.degrees, len(a.keys))
		a.keys = slices.AppendSeq(a.keys, a.monomials(s.Rank, degree))
		j.Tick(20 * (len(a.keys) - a.degrees[degree]))
	}
	a.Cols, a.degrees = len(a.keys), append(a.degrees, len(a.keys))
	a.place(nil, a.keys)

	gens := make([][]term, 0, len(s.Gens))
	for _, v := range s.Gens {
		if terms := a.terms(v); terms != nil {
			gens = append(gens, terms)
		}
	}
	slices.SortStableFunc(gens, func(f, g []term) int { return cmp.Compare(f[0].degree, g[0].degree) })
	var leads []uint64
	var bytes float64
	for _, terms := range gens {
		bytes += 24 * float64(len(terms)) * monomialsUpTo(a.vars, top-terms[0].degree)
		j.Fit("a Macaulay matrix", bytes)
		a.addMultiples(j, terms, leads)
		if s.Rank == 1 {
			leads = append(leads, terms[0].key)
		}
	}
	return a
}

// terms returns the terms of v that have a column, in their order.
func (a *macaulay) terms(v sparse.Vector) (terms []term) {
	for component, f := range v {
		for exps, c := range f.Jet(a.top).Terms() {
			terms = append(terms, term{a.pack(component, exps), sparse.Degree(exps), c})
		}
	}
	slices.SortFunc(terms, compareTerms)
	return terms
}

// addMultiples adds the multiples of a generator, except by multiples of the leading monomials
// of earlier ones: a Koszul relation writes those in terms of other rows.
func (a *macaulay) addMultiples(j *parallel.Job, terms []term, leads []uint64) {
	keys, coefs := make([]uint64, len(terms)), make([]coeff.Elem, len(terms))
	for i, t := range terms {
		keys[i], coefs[i] = t.key, t.coef
	}
	first, count := len(a.Values), len(terms)
	a.Values = append(a.Values, coeff.Primitive(coefs)...)
	for degree := range a.top - terms[0].degree + 1 {
		for terms[count-1].degree+degree > a.top {
			count--
		}
		for shift := range a.monomials(1, degree) {
			if !slices.ContainsFunc(leads, func(lead uint64) bool { return a.divides(lead, shift) }) {
				a.Rows = append(a.Rows, dixon.Row{Cols: a.hashed(make([]uint32, 0, count), keys[:count], shift), First: first})
			}
			j.Tick(30 + 3*count)
		}
	}
}

// generators returns free columns whose functionals generate the inverse system modulo m.
// By Nakayama it is enough that they span it modulo the multiples by variables.
func (a *macaulay) generators(j *parallel.Job, solver *dixon.Solver, m zp.Modulus) []uint32 {
	free := solver.Free()
	inner, _ := slices.BinarySearch(free, uint32(a.degrees[a.top]))
	var products []uint32
	for v := range a.vars {
		for _, col := range free[:inner] {
			products = a.hashed(products, a.keys[col:col+1], a.unit(v))
		}
	}
	// A functional is known by its values on the free columns, and they go by descending degree.
	functionals, span := solver.Kernel(j, products), linear.NewModSpan(m, inner)
	j.Fit("an inverse system", 8*float64(inner)*float64(inner))
	span.Add(j, a.vars*len(free), func(i int, row []uint32) {
		copy(row, functionals[i/a.vars][i%a.vars*inner:])
		slices.Reverse(row)
	})
	var cols []uint32
	for _, at := range slices.Backward(linear.Complement(span.Pivots(), inner)) {
		cols = append(cols, free[inner-1-at])
	}
	return append(cols, free[inner:]...)
}
