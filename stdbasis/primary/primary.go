// Package primary decomposes ideals of a polynomial ring: primary components, associated primes and the radical.
//
// Ideals are taken in the polynomial ring itself, so the options for an order and a point have no effect, and
// are returned as reduced Gröbner bases for dp. Primes are prime over the field of coefficients, not over its
// algebraic closure. In a small characteristic a function may return [ErrUnsupported], but never a wrong answer.
package primary

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"github.com/germlib/germ/internal/basis"
	"github.com/germlib/germ/internal/fault"
	"github.com/germlib/germ/internal/order"
	"github.com/germlib/germ/internal/parallel"
	"github.com/germlib/germ/internal/primary"
	"github.com/germlib/germ/internal/settings"
	"github.com/germlib/germ/internal/sparse"
	"github.com/germlib/germ/poly"
)

// ErrUnsupported tells that a component is inseparable in a way that germ cannot decide. It needs a small characteristic.
var ErrUnsupported error = fault.Unsupported

// Ideal is an ideal with the size of its zero set.
type Ideal struct {
	Basis     []poly.Poly // empty for the zero ideal
	Dimension int         // −1 for the unit ideal
	Degree    int64
}

// String lists the basis, as in (x^2, y).
func (a Ideal) String() string {
	texts := []string{"0"}[min(1, len(a.Basis)):]
	for _, f := range a.Basis {
		texts = append(texts, f.String())
	}
	return "(" + strings.Join(texts, ", ") + ")"
}

// Component is a primary ideal and its radical. An isolated component is unique, and an embedded one is not.
type Component struct {
	Primary, Prime Ideal
	Embedded       bool
}

// String describes the component, as in (x^2) at (x).
func (c Component) String() string {
	if c.Embedded {
		return fmt.Sprintf("%s embedded at %s", c.Primary, c.Prime)
	}
	return fmt.Sprintf("%s at %s", c.Primary, c.Prime)
}

// Decompose returns a minimal primary decomposition of the ideal that gens generate: the isolated components
// and then the embedded ones, each by descending dimension. The unit ideal has none.
func Decompose(ctx context.Context, gens []poly.Poly, opts ...poly.Option) ([]Component, error) {
	return onIdeal(ctx, gens, opts, func(j *parallel.Job, a primary.Ideal) (components []Component) {
		for _, c := range a.Decompose(j) {
			components = append(components, Component{export(j, c.Primary), export(j, c.Prime), c.Embedded})
		}
		return components
	})
}

// MinimalPrimes returns the ideals of the irreducible components of the zero set, by descending dimension.
func MinimalPrimes(ctx context.Context, gens []poly.Poly, opts ...poly.Option) ([]Ideal, error) {
	return onIdeal(ctx, gens, opts, func(j *parallel.Job, a primary.Ideal) (primes []Ideal) {
		for _, p := range a.MinimalPrimes(j) {
			primes = append(primes, export(j, p))
		}
		return primes
	})
}

// AssociatedPrimes returns the primes of the components of [Decompose].
func AssociatedPrimes(ctx context.Context, gens []poly.Poly, opts ...poly.Option) ([]Ideal, error) {
	components, err := Decompose(ctx, gens, opts...)
	var primes []Ideal
	for _, c := range components {
		primes = append(primes, c.Prime)
	}
	return primes, err
}

// Radical returns the ideal of the polynomials of which some power lies in the ideal.
func Radical(ctx context.Context, gens []poly.Poly, opts ...poly.Option) (Ideal, error) {
	return onIdeal(ctx, gens, opts, func(j *parallel.Job, a primary.Ideal) Ideal { return export(j, a.Radical(j)) })
}

// Equidimensional returns, by descending dimension, the intersections of the components of one dimension.
// Their intersection is the ideal, and the first is its equidimensional hull.
func Equidimensional(ctx context.Context, gens []poly.Poly, opts ...poly.Option) ([]Ideal, error) {
	return onIdeal(ctx, gens, opts, func(j *parallel.Job, a primary.Ideal) (parts []Ideal) {
		byDimension := make([][]*basis.Basis, a.Basis.Ring().NumVars()+1)
		for _, c := range a.Decompose(j) {
			dimension := c.Prime.LeadingIdeal().Dimension(j)
			byDimension[dimension] = append(byDimension[dimension], c.Primary)
		}
		for _, ideals := range slices.Backward(byDimension) {
			if ideals != nil {
				parts = append(parts, export(j, primary.Intersection(j, ideals)))
			}
		}
		return parts
	})
}

func onIdeal[T any](ctx context.Context, gens []poly.Poly, opts []poly.Option, task func(*parallel.Job, primary.Ideal) T) (T, error) {
	return settings.Run(ctx, opts, func(j *parallel.Job, s settings.Settings) T {
		r, polys := sparse.Import(gens...)
		b := basis.Options{Probabilistic: s.Probabilistic}.Module(j, r, order.Dp(r.NumVars()).TermFirst(1), sparse.Vectors(polys))
		return task(j, primary.Ideal{Basis: b, Generators: len(polys)})
	})
}

func export(j *parallel.Job, b *basis.Basis) Ideal {
	return Ideal{sparse.Export[poly.Poly](b.Polys()), b.LeadingIdeal().Dimension(j), b.LeadingIdeal().Degree(j)}
}
