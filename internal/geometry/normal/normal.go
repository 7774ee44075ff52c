// Package normal computes the normalization of a reduced affine ring, after chapter 2 of
// Steenpaß, "Algorithms in Singular: Parallelization, Syzygies, and Singularities".
package normal

import (
	"slices"

	"github.com/germlib/germ/internal/arith/bignum"
	"github.com/germlib/germ/internal/arith/coeff"
	"github.com/germlib/germ/internal/factor/mgcd"
	"github.com/germlib/germ/internal/geometry/puiseux"
	"github.com/germlib/germ/internal/ring/sparse"
	"github.com/germlib/germ/internal/run/fault"
	"github.com/germlib/germ/internal/run/parallel"
)

// Method chooses an algorithm. All give the same ring, though not by the same generators.
type Method int

// The methods.
const (
	Automatic Method = iota // Local, but plane curves go fibre by fibre over a line
	Global                  // Grauert and Remmert, with the whole singular locus as the test ideal
	Local                   // the same for each stratum of the singular locus
	Modular                 // Local, over Q started from a guess that is lifted from primes
)

// Result is the normalization of A = R/I.
type Result struct {
	// Numerators are those of generators of it as an A-module. The first is their
	// common denominator, which is no zero divisor of A. It is alone, and 1, if A is normal.
	Numerators []sparse.Poly
	// Delta is its dimension modulo A as a vector space, if that is Finite.
	Delta  int64
	Finite bool
}

// Of returns the normalization of r modulo the equations. It raises [fault.NotReduced] if that ring has nilpotents.
func Of(j *parallel.Job, r *sparse.Ring, equations []sparse.Poly, method Method) Result {
	r.Field().Require(r.Field().IsPerfect(), "normalization") // for the Jacobian criterion
	equations, solved := solveLinear(j, r, equations)
	var used []int
	target := slices.Repeat([]int{-1}, r.NumVars())
	for v := range target {
		if slices.ContainsFunc(equations, func(f sparse.Poly) bool { return f.Degrees()[v] > 0 }) {
			target[v], used = len(used), append(used, v)
		}
	}
	small := r.Select(used)
	for i, f := range equations {
		equations[i] = f.Rename(j, small, target)
	}
	result := normalize(j, small, equations, method)
	for i, u := range result.Numerators {
		result.Numerators[i] = u.Rename(j, r, used)
	}
	if len(used)+solved < r.NumVars() && result.Delta > 0 {
		result.Delta, result.Finite = 0, false
	}
	return result
}

// solveLinear uses the equations that give a variable in terms of the others, and counts them.
// It returns the rest, without zeros.
func solveLinear(j *parallel.Job, r *sparse.Ring, equations []sparse.Poly) (rest []sparse.Poly, solved int) {
	rest = slices.Clone(equations)
	for i := 0; i < len(rest); i++ {
		if images, ok := substitute(j, rest[i], rest); ok {
			rest, solved, i = images, solved+1, -1
		}
	}
	return slices.DeleteFunc(rest, sparse.Poly.IsZero), solved
}

// substitute solves f = 0 for a variable that occurs only in a linear term, if there is one, and eliminates it from the polynomials.
func substitute(j *parallel.Job, f sparse.Poly, polys []sparse.Poly) ([]sparse.Poly, bool) {
	r, k := f.Ring(), f.Field()
	for v, degree := range f.Degrees() {
		if j.Tick(10 * f.Len()); degree != 1 || !f.Derivative(v).IsConstant() {
			continue
		}
		images, results := r.Vars(), slices.Clone(polys)
		images[v] = images[v].AddScaled(k.Neg(k.Inv(j, f.Derivative(v).Constant())), f)
		for i, g := range polys {
			if g.Degrees()[v] > 0 {
				results[i] = g.Substitute(j, r, images, sparse.Infinity)
			}
		}
		return results, true
	}
	return nil, false
}

func normalize(j *parallel.Job, r *sparse.Ring, equations []sparse.Poly, method Method) Result {
	normal := Result{Numerators: []sparse.Poly{r.One()}, Finite: true}
	if len(equations) > 1 {
		if b := groebner(j, r, equations); b.Len() < len(equations) {
			equations = b.Polys()
		}
	}
	if len(equations) == 0 || equations[0].IsConstant() { // the unit ideal has the basis 1
		return normal
	}
	if len(equations) == 1 {
		requireSquarefree(j, equations[0])
		if r.NumVars() == 1 {
			return normal
		}
		if r.NumVars() == 2 && method == Automatic {
			if result, ok := planeCurve(j, equations[0], 0, 1); ok {
				return result
			}
		}
	}
	a := newAffine(j, r, equations)
	strata := a.strata(j, a.nonNormalLocus(j), method == Global)
	o := a.sum(j, parallel.All(j, len(strata), 1e6, func(j *parallel.Job, i int) overring {
		test, start := a.testPair(j, strata[i]), overring{r.One()}
		if method == Modular && r.Field().IsQ() {
			start = a.modularStart(j, test)
		}
		return a.grauertRemmert(j, test, start)
	}))
	if len(o) == 1 {
		return normal
	}
	delta, finite := a.delta(j, o)
	return Result{o, delta, finite}
}

func requireSquarefree(j *parallel.Job, f sparse.Poly) {
	if repeated := mgcd.Repeated(j, f); !repeated.IsConstant() {
		fault.Raise(fault.NotReduced, "the ring is not reduced: the equation has the multiple factor %s",
			puiseux.Brief(mgcd.SquarefreePart(j, repeated)))
	}
}

// sum returns the module that the overrings generate, over their least common denominator.
func (a affine) sum(j *parallel.Job, parts []overring) overring {
	parts = slices.DeleteFunc(parts, func(o overring) bool { return len(o) == 1 })
	sum := overring{a.ring.One()}
	for _, o := range parts {
		sum[0] = mgcd.LCM(j, sum[0], o.denominator())
	}
	for _, o := range parts {
		for _, u := range times(j, mgcd.Quotient(j, sum[0], o.denominator()), o[1:]) {
			sum = append(sum, u.Primitive(j))
		}
	}
	return sum
}

// delta returns the dimension of U/⟨d⟩, from the difference of two Hilbert series, if that is a polynomial.
func (a affine) delta(j *parallel.Job, o overring) (int64, bool) {
	if a.isCompleteIntersection(j) && a.dimension(j) > 1 {
		return 0, false // by Serre's criterion it is not normal along a divisor
	}
	small, large := a.ideal(j, o.denominator()).LeadingIdeal(), a.ideal(j, o...).LeadingIdeal()
	difference, n := small.Numerator(j, nil).Sub(large.Numerator(j, nil)), a.ring.NumVars()
	// If it is (1−t)^n·h, then its Taylor coefficients at 1 are n zeros and ±h(1).
	var value coeff.Elem
	for e := range int64(n) + 1 {
		if !value.IsZero() {
			return 0, false
		}
		for _, term := range difference {
			value = coeff.Q.Add(value, coeff.Q.Mul(term.Coef, coeff.Q.Big(bignum.Binomial(term.Degree, e))))
			j.Tick(200 * int(e))
		}
	}
	delta, ok := value.Int64()
	if !ok {
		fault.Raise(fault.Limit, "δ is above the limit of 2^63")
	}
	return max(delta, -delta), true
}
