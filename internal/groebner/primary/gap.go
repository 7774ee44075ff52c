package primary

import (
	"math"

	"github.com/germlib/germ/internal/groebner/basis"
	"github.com/germlib/germ/internal/ring/staircase"
	"github.com/germlib/germ/internal/run/fault"
	"github.com/germlib/germ/internal/run/parallel"
)

// gap measures a module b/a, for ideals a ⊂ b. Its degree is the sum of length times degree
// over the primes of greatest dimension in its support. The zero module has dimension −1.
type gap struct {
	dimension int
	degree    int64
}

// led is a basis, or a guess at one.
type led interface{ LeadingIdeal() *staircase.Ideal }

// gapBetween reads the gap from the leading ideals, which for a degree order have the same one.
// Each new leading monomial m adds a module R/(L : m), where L is the ideal so far.
func gapBetween(j *parallel.Job, a *basis.Basis, b led) gap {
	g, lower, upper := gap{dimension: -1}, a.LeadingIdeal().Clone(), b.LeadingIdeal()
	exps := make([]uint32, lower.NumVars())
	for _, m := range upper.Generators() {
		if j.Tick(4 * lower.Len()); lower.Contains(m) {
			continue
		}
		quotient := staircase.New(j, len(exps))
		for i := range lower.Len() {
			for v, e := range lower.Generator(i) {
				exps[v] = e - min(e, m[v])
			}
			quotient.Add(exps)
			j.Tick(4 * (len(exps) + quotient.Len()))
		}
		lower.Add(m)
		switch d := quotient.Dimension(j); {
		case d > g.dimension:
			g = gap{d, quotient.Degree(j)}
		case d == g.dimension:
			more := quotient.Degree(j)
			if more > math.MaxInt64-g.degree {
				fault.Raise(fault.Limit, "a multiplicity exceeds the limit of 2^63-1")
			}
			g.degree += more
		}
	}
	return g
}
