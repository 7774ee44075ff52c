// Package primary decomposes ideals of a polynomial ring: primary components, associated primes and the radical.
//
// Ideals are taken in the polynomial ring itself, so the options for an order and a point have no effect, and are
// returned as a [stdbasis.Ideal] for the order dp. Primes are prime over the field of coefficients, not over its
// algebraic closure.
//
// Primes are found by factors, lattices, linear sections and the generic fibres of Gianni, Trager and Zacharias, in
// any characteristic. Every result is proved. [Verify] tests a decomposition that comes from elsewhere.
package primary

import (
	"context"
	"fmt"
	"slices"

	"github.com/germlib/germ/internal/bridge"
	"github.com/germlib/germ/internal/bridge/computed"
	"github.com/germlib/germ/internal/bridge/settings"
	"github.com/germlib/germ/internal/groebner/basis"
	"github.com/germlib/germ/internal/groebner/primary"
	"github.com/germlib/germ/internal/ring/order"
	"github.com/germlib/germ/internal/ring/sparse"
	"github.com/germlib/germ/internal/run/fault"
	"github.com/germlib/germ/internal/run/parallel"
	"github.com/germlib/germ/poly"
	"github.com/germlib/germ/stdbasis"
)

// ErrUnsupported tells that the field is not perfect. Q, number fields and finite fields all are.
var ErrUnsupported error = fault.Unsupported

// Component is a primary ideal and its radical. An isolated component is unique, and an embedded one is not.
type Component struct {
	Primary, Prime stdbasis.Ideal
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
	var found []primary.Component
	ideals, err := onIdeal(ctx, gens, opts, func(j *parallel.Job, a primary.Ideal) (bases []*basis.Basis) {
		found = a.Decompose(j)
		for _, c := range found {
			bases = append(bases, c.Primary, c.Prime)
		}
		return bases
	})
	var components []Component
	for i := range len(ideals) / 2 {
		components = append(components, Component{ideals[2*i], ideals[2*i+1], found[i].Embedded})
	}
	return components, err
}

// MinimalPrimes returns the ideals of the irreducible components of the zero set, by descending dimension.
func MinimalPrimes(ctx context.Context, gens []poly.Poly, opts ...poly.Option) ([]stdbasis.Ideal, error) {
	return onIdeal(ctx, gens, opts, func(j *parallel.Job, a primary.Ideal) []*basis.Basis { return a.MinimalPrimes(j) })
}

// AssociatedPrimes returns the primes of the components of [Decompose].
func AssociatedPrimes(ctx context.Context, gens []poly.Poly, opts ...poly.Option) ([]stdbasis.Ideal, error) {
	components, err := Decompose(ctx, gens, opts...)
	var primes []stdbasis.Ideal
	for _, c := range components {
		primes = append(primes, c.Prime)
	}
	return primes, err
}

// Radical returns the ideal of the polynomials of which some power lies in the ideal.
func Radical(ctx context.Context, gens []poly.Poly, opts ...poly.Option) (stdbasis.Ideal, error) {
	radical, err := onIdeal(ctx, gens, opts, func(j *parallel.Job, a primary.Ideal) []*basis.Basis { return []*basis.Basis{a.Radical(j)} })
	if err != nil {
		return stdbasis.Ideal{}, err
	}
	return radical[0], nil
}

// Equidimensional returns, by descending dimension, the intersections of the components of one dimension.
// Their intersection is the ideal, and the first is its equidimensional hull.
func Equidimensional(ctx context.Context, gens []poly.Poly, opts ...poly.Option) ([]stdbasis.Ideal, error) {
	return onIdeal(ctx, gens, opts, func(j *parallel.Job, a primary.Ideal) (parts []*basis.Basis) {
		byDimension := make([][]*basis.Basis, a.Basis.Ring().NumVars()+1)
		for _, c := range a.Decompose(j) {
			dimension := c.Prime.LeadingIdeal().Dimension(j)
			byDimension[dimension] = append(byDimension[dimension], c.Primary)
		}
		for _, ideals := range slices.Backward(byDimension) {
			if ideals != nil {
				parts = append(parts, primary.Intersection(j, ideals))
			}
		}
		return parts
	})
}

func onIdeal(ctx context.Context, gens []poly.Poly, opts []poly.Option, task func(*parallel.Job, primary.Ideal) []*basis.Basis) ([]stdbasis.Ideal, error) {
	return settings.Run(ctx, opts, func(j *parallel.Job, s settings.Settings) []stdbasis.Ideal {
		r, polys := bridge.Import(gens...)
		dp := computed.Frame{Order: order.Block("dp")}
		whole := basis.Options{Probabilistic: s.Probabilistic}.Module(j, r, dp.Order.On(r.NumVars()).TermFirst(1), sparse.Vectors(polys))
		bases := basis.Watch(func(b []*basis.Basis) []*basis.Basis {
			return task(j, primary.Ideal{Basis: b[0], Generators: len(polys)})
		}, whole)
		if !whole.Proved() || len(bases) > 0 && !bases[0].Proved() {
			s.Waiver()()
		}
		ideals := make([]stdbasis.Ideal, len(bases))
		for i, b := range bases {
			ideals[i] = computed.Export[stdbasis.Ideal](j, dp, b)
		}
		return ideals
	})
}
