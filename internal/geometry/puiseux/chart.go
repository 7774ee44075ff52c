package puiseux

import (
	"slices"

	"github.com/germlib/germ/internal/arith/bignum"
	"github.com/germlib/germ/internal/arith/coeff"
	"github.com/germlib/germ/internal/factor/tower"
	"github.com/germlib/germ/internal/ring/sparse"
	"github.com/germlib/germ/internal/ring/uni"
	"github.com/germlib/germ/internal/run/fault"
	"github.com/germlib/germ/internal/run/parallel"
)

// substitution is Duval's change of coordinates at a root ξ of an edge:
//
//	x = ξ^v·X^q,  y = ξ^u·X^m·(1 + Y),  with uq − vm = 1 and 0 ≤ v < q,
//
// or x = X, y = X^m·(ξ + Y) if q = 1. It stands for all the blow-ups that lead to the
// divisor X = 0, and is a chart of their result if the characteristic does not divide q.
// Otherwise it does not divide m, and x and y change places first.
type substitution struct {
	q, m, weight int64 // the edge lies on q·i + m·j = weight
	swapped      bool
}

func (s substitution) exponents() (u, v int64) {
	v = (s.q - inverseModulo(s.m, s.q)) % s.q
	return (1 + v*s.m) / s.q, v
}

// forms grades g by the weights of the edge.
func (s substitution) forms(r *reader, g series) forms {
	if s.swapped {
		g = transpose(g)
	}
	if f, ok := g.(polynomial); ok {
		return f.forms(r.job, s.q, s.m, s.weight)
	}
	return r.formsOf(g, s.q, s.m)
}

// chart is the strict transform of a series under a substitution, up to a constant factor.
// Its row X^k comes from the form that lies k above the edge, and from nothing else.
type chart struct {
	substitution
	reader  *reader
	forms   forms
	root    tower.Root
	width   int64
	height  int64
	v, base int64 // the term x^i·y^j in row k gains the factor ξ^((v·k + j − base)/q)
	rows    map[int64]*row
	source  series
}

type row struct {
	next  taylor
	known []coeff.Elem
}

func (s substitution) apply(r *reader, g series, forms forms, root tower.Root) *chart {
	c := &chart{substitution: s, reader: r, forms: forms, root: root, width: unbounded, rows: map[int64]*row{}, source: g}
	width, height := g.degrees()
	if c.height = height; s.swapped {
		c.height = width
	}
	if s.m == 0 {
		c.width = width
	}
	_, c.v = s.exponents()
	c.base = s.weight % s.q * inverseModulo(s.m, s.q) % s.q
	return c
}

func (c *chart) degrees() (x, y int64) { return c.width, c.height }

func (c *chart) coef(i, j int64) coeff.Elem {
	if j > c.height {
		return coeff.Elem{}
	}
	checkOrder(j)
	row := c.row(i)
	for n := int64(len(row.known)); n <= j; n++ {
		row.known = append(row.known, c.reader.remember(row.next(n)))
	}
	return row.known[j]
}

func (c *chart) row(i int64) *row {
	if c.rows[i] == nil {
		if i > sparse.MaxExponent {
			fault.Raise(fault.Limit, "the resolution needs an exponent above the limit of 2^31")
		}
		c.reader.stored += 150
		c.rows[i] = &row{next: c.reader.expand(c.forms(c.weight+i), c.root, c.q, c.v*i-c.base)}
	}
	return c.rows[i]
}

// nextRow returns the first power of X from i on that may occur in g, or [unbounded] if none does.
func nextRow(j *parallel.Job, g series, i int64) int64 {
	c, ok := g.(*chart)
	if !ok {
		return i
	}
	f, ok := c.source.(polynomial)
	if !ok || len(c.forms(c.weight+i)) > 0 {
		return i
	}
	if c.swapped {
		f.x = 1 - f.x
	}
	next := int64(unbounded)
	for exps := range f.Terms() {
		if row := c.q*int64(exps[f.x]) + c.m*int64(exps[1-f.x]) - c.weight; row >= i {
			next = min(next, row)
		}
	}
	j.Tick(10 * f.Len())
	return next
}

