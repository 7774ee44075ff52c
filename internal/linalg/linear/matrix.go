// Package linear is exact linear algebra on dense matrices over any coefficient field.
//
// Each operation picks its method by the field: the vector kernels for a small prime,
// several primes and a proof for Q, and plain elimination otherwise. Zero entries
// cost next to nothing in all three. Vectors are rows.
package linear

import (
	"slices"

	"github.com/germlib/germ/internal/arith/coeff"
	"github.com/germlib/germ/internal/run/parallel"
)

// Matrix is a list of rows of length Cols. No operation changes its operands.
type Matrix struct {
	Field *coeff.Field
	Cols  int
	Rows  [][]coeff.Elem
}

// elemBytes is the size of a [coeff.Elem].
const elemBytes = 24

// New returns a zero matrix.
func New(j *parallel.Job, k *coeff.Field, rows, cols int) Matrix {
	j.Fit("a matrix", 2*elemBytes*float64(rows)*float64(cols+1))
	a := Matrix{Field: k, Cols: cols, Rows: make([][]coeff.Elem, rows)}
	for i := range a.Rows {
		a.Rows[i] = make([]coeff.Elem, cols)
		j.Tick(4 * cols)
	}
	return a
}

// Identity returns the identity matrix of size n.
func Identity(j *parallel.Job, k *coeff.Field, n int) Matrix {
	a := New(j, k, n, n)
	for i, row := range a.Rows {
		row[i] = coeff.One()
	}
	return a
}

// Transpose returns the transpose.
func (a Matrix) Transpose(j *parallel.Job) Matrix {
	t := New(j, a.Field, a.Cols, len(a.Rows))
	for i, row := range a.Rows {
		for col, c := range row {
			t.Rows[col][i] = c
		}
		j.Tick(4 * a.Cols)
	}
	return t
}

// Mul returns a·b.
func (a Matrix) Mul(j *parallel.Job, b Matrix) Matrix {
	product := New(j, a.Field, len(a.Rows), b.Cols)
	for i, row := range a.Rows {
		for l, c := range row {
			AddMultiple(j, a.Field, product.Rows[i], c, b.Rows[l])
		}
	}
	return product
}

// Equal reports whether two matrices over one field are equal.
func (a Matrix) Equal(b Matrix) bool {
	return a.Cols == b.Cols && slices.EqualFunc(a.Rows, b.Rows, func(u, v []coeff.Elem) bool {
		return slices.EqualFunc(u, v, coeff.Elem.Equal)
	})
}

// AddMultiple adds c·v to u.
func AddMultiple(j *parallel.Job, k *coeff.Field, u []coeff.Elem, c coeff.Elem, v []coeff.Elem) {
	if c.IsZero() {
		return
	}
	for i, b := range v {
		if !b.IsZero() {
			u[i] = k.Add(u[i], k.Mul(c, b))
			j.Tick(u[i].Cost())
		}
	}
	j.Tick(len(v))
}

// Solve returns a matrix x with a·x = b, if there is one. Its free unknowns are 0.
func (a Matrix) Solve(j *parallel.Job, b Matrix) (Matrix, bool) {
	joined := New(j, a.Field, len(a.Rows), a.Cols+b.Cols)
	for i, row := range joined.Rows {
		copy(row[copy(row, a.Rows[i]):], b.Rows[i])
	}
	e, x := joined.Echelon(j), New(j, a.Field, a.Cols, b.Cols)
	for i, col := range e.Pivots {
		if col >= a.Cols {
			return Matrix{}, false
		}
		x.Rows[col] = e.Rows[i][a.Cols:]
	}
	return x, true
}

// Inverse returns the inverse of a square matrix, if it has one.
func (a Matrix) Inverse(j *parallel.Job) (Matrix, bool) {
	return a.Solve(j, Identity(j, a.Field, a.Cols))
}

// Export converts the entries for a user.
func Export[T any](j *parallel.Job, a Matrix, convert func(coeff.Bound) T) [][]T {
	j.Fit("a matrix", 3*elemBytes*float64(len(a.Rows))*float64(a.Cols))
	rows := make([][]T, len(a.Rows))
	for i, row := range a.Rows {
		rows[i] = make([]T, a.Cols)
		for col, c := range row {
			rows[i][col] = convert(coeff.Bind(a.Field, c))
		}
		j.Tick(10 * a.Cols)
	}
	return rows
}
