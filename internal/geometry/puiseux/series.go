// Package puiseux resolves a germ of a plane curve by Newton polygons, in every
// characteristic and without factoring.
//
// Each edge of a polygon and each root of its polynomial give a chart, in which the
// equation is a new power series. No series is ever truncated: a coefficient is
// computed from the chart before when it is first asked for. So the work depends
// on the singularity alone, and no precision has to be guessed.
package puiseux

import (
	"cmp"
	"math"
	"slices"

	"github.com/germlib/germ/internal/arith/bignum"
	"github.com/germlib/germ/internal/arith/coeff"
	"github.com/germlib/germ/internal/factor/tower"
	"github.com/germlib/germ/internal/ring/sparse"
	"github.com/germlib/germ/internal/ring/uni"
	"github.com/germlib/germ/internal/run/fault"
	"github.com/germlib/germ/internal/run/parallel"
)

// MaxOrder bounds the powers of a chart's coordinates that are looked at.
const MaxOrder = 1 << 20

// unbounded is the degree of a series that is not known to be a polynomial.
const unbounded = math.MaxInt64

// series is a power series in X and Y.
type series interface {
	// coef returns the coefficient of X^i·Y^j.
	coef(i, j int64) coeff.Elem
	// degrees bounds the degrees in X and in Y.
	degrees() (x, y int64)
}

// term is a term of a weighted form, known by its power of Y.
type term struct {
	power int64
	coef  coeff.Elem
}

// forms returns the terms of a given weight, by ascending powers of Y.
type forms func(weight int64) []term

// reader is the state of one pass over the charts of a germ.
type reader struct {
	job       *parallel.Job
	field     *coeff.Field
	stored    float64 // bytes of remembered coefficients
	binomials map[[2]int64]coeff.Elem
}

// remember accounts for a coefficient that is kept.
func (r *reader) remember(c coeff.Elem) coeff.Elem {
	r.stored += 96 + float64(c.Bits())/3
	r.job.Fit("the series of the resolution", r.stored)
	r.job.Tick(50)
	return c
}

func checkOrder(order int64) {
	if order > MaxOrder {
		fault.Raise(fault.Limit, "the resolution needs terms of order above the limit of %d", MaxOrder)
	}
}

// binomial returns n choose k in the field.
func (r *reader) binomial(n, k int64) coeff.Elem {
	if k > n {
		return coeff.Elem{}
	}
	if k = min(k, n-k); n <= 61 || k <= 1 {
		c := int64(1)
		for i := range k {
			c = c * (n - i) / (i + 1)
		}
		return r.field.Int(c)
	}
	c, known := r.binomials[[2]int64{n, k}]
	if !known {
		if r.binomials == nil {
			r.binomials = map[[2]int64]coeff.Elem{}
		}
		r.job.Tick(int(min(k*(100+k), 1<<30)))
		c = r.remember(r.field.Big(bignum.Binomial(n, k)))
		r.binomials[[2]int64{n, k}] = c
	}
	return c
}

// formsOf grades g by the weights q of X and m of Y, which are coprime.
func (r *reader) formsOf(g series, q, m int64) forms {
	if rows, ok := g.(*translate); ok && m == 0 {
		return rows.row
	}
	width, height := g.degrees()
	inverse, known := inverseModulo(m, q), map[int64][]term{}
	return func(weight int64) []term {
		form, ok := known[weight]
		if ok {
			return form
		}
		for j := weight % q * inverse % q; j <= height && m*j <= weight; j += q {
			if i := (weight - m*j) / q; i <= width {
				if c := g.coef(i, j); !c.IsZero() {
					form = append(form, term{j, c})
				}
			}
			r.job.Tick(20)
		}
		known[weight] = form
		return form
	}
}

