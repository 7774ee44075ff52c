package places

import (
	"slices"

	"github.com/germlib/germ/internal/arith/coeff"
	"github.com/germlib/germ/internal/factor/tower"
	"github.com/germlib/germ/internal/factor/unifactor"
	"github.com/germlib/germ/internal/geometry/puiseux"
	"github.com/germlib/germ/internal/ring/uni"
	"github.com/germlib/germ/internal/run/fault"
	"github.com/germlib/germ/internal/run/parallel"
)

// Classical is a Puiseux series: one coordinate as Σ Coefs[i]·s^(First+i) + O(s^Precision), where s^Ramification
// is the other coordinate less Centre, or its inverse at infinity.
type Classical struct {
	Algebra      *tower.Algebra
	Base         int // the other coordinate
	Centre       coeff.Elem
	AtInfinity   bool
	Ramification int64

	Coefs            uni.Poly
	First, Precision int64
}

// Classical returns the Puiseux series of the places modulo s^precision, and at least until they have parted from all others.
func (p Place) Classical(j *parallel.Job, precision int64) Classical {
	v, n, parted, ok := p.Class.Monomial()
	if !ok {
		fault.Raise(fault.Unsupported, "the characteristic divides the ramification index, so there is no Puiseux series: take the parametrization")
	}
	base, pole := [2]Coordinate{p.X, p.Y}[v], int64(p.Poles[1-v])
	c := Classical{Base: v, AtInfinity: base.Infinite, Ramification: n, First: -pole, Precision: max(precision, parted-2*pole, 1)}
	needed := max(c.Precision, n+1)
	if needed > puiseux.MaxOrder {
		fault.Raise(fault.Limit, "the Puiseux series needs the precision %d, above the limit of %d", needed, puiseux.MaxOrder)
	}
	algebra, series := p.Expand(j, int(needed))
	c.Algebra, c.Coefs = algebra, uni.Truncate(series[1-v], int(c.Precision+pole))
	// The parameter is t = ρ·s, where ρⁿ is the following.
	power := series[v][0]
	if !base.Infinite {
		c.Centre, power = base.Value, algebra.Ring(j).K.Inv(j, series[v][n])
	}
	rho := c.adjoinRoot(j, power)
	ring := c.Algebra.Ring(j)
	c.Coefs = ring.Scale(c.power(j, rho, c.First), ring.Dilate(c.Coefs, rho))
	return c
}

// adjoinRoot returns a root ρ of ρⁿ = a, for a unit a. If the algebra must grow, its new generator is the
// first coefficient with a fractional exponent where that can be, as in y = b·x^(3/2) with b² = 2.
func (c *Classical) adjoinRoot(j *parallel.Job, a coeff.Elem) coeff.Elem {
	n, k := c.Ramification, c.Algebra.Ring(j).K
	if n == 1 || a.IsOne() {
		return a
	}
	if root, ok := c.groundRoot(j, a); ok {
		return root
	}
	// That coefficient b belongs to a characteristic exponent e, so it is a unit. The generator is b·ρ^e.
	e, b := int64(1), coeff.One()
	for i, coef := range c.Coefs {
		if exponent := c.First + int64(i); exponent%n != 0 && !coef.IsZero() {
			if coeff.GCD(max(exponent, -exponent), n) == 1 {
				e, b = exponent, coef
			}
			break
		}
	}
	root := c.Algebra.Adjoin(j, c.binomial(j, k.Mul(c.power(j, b, n), c.power(j, a, e))))
	c.Algebra = root.In
	// With u·e = 1 + v·n, ρ is (ρ^e)^u / (ρⁿ)^v.
	u := int64(1)
	for (u*e-1)%n != 0 {
		u++
	}
	k = c.Algebra.Ring(j).K
	return k.Mul(c.power(j, k.Mul(root.Value, k.Inv(j, b)), u), c.power(j, a, -(u*e-1)/n))
}

// groundRoot looks for an n-th root in the field of the curve, and prefers a positive one. That only shortens the
// answer, so it is not worth a long factorization.
func (c *Classical) groundRoot(j *parallel.Job, a coeff.Elem) (coeff.Elem, bool) {
	const mostDegree = 64
	k := c.Algebra.Field()
	if minusOne := k.Int(-1); c.Ramification%2 == 1 && a.Equal(minusOne) {
		return minusOne, true
	}
	if c.Ramification > mostDegree || slices.ContainsFunc(c.Algebra.Coords(a)[1:], func(x coeff.Elem) bool { return !x.IsZero() }) {
		return coeff.Elem{}, false
	}
	var roots []coeff.Elem
	for _, factor := range unifactor.Factor(j, k, c.binomial(j, a)) {
		if uni.Degree(factor.Poly) == 1 {
			roots = append(roots, k.Neg(factor.Poly[0]))
		}
	}
	if len(roots) == 0 {
		return coeff.Elem{}, false
	}
	return roots[max(0, slices.IndexFunc(roots, func(x coeff.Elem) bool { return k.HasCharZero() && x.InPrimeField() && x.Sign() > 0 }))], true
}

// binomial returns Tⁿ − a.
func (c *Classical) binomial(j *parallel.Job, a coeff.Elem) uni.Poly {
	return c.Algebra.Ring(j).Sub(uni.Term(coeff.One(), int(c.Ramification)), uni.Poly{a})
}

// power returns any integer power of a unit.
func (c *Classical) power(j *parallel.Job, a coeff.Elem, e int64) coeff.Elem {
	if e < 0 {
		a, e = c.Algebra.Ring(j).K.Inv(j, a), -e
	}
	return c.Algebra.Pow(j, a, e)
}
