package classify

import (
	"context"
	"encoding/json"
	"math/big"
	"slices"
	"strconv"

	"github.com/germlib/germ/internal/arith/coeff"
	"github.com/germlib/germ/internal/bridge/settings"
	"github.com/germlib/germ/internal/factor/realalg"
	"github.com/germlib/germ/internal/ring/sparse"
	"github.com/germlib/germ/internal/ring/syntax"
	"github.com/germlib/germ/internal/ring/uni"
	"github.com/germlib/germ/internal/run/fault"
	"github.com/germlib/germ/internal/run/parallel"
	"github.com/germlib/germ/poly"
)

// MaxPlaces bounds the places of [Number.Decimal].
const MaxPlaces = 100_000

const (
	parameterName = "a"
	shownDigits   = 13
)

// Number is an exact real algebraic number. The zero value is 0.
type Number realalg.Number

// Int returns n as a number.
func Int(n int64) Number { return Number(realalg.FromRational(coeff.Integer(n))) }

// Rat returns x as a number. A nil x is 0.
func Rat(x *big.Rat) Number {
	if x == nil {
		return Number{}
	}
	return Number(realalg.FromRational(coeff.Fraction(x.Num(), x.Denom())))
}

// RealRoots returns the distinct real roots of f, in ascending order. It returns
// [poly.ErrInvalid] unless f is a polynomial over Q in one variable, other than 0.
func RealRoots(ctx context.Context, f poly.Poly, opts ...poly.Option) ([]Number, error) {
	return settings.Run(ctx, opts, func(j *parallel.Job, _ settings.Settings) []Number {
		g := sparse.Poly(f)
		degrees := g.Degrees()
		v := slices.IndexFunc(degrees, func(d uint32) bool { return d > 0 })
		if g.IsZero() || !g.Field().IsQ() || sparse.Degree(degrees[v+1:]) > 0 {
			fault.Raise(fault.Invalid, "real roots need a polynomial over Q in one variable, other than 0")
		}
		if v < 0 {
			return nil
		}
		var roots []Number
		for _, x := range realalg.Rationals().Roots(j, uni.FromSparse(j, g, v)) {
			roots = append(roots, Number(x))
		}
		return roots
	})
}

// Rat returns x if it is rational.
func (x Number) Rat() (*big.Rat, bool) {
	if a, ok := realalg.Number(x).Rational(); ok {
		return rat(a), true
	}
	return nil, false
}

func rat(a coeff.Elem) *big.Rat { return new(big.Rat).SetFrac(a.Num(), a.Den()) }

// MinPoly returns the minimal polynomial in Q[a], with coprime integer coefficients and a positive lead.
func (x Number) MinPoly() poly.Poly {
	return poly.Poly(uni.ToSparse(nil, realalg.Number(x).MinPoly(), sparse.NewRing(coeff.Q, parameterName), 0))
}

// Interval returns bounds between which x is the only root of its minimal polynomial.
// They agree to 63 bits or more, and are equal if x is rational.
func (x Number) Interval() (low, high *big.Rat) {
	a, b := realalg.Number(x).Interval()
	return rat(a), rat(b)
}

// Sign returns −1, 0 or 1.
func (x Number) Sign() int { return realalg.Number(x).Sign() }

// Neg returns −x.
func (x Number) Neg() Number { return Number(realalg.Number(x).Neg()) }

// Equal reports whether x and y are exactly equal.
func (x Number) Equal(y Number) bool { return realalg.Number(x).Equal(realalg.Number(y)) }

// Compare returns the exact sign of x − y. Its work grows with the number of digits that they share.
func (x Number) Compare(ctx context.Context, y Number, opts ...poly.Option) (int, error) {
	return settings.Run(ctx, opts, func(j *parallel.Job, _ settings.Settings) int {
		return realalg.Number(x).Compare(j, realalg.Number(y))
	})
}

// Float64 returns the float64 nearest to x.
func (x Number) Float64() float64 {
	f, _ := realalg.Number(x).Float().Float64()
	return f
}

// Decimal returns x, correctly rounded to the given number of places after the point.
// It returns [poly.ErrLimit] above [MaxPlaces].
func (x Number) Decimal(ctx context.Context, places int64, opts ...poly.Option) (string, error) {
	return settings.Run(ctx, opts, func(j *parallel.Job, _ settings.Settings) string {
		if places < 0 {
			fault.Raise(fault.Invalid, "a number cannot have %d decimal places", places)
		}
		if places > MaxPlaces {
			fault.Raise(fault.Limit, "%d decimal places are above the limit of %d", places, MaxPlaces)
		}
		return realalg.Number(x).Decimal(j, int(places))
	})
}

// String writes a rational number as a fraction, and any other as in "0.7937005259841 (root of 2*a^3-1)".
func (x Number) String() string {
	if a, ok := realalg.Number(x).Rational(); ok {
		return coeff.Q.Text(a)
	}
	return x.approximation(shownDigits) + " (root of " + x.equation() + ")"
}

// LaTeX writes x for math mode: as a fraction, as a radical, or as a root of its minimal polynomial.
func (x Number) LaTeX() string {
	constant := func(a coeff.Elem) string { return syntax.LaTeX(sparse.NewRing(coeff.Q).Const(a)) }
	if a, ok := realalg.Number(x).Rational(); ok {
		return constant(a)
	}
	f := sparse.Poly(x.MinPoly())
	if f.Len() > 2 {
		return `\operatorname{root}(` + syntax.LaTeX(f) + `,\ \text{` + x.approximation(shownDigits) + "})"
	}
	text, radicand := `\sqrt`, coeff.Q.Div(nil, f.Coef(0), f.Coef(1))
	if f.Degree() > 2 {
		text += "[" + strconv.FormatInt(f.Degree(), 10) + "]"
	}
	if x.Sign() < 0 {
		text = "-" + text
	}
	return text + "{" + constant(coeff.Q.Mul(radicand, coeff.Integer(int64(radicand.Sign())))) + "}"
}

// MarshalJSON writes an object with minpoly, approx and, as two fractions, an isolating interval.
func (x Number) MarshalJSON() ([]byte, error) {
	low, high := realalg.Number(x).Interval()
	return json.Marshal(struct {
		MinPoly  string      `json:"minpoly"`
		Approx   json.Number `json:"approx"`
		Interval [2]string   `json:"interval"`
	}{x.equation(), json.Number(x.approximation(16)), [2]string{coeff.Q.Text(low), coeff.Q.Text(high)}})
}

// approximation is not bound to the range of a float64.
func (x Number) approximation(digits int) string { return realalg.Number(x).Float().Text('g', digits) }

// equation writes the minimal polynomial by descending powers.
func (x Number) equation() string {
	f := realalg.Number(x).MinPoly()
	return coeff.Q.Extend(parameterName, f).PolynomialText(f)
}
