package colength

import (
	"errors"
	"slices"

	"github.com/germlib/germ/internal/coeff"
	"github.com/germlib/germ/internal/fault"
	"github.com/germlib/germ/internal/local"
	"github.com/germlib/germ/internal/parallel"
	"github.com/germlib/germ/internal/sparse"
	"github.com/germlib/germ/internal/zp"
)

// Allowances of work, in rough nanoseconds.
const (
	// directWork is for the first try, term by term in the given field, which settles small germs.
	directWork = 150_000
	// monomialWork is the least that the dense engine spends on a monomial.
	monomialWork = 60
	// liftingWork is the least that a lifting spends on a monomial.
	liftingWork = 3000
	// patience is spent on the belief that the point is isolated, before rivals try to refute it.
	patience = 5_000_000
)

// shortcutWork is the allowance of an exact computation that would spare a long modular one.
const shortcutWork = 50_000_000

// smallBits is the size of fraction past which exact arithmetic loses to a lifting.
const smallBits = 160

// unluckyPrimes is how many primes may fail before a whole basis is left to decide.
const unluckyPrimes = 4

// problem is a colength to be found, with what is known about it.
type problem struct {
	local.System
	Options
	potential  *sparse.Poly                      // whose gradient the generators are, if any
	support    func(*parallel.Job) []sparse.Poly // of a module: an ideal with the same zeros
	needsBasis bool                              // and the corner, not only the count
}

// solve returns a verdict that is finite or infinite.
func (p problem) solve(j *parallel.Job) local.Result {
	if p.Ring.NumVars() == 0 {
		found, _ := p.wholeBasis(j)
		return found
	}
	if hasSubspaceWitness(p.System) {
		return infinite
	}
	p.System = overSmallestField(p.System)
	if found := local.Sparse(j, p.System, local.Plan{Work: directWork, PerMonomial: monomialWork}); found.Verdict != local.Declined {
		return found
	}
	if found, ok := p.semiQuasiHomogeneous(j); ok {
		return found
	}
	if p.Rank == 1 && p.Ring.NumVars() >= manyVars && inMaximalIdeal(p.System) {
		if s := splitSmooth(j, p.Ring, slices.Concat(p.Gens...)); len(s.bound) > 0 {
			return p.race(j, func(j *parallel.Job) (local.Result, bool) { return p.byImplicitFunctions(j, s), true })
		}
	}
	k := p.Ring.Field()
	if _, small := k.Prime().Small(); !small && k.Char().Sign() != 0 || k.Degree() > 1 && p.needsBasis {
		return p.race(j, p.termByTerm)
	}
	if k.Degree() > 1 {
		found := problem{System: restrictScalars(j, p.System), Options: p.Options, support: p.zeros}.solveModular(j)
		found.Colength /= int64(k.Degree())
		return found
	}
	return p.solveModular(j)
}

// race runs a method that needs an isolated point, and in time the proofs that it is not.
func (p problem) race(j *parallel.Job, method parallel.Task[local.Result]) local.Result {
	found, _ := parallel.Favour(j, patience, method, p.curveWitness, p.wholeBasis)
	return found
}

func (p problem) termByTerm(j *parallel.Job) (local.Result, bool) {
	found := local.Sparse(j, p.System, local.Plan{})
	return found, found.Verdict != local.Declined
}

// solveModular serves Q and small prime fields.
func (p problem) solveModular(j *parallel.Job) local.Result {
	if m, ok := p.Ring.Field().Small(); ok {
		if found, ok := p.generic(j, m); ok {
			return found
		}
		return p.race(j, func(j *parallel.Job) (local.Result, bool) {
			if found := local.Dense(j, p.System, m, ceiling(p.System)); found.Verdict != local.Declined {
				return found, true
			}
			return p.termByTerm(j)
		})
	}
	tried := 0
	for m := range zp.Primes() {
		if j.Tick(100 * len(p.Gens)); !keepsTerms(p.System, m) {
			continue
		}
		if found, ok := p.provedBy(j, m); ok {
			return found
		}
		if tried++; tried == unluckyPrimes {
			break
		}
	}
	found, _ := parallel.First(j, 0, p.termByTerm, p.curveWitness, p.wholeBasis)
	return found
}

// keepsTerms reports whether m divides no numerator or denominator, as an unlucky prime most often does.
func keepsTerms(s local.System, m zp.Modulus) bool {
	for _, v := range s.Gens {
		for _, f := range v {
			if slices.ContainsFunc(f.Coefs(), func(c coeff.Elem) bool { x, _ := c.Mod(m); return x == 0 }) {
				return false
			}
		}
	}
	return true
}

// provedBy returns the colength over Q, unless the prime is unlucky or the lifting too large.
func (p problem) provedBy(j *parallel.Job, m zp.Modulus) (local.Result, bool) {
	if found, ok := p.generic(j, m); ok {
		return found, true
	}
	type answer struct {
		local.Result
		isExact bool
	}
	exact := func(task parallel.Task[local.Result]) parallel.Task[answer] {
		return func(j *parallel.Job) (answer, bool) { found, ok := task(j); return answer{found, true}, ok }
	}
	upper, _ := parallel.Favour(j, patience, func(j *parallel.Job) (answer, bool) {
		return answer{Result: local.Dense(j, p.System, m, ceiling(p.System))}, true
	}, exact(p.curveWitness), exact(p.wholeBasis))
	switch {
	case upper.isExact:
		return upper.Result, true
	case upper.Verdict != local.Finite:
		return local.Result{}, false
	case p.Probabilistic || p.newtonNumber(j, upper.Colength) == upper.Colength:
		return upper.Result, true
	}
	return p.lowerBound(j, upper.Result)
}

// lowerBound proves the colength found modulo a prime. Sparse germs often keep small
// coefficients, and then the exact computation is cheaper than any lifting.
func (p problem) lowerBound(j *parallel.Job, upper local.Result) (local.Result, bool) {
	if found := local.Sparse(j, p.System, local.Plan{Work: directWork, PerMonomial: liftingWork, Bits: smallBits}); found.Verdict != local.Declined {
		return found, true
	}
	lifts := false
	if err := fault.Try(func() { lifts = local.Lifts(j, upper) }); err != nil && !errors.Is(err, fault.Limit) {
		fault.Abort(err)
	}
	return upper, lifts
}
