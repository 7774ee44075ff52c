package linear

import (
	"slices"

	"github.com/germlib/germ/internal/arith/coeff"
	"github.com/germlib/germ/internal/run/parallel"
)

// profile records how an elimination went.
type profile struct {
	cols        int
	seen        int
	independent []int // the rows that gave a pivot
	pivots      []int // and its column
}

// Rank returns the dimension of the span.
func (p *profile) Rank() int { return len(p.pivots) }

// Independent returns the numbers of the rows that did not depend on earlier ones.
func (p *profile) Independent() []int { return p.independent }

// Pivots returns the ascending columns in which the vectors of the span can begin.
func (p *profile) Pivots() []int { return slices.Sorted(slices.Values(p.pivots)) }

// Span is a row space that grows, over any field.
type Span struct {
	profile
	field   *coeff.Field
	leading [][]coeff.Elem // by column: the row whose first entry is a 1 there
	product coeff.Elem     // of the pivots
}

// NewSpan returns the zero subspace of k^cols.
func NewSpan(k *coeff.Field, cols int) *Span {
	return &Span{profile: profile{cols: cols}, field: k, leading: make([][]coeff.Elem, cols), product: coeff.One()}
}

// Reduce changes row, by vectors of the span, to be 0 in all pivot columns.
func (s *Span) Reduce(j *parallel.Job, row []coeff.Elem) { s.reduceFrom(j, row, 0) }

func (s *Span) reduceFrom(j *parallel.Job, row []coeff.Elem, from int) {
	for col := from; col < s.cols; col++ {
		if s.leading[col] != nil && !row[col].IsZero() {
			AddMultiple(j, s.field, row[col:], s.field.Neg(row[col]), s.leading[col][col:])
		}
	}
	j.Tick(s.cols)
}

// Add adds a copy of row, and reports whether the span grew.
func (s *Span) Add(j *parallel.Job, row []coeff.Elem) bool {
	if s.seen++; s.Rank() == s.cols {
		return false
	}
	row = slices.Clone(row)
	s.Reduce(j, row)
	col := slices.IndexFunc(row, func(c coeff.Elem) bool { return !c.IsZero() })
	if col < 0 {
		return false
	}
	s.leading[col] = make([]coeff.Elem, s.cols)
	AddMultiple(j, s.field, s.leading[col], s.field.Inv(j, row[col]), row)
	s.product = s.field.Mul(s.product, row[col])
	s.independent, s.pivots = append(s.independent, s.seen-1), append(s.pivots, col)
	return true
}

// Det returns the determinant of the independent rows, or 0 if they do not span everything.
func (s *Span) Det() coeff.Elem {
	switch {
	case s.Rank() < s.cols:
		return coeff.Elem{}
	case IsOdd(s.pivots):
		return s.field.Neg(s.product)
	}
	return s.product
}

// Echelon returns the reduced basis of the span.
func (s *Span) Echelon(j *parallel.Job) Echelon {
	e := Echelon{Matrix{s.field, s.cols, make([][]coeff.Elem, s.Rank())}, s.Pivots()}
	for i, col := range slices.Backward(e.Pivots) {
		s.reduceFrom(j, s.leading[col], col+1)
		e.Rows[i] = slices.Clone(s.leading[col])
	}
	return e
}
