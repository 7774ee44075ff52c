package normal

import (
	"slices"

	"github.com/germlib/germ/internal/arith/coeff"
	"github.com/germlib/germ/internal/factor/unifactor"
	"github.com/germlib/germ/internal/factor/zippel"
	"github.com/germlib/germ/internal/ring/bivariate"
	"github.com/germlib/germ/internal/ring/sparse"
	"github.com/germlib/germ/internal/ring/uni"
	"github.com/germlib/germ/internal/run/parallel"
)

// planeCurve normalizes a reduced curve in two variables, fibre by fibre over a line.
// It declines if the field is too small to have a good projection, or has no residue fields.
func planeCurve(j *parallel.Job, f sparse.Poly, x, y int) (Result, bool) {
	const shears = 8
	if degrees := f.Degrees(); degrees[x] < degrees[y] {
		x, y = y, x
	}
	if result, ok := overLine(j, f, x, y); ok {
		return result, true
	}
	r := f.Ring()
	for slope := range int64(shears) {
		shear := func(f sparse.Poly, slope int64) sparse.Poly {
			images := r.Vars()
			images[y] = images[y].AddScaled(r.Field().Int(slope), images[x])
			return f.Substitute(j, r, images, sparse.Infinity)
		}
		if result, ok := overLine(j, shear(f, slope), y, x); ok {
			for i, u := range result.Numerators {
				result.Numerators[i] = shear(u, -slope)
			}
			return result, true
		}
	}
	return Result{}, false
}

// overLine projects to the x-axis. No component may be vertical, or inseparable over the axis.
func overLine(j *parallel.Job, f sparse.Poly, x, y int) (Result, bool) {
	k, curve := f.Field(), zippel.Restrict(j, f, y, x, slices.Repeat([]coeff.Elem{coeff.One()}, f.Ring().NumVars()))
	r := uni.Over(j, k)
	if len(curve.Primitive(r).Lead()) < len(curve.Lead()) {
		return Result{}, false
	}
	candidates, ok := singularAbscissas(j, k, curve)
	if !ok {
		return Result{}, false
	}
	var factors []uni.Poly
	for _, q := range unifactor.Factor(j, k, candidates) {
		factors = append(factors, q.Poly)
	}
	double, doubleDenominator := contribution{}, r.One()
	if k.IsQ() {
		double, doubleDenominator, factors = doublePoints(j, curve, factors)
	}
	var places []place
	for _, q := range factors {
		p, ok := newPlace(j, k, q)
		if !ok {
			return Result{}, false
		}
		places = append(places, p)
	}
	slices.Reverse(places) // the largest fields first
	work := 2e4 * float64(len(candidates)) * float64(len(curve))
	denominators := make([]uni.Poly, len(places))
	parts := parallel.All(j, len(places), work, func(j *parallel.Job, i int) (part contribution) {
		part, denominators[i] = fibre{places[i], curve}.normalize(j)
		return part
	})
	return assemble(j, f.Ring(), x, y, append(parts, double), append(denominators, doubleDenominator)), true
}

// assemble puts contributions with coprime denominators over their product, and adds them as [contribution.add] does.
func assemble(j *parallel.Job, r *sparse.Ring, x, y int, parts []contribution, denominators []uni.Poly) Result {
	result := Result{Numerators: []sparse.Poly{r.One()}, Finite: true}
	for i, part := range parts {
		before, d := result.Numerators[0], uni.ToSparse(j, denominators[i], r, x).Primitive(j)
		result.Numerators, result.Delta = times(j, d, result.Numerators), result.Delta+part.delta
		for l, fraction := range part.fractions {
			if l+1 == len(result.Numerators) {
				result.Numerators = append(result.Numerators, r.Zero())
			}
			result.Numerators[l+1] = result.Numerators[l+1].Add(bivariate.ToSparse(j, fraction, r, y, x).Primitive(j).Mul(j, before))
		}
	}
	for i, u := range result.Numerators {
		result.Numerators[i] = u.Primitive(j)
	}
	return result
}

func discriminant(j *parallel.Job, k *coeff.Field, f bivariate.Plane) uni.Poly {
	return uni.Eliminant(j, k, f, f.Transpose().Map(uni.Over(j, k).Derivative).Transpose())
}

// singularAbscissas returns a polynomial that vanishes at the x of every singular point.
// It fails if the discriminant is 0.
func singularAbscissas(j *parallel.Job, k *coeff.Field, f bivariate.Plane) (uni.Poly, bool) {
	// A candidate of higher degree is cheaper to narrow by a second resultant than to factor.
	const fewCandidates = 32
	r := uni.Over(j, k)
	if len(f) <= 2 {
		return r.One(), true
	}
	if stride := tameStride(k, f); stride > 1 && len(f[0]) > 0 {
		// The map y ↦ y^stride is étale off the x-axis.
		quotient := make(bivariate.Plane, len(f)/stride+1)
		for i := range quotient {
			quotient[i] = f[i*stride]
		}
		others, ok := singularAbscissas(j, k, quotient)
		return r.Mul(others, r.GCD(f[0], r.Derivative(f[0]))), ok
	}
	critical := discriminant(j, k, f)
	if len(critical) == 0 {
		return nil, false
	}
	// A singular point is a multiple intersection of f and ∂f/∂y.
	candidates := r.SquarefreePart(r.GCD(critical, r.Derivative(critical)))
	if uni.Degree(candidates) > fewCandidates {
		candidates = r.GCD(candidates, uni.Eliminant(j, k, f, f.Map(r.Derivative).Trim()))
	}
	return candidates, true
}

// tameStride returns the greatest common divisor of the exponents of y, if the characteristic does not divide it.
func tameStride(k *coeff.Field, f bivariate.Plane) int {
	var stride int64
	for power, c := range f {
		if len(c) > 0 {
			stride = coeff.GCD(stride, int64(power))
		}
	}
	if k.Int(stride).IsZero() {
		return 1
	}
	return int(stride)
}
