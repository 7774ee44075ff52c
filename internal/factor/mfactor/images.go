package mfactor

import (
	"math/rand/v2"
	"slices"

	"github.com/germlib/germ/internal/arith/coeff"
	"github.com/germlib/germ/internal/factor/mgcd"
	"github.com/germlib/germ/internal/factor/reduction"
	"github.com/germlib/germ/internal/factor/unifactor"
	"github.com/germlib/germ/internal/factor/zippel"
	"github.com/germlib/germ/internal/ring/bivariate"
	"github.com/germlib/germ/internal/ring/modular"
	"github.com/germlib/germ/internal/ring/sparse"
	"github.com/germlib/germ/internal/ring/uni"
	"github.com/germlib/germ/internal/run/parallel"
)

// separable is a polynomial that is primitive and separable in x. An image of full degree in x has
// at least as many factors, so a product of that many polynomials is the factorization.
type separable struct {
	f      sparse.Poly
	x      int
	others []int // the variables beside x, by ascending degree
}

func (s separable) with(image sparse.Poly) separable { return separable{image, s.x, s.others} }

func (s separable) degree() int { return int(s.f.Degrees()[s.x]) }

func (s separable) factors(j *parallel.Job) []sparse.Poly {
	if s.f.Field().IsFinite() {
		return s.overFiniteField(j)
	}
	return s.overNumbers(j)
}

// seedsAt returns the irreducible factors of f at a point, if it keeps its degree in x and stays squarefree.
func (s separable) seedsAt(j *parallel.Job, point []coeff.Elem) (seeds []uni.Poly, ok bool) {
	line := zippel.Line(j, s.f, s.x, point)
	if uni.Degree(line) != s.degree() || !uni.Over(j, s.f.Field()).IsSquarefree(line) {
		return nil, false
	}
	for _, factor := range unifactor.Factor(j, s.f.Field(), line) {
		seeds = append(seeds, factor.Poly)
	}
	return seeds, true
}

// grow returns candidates for the divisors of f with the given values at the anchor.
func (s separable) grow(j *parallel.Job, anchor []coeff.Elem, seeds []uni.Poly, random *rand.Rand) ([]sparse.Poly, bool) {
	l := newLifter(j, s.f.Field(), random)
	return zippel.Problem{
		Inputs: []sparse.Poly{s.f}, Main: s.x, Anchor: anchor, Seeds: seeds, Random: random,
		Probe: func(_ uni.Ring[coeff.Elem], inputs []bivariate.Plane, at coeff.Elem, divisors []uni.Poly) ([]bivariate.Plane, bool) {
			return l.divisors(inputs[0], at, divisors)
		},
	}.Solve(j)
}

// longNorm is the degree over Q from which an image in one variable is dearer to factor than a plane modulo a prime.
const longNorm = 12

// overNumbers factors over a number field. By Hilbert's irreducibility theorem,
// the factors stay irreducible at most integer points.
func (s separable) overNumbers(j *parallel.Job) []sparse.Poly {
	random := rand.New(rand.NewPCG(0, 0))
	reach := int64(64)
	if s.degree()*s.f.Field().Degree() >= longNorm {
		if s.isIrreducibleModulo(j, random) {
			return []sparse.Poly{s.f}
		}
		if len(s.others) == 1 {
			reach = 4 // for a short image: no interpolation needs the point to be generic
		}
	}
	for round := 0; ; round++ {
		anchor := make([]coeff.Elem, s.f.Ring().NumVars())
		for v := range anchor {
			anchor[v] = coeff.Integer(2 + random.Int64N(reach<<min(2*round, 50)))
		}
		seeds, ok := s.seedsAt(j, anchor)
		if !ok {
			continue
		}
		if len(seeds) == 1 {
			return []sparse.Poly{s.f}
		}
		image := func(j *parallel.Job, to modular.Reduction) ([]sparse.Poly, bool) {
			random := rand.New(rand.NewPCG(uint64(round), uint64(to.Modulus.P)))
			t := s.with(to.Faithful(s.f))
			factors, ok := t.grow(j, to.Elems(anchor), bivariate.Plane(seeds).Map(to.Elems), random)
			return mgcd.ShortImages(j, t.f, factors), ok
		}
		if factors, ok := modular.Polys(j, s.f.Ring(), round, image, func(factors []sparse.Poly) bool { return isProduct(j, s.f, factors) }); ok {
			return factors
		}
	}
}

// isIrreducibleModulo reports whether one prime of degree 1 proves f irreducible. Where the minimal polynomial
// stays squarefree, the local ring is a valuation ring with the residue field F_p, so factors reduce (Gauss).
func (s separable) isIrreducibleModulo(j *parallel.Job, random *rand.Rand) bool {
	for image := range reduction.Images(j, s.f.Ring(), s.f) {
		minpoly, _ := uni.ToWords(s.f.Field().MinPoly(), image.Modulus)
		if t := s.with(image.Polys[0]); t.degree() == s.degree() && (len(minpoly) == 0 || uni.Mod(j, image.Modulus).IsSquarefree(minpoly)) {
			c, ok := t.cut(j, false, random)
			return ok && len(c.divisors) == 1
		}
	}
	return false
}

