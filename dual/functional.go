package dual

import (
	"context"
	"strconv"
	"strings"

	"github.com/germlib/germ/internal/arith/bignum"
	"github.com/germlib/germ/internal/arith/coeff"
	"github.com/germlib/germ/internal/bridge"
	"github.com/germlib/germ/internal/bridge/settings"
	"github.com/germlib/germ/internal/local/artin"
	"github.com/germlib/germ/internal/ring/sparse"
	"github.com/germlib/germ/internal/ring/syntax"
	"github.com/germlib/germ/internal/run/parallel"
	"github.com/germlib/germ/poly"
	"github.com/germlib/germ/poly/field"
)

// Functional is a differential operator with constant coefficients, followed by evaluation
// at a point. The zero value is 0 on Q.
type Functional artin.Functional

// NewFunctional returns the functional whose value on (x − point)^a is the coefficient of x^a in
// values. So x^a stands for the divided power ∂^a/a!, which has a meaning in every characteristic.
func NewFunctional(values poly.Poly, opts ...poly.Option) (Functional, error) {
	return settings.Run(context.Background(), opts, func(_ *parallel.Job, s settings.Settings) Functional {
		r, polys := bridge.Import(values)
		return Functional(artin.NewFunctional(polys[0], s.Point(r)))
	})
}

func (l Functional) inner() artin.Functional { return artin.Functional(l) }

// Values returns the polynomial that [NewFunctional] takes.
func (l Functional) Values() poly.Poly { return poly.Poly(l.inner().Values()) }

// Point returns the point of evaluation.
func (l Functional) Point() (point []field.Elem) {
	for _, c := range l.inner().Point() {
		point = append(point, field.Elem(coeff.Bind(l.inner().Values().Field(), c)))
	}
	return point
}

// Order returns the order of the operator, or −1 for 0.
func (l Functional) Order() int64 { return l.inner().Values().Degree() }

// Apply returns the value of the functional on f.
func (l Functional) Apply(ctx context.Context, f poly.Poly, opts ...poly.Option) (field.Elem, error) {
	return settings.Run(ctx, opts, func(j *parallel.Job, _ settings.Settings) field.Elem {
		return field.Elem(l.inner().Apply(j, sparse.Poly(f)))
	})
}

// Times returns the functional that takes f to l(g·f). Multiplication by x − point differentiates by ∂x.
func (l Functional) Times(ctx context.Context, g poly.Poly, opts ...poly.Option) (Functional, error) {
	return settings.Run(ctx, opts, func(j *parallel.Job, _ settings.Settings) Functional {
		values := artin.Contract(j, l.inner().Centre(j, sparse.Poly(g)), l.inner().Values())
		return Functional(artin.NewFunctional(values, l.inner().Point()))
	})
}

// String writes the operator by ascending order, as in ∂y-1/2*∂x^2. In positive characteristic,
// and above order 1000, it writes divided powers: ∂x^[2] is ∂x^2/2!. It leaves out the point.
func (l Functional) String() string {
	return l.write(sparse.Poly.String, "*", "+", func(name, power string) string {
		if power != "" {
			power = "^" + power
		}
		return "∂" + name + power
	})
}

// LaTeX is like [Functional.String], for math mode.
func (l Functional) LaTeX() string {
	return l.write(syntax.LaTeX, " ", " + ", func(name, power string) string {
		if power != "" {
			power = "^{" + power + "}"
		}
		return `\partial_{` + name + "}" + power
	})
}

// MarshalText returns the text of [Functional.String].
func (l Functional) MarshalText() ([]byte, error) { return []byte(l.String()), nil }

// maxFactorial is the order up to which factorials are written out.
const maxFactorial = 1000

func (l Functional) write(spell func(sparse.Poly) string, times, plus string, partial func(name, power string) string) string {
	values := l.inner().Values()
	r, k := values.Ring(), values.Field()
	divided := !k.HasCharZero() || values.Degree() > maxFactorial
	var text strings.Builder
	for exps, c := range values.Terms() {
		var factors []string
		for v, e := range exps {
			power := strconv.FormatUint(uint64(e), 10)
			switch {
			case e == 0:
				continue
			case e == 1:
				power = ""
			case divided:
				power = "[" + power + "]"
			default:
				c = k.Div(nil, c, k.Big(new(bignum.Int).MulRange(1, int64(e))))
			}
			factors = append(factors, partial(spell(r.Var(v)), power))
		}
		number, negative := spell(r.Const(c)), false
		if c.InPrimeField() {
			number, negative = strings.CutPrefix(number, "-")
		} else {
			number = "(" + number + ")"
		}
		if number != "1" || factors == nil {
			factors = append([]string{number}, factors...)
		}
		switch {
		case negative && text.Len() == 0:
			text.WriteString("-")
		case negative:
			text.WriteString(strings.Replace(plus, "+", "-", 1))
		case text.Len() > 0:
			text.WriteString(plus)
		}
		text.WriteString(strings.Join(factors, times))
	}
	if text.Len() == 0 {
		return "0"
	}
	return text.String()
}
