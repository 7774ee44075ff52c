package linear

import (
	"slices"

	"github.com/germlib/germ/internal/arith/coeff"
	"github.com/germlib/germ/internal/run/parallel"
)

// Restrict returns the symmetric form a on positive multiples of the given vectors.
func (a Matrix) Restrict(j *parallel.Job, vectors Matrix) Matrix {
	if a.Field.IsQ() {
		vectors.Rows = slices.Clone(vectors.Rows)
		for i, row := range vectors.Rows {
			vectors.Rows[i] = coeff.PrimitiveElems(j, row)
		}
	}
	return vectors.Mul(j, vectors.Mul(j, a).Transpose(j))
}

// Diagonal returns the non-zero entries of a diagonal form that is congruent to the
// symmetric matrix a. The characteristic is not 2.
func (a Matrix) Diagonal(j *parallel.Job) []coeff.Elem {
	return Identity(j, a.Field, a.Cols).Mul(j, a).lagrange(j)
}

// Orthogonal returns a basis that is orthogonal for a non-degenerate symmetric matrix, and its squares.
func (a Matrix) Orthogonal(j *parallel.Job) (basis Matrix, squares []coeff.Elem) {
	basis = Identity(j, a.Field, a.Cols)
	wide := Matrix{Field: a.Field, Cols: 2 * a.Cols}
	for i, row := range a.Rows {
		wide.Rows = append(wide.Rows, slices.Concat(row, basis.Rows[i]))
		basis.Rows[i] = wide.Rows[i][a.Cols:]
	}
	return basis, wide.lagrange(j)
}

// lagrange completes squares in place. Columns past the square part record the operations on rows.
func (a Matrix) lagrange(j *parallel.Job) (diagonal []coeff.Elem) {
	k := a.Field
	for i, row := range a.Rows {
		other := slices.IndexFunc(row[:len(a.Rows)], func(c coeff.Elem) bool { return !c.IsZero() })
		if other < 0 {
			continue
		}
		// One of e_i + e_other and e_i + 2·e_other has a square that is not 0.
		for row[i].IsZero() {
			AddMultiple(j, k, row, coeff.One(), a.Rows[other])
			for _, r := range a.Rows[i:] {
				r[i] = k.Add(r[i], r[other])
			}
		}
		inverse := k.Neg(k.Inv(j, row[i]))
		for _, r := range a.Rows[i+1:] {
			AddMultiple(j, k, r, k.Mul(r[i], inverse), row)
		}
		diagonal = append(diagonal, row[i])
	}
	return diagonal
}
