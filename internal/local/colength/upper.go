package colength

import (
	"math"

	"github.com/germlib/germ/internal/local/graded"
	"github.com/germlib/germ/internal/run/fault"
	"github.com/germlib/germ/internal/run/parallel"
)

// upperBound is a finite quotient modulo a prime, of a problem over a number field. Colength is
// upper semicontinuous, so the true quotient is finite and no larger. Nothing else carries over.
type upperBound struct {
	of    problem
	flat  graded.System // the same module over Q
	image image         // of flat
}

// suitsWords reports whether the vector engines can serve, by way of the prime field.
// They would find a basis over that, which is of no use over an extension.
func (p problem) suitsWords() bool {
	k := p.Ring.Field()
	_, small := k.Prime().Small()
	return (k.IsNumberField() || k.IsFinite() && small) && (k.IsPrime() || !p.needsBasis)
}

// inWords runs the vector engines: once over a finite field, and else until a prime gives a finite quotient.
func (p problem) inWords(j *parallel.Job) (known knowledge) {
	fault.WithinLimits(func() {
		flat := restrictScalars(j, p.System)
		if m, ok := flat.Ring.Field().Small(); ok {
			known.proved = p.extendScalars(modulo(j, flat, m, ceiling(flat)).Result)
			return
		}
		for m := range flat.Primes(j) {
			switch image := modulo(j, flat, m, ceiling(flat)); {
			case image.Verdict == graded.Declined:
				return
			case image.Verdict == graded.Finite && hasPlainOrders(flat, image.Result):
				known.proved = p.extendScalars(image.Result)
				return
			case image.Verdict == graded.Finite:
				known.bound = &upperBound{p, flat, image}
				return
			}
		}
	})
	return known
}

// extendScalars undoes [restrictScalars] for a count.
func (p problem) extendScalars(found graded.Result) graded.Result {
	found.Colength /= int64(p.Ring.Field().Degree())
	return found
}

// asValue is right if the prime was lucky.
func (b *upperBound) asValue() graded.Result { return b.of.extendScalars(b.image.Result) }

// ceiling bounds a finite colength. By Bézout's theorem for generic combinations of the
// generators, or of the maximal minors, it is at most the n-th power of their degree.
func ceiling(s graded.System) int64 {
	bound := float64(s.Rank) * math.Pow(float64(s.Degree())*float64(s.Rank), float64(s.Ring.NumVars()))
	return int64(min(bound*1.001+1, 1<<62))
}
