// Package inverse holds the inverse system of an ideal of finite colength: the functionals that kill it.
// Its work grows with the colength and with their supports, not with the number of monomials up to the corner.
//
// A functional is stored as a polynomial in divided powers. Its coefficient of x^a is its
// value on x^a, so nothing depends on the characteristic.
package inverse

import (
	"slices"

	"github.com/germlib/germ/internal/arith/coeff"
	"github.com/germlib/germ/internal/linalg/linear"
	"github.com/germlib/germ/internal/ring/monomial"
	"github.com/germlib/germ/internal/ring/sparse"
	"github.com/germlib/germ/internal/ring/staircase"
	"github.com/germlib/germ/internal/run/parallel"
)

// Table is the multiplication of a local algebra by the variables. Its basis is a set of
// monomials closed under division, called standard, numbered in the order that package sparse stores terms.
type Table struct {
	ring      *sparse.Ring
	monomials *monomial.Index // the standard ones and their border
	forms     []linear.Row    // of each monomial: its coordinates, by ascending columns
	basis     []int           // the standard monomials
	products  [][]int         // for each of these, its multiples by the variables
}

func newTable(j *parallel.Job, r *sparse.Ring) *Table {
	t := &Table{ring: r, monomials: monomial.NewIndex(r.NumVars())}
	t.declareStandard(j, t.intern(j, make([]uint32, r.NumVars())))
	return t
}

func (t *Table) intern(j *parallel.Job, exps []uint32) int {
	m := t.monomials.Add(j, exps)
	if m == len(t.forms) {
		t.forms = append(t.forms, linear.Row{})
	}
	return m
}

// declareStandard makes a monomial the next element of the basis.
func (t *Table) declareStandard(j *parallel.Job, m int) {
	t.forms[m].Push(len(t.basis), coeff.One())
	products := make([]int, t.ring.NumVars())
	for v := range products {
		products[v] = t.intern(j, monomial.Times(t.monomials.At(m), v))
	}
	t.basis, t.products = append(t.basis, m), append(t.products, products)
}

// border returns the multiples of standard monomials by variables that are not standard, sorted.
func (t *Table) border(j *parallel.Job) []int {
	border := linear.Complement(slices.Sorted(slices.Values(t.basis)), len(t.forms))
	t.monomials.Sort(j, border)
	return border
}

// Tabulate returns the table of an ideal, given its leading ideal and a way to normal forms.
func Tabulate(j *parallel.Job, r *sparse.Ring, leading *staircase.Ideal, normalForms func(monomials []sparse.Poly) []sparse.Poly) *Table {
	Fit(j, r.NumVars(), leading.Degree(j))
	t := newTable(j, r)
	for exps := range leading.Standard() {
		if sparse.Degree(exps) > 0 {
			t.declareStandard(j, t.intern(j, exps))
		}
	}
	border := t.border(j)
	monomials := make([]sparse.Poly, len(border))
	for i, m := range border {
		monomials[i] = r.Term(coeff.One(), t.monomials.At(m))
	}
	for i, f := range normalForms(monomials) {
		for exps, c := range f.Terms() {
			t.forms[border[i]].Push(int(t.forms[t.monomials.Find(exps)].Cols[0]), c)
		}
		j.Tick(50 * f.Len())
	}
	return t
}

// Fit refuses a table that would not fit in memory.
func Fit(j *parallel.Job, vars int, colength int64) {
	j.Fit("a multiplication table", 400*float64(colength)*float64(vars))
}

// Len returns the dimension of the algebra.
func (t *Table) Len() int { return len(t.basis) }

func (t *Table) exps(b int) []uint32 { return t.monomials.At(t.basis[b]) }

// In returns the table for a ring over a larger field.
func (t *Table) In(r *sparse.Ring) *Table {
	wider := *t
	wider.ring = r
	return &wider
}

// Hilbert returns the number of standard monomials of each degree.
func (t *Table) Hilbert() []int64 {
	counts := make([]int64, t.NilIndex()+1)
	for b := range t.basis {
		counts[sparse.Degree(t.exps(b))]++
	}
	return counts
}

// NilIndex returns the greatest degree of a standard monomial.
func (t *Table) NilIndex() int64 { return sparse.Degree(t.exps(t.Len() - 1)) }

// Product returns the coordinates of x_v times basis element b, which the caller must not change.
func (t *Table) Product(v, b int) linear.Row { return t.forms[t.products[b][v]] }

// multiply adds the coordinates of x_v·f, from the given column on, to sum.
func (t *Table) multiply(j *parallel.Job, sum *linear.Sum, v int, f linear.Row, from int) {
	for i, b := range f.Cols {
		row := t.Product(v, int(b))
		at, _ := slices.BinarySearch(row.Cols, int32(from))
		sum.AddRow(j, f.Coefs[i], linear.Row{Cols: row.Cols[at:], Coefs: row.Coefs[at:]})
	}
	j.Tick(15 * len(f.Cols))
}

// Poly returns the polynomial with the given coordinates.
func (t *Table) Poly(j *parallel.Job, f linear.Row) sparse.Poly {
	b := t.ring.Builder(len(f.Cols))
	for i, col := range f.Cols {
		b.Add(f.Coefs[i], t.exps(int(col)))
	}
	return b.Poly(j)
}

// Coordinates returns the coordinates of the class of f.
func (t *Table) Coordinates(j *parallel.Job, f sparse.Poly) linear.Row {
	r, sum := t.newReducer(), linear.NewSum(t.ring.Field())
	for exps, c := range f.Jet(t.NilIndex()).Terms() {
		sum.AddRow(j, c, r.monomial(j, exps))
	}
	return sum.Take(j, linear.Row{})
}

