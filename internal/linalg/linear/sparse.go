package linear

import (
	"github.com/germlib/germ/internal/arith/coeff"
	"github.com/germlib/germ/internal/arith/zp"
	"github.com/germlib/germ/internal/run/parallel"
)

// exactEntries is the size of a rational matrix up to which plain elimination is the fastest.
const exactEntries = 20

// Row lists the entries of a vector that are not zero, each column once.
type Row struct {
	Cols  []int32
	Coefs []coeff.Elem
}

// Push appends an entry, unless it is zero.
func (r *Row) Push(col int, c coeff.Elem) {
	if !c.IsZero() {
		r.Cols, r.Coefs = append(r.Cols, int32(col)), append(r.Coefs, c)
	}
}

// Sparse is a matrix that stores no zeros. Elimination is fastest if the first rows
// begin in distinct columns.
type Sparse struct {
	Field *coeff.Field
	Cols  int
	Rows  []Row
}

// Sparse returns a without its zeros.
func (a Matrix) Sparse(j *parallel.Job) Sparse {
	s := Sparse{a.Field, a.Cols, make([]Row, len(a.Rows))}
	for i, row := range a.Rows {
		for col, c := range row {
			s.Rows[i].Push(col, c)
		}
		j.Tick(10 * a.Cols)
	}
	return s
}

func (a Sparse) wantsPrimes(j *parallel.Job) bool {
	entries := int64(len(a.Rows)) * int64(a.Cols)
	return a.Field.IsQ() && (entries > exactEntries || entries > 0 && j.IsAdverse())
}

func (a Sparse) reduce(j *parallel.Job) reduced {
	if m, ok := a.Field.Small(); ok {
		form := a.modulo(j, m).Reduced(j)
		return form.over(a.Field, func(i int) coeff.Elem { return coeff.FromResidue(form.Entries[i]) })
	}
	if a.wantsPrimes(j) {
		return integral(j, a).reduce(j)
	}
	return a.span(j).Echelon(j).compact()
}

// Echelon is like [Matrix.Echelon].
func (a Sparse) Echelon(j *parallel.Job) Echelon { return a.reduce(j).echelon(j) }

// Kernel is like [Matrix.Kernel].
func (a Sparse) Kernel(j *parallel.Job) Matrix { return a.reduce(j).kernel(j) }

// Rank returns the rank.
func (a Sparse) Rank(j *parallel.Job) int {
	if a.wantsPrimes(j) {
		return len(a.reduce(j).pivots)
	}
	rows, _ := a.FirstMinor(j)
	return len(rows)
}

// FirstMinor returns the rows that do not depend on earlier ones, and their determinant,
// which is 0 if they are fewer than the columns. Over Q it eliminates on fractions.
func (a Sparse) FirstMinor(j *parallel.Job) ([]int, coeff.Elem) {
	if m, ok := a.Field.Small(); ok {
		s := a.modulo(j, m)
		return s.Independent(), coeff.FromResidue(s.Det())
	}
	s := a.span(j)
	return s.Independent(), s.Det()
}

func (a Sparse) span(j *parallel.Job) *Span {
	s, dense := NewSpan(a.Field, a.Cols), make([]coeff.Elem, a.Cols)
	for _, row := range a.Rows {
		clear(dense)
		for i, col := range row.Cols {
			dense[col] = row.Coefs[i]
		}
		s.Add(j, dense)
		j.Fit("an elimination", 2*elemBytes*float64(s.Rank())*float64(a.Cols))
	}
	return s
}

// modulo eliminates a matrix whose entries are residues or integers.
func (a Sparse) modulo(j *parallel.Job, m zp.Modulus) *ModSpan {
	s := NewModSpan(m, a.Cols)
	s.Add(j, len(a.Rows), func(i int, dense []uint32) {
		work := 0
		for l, c := range a.Rows[i].Coefs {
			dense[a.Rows[i].Cols[l]], _ = c.Mod(m)
			work += 4 + c.Bits()/16
		}
		j.Tick(work)
	})
	return s
}