// inverseModulo returns the inverse of m modulo q, in [0, q).
func inverseModulo(m, q int64) int64 {
	r0, r1, t0, t1 := q, m%q, int64(0), int64(1)
	for r1 > 0 {
		r0, r1, t0, t1 = r1, r0%r1, t1, t0-r0/r1*t1
	}
	return (t0 + q) % q
}

// transpose exchanges X and Y.
func transpose(g series) series {
	if f, ok := g.(polynomial); ok {
		return polynomial{f.Poly, 1 - f.x}
	}
	return transposed{g}
}

type transposed struct{ series }

func (g transposed) coef(i, j int64) coeff.Elem { return g.series.coef(j, i) }

func (g transposed) degrees() (x, y int64) {
	y, x = g.series.degrees()
	return x, y
}

// polynomial is a series whose support is known. X is its variable number x.
type polynomial struct {
	sparse.Poly
	x int
}

func (f polynomial) coef(i, j int64) coeff.Elem {
	var exps [2]uint32
	exps[f.x], exps[1-f.x] = uint32(i), uint32(j)
	return f.Coefficient(exps[:])
}

func (f polynomial) degrees() (x, y int64) {
	degrees := f.Degrees()
	return int64(degrees[f.x]), int64(degrees[1-f.x])
}

// forms grades f, none of whose terms weighs less than least. Most charts want few
// forms, so only a window of weights is collected, and widened when it is left.
func (f polynomial) forms(job *parallel.Job, q, m, least int64) forms {
	var (
		window map[int64][]term
		size   int64
	)
	return func(wanted int64) []term {
		if wanted-least < size {
			return window[wanted]
		}
		window, size = map[int64][]term{}, 4*min(wanted-least, math.MaxInt64/8)+16
		for exps, c := range f.Terms() {
			i, j := int64(exps[f.x]), int64(exps[1-f.x])
			if weight := q*i + m*j; weight-least < size {
				window[weight] = append(window[weight], term{j, c})
			}
		}
		job.Tick(30 * f.Len())
		for _, form := range window {
			slices.SortFunc(form, func(a, b term) int { return cmp.Compare(a.power, b.power) })
		}
		return window[wanted]
	}
}

// oracle is a series given by a function, which is asked for each coefficient once.
type oracle struct {
	reader *reader
	ask    func(i, j int64) coeff.Elem
	known  map[[2]int64]coeff.Elem
}

func (g *oracle) degrees() (x, y int64) { return unbounded, unbounded }

func (g *oracle) coef(i, j int64) coeff.Elem {
	c, ok := g.known[[2]int64{i, j}]
	if !ok {
		c = g.reader.remember(g.ask(i, j))
		g.known[[2]int64{i, j}] = c
	}
	return c
}

// translate is f(a + X, Y), for a polynomial f. It is only read by rows.
type translate struct {
	series
	powers  []int64
	columns []taylor
}

func (r *reader) translate(f sparse.Poly, a tower.Root) *translate {
	g := &translate{series: polynomial{f, 0}}
	for _, part := range f.Collect(1) {
		column := make([]term, 0, part.Coef.Len())
		for exps, c := range part.Coef.Terms() {
			column = append(column, term{int64(exps[0]), c})
		}
		g.powers, g.columns = append(g.powers, int64(part.Power)), append(g.columns, r.expand(column, a, 1, 0))
	}
	return g
}

func (g *translate) row(i int64) (form []term) {
	for n, column := range g.columns {
		if c := column(i); !c.IsZero() {
			form = append(form, term{g.powers[n], c})
		}
	}
	return form
}

// dense returns the polynomial with the coefficients of a form, from the power low in steps of q.
func dense(j *parallel.Job, form []term, low, q int64) uni.Poly {
	if len(form) == 0 {
		return nil
	}
	length := (form[len(form)-1].power-low)/q + 1
	j.Fit("the polynomial of an edge", 400*float64(length))
	f := make(uni.Poly, length)
	for _, t := range form {
		f[(t.power-low)/q] = t.coef
	}
	return f
}
