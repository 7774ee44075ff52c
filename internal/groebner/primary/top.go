package primary

import (
	"github.com/germlib/germ/internal/groebner/basis"
	"github.com/germlib/germ/internal/run/parallel"
)

// TopPrimes returns the minimal primes of greatest dimension of a proper ideal. It does not search for the others.
func TopPrimes(j *parallel.Job, a *basis.Basis) []*basis.Basis {
	return minimalPrimes(j, a, a.Ring().NumVars()-dimension(j, a))
}