// reducer finds and remembers the coordinates of monomials beyond the border. They stay
// valid while the table grows, and are then extended.
type reducer struct {
	table  *Table
	outer  *monomial.Index
	forms  []linear.Row
	known  []int // the number of columns that each form covers
	sum    *linear.Sum
	stored float64
}

func (t *Table) newReducer() *reducer {
	return &reducer{table: t, outer: monomial.NewIndex(t.ring.NumVars()), sum: linear.NewSum(t.ring.Field())}
}

// monomial goes down to a divisor that is known, and back up by one variable at a time.
func (r *reducer) monomial(j *parallel.Job, exps []uint32) (form linear.Row) {
	t, exps := r.table, slices.Clone(exps)
	var pending []int
	for ; ; exps[monomial.LastVar(exps)]-- {
		if m := t.monomials.Find(exps); m >= 0 {
			form = t.forms[m]
			break
		}
		m := r.outer.Add(j, exps)
		if m == len(r.forms) {
			r.forms, r.known = append(r.forms, linear.Row{}), append(r.known, 0)
		}
		if r.known[m] == t.Len() {
			form = r.forms[m]
			break
		}
		pending = append(pending, m)
	}
	for _, m := range slices.Backward(pending) {
		t.multiply(j, r.sum, monomial.LastVar(r.outer.At(m)), form, r.known[m])
		form = r.sum.Take(j, r.forms[m])
		r.stored += footprint(form.Coefs[len(r.forms[m].Coefs):])
		j.Fit("a table of normal forms", r.stored)
		r.forms[m], r.known[m] = form, t.Len()
	}
	return form
}

// footprint estimates the bytes of coefficients in a row, with the slack of its growth.
func footprint(coefs []coeff.Elem) (bytes float64) {
	for _, c := range coefs {
		if bytes += 56; c.Bits() > 62 {
			bytes += float64(100 + c.Bits()/4)
		}
	}
	return bytes
}

// Leading returns the ideal of the monomials outside the basis.
func (t *Table) Leading(j *parallel.Job) *staircase.Ideal {
	leading := staircase.New(j, t.ring.NumVars())
	for _, m := range t.border(j) {
		leading.Add(t.monomials.At(m))
		j.Tick(10 * leading.Len())
	}
	return leading
}

// relation returns a monomial less its normal form.
func (t *Table) relation(j *parallel.Job, exps []uint32) sparse.Poly {
	return t.ring.Term(coeff.One(), exps).Sub(t.Poly(j, t.forms[t.monomials.Find(exps)]))
}

// Primary returns generators of the kernel of the map from the polynomial ring. These are the reduced
// standard basis, which generates it locally, and the least powers of the variables that it holds,
// which rule out other zeros. The basis of the table must be that of the order ds.
func (t *Table) Primary(j *parallel.Job) (gens []sparse.Poly) {
	for _, exps := range t.Leading(j).Generators() {
		gens = append(gens, t.relation(j, exps))
	}
	r := t.newReducer()
	for v := range t.ring.NumVars() {
		exps := make([]uint32, t.ring.NumVars())
		for len(r.monomial(j, exps).Cols) > 0 {
			exps[v]++
		}
		if power := t.ring.Term(coeff.One(), exps); !slices.ContainsFunc(gens, power.Equal) {
			gens = append(gens, power)
		}
	}
	return gens
}

// Functionals returns those elements of the basis dual to the standard monomials whose numbers
// are wanted, in order. The value of one on a monomial is a coordinate of that monomial.
func (t *Table) Functionals(j *parallel.Job, wanted func(b int) bool) (functionals []sparse.Poly) {
	builders := make([]*sparse.Builder, t.Len())
	for b := range builders {
		if wanted(b) {
			builders[b] = t.ring.Builder(0)
		}
	}
	// The monomials outside the ideal are closed under division, so they form a tree.
	r := t.newReducer()
	for open := [][]uint32{t.exps(0)}; len(open) > 0; open = open[1:] {
		exps := open[0]
		form := r.monomial(j, exps)
		for i, col := range form.Cols {
			if builders[col] != nil {
				builders[col].Add(form.Coefs[i], exps)
			}
		}
		j.Tick(50 + 30*len(form.Cols))
		for v := max(0, monomial.LastVar(exps)); v < len(exps) && len(form.Cols) > 0; v++ {
			open = append(open, monomial.Times(exps, v))
		}
	}
	for _, b := range builders {
		if b != nil {
			functionals = append(functionals, b.Poly(j))
		}
	}
	return functionals
}

// Top returns a functional of the highest degree. It generates the inverse system of a Gorenstein algebra.
func (t *Table) Top(j *parallel.Job) sparse.Poly {
	return t.Functionals(j, func(b int) bool { return b == t.Len()-1 })[0]
}

// Maximal returns the functionals of the standard monomials that divide no other, by ascending degree.
// Their derivatives of each degree are a basis of the inverse system modulo that of lower degrees.
func (t *Table) Maximal(j *parallel.Job) []sparse.Poly {
	isStandard := make([]bool, len(t.forms))
	for _, m := range t.basis {
		isStandard[m] = true
	}
	return t.Functionals(j, func(b int) bool {
		return !slices.ContainsFunc(t.products[b], func(m int) bool { return isStandard[m] })
	})
}
