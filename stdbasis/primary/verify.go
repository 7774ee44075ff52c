package primary

import (
	"context"
	"fmt"
	"slices"

	"github.com/germlib/germ/internal/bridge"
	"github.com/germlib/germ/internal/bridge/settings"
	"github.com/germlib/germ/internal/groebner/basis"
	"github.com/germlib/germ/internal/groebner/primary"
	"github.com/germlib/germ/internal/ring/order"
	"github.com/germlib/germ/internal/run/parallel"
	"github.com/germlib/germ/poly"
)

// Claim holds generators of an ideal that is said to be primary, and of its radical.
// If Prime is nil, nothing is said about the radical.
type Claim struct {
	Primary, Prime []poly.Poly
}

// Flaw names a condition of a minimal primary decomposition that fails.
type Flaw string

// The flaws. With one of the last two the components are a primary decomposition, but not a minimal one.
const (
	NoFlaw        = Flaw(primary.NoFlaw)
	NotPrimary    = Flaw(primary.NotPrimary)    // the component is not primary
	WrongPrime    = Flaw(primary.WrongPrime)    // its radical is not the given ideal
	NotContaining = Flaw(primary.NotContaining) // it does not contain the ideal
	Incomplete    = Flaw(primary.Incomplete)    // the intersection of all components is larger than the ideal
	RepeatedPrime = Flaw(primary.RepeatedPrime) // the component has the radical of an earlier one
	Redundant     = Flaw(primary.Redundant)     // it contains the intersection of the others
)

// Verdict is the first flaw that [Verify] finds.
type Verdict struct {
	Flaw      Flaw
	Component int // the index of the claim that has the flaw, or −1 for [NoFlaw] and [Incomplete]
}

// Valid reports whether the claims are a primary decomposition, minimal or not.
func (v Verdict) Valid() bool {
	return v.Flaw == NoFlaw || v.Flaw == RepeatedPrime || v.Flaw == Redundant
}

// String gives the verdict as a sentence, in which the components count from 1.
func (v Verdict) String() string {
	var fault string
	switch v.Flaw {
	case NoFlaw:
		return "the components are a minimal primary decomposition"
	case Incomplete:
		return "the intersection of the components is larger than the ideal"
	case NotPrimary:
		fault = "is not primary"
	case WrongPrime:
		fault = "has another radical"
	case NotContaining:
		fault = "does not contain the ideal"
	case RepeatedPrime:
		fault = "has the radical of an earlier one"
	case Redundant:
		fault = "is redundant"
	}
	return fmt.Sprintf("component %d %s", v.Component+1, fault)
}

// Verify tests whether the claims are a minimal primary decomposition of the ideal that gens generate. It looks at each
// claim in turn, then at their intersection, and last at minimality. The verdict is proved, even under [poly.Probabilistic].
func Verify(ctx context.Context, gens []poly.Poly, claims []Claim, opts ...poly.Option) (Verdict, error) {
	return settings.Run(ctx, opts, func(j *parallel.Job, _ settings.Settings) Verdict {
		r, polys := bridge.Import(gens...)
		whole := basis.Ideal(j, r, order.Dp(r.NumVars()), polys)
		ideal := func(more []poly.Poly) *basis.Basis {
			_, polys := bridge.Import(slices.Concat(gens[:1], more)...) // in the ring of gens
			return basis.Ideal(j, r, order.Dp(r.NumVars()), polys[1:])
		}
		components := make([]primary.Component, len(claims))
		for i, c := range claims {
			if components[i].Primary = ideal(c.Primary); c.Prime != nil {
				components[i].Prime = ideal(c.Prime)
			}
		}
		flaw, index := primary.Verify(j, whole, components)
		return Verdict{Flaw(flaw), index}
	})
}
