package graded

import (
	"slices"

	"github.com/germlib/germ/internal/arith/coeff"
	"github.com/germlib/germ/internal/arith/zp"
	"github.com/germlib/germ/internal/linalg/dixon"
	"github.com/germlib/germ/internal/ring/sparse"
	"github.com/germlib/germ/internal/run/parallel"
)

// Lifts reports whether it has proved that a system over Q has at least the colength
// that [Dense] found modulo a prime, and so the same.
//
// The functionals that kill the submodule form its inverse system, whose dimension is the
// colength. It is closed under multiplication by the variables. So if a few functionals
// over Q reduce to generators of the inverse system modulo p, their multiples span as much.
// They are looked for on the monomials where they are not zero modulo p.
func Lifts(j *parallel.Job, found Result) bool {
	if found.Colength == 0 {
		return true
	}
	e := found.engine
	a, m := newColumns(j, e.System, found.Corner), e.modulus.Modulus
	inverseSystem, _ := dixon.Factor(j, a.reducers(j, e), m, dixon.AnyRank)
	free := inverseSystem.Free()
	// A complete intersection is Gorenstein: a functional of the highest degree generates.
	generators := free[len(free)-1:]
	if e.Rank > 1 || len(e.Gens) > a.vars {
		generators = a.generators(j, inverseSystem, m)
	}
	return a.lifts(j, e, inverseSystem, generators)
}

// lifts proves that the functionals of some free columns come from functionals over Q, of at most the top degree.
func (a *macaulay) lifts(j *parallel.Job, e *engine, inverseSystem *dixon.Solver, generators []uint32) bool {
	place, size := inverseSystem.Support(j, generators), 0
	for col, used := range place {
		if place[col] = dropped; used != 0 {
			place[col], size = uint32(size), size+1
		}
	}
	a.addRows(j, e.System, place)
	a.Cols = size
	solver, ok := dixon.Factor(j, a.Matrix, e.modulus.Modulus, size-len(generators))
	return ok && solver.Lifts(j, solver.Free())
}

// reducers returns a triangular matrix with the same rows as the submodule modulo p:
// for each monomial that is not standard, a multiple of an element that leads with it.
func (a *macaulay) reducers(j *parallel.Job, e *engine) dixon.Matrix {
	matrix := dixon.Matrix{Cols: a.Cols}
	elements := e.elements
	first, lengths := make([]int, len(elements)), make([][]int, len(elements))
	for i, g := range elements {
		first[i] = len(matrix.Residues)
		for _, f := range g.forms {
			matrix.Residues = append(matrix.Residues, f.coefs...)
			lengths[i] = append(lengths[i], len(matrix.Residues)-first[i])
		}
	}
	var bytes float64
	for degree := range a.top + 1 {
		for _, key := range a.keys[a.degrees[degree]:a.degrees[degree+1]] {
			best := -1
			for i, g := range elements {
				if a.divides(g.lead, key) && (best < 0 || lengths[i][a.top-degree] < lengths[best][a.top-degree]) {
					best = i
				}
			}
			if j.Tick(len(elements)); best < 0 {
				continue
			}
			g, cols := elements[best], make([]uint32, 0, lengths[best][a.top-degree])
			for _, f := range g.forms[:a.top-degree+1] {
				cols = a.hashed(cols, f.keys, key-g.lead)
			}
			matrix.Rows, bytes = append(matrix.Rows, dixon.Row{Cols: cols, First: first[best]}), bytes+24*float64(len(cols))
			j.Tick(4 * len(cols))
			j.Fit("an inverse system", bytes)
		}
	}
	return matrix
}

// generators returns free columns whose functionals generate the inverse system modulo m.
// By Nakayama it is enough that they span it modulo its multiples by the variables.
func (a *macaulay) generators(j *parallel.Job, inverseSystem *dixon.Solver, m zp.Modulus) []uint32 {
	// A functional is known by its values on the free columns. Those of the highest degree come first here.
	free := slices.Clone(inverseSystem.Free())
	inner, _ := slices.BinarySearch(free, uint32(a.degrees[a.top]))
	slices.Reverse(free)
	top := len(free) - inner
	var products []uint32
	for v := range a.vars {
		for _, col := range free[top:] {
			products = a.hashed(products, a.keys[col:col+1], a.unit(v))
		}
	}
	multiples := dixon.Matrix{Cols: len(free)}
	for _, values := range inverseSystem.Kernel(j, products) {
		for v := range a.vars {
			row := dixon.Row{First: len(multiples.Residues)}
			for i, x := range values[v*inner : (v+1)*inner] {
				if x != 0 {
					row.Cols, multiples.Residues = append(row.Cols, uint32(top+i)), append(multiples.Residues, x)
				}
			}
			if row.Cols != nil {
				multiples.Rows = append(multiples.Rows, row)
			}
		}
		j.Tick(2 * len(values))
	}
	span, _ := dixon.Factor(j, multiples, m, dixon.AnyRank)
	var generators []uint32
	for _, at := range span.Free() {
		generators = append(generators, free[at])
	}
	return generators
}

// Top returns a functional of the highest degree that kills the ideal that [Dense] found, in a ring
// over the residues. Its coefficient of x^a is its value on x^a, found by back substitution.
func Top(j *parallel.Job, found Result, r *sparse.Ring) sparse.Poly {
	e := found.engine
	a := newColumns(j, e.System, found.Corner)
	solver, _ := dixon.Factor(j, a.reducers(j, e), e.modulus.Modulus, dixon.AnyRank)
	functional, exps := r.Builder(0), make([]uint32, r.NumVars())
	for col, value := range solver.ModularVector(j, solver.Free()[found.Colength-1]) {
		functional.Add(coeff.FromResidue(value), a.unpack(a.keys[col], exps))
		j.Tick(50)
	}
	return functional.Poly(j)
}
