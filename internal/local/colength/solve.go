package colength

import (
	"iter"
	"slices"

	"github.com/germlib/germ/internal/arith/coeff"
	"github.com/germlib/germ/internal/arith/zp"
	"github.com/germlib/germ/internal/local/graded"
	"github.com/germlib/germ/internal/ring/sparse"
	"github.com/germlib/germ/internal/run/fault"
	"github.com/germlib/germ/internal/run/parallel"
)

// Allowances of work, in rough nanoseconds.
const (
	// directWork is for the first try, term by term in the given field, which settles small germs.
	directWork = 100_000
	// monomialWork is the least that the dense engine spends on a monomial.
	monomialWork = 60
	// liftingWork is the least that a lifting spends on a monomial.
	liftingWork = 3000
	// patience is spent on the belief that the point is isolated, before rivals try to refute it.
	patience = 30_000_000
)

// shortcutWork is the allowance of an exact computation that would spare a long modular one.
const shortcutWork = 50_000_000

// smallBits is the size of fraction past which exact arithmetic loses to a lifting.
const smallBits = 160

// unluckyPrimes is how many primes may fail before a whole basis is left to decide.
const unluckyPrimes = 4

// problem is a colength to be found, with what is known about it.
type problem struct {
	graded.System
	Options
	potential  *sparse.Poly                      // whose gradient the generators are, if any
	support    func(*parallel.Job) []sparse.Poly // of a module: an ideal with the same zeros
	needsBasis bool                              // and the corner, not only the count
}

// solve returns a verdict that is finite or infinite.
func (p problem) solve(j *parallel.Job) graded.Result {
	if p.Ring.NumVars() == 0 {
		found, _ := p.wholeBasis(j)
		return found
	}
	if hasSubspaceWitness(p.System) {
		return infinite
	}
	p.System = overSmallestField(p.System)
	if found := graded.Sparse(j, p.System, graded.Plan{Work: directWork}); found.Verdict != graded.Declined {
		return found
	}
	return p.solveModular(j, p.shortcut)
}

// shortcut tries the exact methods that suit sparse germs, and is the whole method where no small prime serves.
func (p problem) shortcut(j *parallel.Job) (graded.Result, bool) {
	if found, ok := p.semiQuasiHomogeneous(j); ok {
		return found, true
	}
	if found := graded.Sparse(j, p.System, graded.Plan{Work: directWork, PerMonomial: monomialWork}); found.Verdict != graded.Declined {
		return found, true
	}
	if p.Rank == 1 && p.Ring.NumVars() >= manyVars && inMaximalIdeal(p.System) {
		if s := splitSmooth(j, p.Ring, slices.Concat(p.Gens...)); len(s.bound) > 0 {
			return p.byImplicitFunctions(j, s), true
		}
	}
	k := p.Ring.Field()
	if _, small := k.Prime().Small(); !small && k.Char().Sign() != 0 || k.Degree() > 1 && p.needsBasis {
		return p.termByTerm(j)
	}
	return graded.Result{}, false
}

func (p problem) termByTerm(j *parallel.Job) (graded.Result, bool) {
	found := graded.Sparse(j, p.System, graded.Plan{})
	return found, found.Verdict != graded.Declined
}

// estimate is a result that may hold only modulo a prime, or for the module over the prime field.
type estimate struct {
	graded.Result
	isExact, isFlat bool
}

func exactly(task parallel.Task[graded.Result]) parallel.Task[estimate] {
	return func(j *parallel.Job) (estimate, bool) {
		found, ok := task(j)
		return estimate{Result: found, isExact: true}, ok
	}
}

