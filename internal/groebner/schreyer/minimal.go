package schreyer

import (
	"cmp"
	"slices"

	"github.com/germlib/germ/internal/arith/coeff"
	"github.com/germlib/germ/internal/arith/kernel"
	"github.com/germlib/germ/internal/factor/mgcd"
	"github.com/germlib/germ/internal/ring/sparse"
	"github.com/germlib/germ/internal/run/parallel"
)

// Entry is an entry of a column that is not 0.
type Entry struct {
	Row  int
	Poly sparse.Poly
}

// Column is the image of one generator, by ascending rows.
type Column []Entry

// Free is one free module of a complex, with its map to the one before.
type Free struct {
	Degrees []int64
	Columns []Column // nil for the first
}

// Complex is a free resolution.
type Complex []Free

// Resolve returns Schreyer's resolution of the quotient by a module with a global order,
// up to the free module at level top.
func Resolve(j *parallel.Job, m Module, top int) Complex {
	counts := census(j, m)
	top = min(top, len(counts))
	fitFrame(j, counts, top)
	f, bounds := newFrame(j, m, top), slices.Repeat([]int64{unbounded}, top+1)
	if p, ok := m.Ring.Field().Small(); ok {
		return resolve(j, m, f, words{kernel.NewModulus(p)}, bounds).complex(j, m.Ring)
	}
	return resolve(j, m, f, elements{m.Ring.Field()}, bounds).complex(j, m.Ring)
}

func (r *resolution[C]) complex(j *parallel.Job, ring *sparse.Ring) Complex {
	type piece struct {
		term
		coef coeff.Elem
	}
	c, size := make(Complex, len(r.levels)), 0.0
	for i, l := range r.levels {
		c[i].Degrees = l.degrees
		for g := range l.leads {
			var pieces []piece
			r.image(i, g, func(t term, coef coeff.Elem) { pieces = append(pieces, piece{t, coef}) })
			slices.SortFunc(pieces, func(a, b piece) int { return cmp.Compare(a.generator, b.generator) })
			size += float64(len(pieces) * (200 + 8*ring.NumVars()))
			j.Fit("the resolution", size)
			j.Tick(200 * len(pieces))
			var column Column
			entry := ring.Builder(0)
			for at, p := range pieces {
				if entry.Add(p.coef, r.monomials.exps(p.monomial)); at+1 == len(pieces) || pieces[at+1].generator != p.generator {
					column = append(column, Entry{int(p.generator), entry.Poly(j)})
				}
			}
			c[i].Columns = append(c[i].Columns, column)
		}
	}
	return c
}

// Prune cancels pairs of generators that a constant entry joins, which makes a graded
// resolution minimal. If local is set it cancels all entries that are units at the origin too:
// the result is then a minimal resolution over the local ring. The free modules below
// level from stay as they are. It takes over c.
func (c Complex) Prune(j *parallel.Job, local bool, from int) Complex {
	cancelled := make([][]bool, len(c))
	for i, free := range c {
		cancelled[i] = make([]bool, len(free.Degrees))
	}
	for i := len(c) - 1; i > from; i-- {
		e := elimination{c[i].Columns, cancelled[i], cancelled[i-1]}
		e.byConstants(j)
		if local {
			e.byUnits(j)
		}
	}
	var pruned Complex
	var places []int // of the generators of the last free module that are kept
	for i, free := range c {
		var kept Free
		next := make([]int, len(free.Degrees))
		for g, degree := range free.Degrees {
			if next[g] = len(kept.Degrees); cancelled[i][g] {
				continue
			}
			if kept.Degrees = append(kept.Degrees, degree); i > 0 {
				column := slices.DeleteFunc(free.Columns[g], func(e Entry) bool { return cancelled[i-1][e.Row] })
				for at := range column {
					column[at].Row = places[column[at].Row]
				}
				kept.Columns = append(kept.Columns, column)
			}
		}
		if len(kept.Degrees) == 0 {
			break
		}
		pruned, places = append(pruned, kept), next
	}
	return pruned
}

// elimination replaces one differential by a Schur complement. The maps on either side
// then only lose the row and the column of the pivot.
type elimination struct {
	columns            []Column
	goneCols, goneRows []bool
}

// pivots yields, and cancels, each column that has an entry that passes the test.
func (e elimination) pivots(test func(sparse.Poly) bool) func(func(Column, Entry) bool) {
	return func(yield func(Column, Entry) bool) {
		for g := range e.columns {
			var best Entry
			for _, entry := range e.columns[g] {
				if !e.goneCols[g] && test(entry.Poly) && (best.Poly.IsZero() || entry.Poly.Len() < best.Poly.Len()) {
					best = entry
				}
			}
			if !best.Poly.IsZero() {
				if e.goneCols[g], e.goneRows[best.Row] = true, true; !yield(e.columns[g], best) {
					return
				}
			}
		}
	}
}

func (e elimination) byConstants(j *parallel.Job) {
	for column, pivot := range e.pivots(sparse.Poly.IsConstant) {
		k := pivot.Poly.Field()
		scale := k.Neg(k.Inv(j, pivot.Poly.Constant()))
		for g, other := range e.columns {
			if factor, ok := other.At(pivot.Row); ok && !e.goneCols[g] {
				e.columns[g] = other.addMultiple(j, factor.Scale(j, scale), column)
			}
		}
		j.Tick(30 * len(e.columns))
	}
}

// byUnits is Bareiss's elimination: the whole map is scaled by a unit, which keeps the complex exact.
func (e elimination) byUnits(j *parallel.Job) {
	var previous sparse.Poly
	for column, pivot := range e.pivots(func(f sparse.Poly) bool { return f.Order() == 0 }) {
		for g, other := range e.columns {
			if e.goneCols[g] {
				continue
			}
			next := Column(nil).addMultiple(j, pivot.Poly, other)
			if factor, ok := other.At(pivot.Row); ok {
				next = next.addMultiple(j, factor.Neg(), column)
			}
			for at := 0; at < len(next) && !previous.IsZero(); at++ {
				next[at].Poly = mgcd.Quotient(j, next[at].Poly, previous)
			}
			e.columns[g] = next
		}
		previous = pivot.Poly
	}
}

// At returns the entry in a row, if it is not 0.
func (c Column) At(row int) (sparse.Poly, bool) {
	if at, ok := slices.BinarySearchFunc(c, row, func(e Entry, row int) int { return cmp.Compare(e.Row, row) }); ok {
		return c[at].Poly, true
	}
	return sparse.Poly{}, false
}

// addMultiple returns c + factor·other.
func (c Column) addMultiple(j *parallel.Job, factor sparse.Poly, other Column) Column {
	sum := make(Column, 0, len(c)+len(other))
	for _, e := range other {
		for ; len(c) > 0 && c[0].Row < e.Row; c = c[1:] {
			sum = append(sum, c[0])
		}
		if e.Poly = e.Poly.Mul(j, factor); len(c) > 0 && c[0].Row == e.Row {
			e.Poly, c = e.Poly.Add(c[0].Poly), c[1:]
		}
		if j.Tick(200 + 30*e.Poly.Len()); !e.Poly.IsZero() {
			sum = append(sum, e)
		}
	}
	return append(sum, c...)
}
