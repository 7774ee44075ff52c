package resolve

import (
	"context"
	"math/big"
	"slices"
	"strings"

	"github.com/germlib/germ/internal/arith/coeff"
	"github.com/germlib/germ/internal/bridge"
	"github.com/germlib/germ/internal/bridge/settings"
	"github.com/germlib/germ/internal/bridge/wire"
	"github.com/germlib/germ/internal/geometry/places"
	"github.com/germlib/germ/internal/ring/sparse"
	"github.com/germlib/germ/internal/run/parallel"
	"github.com/germlib/germ/poly"
)

// Puiseux is a class of branches or places in the classical form: one coordinate as a series in fractional
// powers of the other, as in y = x^(3/2)+x^(7/4) + O(x^2).
//
// Its polynomials lie in the ring of the curve with algebraic numbers added. Each common zero of the Relations, with
// each choice of the root, gives a member of the class. Every member occurs, and may do so several times.
type Puiseux struct {
	variable, base poly.Poly
	terms          []PuiseuxTerm
	remainder      *big.Rat
	relations      []poly.Poly
}

// PuiseuxTerm is a multiple of a power of [Puiseux.Base]. The coefficient is a polynomial in the algebraic numbers.
type PuiseuxTerm struct {
	Exponent *big.Rat  `json:"exponent"`
	Coef     poly.Poly `json:"coef"`
}

// Puiseux returns the series of the branch's class, in a coordinate that is transversal to it: x unless the branch
// is tangent to the y-axis. For the multiplicity n it has the exponents below precision/n, and at least all that
// show how the branch ramifies and parts from the others.
//
// If the characteristic divides n there is no such series. It then takes the other coordinate or returns [ErrUnsupported].
func (b Branch) Puiseux(ctx context.Context, precision int64, opts ...poly.Option) (Puiseux, error) {
	return settings.Run(ctx, opts, func(j *parallel.Job, _ settings.Settings) Puiseux {
		place := b.place()
		return newPuiseux(j, place, b.class.equation.ring, precision)
	})
}

// Puiseux is like [Branch.Puiseux] for y as a series in x, where n is the ramification index. At a pole of x the exponents descend.
func (p Place) Puiseux(ctx context.Context, precision int64, opts ...poly.Option) (Puiseux, error) {
	return settings.Run(ctx, opts, func(j *parallel.Job, _ settings.Settings) Puiseux {
		p.mustExist()
		return newPuiseux(j, p.place.Locate(j), p.ring, precision)
	})
}

func newPuiseux(j *parallel.Job, place places.Place, plane *sparse.Ring, precision int64) Puiseux {
	checkPrecision(precision)
	c := place.Classical(j, precision)
	in, n := c.Algebra.Present(plane), c.Ramification
	if c.AtInfinity {
		n = -n
	}
	number := func(a coeff.Elem) sparse.Poly {
		b := in.Ring.Builder(0)
		in.AddTerm(b, a)
		return b.Poly(j)
	}
	s := Puiseux{
		variable: poly.Poly(in.Ring.Var(1 - c.Base)), base: poly.Poly(in.Ring.Var(c.Base).Sub(number(c.Centre))),
		remainder: big.NewRat(c.Precision, n), relations: bridge.Export[poly.Poly](in.Relations(j)),
	}
	for i, a := range c.Coefs {
		if j.Tick(100); !a.IsZero() {
			s.terms = append(s.terms, PuiseuxTerm{big.NewRat(c.First+int64(i), n), poly.Poly(number(a))})
		}
	}
	return s
}

// Variable returns the coordinate that the series gives.
func (s Puiseux) Variable() poly.Poly { return s.variable }

// Base returns what the powers are of: the other coordinate, less its value if that is finite.
func (s Puiseux) Base() poly.Poly { return s.base }

// Terms returns the terms that are not 0, the largest near the point first.
func (s Puiseux) Terms() []PuiseuxTerm {
	terms := slices.Clone(s.terms)
	for i, t := range terms {
		terms[i].Exponent = new(big.Rat).Set(t.Exponent)
	}
	return terms
}

// Remainder returns the first exponent whose coefficient is not known.
func (s Puiseux) Remainder() *big.Rat {
	if s.remainder == nil {
		return new(big.Rat)
	}
	return new(big.Rat).Set(s.remainder)
}

// Relations is like [Parametrization.Relations].
func (s Puiseux) Relations() []poly.Poly { return slices.Clone(s.relations) }

// String returns the series and the relations, as in "y = a*x^(3/2) + O(x^2), where a^2-2 = 0".
func (s Puiseux) String() string {
	return s.format(wire.Plain, "*", ", ", "where ", func(e *big.Rat) string {
		if e.IsInt() && e.Sign() > 0 {
			return e.RatString()
		}
		return "(" + e.RatString() + ")"
	})
}

// LaTeX is like String, for math mode.
func (s Puiseux) LaTeX() string {
	return s.format(wire.LaTeX, " ", `,\quad `, `\text{where } `, func(e *big.Rat) string { return "{" + e.RatString() + "}" })
}

func (s Puiseux) format(notation wire.Notation, times, comma, where string, exponent func(*big.Rat) string) string {
	if s.remainder == nil {
		return ""
	}
	write := func(f poly.Poly) string { return notation.Descending(sparse.Poly(f)) }
	factor := func(f poly.Poly) string {
		text := write(f)
		if strings.ContainsAny(text[1:], "+-") {
			return "(" + text + ")"
		}
		return text
	}
	power := func(e *big.Rat) string {
		if e.RatString() == "1" {
			return factor(s.base)
		}
		return factor(s.base) + "^" + exponent(e)
	}
	terms := make([]string, len(s.terms))
	for i, t := range s.terms {
		switch coef := factor(t.Coef); {
		case t.Exponent.Sign() == 0:
			terms[i] = write(t.Coef)
		case coef == "1" || coef == "-1":
			terms[i] = strings.TrimSuffix(coef, "1") + power(t.Exponent)
		default:
			terms[i] = coef + times + power(t.Exponent)
		}
	}
	value := "O(" + power(s.remainder) + ")"
	if s.remainder.RatString() == "1" {
		value = "O(" + write(s.base) + ")"
	}
	if len(terms) > 0 {
		value = notation.Sum(terms) + " + " + value
	}
	parts := []string{write(s.variable) + " = " + value}
	for _, relation := range s.relations {
		parts, where = append(parts, where+write(relation)+" = 0"), ""
	}
	return strings.Join(parts, comma)
}

// MarshalJSON writes variable, base, terms, remainder and relations. An exponent is a string such as "3/2".
func (s Puiseux) MarshalJSON() ([]byte, error) {
	return wire.Marshal(struct {
		Variable  poly.Poly     `json:"variable"`
		Base      poly.Poly     `json:"base"`
		Terms     []PuiseuxTerm `json:"terms"`
		Remainder *big.Rat      `json:"remainder"`
		Relations []poly.Poly   `json:"relations"`
	}{s.variable, s.base, wire.List(s.terms), s.Remainder(), wire.List(s.relations)})
}
