package arnold

import (
	"slices"

	"github.com/germlib/germ/internal/coeff"
	"github.com/germlib/germ/internal/fault"
	"github.com/germlib/germ/internal/parallel"
	"github.com/germlib/germ/internal/realalg"
	"github.com/germlib/germ/internal/uni"
)

// Parameters returns the monic squarefree polynomial whose roots are the complex values of the
// parameter for which the normal form of s has the complex class of c. These make the set P1.
func (c *Class) Parameters(j *parallel.Job, s Subtype) uni.Poly {
	c.needModuli()
	r := uni.Over(j, c.field)
	switch {
	case !s.Type().HasParameter():
		fault.Raise(fault.Invalid, "the normal form of %s has no parameter", s)
	case s.Type() != c.Type:
		return r.One()
	case c.Type.row().shape == parabolic:
		return r.SquarefreePart(c.sextic(j, s))
	}
	n, value := c.binomial(j, s)
	if value.IsZero() {
		return r.X()
	}
	j.Fit("the equation of the parameter", 64*float64(n))
	return r.Sub(uni.Term(coeff.One(), int(n)), uni.Poly{value})
}

// EquivalentOverC reports whether two germs of one ring are right equivalent over C.
func (c *Class) EquivalentOverC(j *parallel.Job, d *Class) bool {
	if c.Type != d.Type || c.Milnor != d.Milnor || c.Corank != d.Corank {
		return false
	}
	c.needModuli()
	switch k := c.field; c.Type.row().shape {
	case simple:
		return true
	case parabolic:
		return product(k, 1, c.pCubed, d.q, d.q).Equal(product(k, 1, d.pCubed, c.q, c.q))
	}
	_, mine := c.binomial(j, c.Type.Principal())
	_, theirs := d.binomial(j, c.Type.Principal())
	return mine.Equal(theirs)
}

// EquivalentOverR reports whether two germs of one ring are right equivalent over R, for an embedding of its field.
func (c *Class) EquivalentOverR(j *parallel.Job, k *realalg.Field, d *Class) bool {
	return c.Index(j, k) == d.Index(j, k) && c.EquivalentOverC(j, d) &&
		slices.EqualFunc(c.Forms(j, k), d.Forms(j, k), Form.Equal)
}

func (c *Class) needModuli() {
	if !c.Type.IsKnown() || c.Corank > 2 {
		fault.Raise(fault.Unsupported, "equivalence is known for simple germs and unimodal germs of corank 2, not for this one of corank %d with Milnor number %d", c.Corank, c.Milnor)
	}
}

// binomial returns the equation aⁿ = value of the parameter of s, for a type on which only scalings act.
// If the exponents of the three terms have the primitive relation n·m₂ = p·m₀ + q·m₁, the scalings
// have the one invariant c₂ⁿ/(c₀^p·c₁^q).
func (c *Class) binomial(j *parallel.Job, s Subtype) (n int64, value coeff.Elem) {
	k, terms := c.field, c.Type.terms()
	m0, m1, m2 := terms[0].exps, terms[1].exps, terms[2].exps
	n, p, q := cross(m0, m1), cross(m2, m1), cross(m0, m2)
	common := coeff.GCD(n, coeff.GCD(p, q))
	if n < 0 {
		common = -common
	}
	n, p, q = n/common, p/common, q/common
	power := func(a coeff.Elem, e int64) coeff.Elem {
		if e < 0 {
			a, e = k.Inv(a), -e
		}
		return k.Pow(j, a, uint64(e))
	}
	value = product(k, 1, power(c.coefs[2], n),
		power(product(k, int64(s.sign(0)), c.coefs[0]), -p), power(product(k, int64(s.sign(1)), c.coefs[1]), -q))
	if s.base.family == seriesCircle {
		// In w = x + i·y and its conjugate, the last two coefficients of Y are a/2^r.
		return 2 * n, k.Mul(value, power(k.Int(4), n*c.Type.pqr[2]))
	}
	return n, value
}

// resolvent returns p and q of the normal form of X9 or J10, as polynomials in the parameter.
func (s Subtype) resolvent() (p, q uni.Poly) {
	sign, over := int64(s.sign(0)*s.sign(2)), func(num, den int64) coeff.Elem { return coeff.Q.Div(coeff.Integer(num), coeff.Integer(den)) }
	if s.base.family == x9 {
		return uni.Poly{over(-4*sign, 1), {}, over(-1, 3)}, uni.Poly{{}, over(-8*sign, 3), {}, over(2, 27)}
	}
	return uni.Poly{over(sign, 1), {}, over(-1, 3)}, uni.Poly{{}, over(-sign, 3), {}, over(2, 27)}
}

// sextic returns the equation of the parameter of s for X9 and J10: the resolvents have the same j-invariant.
func (c *Class) sextic(j *parallel.Job, s Subtype) uni.Poly {
	r := uni.Over(j, c.field)
	p, q := s.resolvent()
	return r.Sub(r.Scale(c.pCubed, r.Mul(q, q)), r.Scale(c.field.Mul(c.q, c.q), r.Pow(p, 3)))
}
