package mfactor

import (
	"math/rand/v2"
	"slices"

	"github.com/germlib/germ/internal/arith/coeff"
	"github.com/germlib/germ/internal/factor/unifactor"
	"github.com/germlib/germ/internal/factor/zippel"
	"github.com/germlib/germ/internal/ring/bivariate"
	"github.com/germlib/germ/internal/ring/modular"
	"github.com/germlib/germ/internal/ring/sparse"
	"github.com/germlib/germ/internal/ring/uni"
	"github.com/germlib/germ/internal/run/parallel"
)

// The functions of this file take a polynomial that is primitive and separable in x.

// seedsAt returns the irreducible factors of f at a point, if it keeps its degree in x and stays squarefree.
func seedsAt(j *parallel.Job, f sparse.Poly, x int, point []coeff.Elem) (seeds [][]coeff.Elem, ok bool) {
	line := zippel.Line(j, f, x, point)
	if uni.Degree(line) != int(f.Degrees()[x]) || !uni.Over(j, f.Field()).IsSquarefree(line) {
		return nil, false
	}
	for _, factor := range unifactor.Factor(j, f.Field(), line) {
		seeds = append(seeds, factor.Poly)
	}
	return seeds, true
}

// grow returns candidates for the divisors of f with the given values at the anchor.
func grow(j *parallel.Job, f sparse.Poly, x int, anchor []coeff.Elem, seeds [][]coeff.Elem, random *rand.Rand) ([]sparse.Poly, bool) {
	return zippel.Problem{
		Inputs: []sparse.Poly{f}, Main: x, Anchor: anchor, Seeds: seeds, Random: random,
		Probe: func(r uni.Ring[coeff.Elem], inputs []bivariate.Plane, at coeff.Elem, divisors [][]coeff.Elem) ([]bivariate.Plane, bool) {
			return planeDivisors(r, inputs[0], at, divisors, zippel.Unit(f.Field(), random))
		},
	}.Solve(j)
}

// isProduct reports whether the factors have positive degree in x and multiply to f, up to a constant.
func isProduct(j *parallel.Job, f sparse.Poly, x int, factors []sparse.Poly) bool {
	product := f.Ring().One()
	for _, g := range factors {
		if g.Degrees()[x] == 0 || product.Degree()+g.Degree() > f.Degree() {
			return false
		}
		product = product.Mul(j, g.Primitive(j))
	}
	return product.Primitive(j).Equal(f.Primitive(j))
}

// overNumbers factors over a number field. By Hilbert's irreducibility theorem,
// the factors stay irreducible at most integer points.
func overNumbers(j *parallel.Job, f sparse.Poly, x int) []sparse.Poly {
	random := rand.New(rand.NewPCG(0, 0))
	for round := 0; ; round++ {
		anchor := make([]coeff.Elem, f.Ring().NumVars())
		for v := range anchor {
			anchor[v] = coeff.Integer(2 + random.Int64N(64<<min(round, 50)))
		}
		seeds, ok := seedsAt(j, f, x, anchor)
		if !ok {
			continue
		}
		if len(seeds) == 1 {
			return []sparse.Poly{f}
		}
		image := func(j *parallel.Job, to modular.Reduction) ([]sparse.Poly, bool) {
			random := rand.New(rand.NewPCG(uint64(round), uint64(to.Modulus.P)))
			return grow(j, to.Faithful(f), x, to.Elems(anchor), bivariate.Plane(seeds).Map(to.Elems), random)
		}
		if factors, ok := modular.Polys(j, f.Ring(), round, image, func(factors []sparse.Poly) bool { return isProduct(j, f, x, factors) }); ok {
			return factors
		}
	}
}

// overFiniteField factors over a large enough extension, and multiplies conjugate factors.
func overFiniteField(j *parallel.Job, f sparse.Poly, x, others int) (factors []sparse.Poly) {
	random, size := rand.New(rand.NewPCG(0, 0)), 8*f.Degree()
	if others == 1 {
		size = 2 // with nothing to interpolate, one good point is enough
	}
	for e := range zippel.Extensions(j, f.Ring(), size, random) {
		above, ok := overLargeField(j, e.Up(j, f), x, random)
		if !ok {
			continue
		}
		for len(above) > 0 {
			orbit := above[0]
			for g := e.Conjugate(j, orbit); !g.Equal(above[0]); g = e.Conjugate(j, g) {
				orbit, above = orbit.Mul(j, g), slices.DeleteFunc(above, g.Equal)
			}
			orbit, _ = e.Down(j, orbit)
			factors, above = append(factors, orbit), above[1:]
		}
		break
	}
	return factors
}

// overLargeField returns the factors with last coefficient 1, unless a random choice is unlucky.
// By Bertini's theorem they stay irreducible on most planes that contain the direction of x.
func overLargeField(j *parallel.Job, f sparse.Poly, x int, random *rand.Rand) ([]sparse.Poly, bool) {
	anchor, seeds, irreducible := fewestSeeds(j, f, x, random)
	if seeds == nil {
		return nil, false
	}
	if !irreducible {
		r := uni.Over(j, f.Field())
		seeds = recombine(r, f.Field(), section(j, f, x, anchor, random), seeds, random)
	}
	if irreducible || len(seeds) == 1 {
		return []sparse.Poly{f.Primitive(j)}, true
	}
	factors, ok := grow(j, f, x, anchor, seeds, random)
	return factors, ok && isProduct(j, f, x, factors)
}

// fewestSeeds factors f at a few points. It is irreducible if the images agree on no degree for a divisor.
func fewestSeeds(j *parallel.Job, f sparse.Poly, x int, random *rand.Rand) (anchor []coeff.Elem, fewest [][]coeff.Elem, irreducible bool) {
	degree := int(f.Degrees()[x])
	var sieve unifactor.Sieve
	for range min(1+degree/6, 6) {
		point := zippel.Point(f.Ring(), random)
		seeds, ok := seedsAt(j, f, x, point)
		if !ok {
			continue
		}
		if fewest == nil || len(seeds) < len(fewest) {
			anchor, fewest = point, seeds
		}
		degrees := make([]int, len(seeds))
		for i, seed := range seeds {
			degrees[i] = uni.Degree(seed)
		}
		if sieve.Excludes(degrees) {
			return anchor, fewest, true
		}
	}
	return anchor, fewest, false
}

// section returns f(x, anchor + y·direction) for a random direction.
func section(j *parallel.Job, f sparse.Poly, x int, anchor []coeff.Elem, random *rand.Rand) bivariate.Plane {
	plane, images := sparse.NewRing(f.Field(), "x", "y"), make([]sparse.Poly, len(anchor))
	for v, slope := range zippel.Point(f.Ring(), random) {
		images[v] = plane.Const(anchor[v]).AddScaled(slope, plane.Var(1))
	}
	images[x] = plane.Var(0)
	return zippel.Restrict(j, f.Substitute(j, plane, images, sparse.Infinity), 0, 1, nil)
}
