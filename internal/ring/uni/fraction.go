package uni

import (
	"slices"

	"github.com/germlib/germ/internal/arith/bignum"
	"github.com/germlib/germ/internal/arith/coeff"
	"github.com/germlib/germ/internal/run/parallel"
)

// integerDivision is the number of products from which a division over Q pays for clearing its denominators.
const integerDivision = 16

// divMod divides on words or on integers.
func (k field) divMod(r Ring[coeff.Elem], f, g Poly, wantQuotient bool) (quotient, remainder Poly, ok bool) {
	steps := len(f) - Degree(g)
	if int64(steps)*int64(Degree(g)) < integerDivision || terms(g) < 3 {
		return nil, nil, false
	}
	if flat, ok := Flat(r.Job, k.Field); ok {
		q, rest := flat.DivMod(Pack(f), Pack(g))
		if !wantQuotient {
			q = nil
		}
		return Unpack(k.Field, q), Unpack(k.Field, rest), true
	}
	if !k.IsQ() || steps < 3 || steps < 32 && !slices.ContainsFunc(f, isLarge) && !slices.ContainsFunc(g, isLarge) {
		return nil, nil, false
	}
	quotient, remainder = divideRationals(r.Job, f, g, wantQuotient)
	return quotient, remainder, true
}

// isLarge reports whether arithmetic with a is likely to leave machine words.
func isLarge(a coeff.Elem) bool { return !a.IsInteger() || a.Bits() > 56 }

// divideRationals works on integers over one denominator, which grows only when the leading
// coefficient of the primitive divisor does not divide. By Gauss's lemma an exact division never does that.
func divideRationals(j *parallel.Job, f, g Poly, wantQuotient bool) (quotient, remainder Poly) {
	nums, den := Numerators(j, f)
	divisor, degree := coeff.Primitive(j, g), Degree(g)
	lead, work, grown := &divisor[degree], make([]bignum.Int, len(f)), bignum.New(1)
	for i := len(f) - degree; i < len(f); i++ {
		work[i].Set(nums[i])
	}
	if wantQuotient {
		quotient = make(Poly, len(f)-degree)
	}
	unit := coeff.Q.Div(j, coeff.Q.Big(lead), g[degree])
	var rest, product bignum.Int
	for low := len(f) - len(g); low >= 0; low-- {
		window := work[low : low+len(g)]
		bignum.Mul(&window[0], nums[low], grown)
		digit, _ := new(bignum.Int).QuoRem(&window[degree], lead, &rest)
		if rest.Sign() != 0 {
			scale := bignum.Quotient(new(bignum.Int).Abs(lead), bignum.GCD(lead, &rest))
			for i := range window {
				window[i].Set(bignum.Mul(&product, &window[i], scale))
				j.Tick(bignum.MulCost(product.BitLen(), scale.BitLen()))
			}
			grown, den = bignum.Product(grown, scale), bignum.Product(den, scale)
			digit.Quo(&window[degree], lead)
		}
		if digit.Sign() == 0 {
			continue
		}
		for i := range degree {
			window[i].Sub(&window[i], bignum.Mul(&product, digit, &divisor[i]))
			j.Tick(bignum.MulCost(digit.BitLen(), divisor[i].BitLen()))
		}
		if wantQuotient {
			quotient[low] = coeff.Q.Mul(fraction(j, digit, den), unit)
		}
	}
	remainder = make(Poly, degree)
	for i := range remainder {
		remainder[i] = fraction(j, &work[i], den)
	}
	return quotient, Trim(remainder)
}

// fraction returns num/den, and takes over num.
func fraction(j *parallel.Job, num, den *bignum.Int) coeff.Elem {
	if num.Sign() == 0 || bignum.IsOne(den) {
		return coeff.Q.Big(num)
	}
	j.Tick(300 + 10*bignum.MulCost(num.BitLen(), den.BitLen()))
	return coeff.Fraction(num, den)
}
