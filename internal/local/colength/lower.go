package colength

import (
	"github.com/germlib/germ/internal/local/graded"
	"github.com/germlib/germ/internal/run/fault"
	"github.com/germlib/germ/internal/run/parallel"
)

// smallBits is the size of fraction past which exact arithmetic loses to a lifting.
const smallBits = 160

// tighten returns the true quotient. If no lower bound meets the upper one, the prime was unlucky, and the next is tried.
func (b *upperBound) tighten(j *parallel.Job) graded.Result {
	var found graded.Result
	var met bool
	fault.WithinLimits(func() {
		if found, met = b.meet(j); met {
			return
		}
		first := b.modulus.P
		for m := range b.flat.Primes(j) {
			if m.P == first {
				continue
			}
			if image := modulo(j, b.flat, m, b.image.Colength); image.Verdict == graded.Finite {
				b.modulus, b.image = m, image
				if found, met = b.meet(j); met {
					return
				}
			}
		}
	})
	if !met {
		return b.of.decide(j)
	}
	return b.of.extendScalars(found)
}

// meet tries the lower bounds, the cheapest first, and returns the quotient over Q if one meets the upper bound.
func (b *upperBound) meet(j *parallel.Job) (graded.Result, bool) {
	if b.image.Orders != nil {
		if graded.HasOrders(j, b.flat, b.image.Orders) {
			return b.image, true
		}
		b.image = graded.Dense(j, b.flat, b.modulus, b.image.Colength)
	}
	if upper := b.asValue().Colength; b.of.newtonNumber(j, upper) == upper {
		return b.image, true
	}
	// Sparse germs often keep small coefficients, and then the exact computation is cheaper than any lifting.
	exact := func(j *parallel.Job) (graded.Result, bool) {
		return problem{System: b.flat}.whileCheap(j, graded.Plan{Work: directWork, PerMonomial: graded.LiftingWork, Bits: smallBits})
	}
	if !b.of.needsBasis {
		return parallel.First(j, directWork, exact, b.lift)
	}
	// No race, since the two may choose different bases.
	if found, ok := exact(j); ok {
		return found, true
	}
	return b.lift(j)
}

// lift proves the image by lifting relations or functionals to Q.
func (b *upperBound) lift(j *parallel.Job) (graded.Result, bool) {
	if b.of.Graded {
		return b.image, graded.LiftsByDegree(j, b.image)
	}
	return b.image, graded.HasRelations(j, b.image) || graded.Lifts(j, b.image)
}