// overFiniteField factors over a large enough extension, and multiplies conjugate factors.
func (s separable) overFiniteField(j *parallel.Job) (factors []sparse.Poly) {
	random, size, oblique := rand.New(rand.NewPCG(0, 0)), 8*s.f.Degree(), false
	if len(s.others) == 1 {
		// There is nothing to interpolate, so the field needs only the points that are worth trying.
		size = int64(2 + 2*pointsToTry(zippel.Restrict(j, s.f, s.x, s.others[0], nil), 4))
	}
	for e := range zippel.Extensions(j, s.f.Ring(), size, random) {
		t := s.with(e.Up(j, s.f))
		c, ok := t.cut(j, oblique, random)
		if !ok {
			continue
		}
		if len(c.divisors) == 1 {
			return []sparse.Poly{s.f}
		}
		above, ok := t.extend(j, c, random)
		if !ok || !isProduct(j, t.f, above) {
			oblique = len(s.others) > 1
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

// cut is f on a plane that contains the direction of x, and meets the anchor at y = at.
// It has no fewer divisors than f has factors.
type cut struct {
	anchor   []coeff.Elem
	at       coeff.Elem
	divisors []bivariate.Plane
}

// cut factors f on a random plane over a finite field, unless it finds no good anchor. By Bertini's theorem the factors of f
// stay irreducible on most oblique planes. One that is parallel to a second axis is cheaper, and usually does as well.
func (s separable) cut(j *parallel.Job, oblique bool, random *rand.Rand) (cut, bool) {
	c := cut{anchor: zippel.Point(s.f.Ring(), random)}
	seeds, ok := s.seedsAt(j, c.anchor)
	if !ok {
		return c, false
	}
	var plane bivariate.Plane
	if oblique {
		plane = s.obliquePlane(j, c.anchor, random)
	} else {
		plane, c.at = zippel.Restrict(j, s.f, s.x, s.others[0], c.anchor), c.anchor[s.others[0]]
	}
	if c.divisors = []bivariate.Plane{plane}; len(seeds) == 1 || s.degreesDisagree(j, seeds, plane, random) {
		return c, true
	}
	c.divisors = newLifter(j, s.f.Field(), random).recombine(plane, c.at, seeds)
	return c, true
}

// degreesDisagree reports whether the factors of f at some more points agree with the seeds on no degree
// for a divisor, which proves f irreducible.
func (s separable) degreesDisagree(j *parallel.Job, seeds []uni.Poly, plane bivariate.Plane, random *rand.Rand) bool {
	var sieve unifactor.Sieve
	excludes := func(seeds []uni.Poly) bool {
		degrees := make([]int, len(seeds))
		for i, seed := range seeds {
			degrees[i] = uni.Degree(seed)
		}
		return sieve.Excludes(degrees)
	}
	excludes(seeds)
	for range pointsToTry(plane, len(seeds)) {
		if seeds, ok := s.seedsAt(j, zippel.Point(s.f.Ring(), random)); ok && excludes(seeds) {
			return true
		}
	}
	return false
}

// pointsToTry returns how many images in x can be factored for a part of what it costs to recombine so many seeds on a plane.
func pointsToTry(plane bivariate.Plane, seeds int) int {
	const maxPoints, liftPerPoint = 32, 2000 // a squared precision
	precision := float64(roofOf(plane).precisionFor(2 * seeds))
	return int(min(maxPoints, precision*precision/liftPerPoint))
}

// extend returns candidates for the factors of f that restrict to the divisors of the cut, with last coefficient 1.
func (s separable) extend(j *parallel.Job, c cut, random *rand.Rand) (factors []sparse.Poly, ok bool) {
	var seeds []uni.Poly
	for _, g := range c.divisors {
		if len(s.others) == 1 {
			factors = append(factors, bivariate.ToSparse(j, g, s.f.Ring(), s.x, s.others[0]).Primitive(j))
		} else {
			seeds = append(seeds, g.At(uni.Over(j, s.f.Field()), c.at))
		}
	}
	if factors != nil {
		return factors, true
	}
	return s.grow(j, c.anchor, seeds, random)
}

// obliquePlane returns f(x, anchor + y·direction) for a random direction.
func (s separable) obliquePlane(j *parallel.Job, anchor []coeff.Elem, random *rand.Rand) bivariate.Plane {
	plane, images := sparse.NewRing(s.f.Field(), "x", "y"), make([]sparse.Poly, len(anchor))
	for v, slope := range zippel.Point(s.f.Ring(), random) {
		images[v] = plane.Const(anchor[v]).AddScaled(slope, plane.Var(1))
	}
	images[s.x] = plane.Var(0)
	return zippel.Restrict(j, s.f.Substitute(j, plane, images, sparse.Infinity), 0, 1, nil)
}
