package resolve

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"github.com/germlib/germ/internal/arith/coeff"
	"github.com/germlib/germ/internal/bridge/settings"
	"github.com/germlib/germ/internal/geometry/places"
	"github.com/germlib/germ/internal/geometry/puiseux"
	"github.com/germlib/germ/internal/run/fault"
	"github.com/germlib/germ/internal/run/parallel"
	"github.com/germlib/germ/poly"
)

// Branch is a branch of a germ over the algebraic closure. The zero value has the invariants of a smooth one.
type Branch struct {
	branch puiseux.Branch
	class  *class
}

// class is what conjugate branches share.
type class struct {
	number    int
	exponents []int64
	equation  equation
}

func (c *class) next() int {
	if c == nil {
		return 0
	}
	return c.number + 1
}

// Class returns the place of the branch's class in [Resolution.Classes].
func (b Branch) Class() int { return max(0, b.class.next()-1) }

// Conjugates returns the number of branches in the class.
func (b Branch) Conjugates() int64 {
	if b.class == nil {
		return 1
	}
	return b.branch.Count()
}

// Exponents returns the characteristic exponents, beginning with the multiplicity: for a
// transversal x = t^n, the powers of t in y at which the gcd drops. If the characteristic
// divides n, they are those of a complex branch with the same multiplicity sequence.
func (b Branch) Exponents() []int64 {
	if b.class == nil {
		return []int64{1}
	}
	return slices.Clone(b.class.exponents)
}

// Multiplicity returns the order of the branch.
func (b Branch) Multiplicity() int64 { return b.Exponents()[0] }

// Semigroup returns the minimal generators of the semigroup of orders of functions along the branch.
func (b Branch) Semigroup() []int64 { return puiseux.Semigroup(b.Exponents()) }

// Conductor returns the least number from which on the semigroup has no gap.
func (b Branch) Conductor() int64 { return puiseux.Conductor(b.Exponents()) }

// Delta returns the number of gaps of the semigroup.
func (b Branch) Delta() int64 { return b.Conductor() / 2 }

// Pair is a Puiseux pair. The k-th characteristic power of x in y is M_k/(N_1⋯N_k).
type Pair struct{ M, N int64 }

// PuiseuxPairs returns the Puiseux pairs; a smooth branch has none.
func (b Branch) PuiseuxPairs() []Pair {
	exponents := b.Exponents()
	pairs, gcd := make([]Pair, 0, len(exponents)-1), exponents[0]
	for _, exponent := range exponents[1:] {
		next := coeff.GCD(gcd, exponent)
		pairs, gcd = append(pairs, Pair{exponent / next, gcd / next}), next
	}
	return pairs
}

// Run is a multiplicity and the number of consecutive points that have it.
type Run struct{ Multiplicity, Length int64 }

// Multiplicities returns the multiplicity sequence of the branch alone, until it has normal
// crossings with the exceptional divisors: 2, 1, 1 for a cusp, and nothing for a smooth branch.
func (b Branch) Multiplicities() []Run {
	runs := []Run{}
	for _, run := range puiseux.Multiplicities(b.Exponents()) {
		runs = append(runs, Run(run))
	}
	return runs
}

// Parametrization returns the branches of the class modulo t^precision. Unless the
// characteristic divides the multiplicity n, one coordinate is exactly its value at the
// point plus a multiple of t^n. A higher precision only adds terms.
func (b Branch) Parametrization(ctx context.Context, precision int64, opts ...poly.Option) (Parametrization, error) {
	return settings.Run(ctx, opts, func(j *parallel.Job, _ settings.Settings) Parametrization {
		place := b.place()
		return parametrize(j, place, b.class.equation.ring, precision)
	})
}

func (b Branch) place() places.Place {
	if b.class == nil {
		fault.Raise(fault.Invalid, "the branch did not come from a resolution")
	}
	place := places.Place{Class: b.branch.Class}
	if point := b.class.equation.point; point != nil {
		place.X.Value, place.Y.Value = point[0], point[1]
	}
	return place
}

// String returns the generators of the semigroup, as in <4,6,13>.
func (b Branch) String() string {
	return "<" + strings.ReplaceAll(strings.Trim(fmt.Sprint(b.Semigroup()), "[]"), " ", ",") + ">"
}
