package artin

import (
	"slices"

	"github.com/germlib/germ/internal/coeff"
	"github.com/germlib/germ/internal/linear"
	"github.com/germlib/germ/internal/parallel"
	"github.com/germlib/germ/internal/sparse"
	"github.com/germlib/germ/internal/staircase"
)

// Functional is a linear form on polynomials, supported at a point. The public type converts to it.
type Functional struct {
	values sparse.Poly // the coefficient of x^a is the value on (x − point)^a
	point  []coeff.Elem
}

// NewFunctional places a functional at a point. Nil is the origin.
func NewFunctional(values sparse.Poly, point []coeff.Elem) Functional {
	return Functional{values, point}
}

// Values returns the functional as a polynomial in divided powers.
func (l Functional) Values() sparse.Poly { return l.values }

// Point returns all the coordinates of the point.
func (l Functional) Point() []coeff.Elem {
	if l.point == nil {
		return make([]coeff.Elem, l.values.Ring().NumVars())
	}
	return l.point
}

// Centre returns the part of f that the functional can see, with the point moved to the origin.
func (l Functional) Centre(j *parallel.Job, f sparse.Poly) sparse.Poly {
	return l.values.Ring().Admit(f).Translate(j, l.point, l.values.Degree())
}

// Apply returns the value on f.
func (l Functional) Apply(j *parallel.Job, f sparse.Poly) coeff.Bound {
	sum := linear.NewSum(l.values.Field())
	for exps, c := range l.Centre(j, f).Terms() {
		sum.Add(j, 0, c, l.values.Coefficient(exps))
		j.Tick(200)
	}
	var value coeff.Elem
	if row := sum.Take(j, linear.Row{}); len(row.Coefs) > 0 {
		value = row.Coefs[0]
	}
	return coeff.Bind(l.values.Field(), value)
}

// collector sums products of coefficients by their monomials.
type collector struct {
	monomials *index
	sum       *linear.Sum
}

func newCollector(r *sparse.Ring) collector {
	return collector{newIndex(r.NumVars()), linear.NewSum(r.Field())}
}

func (c collector) add(j *parallel.Job, a, b coeff.Elem, exps []uint32) {
	c.sum.Add(j, int32(c.monomials.add(j, exps)), a, b)
}

func (c collector) poly(j *parallel.Job, r *sparse.Ring) sparse.Poly {
	row := c.sum.Take(j, linear.Row{})
	b := r.Builder(len(row.Cols))
	for i, m := range row.Cols {
		b.Add(row.Coefs[i], c.monomials.at(int(m)))
	}
	return b.Poly(j)
}

// Contract returns the functional g·Λ, which takes f to Λ(g·f).
func Contract(j *parallel.Job, g, functional sparse.Poly) sparse.Poly {
	r := functional.Ring()
	result, quotient := newCollector(r), make([]uint32, r.NumVars())
	for high, a := range functional.Terms() {
		divisors := g.Jet(sparse.Degree(high))
		for low, b := range divisors.Terms() {
			if sparse.Divides(low, high) {
				for v := range quotient {
					quotient[v] = high[v] - low[v]
				}
				result.add(j, a, b, quotient)
			}
		}
		j.Tick(50 + 5*divisors.Len())
	}
	return result.poly(j, r)
}

// Divide returns the functional τ with unit·τ = Λ, from its highest degree down.
func Divide(j *parallel.Job, functional, unit sparse.Poly) sparse.Poly {
	r := functional.Ring()
	inverse, tail := r.Field().Inv(unit.Constant()), unit.Slice(1, unit.Len())
	var forms []sparse.Poly
	for rest := functional; !rest.IsZero(); {
		top := rest.Form(rest.Degree()).Scale(inverse)
		rest = rest.Jet(rest.Degree() - 1).Sub(Contract(j, tail, top))
		forms = append(forms, top)
		j.Tick(int(min(int64(rest.Len()+top.Len())*int64(inverse.Cost()), 1<<28)))
	}
	quotient := r.Builder(0)
	for _, form := range slices.Backward(forms) {
		quotient.AddPoly(form)
	}
	return quotient.Poly(j)
}

// Hankel returns the matrix of the values Λ(a·b), for two lists of monomials.
func Hankel(j *parallel.Job, functional sparse.Poly, rows, cols [][]uint32) linear.Matrix {
	support, product := indexOf(j, functional), make([]uint32, functional.Ring().NumVars())
	h := linear.New(j, functional.Field(), len(rows), len(cols))
	for i, a := range rows {
		for l, b := range cols {
			for v := range product {
				product[v] = a[v] + b[v]
			}
			if at := support.find(product); at >= 0 {
				h.Rows[i][l] = functional.Coef(at)
			}
		}
		j.Tick(30 * len(cols))
	}
	return h
}

// Annihilator returns the quotient by the polynomials g with g·Λ = 0 for all the functionals,
// which are not all zero. Its inverse system is the span of their derivatives.
func Annihilator(j *parallel.Job, r *sparse.Ring, functionals []sparse.Poly) *Algebra {
	support := divisors(j, r, functionals)
	monomials, columns := support.sorted(j), make([]int, support.count)
	slices.Reverse(monomials) // so that the pivots are the standard monomials
	for col, m := range monomials {
		columns[m] = col
	}
	span, size := linear.Sparse{Field: r.Field(), Cols: support.count}, 0.0
	for _, functional := range functionals {
		for m := range support.count {
			var row linear.Row
			for exps, c := range functional.DivMonomial(support.at(m)).Terms() {
				row.Push(columns[support.find(exps)], c)
			}
			if row.Cols != nil {
				span.Rows, size = append(span.Rows, row), size+footprint(row.Coefs)
			}
			j.Fit("the derivatives of the functionals", size)
			j.Tick(50 * functional.Len())
		}
	}
	e, standard := span.Echelon(j), newIndex(r.NumVars())
	for _, col := range e.Pivots {
		standard.add(j, support.at(monomials[col]))
	}
	return fromTable(j, tabulate(j, r, complement(j, standard), func(border []sparse.Poly) []sparse.Poly {
		forms := make([]sparse.Poly, len(border))
		for i, monomial := range border {
			b := r.Builder(0)
			for s, m := standard.count-1, support.find(monomial.Exps(0)); s >= 0 && m >= 0; s-- {
				b.Add(e.Rows[s][columns[m]], standard.at(s))
			}
			forms[i] = b.Poly(j)
			j.Tick(10 * standard.count)
		}
		return forms
	}))
}

// divisors returns the monomials that divide a term of one of the polynomials.
func divisors(j *parallel.Job, r *sparse.Ring, polys []sparse.Poly) *index {
	x := newIndex(r.NumVars())
	for _, f := range polys {
		for exps := range f.Terms() {
			x.add(j, exps)
		}
	}
	for m := 0; m < x.count; m++ {
		exps := slices.Clone(x.at(m))
		for v := range exps {
			if exps[v] > 0 {
				exps[v]--
				x.add(j, exps)
				exps[v]++
			}
		}
	}
	return x
}

// complement returns the ideal of the monomials outside a set that is closed under division and not empty.
func complement(j *parallel.Job, standard *index) *staircase.Ideal {
	ideal := staircase.New(j, standard.vars)
	for m := range standard.count {
		for v := range standard.vars {
			if product := times(standard.at(m), v); standard.find(product) < 0 {
				ideal.Add(product)
				j.Tick(10 * ideal.Len())
			}
		}
	}
	return ideal
}
