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
func (a Matrix) Diagonal(j *parallel.Job) (diagonal []coeff.Elem) {
	k := a.Field
	a = Identity(j, k, a.Cols).Mul(j, a)
	for i, row := range a.Rows {
		other := slices.IndexFunc(row, func(c coeff.Elem) bool { return !c.IsZero() })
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
