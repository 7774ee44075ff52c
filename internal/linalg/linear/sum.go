package linear

import (
	"slices"

	"github.com/germlib/germ/internal/arith/bignum"
	"github.com/germlib/germ/internal/arith/coeff"
	"github.com/germlib/germ/internal/run/parallel"
)

// Sum accumulates a linear combination of sparse rows.
type Sum struct {
	field   *coeff.Field
	slots   []slot
	touched []int32
	a, b, c bignum.Int
}

// slot is an entry of a sum. Long rational terms go to a fraction that is cancelled only at the
// end, and whose denominator seldom changes.
type slot struct {
	used  bool
	value coeff.Elem
	long  *fraction
}

type fraction struct{ num, den bignum.Int }

// NewSum returns the sum 0. It has as many columns as it needs.
func NewSum(k *coeff.Field) *Sum { return &Sum{field: k} }

// Add adds a·b in a column.
func (s *Sum) Add(j *parallel.Job, col int32, a, b coeff.Elem) {
	at := s.slot(col)
	if !s.field.IsQ() || a.Bits()+b.Bits() < 60 {
		at.value = s.field.Add(at.value, s.field.Mul(a, b))
		j.Tick(at.value.Cost())
		return
	}
	if at.long == nil {
		at.long = new(fraction)
		at.long.den.SetInt64(1)
	}
	s.addLong(j, at.long, a, b)
}

func (s *Sum) slot(col int32) *slot {
	if grow := int(col) + 1 - len(s.slots); grow > 0 {
		s.slots = append(s.slots, make([]slot, grow)...)
	}
	at := &s.slots[col]
	if !at.used {
		at.used, s.touched = true, append(s.touched, col)
	}
	return at
}

func (s *Sum) addLong(j *parallel.Job, f *fraction, a, b coeff.Elem) {
	if a.IsInteger() && b.IsInteger() && bignum.IsOne(&f.den) {
		f.num.Add(&f.num, bignum.Mul(&s.a, a.Num(), b.Num()))
		j.Tick(50 + bignum.MulCost(a.Bits(), b.Bits()))
		return
	}
	den := bignum.Mul(&s.a, a.Den(), b.Den())
	if s.b.QuoRem(&f.den, den, &s.c); s.c.Sign() != 0 {
		common := bignum.GCD(den, &s.c)
		s.b.Quo(&f.den, common)
		den.Quo(den, common)
		f.num.Set(bignum.Mul(&s.c, &f.num, den))
		f.den.Set(bignum.Mul(&s.c, &f.den, den))
	}
	f.num.Add(&f.num, bignum.Mul(&s.c, bignum.Mul(&s.a, a.Num(), b.Num()), &s.b))
	j.Tick(200 + 3*bignum.MulCost(f.num.BitLen(), f.den.BitLen()))
}

// AddRow adds c·row.
func (s *Sum) AddRow(j *parallel.Job, c coeff.Elem, row Row) {
	m, small := s.field.Small()
	for i, col := range row.Cols {
		if !small {
			s.Add(j, col, c, row.Coefs[i])
			continue
		}
		at := s.slot(col)
		at.value = coeff.FromResidue(m.Reduce(uint64(at.value.Residue()) + uint64(c.Residue())*uint64(row.Coefs[i].Residue())))
	}
	j.Tick(5 * len(row.Cols))
}

// Take appends the sum to row, by ascending columns, and starts again from 0.
func (s *Sum) Take(j *parallel.Job, row Row) Row {
	slices.Sort(s.touched)
	row.Cols, row.Coefs = slices.Grow(row.Cols, len(s.touched)), slices.Grow(row.Coefs, len(s.touched))
	for _, col := range s.touched {
		value := s.slots[col].value
		if f := s.slots[col].long; f != nil && f.num.Sign() != 0 {
			value = s.field.Add(value, coeff.Fraction(&f.num, &f.den))
		}
		row.Push(int(col), value)
		s.slots[col] = slot{}
		j.Tick(20 + value.Cost())
	}
	s.touched = s.touched[:0]
	return row
}
