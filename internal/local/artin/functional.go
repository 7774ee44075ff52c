package artin

import (
	"slices"

	"github.com/germlib/germ/internal/arith/coeff"
	"github.com/germlib/germ/internal/linalg/linear"
	"github.com/germlib/germ/internal/ring/monomial"
	"github.com/germlib/germ/internal/ring/sparse"
	"github.com/germlib/germ/internal/run/parallel"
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
	monomials *monomial.Index
	sum       *linear.Sum
}

func newCollector(r *sparse.Ring) collector {
	return collector{monomial.NewIndex(r.NumVars()), linear.NewSum(r.Field())}
}

func (c collector) add(j *parallel.Job, a, b coeff.Elem, exps []uint32) {
	c.sum.Add(j, int32(c.monomials.Add(j, exps)), a, b)
}

func (c collector) poly(j *parallel.Job, r *sparse.Ring) sparse.Poly {
	row := c.sum.Take(j, linear.Row{})
	b := r.Builder(len(row.Cols))
	for i, m := range row.Cols {
		b.Add(row.Coefs[i], c.monomials.At(int(m)))
	}
	return b.Poly(j)
}

// contract adds g·Λ.
func (c collector) contract(j *parallel.Job, g, functional sparse.Poly) {
	quotient := make([]uint32, c.monomials.NumVars())
	for high, a := range functional.Terms() {
		divisors := g.Jet(sparse.Degree(high))
		for low, b := range divisors.Terms() {
			if sparse.Divides(low, high) {
				for v := range quotient {
					quotient[v] = high[v] - low[v]
				}
				c.add(j, a, b, quotient)
			}
		}
		j.Tick(50 + 5*divisors.Len())
	}
}

// Contract returns the functional g·Λ, which takes f to Λ(g·f).
func Contract(j *parallel.Job, g, functional sparse.Poly) sparse.Poly {
	result := newCollector(functional.Ring())
	result.contract(j, g, functional)
	return result.poly(j, functional.Ring())
}

// Divide returns the functional τ with unit·τ = Λ, from its highest degree down. Over Q the parts
// found so far are integers over one denominator, so that their products need no gcd.
func Divide(j *parallel.Job, functional, unit sparse.Poly) sparse.Poly {
	r, k := functional.Ring(), functional.Field()
	whole := unit.Primitive(j)
	lead, tail := whole.Constant(), whole.Slice(1, whole.Len()).Neg()
	var parts []sparse.Poly
	den := coeff.One()
	for degree := functional.Degree(); degree >= 0; degree = nextDegree(functional, tail, parts, degree) {
		sum := newCollector(r)
		for _, part := range slices.Backward(parts) {
			if part.Order()-degree > tail.Degree() {
				break
			}
			sum.contract(j, tail.Form(part.Order()-degree), part)
			j.Tick(100)
		}
		part := sum.poly(j, r).Add(functional.Form(degree).Scale(j, den))
		if part.IsZero() {
			continue
		}
		reduced := part.Primitive(j)
		ratio := k.Div(j, part.Coef(0), k.Mul(reduced.Coef(0), lead))
		if k.IsQ() && !ratio.IsInteger() {
			more := k.Big(ratio.Den())
			for i := range parts {
				parts[i] = parts[i].Scale(j, more)
			}
			den, ratio = k.Mul(den, more), k.Big(ratio.Num())
		}
		parts = append(parts, reduced.Scale(j, ratio))
	}
	quotient := r.Builder(0)
	for _, part := range slices.Backward(parts) {
		quotient.AddPoly(part)
	}
	return quotient.Poly(j).Scale(j, k.Div(j, lead, k.Mul(den, unit.Constant())))
}

// nextDegree returns the greatest degree below the given one in which the quotient can have a term, or −1.
func nextDegree(functional, tail sparse.Poly, parts []sparse.Poly, degree int64) int64 {
	next := functional.Jet(degree - 1).Degree()
	for i := len(parts) - 1; i >= 0 && next < degree-1 && parts[i].Order()-degree < tail.Degree(); i-- {
		higher := tail.Slice(tail.Jet(parts[i].Order()-degree).Len(), tail.Len())
		next = max(next, parts[i].Order()-higher.Order())
	}
	return next
}

// Hankel returns the matrix of the values Λ(a·b), for two lists of monomials.
func Hankel(j *parallel.Job, functional sparse.Poly, rows, cols [][]uint32) linear.Matrix {
	support, product := monomial.IndexOf(j, functional), make([]uint32, functional.Ring().NumVars())
	h := linear.New(j, functional.Field(), len(rows), len(cols))
	for i, a := range rows {
		for l, b := range cols {
			for v := range product {
				product[v] = a[v] + b[v]
			}
			if at := support.Find(product); at >= 0 {
				h.Rows[i][l] = functional.Coef(at)
			}
		}
		j.Tick(30 * len(cols))
	}
	return h
}