// solveModular tries first, and then one prime after another. These methods need an isolated
// point, so in time the proofs that it is not run beside them.
func (p problem) solveModular(j *parallel.Job, first parallel.Task[graded.Result]) graded.Result {
	flat, tried := p, 0
	if p.Ring.Field().Degree() > 1 {
		flat = problem{System: restrictScalars(j, p.System), Options: p.Options}
	}
	for m := range flat.primes(j) {
		e, _ := parallel.Favour(j, patience, func(j *parallel.Job) (estimate, bool) {
			if tried == 0 && first != nil {
				if e, ok := exactly(first)(j); ok {
					return e, true
				}
			}
			var e estimate
			fault.WithinLimits(func() { e = flat.modulo(j, m) })
			return e, true
		}, exactly(p.curveWitness), exactly(p.rivalBasis))
		if !e.isExact && e.Verdict == graded.Finite {
			e.Result, e.isExact = flat.lowerBound(j, e.Result)
		}
		if e.isFlat {
			e.Colength /= int64(p.Ring.Field().Degree())
		}
		if e.isExact {
			return e.Result
		}
		if tried++; tried == unluckyPrimes || e.Verdict == graded.Declined {
			break
		}
	}
	found, _ := parallel.First(j, 0, p.termByTerm, p.curveWitness, p.wholeBasis)
	return found
}

// rivalBasis leaves it to the prime to choose a monomial basis over Q. An unlucky one
// may choose another, and the result must not depend on who wins a race.
func (p problem) rivalBasis(j *parallel.Job) (graded.Result, bool) {
	found, ok := p.wholeBasis(j)
	return found, ok && (found.Verdict != graded.Finite || !p.needsBasis || !p.Ring.Field().IsQ())
}

// primes yields the characteristic, or over Q the primes that are not plainly unlucky.
// A large characteristic gives the zero modulus.
func (p problem) primes(j *parallel.Job) iter.Seq[zp.Modulus] {
	return func(yield func(zp.Modulus) bool) {
		if k := p.Ring.Field(); !k.IsQ() {
			m, _ := k.Small()
			yield(m)
			return
		}
		for m := range zp.Primes(j) {
			if j.Tick(1000 * len(p.Gens)); keepsTerms(p.System, m) && !yield(m) {
				return
			}
		}
	}
}

// modulo runs the vector engines. Over Q that gives an upper bound, unless it is the generic one.
func (p problem) modulo(j *parallel.Job, m zp.Modulus) estimate {
	if m.P == 0 {
		return estimate{}
	}
	if found, ok := p.generic(j, m); ok {
		return estimate{found, true, true}
	}
	found := graded.Dense(j, p.System, m, ceiling(p.System))
	return estimate{found, found.Verdict != graded.Declined && !p.Ring.Field().IsQ(), true}
}

// keepsTerms reports whether m divides no numerator or denominator, as an unlucky prime most often does.
func keepsTerms(s graded.System, m zp.Modulus) bool {
	for _, v := range s.Gens {
		for _, f := range v {
			if slices.ContainsFunc(f.Coefs(), func(c coeff.Elem) bool { x, _ := c.Mod(m); return x == 0 }) {
				return false
			}
		}
	}
	return true
}

// lowerBound proves the colength found modulo a prime. Sparse germs often keep small
// coefficients, and then the exact computation is cheaper than any lifting.
func (p problem) lowerBound(j *parallel.Job, upper graded.Result) (found graded.Result, ok bool) {
	if p.Probabilistic || p.newtonNumber(j, upper.Colength) == upper.Colength {
		return upper, true
	}
	exact := func(j *parallel.Job) (graded.Result, bool) {
		found := graded.Sparse(j, p.System, graded.Plan{Work: directWork, PerMonomial: liftingWork, Bits: smallBits})
		return found, found.Verdict != graded.Declined
	}
	lifted := func(j *parallel.Job) (graded.Result, bool) {
		if p.Graded {
			return upper, graded.LiftsByDegree(j, upper)
		}
		return upper, graded.HasRelations(j, upper) || graded.Lifts(j, upper)
	}
	fault.WithinLimits(func() {
		if !p.needsBasis {
			found, ok = parallel.First(j, directWork, exact, lifted)
		} else if found, ok = exact(j); !ok { // no race, since the two may choose different bases
			found, ok = lifted(j)
		}
	})
	return found, ok
}
