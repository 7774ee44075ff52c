package expr

import (
	"math"
	"slices"

	"github.com/germlib/germ/internal/ring/sparse"
	"github.com/germlib/germ/internal/run/fault"
)

// add returns a sum of which some summand is no polynomial.
func (e *Evaluator) add(n *Node, summands []Value) (total Value) {
	total = summands[0]
	placed(n.Place, func() {
		for _, v := range summands[1:] {
			e.job.Tick(100 + 20*len(total.Rows)*width(total.Rows))
			total = e.addTwo(n, total, v)
		}
	})
	return total
}

func (e *Evaluator) addTwo(n *Node, a, b Value) Value {
	switch {
	case a.Shape == Ideal && b.Shape <= Listed, b.Shape == Ideal && a.Shape <= Listed:
		fitEntries(float64(len(a.Entries()) + len(b.Entries())))
		return row(Ideal, slices.Concat(a.Entries(), b.Entries()))
	case a.Shape == Module && b.Shape == Module:
		return Value{Shape: Module, Rows: Padded(e.ring, slices.Concat(a.Rows, b.Rows))}
	case a.Shape == Vector && b.Shape == Vector:
		both := Padded(e.ring, slices.Concat(a.Rows, b.Rows))
		a.Rows, b.Rows = both[:1], both[1:]
	case !a.isMatrix() || !b.isMatrix() || len(a.Rows) != len(b.Rows) || width(a.Rows) != width(b.Rows):
		refuseOperands(n, "added", a, b)
	}
	others, i := b.Entries(), -1
	return e.Mapped(a, func(f sparse.Poly) sparse.Poly { i++; return f.Add(others[i]) })
}

func refuseOperands(n *Node, done string, a, b Value) {
	hint := ""
	if a.Shape == Listed || b.Shape == Listed {
		hint = ": for an ideal, write ideal(…)"
	} else if a.isMatrix() && b.isMatrix() {
		hint = ": their sizes do not match"
	}
	n.Fail(fault.Syntax, "%s and %s cannot be %s%s", a.Shape, b.Shape, done, hint)
}

// multiply returns the product of a polynomial and some values that are none.
func (e *Evaluator) multiply(n *Node, f sparse.Poly, factors []Value) Value {
	a := factors[0]
	for _, b := range factors[1:] {
		switch {
		case a.Shape == Ideal && b.Shape <= Listed, b.Shape == Ideal && a.Shape <= Listed:
			a = row(Ideal, slices.Concat(e.matrixProduct(transpose(a.Rows), b.Rows)...))
		case a.isMatrix() && b.isMatrix() && width(a.Rows) == len(b.Rows):
			a = Value{Shape: Matrix, Rows: e.matrixProduct(a.Rows, b.Rows)}
		default:
			refuseOperands(n, "multiplied", a, b)
		}
	}
	return e.Mapped(a, func(g sparse.Poly) sparse.Poly { return e.mul(f, g) })
}

func (e *Evaluator) matrixProduct(a, b [][]sparse.Poly) [][]sparse.Poly {
	fitEntries(float64(len(a)) * float64(width(b)))
	product, columns, made := make([][]sparse.Poly, len(a)), transpose(b), tally{job: e.job}
	for i, entries := range a {
		for _, column := range columns {
			terms := e.ring.Builder(0)
			for k, f := range entries {
				e.job.Tick(100)
				e.fitChain(f, column[k], float64(len(a)*len(columns)))
				terms.AddPoly(f.Mul(e.job, column[k]))
			}
			product[i] = append(product[i], made.add(terms.Poly(e.job)))
		}
	}
	return product
}

// raised returns a power of an ideal or of a square matrix.
func (e *Evaluator) raised(n *Node, v Value, k int64) Value {
	switch {
	case v.Shape == Ideal && k >= 0:
		return row(Ideal, e.idealPower(v.Entries(), k))
	case !v.isMatrix() || k < 1 || len(v.Rows) != width(v.Rows):
		n.Fail(fault.Syntax, "%s cannot be raised to the power %d: only an ideal, written ideal(…), or a square matrix can", v.Shape, k)
	case k == 1:
		return v
	}
	e.chain += longChain // repeated squaring doubles at each step too
	half := e.raised(n, v, k/2).Rows
	rows := e.matrixProduct(half, half)
	if k%2 == 1 {
		rows = e.matrixProduct(rows, v.Rows)
	}
	e.chain -= longChain
	return Value{Shape: Matrix, Rows: rows}
}

