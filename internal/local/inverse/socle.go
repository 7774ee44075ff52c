package inverse

import (
	"slices"

	"github.com/germlib/germ/internal/linalg/linear"
	"github.com/germlib/germ/internal/ring/sparse"
	"github.com/germlib/germ/internal/run/parallel"
)

// Socle returns the reduced basis of the elements that every variable kills.
func (t *Table) Socle(j *parallel.Job) (socle []sparse.Poly) {
	equations, absent := t.socleEquations(j), []int(nil)
	// An equation with one unknown left makes it 0. For a monomial ideal that is all there is to do.
	vanishes := make([]bool, t.Len())
	isOpen := func(b int32) bool { return !vanishes[b] }
	for _, row := range equations {
		if at := slices.IndexFunc(row.Cols, isOpen); at >= 0 && !slices.ContainsFunc(row.Cols[at+1:], isOpen) {
			vanishes[row.Cols[at]], absent = true, append(absent, int(row.Cols[at]))
		}
		j.Tick(10 + 2*len(row.Cols))
	}
	slices.Sort(absent)
	// With the unknowns reversed, the coordinate x_v·b of a product by x_v begins in the column of b.
	unknowns, columns := linear.Complement(absent, t.Len()), make([]int, t.Len())
	slices.Reverse(unknowns)
	for col, b := range unknowns {
		columns[b] = col
	}
	system := linear.Sparse{Field: t.ring.Field(), Cols: len(unknowns)}
	for _, row := range equations {
		var rest linear.Row
		for i, b := range slices.Backward(row.Cols) {
			if isOpen(b) {
				rest.Push(columns[b], row.Coefs[i])
			}
		}
		if j.Tick(20 * len(row.Cols)); rest.Cols != nil {
			system.Rows = append(system.Rows, rest)
		}
	}
	for _, vector := range slices.Backward(system.Kernel(j).Rows) {
		var f linear.Row
		for col, c := range slices.Backward(vector) {
			f.Push(unknowns[col], c)
		}
		socle = append(socle, t.Poly(j, f))
	}
	return socle
}

// socleEquations returns the rows of all the multiplication matrices, those of the first coordinate first.
func (t *Table) socleEquations(j *parallel.Job) []linear.Row {
	n := t.ring.NumVars()
	rows, entries := make([]linear.Row, n*t.Len()), 0.0
	for b := range t.basis {
		for v := range n {
			product := t.Product(v, b)
			for i, s := range product.Cols {
				rows[int(s)*n+v].Push(b, product.Coefs[i])
			}
			entries += float64(len(product.Cols))
			j.Tick(20 * len(product.Cols))
		}
		j.Fit("the equations of a socle", 150*entries)
	}
	return rows
}
