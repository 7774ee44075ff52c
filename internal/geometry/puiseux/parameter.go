package puiseux

import (
	"slices"

	"github.com/germlib/germ/internal/arith/coeff"
	"github.com/germlib/germ/internal/factor/tower"
	"github.com/germlib/germ/internal/ring/uni"
	"github.com/germlib/germ/internal/run/parallel"
)

// Power is a power of a polynomial in the centred coordinates.
type Power struct {
	Rows     []uni.Poly // the coefficient of each power of X, a polynomial in Y
	Exponent int64
}

// function is a polynomial together with its series along a branch.
type function struct {
	packed, series uni.Poly // packed has X^i·Y^j at the place i·(ramification index) + j
}

// key is a curve of maximal contact with a branch.
type key struct {
	function
	value, gcd int64 // its order along the branch, and the gcd of the values so far
}

// LocalParameter returns a product of powers of polynomials that has order 1 along the
// branches, which belong to a tree from [Expand], and the algebra of their coefficients.
//
// The polynomials are MacLane's keys. From a power of the last key, products of keys are
// subtracted until its order leaves the group that their orders generate.
func (c *Class) LocalParameter(j *parallel.Job) ([]Power, *tower.Algebra) {
	n := c.Ramification()
	arc := c.Parametrize(j, int(Conductor(c.Exponents())+n+1))
	ring := arc.Algebra.Ring(j)
	times := func(f, g function, exponent int64) function {
		return function{
			ring.Mul(f.packed, ring.Pow(g.packed, int(exponent))),
			ring.MulTrunc(f.series, ring.PowTrunc(g.series, int(exponent), arc.Precision), arc.Precision),
		}
	}
	one := function{ring.One(), ring.One()}
	keys := []key{{function{uni.Term(coeff.One(), int(n)), arc.X}, n, n}}
	for next, gcd := (function{ring.X(), arc.Y}), n; gcd > 1; {
		value := int64(uni.Order(next.series))
		if value%gcd != 0 {
			keys = append(keys, key{next, value, coeff.GCD(gcd, value)})
			if index := gcd / coeff.GCD(gcd, value); index < gcd {
				next = times(one, next, index)
			}
			gcd = coeff.GCD(gcd, value)
			continue
		}
		product := one
		for i, exponent := range represent(keys, value) {
			product = times(product, keys[i].function, exponent)
		}
		ratio := ring.K.Neg(ring.K.Mul(next.series[value], ring.K.Inv(j, product.series[value])))
		next = function{ring.AddScaled(next.packed, ratio, product.packed), ring.AddScaled(next.series, ratio, product.series)}
	}
	powers := []Power{{[]uni.Poly{nil, ring.One()}, represent(keys, 1)[0]}}
	for i, exponent := range represent(keys, 1)[1:] {
		powers = append(powers, Power{slices.Collect(slices.Chunk(keys[i+1].packed, int(n))), exponent})
	}
	return slices.DeleteFunc(powers, func(p Power) bool { return p.Exponent == 0 }), arc.Algebra
}

// represent writes a value as a combination of those of the keys, in which all
// coefficients but the first are as small as they can be without being negative.
func represent(keys []key, value int64) []int64 {
	exponents := make([]int64, len(keys))
	for i := len(keys) - 1; i > 0; i-- {
		for ; value%keys[i-1].gcd != 0; value -= keys[i].value {
			exponents[i]++
		}
	}
	exponents[0] = value / keys[0].value
	return exponents
}
