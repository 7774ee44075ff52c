package arnold

import (
	"slices"

	"github.com/germlib/germ/internal/arith/coeff"
	"github.com/germlib/germ/internal/factor/realalg"
	"github.com/germlib/germ/internal/ring/uni"
	"github.com/germlib/germ/internal/run/parallel"
)

// Form is a real normal form. The parameter of a simple one is 0.
type Form struct {
	Subtype   Subtype
	Parameter realalg.Number
}

// Equal reports whether two forms are the same.
func (f Form) Equal(g Form) bool { return f.Subtype == g.Subtype && f.Parameter.Equal(g.Parameter) }

// Class returns the class of the form, and the real field that it is defined over.
func (f Form) Class(j *parallel.Job) (*Class, *realalg.Field) {
	k, a := realalg.Generate(f.Parameter, "a")
	return Classify(j, f.Subtype.Poly(k.Field, a)), k
}

// IsDegenerate reports whether the parameter is one of those that the normal form excludes.
func (f Form) IsDegenerate(j *parallel.Job) bool {
	switch f.Subtype.base.row().shape {
	case hyperbolic:
		return f.Parameter.Sign() == 0
	case parabolic:
		return f.Parameter.SignOf(j, uni.Poly{coeff.Integer(int64(-4 * f.Subtype.sign(0) * f.Subtype.sign(2))), {}, coeff.One()}) == 0
	}
	return false
}

// Forms returns the real normal forms that are equivalent to the residual part over R, where k embeds
// the field of the germ in the reals. They come by subtype and ascending parameter.
// There are none in corank 3 or beyond the lists.
func (c *Class) Forms(j *parallel.Job, k *realalg.Field) []Form { return c.forms(j, k, true) }

// Twists is like [Class.Forms] for equivalence over C.
func (c *Class) Twists(j *parallel.Job, k *realalg.Field) []Form { return c.forms(j, k, false) }

func (c *Class) forms(j *parallel.Job, k *realalg.Field, overR bool) []Form {
	var forms []Form
	for _, s := range c.Type.Subtypes() {
		for _, a := range c.realParameters(j, k, s, overR) {
			forms = append(forms, Form{s, a})
		}
	}
	return forms
}

func (c *Class) realParameters(j *parallel.Job, k *realalg.Field, s Subtype, overR bool) []realalg.Number {
	switch c.Type.row().shape {
	case simple:
		if overR && !c.hasSigns(j, k, s, 0) {
			return nil
		}
		return []realalg.Number{{}}
	case parabolic:
		if overR {
			return c.parabolicParameters(j, k, s)
		}
		return k.Roots(j, c.sameModulus(j, s))
	}
	signs := []int{-1, 1}
	if c.coefs[2].IsZero() {
		signs = []int{0}
	}
	if signs = slices.DeleteFunc(signs, func(sign int) bool { return overR && !c.hasSigns(j, k, s, sign) }); len(signs) == 0 {
		return nil
	}
	var roots []realalg.Number
	n, value := c.binomial(j, s)
	size := k.Radical(j, value, n)
	for _, sign := range signs {
		switch {
		case powerOfSign(sign, n) != k.Sign(j, value):
		case sign < 0:
			roots = append(roots, size.Neg())
		default:
			roots = append(roots, size)
		}
	}
	return roots
}

// hasSigns reports whether a real change of coordinates gives the germ the signs of s and of a
// parameter. Positive scalings then settle the sizes.
func (c *Class) hasSigns(j *parallel.Job, k *realalg.Field, s Subtype, parameter int) bool {
	have, want := [3]int{}, [3]int{s.sign(0), s.sign(1), parameter}
	for i, a := range c.coefs[:3] {
		have[i] = k.Sign(j, a)
	}
	terms := c.Type.terms()
	if !c.Type.isSymmetric() {
		return reflects(terms, have, want)
	}
	if imaginary := k.Sign(j, c.discriminant) < 0; imaginary || s.base.family == seriesCircle {
		// A rotation by π/r changes the sign of the parameter, for even r too.
		return imaginary && s.base.family == seriesCircle && have[0] == want[0]
	}
	if have[2] > 0 {
		have[1] = k.Sign(j, c.trace)
		have[2] = have[1]
	}
	return reflects(terms, have, want) || reflects(terms, [3]int{have[0], have[2], have[1]}, want)
}

// reflects reports whether x ↦ ±x, y ↦ ±y takes the signs that the terms have to those wanted.
func reflects(terms []term, have, want [3]int) bool {
	return slices.ContainsFunc([][2]int{{1, 1}, {1, -1}, {-1, 1}, {-1, -1}}, func(signs [2]int) bool {
		for i, term := range terms {
			if have[i]*powerOfSign(signs[0], term.exps[0])*powerOfSign(signs[1], term.exps[1]) != want[i] {
				return false
			}
		}
		return true
	})
}

func powerOfSign(sign int, n int64) int {
	if n%2 == 0 {
		return sign * sign
	}
	return sign
}

// parabolicParameters returns the real values of the parameter of s for X9 and J10. The resolvent up to
// positive scalings is a complete real invariant, but for telling definite quartics from the others.
func (c *Class) parabolicParameters(j *parallel.Job, k *realalg.Field, s Subtype) []realalg.Number {
	p, q := s.resolvent()
	oneRealRoot, definite := k.Sign(j, k.Add(product(c.field, 4, c.pCubed), product(c.field, 27, c.q, c.q))) > 0, 0
	if c.Type.family == x9 {
		if !oneRealRoot {
			definite = c.definiteness(j, k)
		}
		if oneRealRoot != (s.sign(0) != s.sign(2)) || definite == -s.sign(0) {
			return nil
		}
	} else if oneRealRoot && s.sign(2) < 0 {
		return nil
	}
	return slices.DeleteFunc(k.Roots(j, c.sameModulus(j, s)), func(a realalg.Number) bool {
		if a.SignOf(j, q) != k.Sign(j, c.q) || a.SignOf(j, p) != k.Sign(j, c.pCubed) {
			return true
		}
		// ±(x⁴ + y⁴) + a·x²y² is definite if 2 ± a > 0.
		return c.Type.family == x9 && !oneRealRoot &&
			(a.SignOf(j, uni.Poly{coeff.Integer(2), coeff.Integer(int64(s.sign(0)))}) > 0) != (definite != 0)
	})
}

// definiteness returns the sign of the values of a quartic with a positive discriminant, or 0 if its roots are real.
func (c *Class) definiteness(j *parallel.Job, field *realalg.Field) int {
	k, f := c.field, c.quartic
	// These have the signs of two leading coefficients of Sturm's sequence.
	h := sum(k, product(k, 3, f[3], f[3]), product(k, -8, f[4], f[2]))
	i := sum(k, product(k, 12, f[4], f[0]), product(k, -3, f[3], f[1]), product(k, 1, f[2], f[2]))
	if field.Sign(j, h) > 0 && field.Sign(j, sum(k, product(k, 1, h, h), product(k, -16, f[4], f[4], i))) > 0 {
		return 0
	}
	return field.Sign(j, f[4])
}
