package sparse

import (
	"github.com/germlib/germ/internal/run/parallel"
)

// Jacobian returns the matrix whose rows are the gradients of the polynomials.
func Jacobian(polys []Poly) [][]Poly {
	matrix := make([][]Poly, len(polys))
	for i, f := range polys {
		matrix[i] = f.Gradient()
	}
	return matrix
}

// Determinant returns the terms of at most the given degree of the determinant of a square matrix over r.
func (r *Ring) Determinant(j *parallel.Job, matrix [][]Poly, degree int64) Poly {
	if minors := r.MaximalMinors(j, matrix, degree); len(minors) > 0 {
		return minors[0]
	}
	return r.Zero()
}

// MaximalMinors returns the non-zero minors that use every row, up to the given degree.
// They are the coordinates of the wedge product of the rows, which needs no division.
func (r *Ring) MaximalMinors(j *parallel.Job, rows [][]Poly, degree int64) []Poly {
	minors, columns := []Poly{r.One()}, []string{""}
	for _, row := range rows {
		var next []Poly
		var nextColumns []string
		place, terms := map[string]int{}, 0
		for i, minor := range minors {
			used := append([]byte(columns[i]), make([]byte, len(row)-len(columns[i]))...)
			odd := false
			for col := len(row) - 1; col >= 0 && !minor.IsZero(); col-- {
				if used[col] != 0 {
					odd = !odd
					continue
				}
				product := minor.MulJet(j, row[col], degree)
				if product.IsZero() {
					continue
				}
				used[col] = 1
				at, known := place[string(used)]
				if !known {
					at, next, nextColumns = len(next), append(next, r.Zero()), append(nextColumns, string(used))
					place[nextColumns[at]] = at
				}
				used[col] = 0
				if terms -= next[at].Len(); odd {
					product = product.Neg()
				}
				next[at] = next[at].Add(product)
				terms += next[at].Len()
				r.fit(j, float64(terms+len(next)), 0)
				j.Tick(200 + 30*next[at].Len())
			}
		}
		minors, columns = next, nextColumns
	}
	nonZero := minors[:0]
	for _, minor := range minors {
		if !minor.IsZero() {
			nonZero = append(nonZero, minor)
		}
	}
	return nonZero
}
