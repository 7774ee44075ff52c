package primary

import (
	"slices"

	"github.com/germlib/germ/internal/groebner/basis"
	"github.com/germlib/germ/internal/run/parallel"
)

// Flaw is a condition of a minimal primary decomposition that fails.
type Flaw string

// The flaws, in the order in which they are looked for. The last two only spoil minimality.
const (
	NoFlaw        Flaw = ""
	NotPrimary    Flaw = "not_primary"
	WrongPrime    Flaw = "wrong_prime"
	NotContaining Flaw = "not_containing"
	Incomplete    Flaw = "incomplete"
	RepeatedPrime Flaw = "repeated_prime"
	Redundant     Flaw = "redundant"
)

// Verify returns the first flaw of the components as a decomposition of a, and the component that has it, or −1
// (Steenpaß, Algorithm 3.6). A component need not name its prime.
func Verify(j *parallel.Job, a *basis.Basis, components []Component) (Flaw, int) {
	ideals := primaries(components)
	primes := parallel.All(j, len(ideals), float64(len(ideals))*size(a), func(j *parallel.Job, i int) *basis.Basis { return primeOf(j, ideals[i]) })
	for i, c := range components {
		switch {
		case primes[i] == nil:
			return NotPrimary, i
		case c.Prime != nil && !basis.Equal(j, c.Prime, primes[i]):
			return WrongPrime, i
		case !basis.Includes(j, c.Primary, a):
			return NotContaining, i
		}
	}
	if !basis.Equal(j, a, intersectAbove(j, a, ideals)) {
		return Incomplete, -1
	}
	for i, p := range primes {
		if slices.ContainsFunc(primes[:i], func(q *basis.Basis) bool { return basis.Equal(j, p, q) }) {
			return RepeatedPrime, i
		}
	}
	for i, p := range primes {
		// Localized at p, only the components whose primes lie in p are left.
		var below []*basis.Basis
		for l, q := range primes {
			if l != i && basis.Includes(j, p, q) {
				below = append(below, ideals[l])
			}
		}
		if basis.Includes(j, ideals[i], intersectAbove(j, a, below)) {
			return Redundant, i
		}
	}
	return NoFlaw, -1
}

// primeOf returns the radical of q if q is primary, and otherwise nil.
func primeOf(j *parallel.Job, q *basis.Basis) *basis.Basis {
	primes := Of(q).MinimalPrimes(j)
	if len(primes) != 1 || !basis.Equal(j, q, primaryPart(j, q, primes[0])) {
		return nil
	}
	return primes[0]
}
