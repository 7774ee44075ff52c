package linear

import (
	"slices"

	"github.com/germlib/germ/internal/run/parallel"
)

// WithoutHyperbolic returns a smaller form that differs from a non-degenerate symmetric one only by hyperbolic
// planes, and so has the same signature. It is W^⊥/W, for an isotropic space W that the zeros of a show.
func (a Matrix) WithoutHyperbolic(j *parallel.Job) Matrix {
	core := a.Sparse(j).core(j)
	a = a.submatrix(j, core, core)
	isotropic := a.Sparse(j).isotropic(j)
	if len(isotropic) == 0 {
		return a
	}
	rest := Complement(isotropic, a.Cols)
	return a.submatrix(j, rest, rest).Restrict(j, a.submatrix(j, isotropic, rest).Kernel(j))
}

func (a Matrix) submatrix(j *parallel.Job, rows, cols []int) Matrix {
	part := New(j, a.Field, len(rows), len(cols))
	for i, row := range rows {
		for l, col := range cols {
			part.Rows[i][l] = a.Rows[row][col]
		}
		j.Tick(3 * len(cols))
	}
	return part
}

// isotropic returns ascending indices between which all entries are 0. It prefers short rows, which exclude few others.
func (a Sparse) isotropic(j *parallel.Job) (chosen []int) {
	rows, excluded := Complement(nil, a.Cols), make([]bool, a.Cols)
	slices.SortStableFunc(rows, func(r, s int) int { return len(a.Rows[r].Cols) - len(a.Rows[s].Cols) })
	for _, row := range rows {
		if j.Tick(3 * len(a.Rows[row].Cols)); excluded[row] || slices.Contains(a.Rows[row].Cols, int32(row)) {
			continue
		}
		for _, col := range a.Rows[row].Cols {
			excluded[col] = true
		}
		chosen = append(chosen, row)
	}
	slices.Sort(chosen)
	return chosen
}

// core returns the indices that are left once the hyperbolic planes that need no arithmetic are split off.
//
// Permute rows and columns to the finest block triangular form (Dulmage and Mendelsohn). Let the last block
// have the rows I and columns J, so that these rows are 0 elsewhere. By symmetry either I = J, which is an
// orthogonal summand, or they are disjoint. Then I spans an isotropic space W, and W^⊥/W is the submatrix
// without I and J. So only the blocks with I = J count.
func (a Sparse) core(j *parallel.Job) (core []int) {
	rowOf := a.matching(j)
	block := strongComponents(j, a, rowOf)
	for i, row := range rowOf {
		if block[i] == block[row] {
			core = append(core, i)
		}
	}
	return core
}

// matching returns distinct rows in which the columns have an entry. They exist, since the determinant is not 0.
func (a Sparse) matching(j *parallel.Job) (rowOf []int) {
	rowOf, visitor := slices.Repeat([]int{-1}, a.Cols), slices.Repeat([]int{-1}, a.Cols)
	var augment func(row, root int) bool
	augment = func(row, root int) bool {
		cols := a.Rows[row].Cols
		j.Tick(10 + 4*len(cols))
		for _, col := range slices.Backward(cols) {
			if rowOf[col] < 0 {
				rowOf[col] = row
				return true
			}
		}
		for _, col := range cols {
			if visitor[col] != root {
				if visitor[col] = root; augment(rowOf[col], root) {
					rowOf[col] = row
					return true
				}
			}
		}
		return false
	}
	for row := range slices.Backward(a.Rows) {
		augment(row, row)
	}
	return rowOf
}

// strongComponents labels the rows by Tarjan's method. A row leads to those that are matched with its columns.
func strongComponents(j *parallel.Job, a Sparse, rowOf []int) (label []int) {
	label, place := slices.Repeat([]int{-1}, a.Cols), slices.Repeat([]int{-1}, a.Cols)
	var open []int
	var visit func(row int) int
	visit = func(row int) (lowest int) {
		lowest, place[row], open = len(open), len(open), append(open, row)
		for _, col := range a.Rows[row].Cols {
			if next := rowOf[col]; place[next] < 0 {
				lowest = min(lowest, visit(next))
			} else if label[next] < 0 {
				lowest = min(lowest, place[next])
			}
		}
		if j.Tick(10 + 4*len(a.Rows[row].Cols)); lowest == place[row] {
			for _, member := range open[lowest:] {
				label[member] = row
			}
			open = open[:lowest]
		}
		return lowest
	}
	for row := range a.Rows {
		if place[row] < 0 {
			visit(row)
		}
	}
	return label
}