// taylor returns the coefficient of Y^n.
type taylor func(n int64) coeff.Elem

// expand returns the sum of c·(ξ + Y)^j over the terms of a form if q is 1, and else
// the sum of c·ξ^((j + offset)/q)·(1 + Y)^j.
func (r *reader) expand(form []term, root tower.Root, q, offset int64) taylor {
	switch {
	case len(form) == 0:
		return func(int64) coeff.Elem { return coeff.Elem{} }
	case root.Value.IsZero():
		return func(n int64) coeff.Elem {
			if from := termsFrom(form, n); len(from) > 0 && from[0].power == n {
				return from[0].coef
			}
			return coeff.Elem{}
		}
	case r.field.IsQ() && root.In.Degree() == 1:
		return r.expandRational(form, root.Value, q, offset)
	}
	k := root.In.Ring(r.job).K
	return func(n int64) (sum coeff.Elem) {
		terms := slices.Clone(termsFrom(form, n))
		for i, t := range terms {
			terms[i] = term{(t.power + offset) / q, k.Mul(r.binomial(t.power, n), t.coef)}
			if q == 1 {
				terms[i].power -= n
			}
		}
		r.job.Tick(60 * len(terms))
		if root.Count > 1 {
			return root.Evaluate(r.job, dense(r.job, terms, 0, 1))
		}
		for i, t := range slices.Backward(terms) {
			if i > 0 {
				t.power -= terms[i-1].power
			}
			sum = k.Mul(k.Add(sum, t.coef), root.In.Pow(r.job, root.Value, t.power))
		}
		return sum
	}
}

// termsFrom returns the terms whose power is at least n.
func termsFrom(form []term, n int64) []term {
	for len(form) > 0 && form[0].power < n {
		form = form[1:]
	}
	return form
}

// expandRational is [reader.expand] on integers, so that a coefficient costs one gcd at most.
func (r *reader) expandRational(form []term, root coeff.Elem, q, offset int64) taylor {
	low, values := form[0].power, make(uni.Poly, len(form))
	for i, t := range form {
		values[i] = t.coef
	}
	shared, den := uni.Numerators(r.job, values)
	nums := make([]bignum.Int, len(form))
	power := func(base *bignum.Int, n int64) *bignum.Int {
		return coeff.Q.Pow(r.job, coeff.Q.Big(base), uint64(n)).Num()
	}
	rootNum, rootDen, top := root.Num(), root.Den(), (form[len(form)-1].power-low)/q
	scale, last := power(rootDen, top), int64(0)
	den = bignum.Product(den, scale)
	for i, t := range form {
		step := (t.power-low)/q - last
		if last += step; step > 0 {
			scale = bignum.Product(scale, power(rootNum, step))
			if !root.IsInteger() {
				scale.Quo(scale, power(rootDen, step))
			}
		}
		bignum.Mul(&nums[i], shared[i], scale)
		r.job.Tick(100 + 2*bignum.MulCost(scale.BitLen(), nums[i].BitLen()))
		r.stored += 64 + float64(nums[i].BitLen())/4
	}
	return func(n int64) coeff.Elem {
		sum, product := new(bignum.Int), new(bignum.Int)
		for i, t := range form {
			if t.power >= n {
				sum.Add(sum, product.Mul(&nums[i], r.binomial(t.power, n).Num()))
			}
		}
		r.job.Tick(len(form) * (50 + product.BitLen()/32))
		if sum.Sign() == 0 {
			return coeff.Elem{}
		}
		exponent, up, down := (low+offset)/q, rootNum, rootDen
		if q == 1 {
			exponent -= n
		}
		if exponent < 0 {
			exponent, up, down = -exponent, down, up
		}
		c := coeff.Fraction(bignum.Product(sum, power(up, exponent)), bignum.Product(den, power(down, exponent)))
		r.job.Tick(c.Cost())
		return c
	}
}
