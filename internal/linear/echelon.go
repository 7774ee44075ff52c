package linear

import (
	"slices"

	"github.com/germlib/germ/internal/coeff"
	"github.com/germlib/germ/internal/parallel"
	"github.com/germlib/germ/internal/zp"
)

// fewEntries is the size of a rational matrix up to which plain elimination is the fastest.
const fewEntries = 20

// Echelon is a reduced row echelon form, without its zero rows.
type Echelon struct {
	Matrix
	Pivots []int // the ascending columns of the leading ones
}

func (a Matrix) wantsPrimes() bool { return a.Field.IsQ() && len(a.Rows)*a.Cols > fewEntries }

// Echelon returns the reduced row echelon form.
func (a Matrix) Echelon(j *parallel.Job) Echelon {
	if m, ok := a.Field.Small(); ok {
		form := a.modulo(j, m).Reduced(j)
		return form.expand(j, a.Field, func(i int) coeff.Elem { return coeff.FromResidue(form.Entries[i]) })
	}
	if a.wantsPrimes() {
		return integral(j, a).echelon(j)
	}
	return a.span(j).Echelon(j)
}

// Rank returns the rank.
func (a Matrix) Rank(j *parallel.Job) int {
	if m, ok := a.Field.Small(); ok {
		return a.modulo(j, m).Rank()
	}
	if !a.wantsPrimes() {
		return a.span(j).Rank()
	}
	if len(a.Rows) < a.Cols {
		a = a.Transpose(j) // so that the kernel to be proved is the smaller one
	}
	return len(integral(j, a).echelon(j).Pivots)
}

// Det returns the determinant of a square matrix.
func (a Matrix) Det(j *parallel.Job) coeff.Elem {
	if a.wantsPrimes() {
		return integral(j, a).det(j)
	}
	_, det := a.FirstMinor(j)
	return det
}

// FirstMinor returns the rows that do not depend on earlier ones, and their determinant,
// which is 0 if they are fewer than the columns. Over Q it eliminates on fractions.
func (a Matrix) FirstMinor(j *parallel.Job) ([]int, coeff.Elem) {
	if m, ok := a.Field.Small(); ok {
		s := a.modulo(j, m)
		return s.Independent(), coeff.FromResidue(s.Det())
	}
	s := a.span(j)
	return s.Independent(), s.Det()
}

func (a Matrix) span(j *parallel.Job) *Span {
	s := NewSpan(a.Field, a.Cols)
	for _, row := range a.Rows {
		s.Add(j, row)
	}
	return s
}

// modulo eliminates a matrix whose entries are residues or integers.
func (a Matrix) modulo(j *parallel.Job, m zp.Modulus) *ModSpan {
	s := NewModSpan(m, a.Cols)
	s.Add(j, len(a.Rows), func(i int, row []uint32) {
		for col, c := range a.Rows[i] {
			if !c.IsZero() {
				row[col], _ = c.Mod(m)
				j.Tick(4 + c.Bits()/16)
			}
		}
	})
	return s
}

// Free returns the columns that hold no pivot.
func (e Echelon) Free() []int { return Complement(e.Pivots, e.Cols) }

// Complement returns the numbers below n that are not in the ascending list.
func Complement(list []int, n int) []int {
	rest := make([]int, 0, n-len(list))
	for i := range n {
		if len(list) > 0 && list[0] == i {
			list = list[1:]
		} else {
			rest = append(rest, i)
		}
	}
	return rest
}

// Kernel returns a basis of the kernel, with one row for each free column. That row
// has 1 in its column, and 0 in the other free columns and in all later ones.
func (e Echelon) Kernel(j *parallel.Job) Matrix {
	free := e.Free()
	kernel := New(j, e.Field, len(free), e.Cols)
	for l, col := range free {
		kernel.Rows[l][col] = coeff.One()
		for i, pivot := range e.Pivots {
			kernel.Rows[l][pivot] = e.Field.Neg(e.Rows[i][col])
		}
		j.Tick(20 * len(e.Pivots))
	}
	return kernel
}

// IsOdd reports whether a permutation of 0, …, n−1 is odd.
func IsOdd(permutation []int) bool {
	p, odd := slices.Clone(permutation), false
	for i := range p {
		for p[i] != i {
			target := p[i]
			p[i], p[target], odd = p[target], target, !odd
		}
	}
	return odd
}