// idealPower returns the products of k generators.
func (e *Evaluator) idealPower(gens []sparse.Poly, k int64) (products []sparse.Poly) {
	if k == 1 || len(gens) == 0 && k > 0 {
		return gens
	}
	fitEntries(binomial(float64(len(gens))+float64(k)-1, float64(k)))
	made := tally{job: e.job}
	var extend func(f sparse.Poly, gens []sparse.Poly, k int64)
	extend = func(f sparse.Poly, gens []sparse.Poly, k int64) {
		if k == 0 {
			products = append(products, made.add(f))
			return
		}
		for i, g := range gens {
			for exponent := k; exponent > 0 && (exponent == k || i < len(gens)-1); exponent-- {
				extend(e.mul(f, e.pow(g, exponent)), gens[i+1:], k-exponent)
			}
		}
	}
	extend(e.ring.One(), gens, k)
	return products
}

func binomial(n, k float64) float64 {
	all, _ := math.Lgamma(n + 1)
	chosen, _ := math.Lgamma(k + 1)
	left, _ := math.Lgamma(n - k + 1)
	return math.Round(math.Exp(all - chosen - left))
}

func width(rows [][]sparse.Poly) int {
	if len(rows) == 0 {
		return 0
	}
	return len(rows[0])
}

func transpose(rows [][]sparse.Poly) [][]sparse.Poly {
	columns := make([][]sparse.Poly, width(rows))
	for _, entries := range rows {
		for i, f := range entries {
			columns[i] = append(columns[i], f)
		}
	}
	return columns
}

// minors returns the non-zero minors of size k.
func (e *Evaluator) minors(rows [][]sparse.Poly, k int) (minors []sparse.Poly) {
	if len(rows) < width(rows) {
		rows = transpose(rows)
	}
	if k > width(rows) {
		return nil
	}
	e.fitMinors(rows, k)
	made := tally{job: e.job}
	var choose func(chosen, rest [][]sparse.Poly)
	choose = func(chosen, rest [][]sparse.Poly) {
		if len(chosen) == k {
			e.job.Tick(100 * k * width(rows))
			for _, f := range e.ring.MaximalMinors(e.job, chosen, sparse.Infinity) {
				minors = append(minors, made.add(f))
			}
			return
		}
		for i := 0; len(chosen)+len(rest)-i >= k; i++ {
			choose(append(chosen, rest[i]), rest[i+1:])
		}
	}
	choose(nil, rows)
	return minors
}

// fitMinors refuses minors that are too many or too long before any work is spent on them.
// The expansion passes through the smaller minors of each choice of rows.
func (e *Evaluator) fitMinors(rows [][]sparse.Poly, k int) {
	columns := float64(width(rows))
	count := binomial(float64(len(rows)), float64(k)) * binomial(columns, min(float64(k), math.Floor(columns/2)))
	if count > MaxEntries {
		fault.Raise(fault.Limit, "the expansion would take more than %d minors", MaxEntries)
	}
	longest, degree, occurs := 1, int64(0), make([]uint32, e.ring.NumVars())
	for _, f := range slices.Concat(rows...) {
		longest, degree = max(longest, f.Len()), max(degree, f.Degree())
		for v, d := range f.Degrees() {
			occurs[v] |= d
		}
	}
	vars := float64(len(slices.DeleteFunc(occurs, func(d uint32) bool { return d == 0 })))
	// A minor has at most k! products, one entry from each row, and at most all monomials up to its degree.
	products := math.Gamma(float64(k)+1) * math.Pow(float64(longest), float64(k))
	terms := min(products, binomial(vars+float64(degree)*float64(k), vars))
	count = binomial(float64(len(rows)), float64(k)) * binomial(columns, float64(k))
	e.job.Fit("the minors", 4*count*terms*float64(4*e.ring.NumVars()+24))
}
