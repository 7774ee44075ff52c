package normal

import (
	"context"
	"slices"
	"strings"

	"github.com/germlib/germ/internal/bridge"
	"github.com/germlib/germ/internal/bridge/settings"
	"github.com/germlib/germ/internal/geometry/normal"
	"github.com/germlib/germ/internal/ring/sparse"
	"github.com/germlib/germ/internal/run/fault"
	"github.com/germlib/germ/internal/run/parallel"
	"github.com/germlib/germ/poly"
)

// Normalization is the normalization of a reduced ring A. The zero value is that of Q.
type Normalization struct {
	equations []sparse.Poly
	result    normal.Result
}

// Of returns the normalization of the polynomial ring modulo the equations, by the
// method that suits them. It returns [ErrNotReduced] if their ideal is not radical.
func Of(ctx context.Context, equations []poly.Poly, opts ...poly.Option) (Normalization, error) {
	return Automatic.Normalize(ctx, equations, opts...)
}

// Method is an algorithm for the normalization. All find the same ring, but not the same generators.
type Method int

// The methods. All but the first are forms of the algorithm of Greuel, Laplagne and Seelisch.
const (
	Automatic Method = iota // the choice of [Of]: component by component, and one singular divisor at a time
	Global                  // one test ideal for the whole singular locus
	Local                   // one for each stratum of the singular locus, in parallel
	Modular                 // as Local, but over Q lifted from primes and then verified
)

// Normalize is [Of] by a chosen method.
func (m Method) Normalize(ctx context.Context, equations []poly.Poly, opts ...poly.Option) (Normalization, error) {
	return settings.Run(ctx, opts, func(j *parallel.Job, _ settings.Settings) Normalization {
		if m < Automatic || m > Modular {
			fault.Raise(fault.Invalid, "there is no method %d", m)
		}
		r, inner := bridge.Import(equations...)
		return Normalization{inner, normal.Of(j, r, inner, normal.Method(m))}
	})
}

// Numerators returns polynomials whose quotients by the denominator generate the
// normalization as an A-module. The first is the denominator itself.
func (n Normalization) Numerators() []poly.Poly { return bridge.Export[poly.Poly](n.numerators()) }

func (n Normalization) numerators() []sparse.Poly {
	if n.result.Numerators == nil {
		return []sparse.Poly{sparse.Poly{}.Ring().One()}
	}
	return n.result.Numerators
}

// Denominator returns the common denominator, which is no zero divisor of A. It is 1 if A is normal.
func (n Normalization) Denominator() poly.Poly { return poly.Poly(n.numerators()[0]) }

// IsNormal reports whether A is its own normalization.
func (n Normalization) IsNormal() bool { return len(n.result.Numerators) <= 1 }

// Delta returns the dimension of the normalization modulo A as a vector space, if that is
// finite. For a curve it is the sum of δ over the singular points, over the algebraic closure.
func (n Normalization) Delta() (delta int64, finite bool) {
	return n.result.Delta, n.result.Finite || n.IsNormal()
}

// Present returns the normalization as a quotient of a polynomial ring. That has the variables of
// A, and after them T1, T2, … for the fractions but the first. A name that is taken gets a suffix.
// The relations are the equations of A, linear ones, and one for each product of two fractions.
func (n Normalization) Present(ctx context.Context, opts ...poly.Option) (ring *poly.Ring, relations []poly.Poly, err error) {
	relations, err = settings.Run(ctx, opts, func(j *parallel.Job, _ settings.Settings) []poly.Poly {
		r, inner := normal.Present(j, n.numerators()[0].Ring(), n.equations, n.numerators())
		ring = (*poly.Ring)(r)
		return bridge.Export[poly.Poly](inner)
	})
	return ring, relations, err
}

// String lists the generators, as in 1, y/x.
func (n Normalization) String() string {
	generators := []string{"1"}
	for _, u := range n.Numerators()[1:] {
		generators = append(generators, Fraction{u, n.Denominator()}.String())
	}
	return strings.Join(generators, ", ")
}

// MarshalText returns the text of [Normalization.String].
func (n Normalization) MarshalText() ([]byte, error) { return []byte(n.String()), nil }

// Fraction is a quotient of polynomials.
type Fraction struct{ Numerator, Denominator poly.Poly }

// String writes the fraction with the brackets that it needs.
func (f Fraction) String() string {
	numerator, denominator := f.Numerator.String(), f.Denominator.String()
	if denominator == "1" {
		return numerator
	}
	if f.Numerator.Len() > 1 {
		numerator = "(" + numerator + ")"
	}
	if strings.ContainsAny(denominator, "+-*/") {
		denominator = "(" + denominator + ")"
	}
	return numerator + "/" + denominator
}

// LaTeX writes the fraction for math mode.
func (f Fraction) LaTeX() string {
	return `\frac{` + f.Numerator.LaTeX() + "}{" + f.Denominator.LaTeX() + "}"
}

// IntegralBasis returns a basis over K[x] of the normalization of the plane curve f, where y is the named
// variable and x is the other one of the ring. The leading coefficient of f in y must be a constant.
//
// The numerator of element i is monic of degree i in y, and its denominator is monic in x. The degrees
// of the denominators add up to δ.
func IntegralBasis(ctx context.Context, f poly.Poly, y string, opts ...poly.Option) ([]Fraction, error) {
	return settings.Run(ctx, opts, func(j *parallel.Job, _ settings.Settings) (fractions []Fraction) {
		r := sparse.Poly(f).Ring()
		if r.NumVars() != 2 || !slices.Contains(r.Names(), y) {
			fault.Raise(fault.Invalid, "an integral basis needs a ring in %.40q and one more variable, not %s", y, r)
		}
		numerators, denominators := normal.IntegralBasis(j, sparse.Poly(f), slices.Index(r.Names(), y))
		for i := range numerators {
			fractions = append(fractions, Fraction{poly.Poly(numerators[i]), poly.Poly(denominators[i])})
		}
		return fractions
	})
}
