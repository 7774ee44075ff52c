package places

import (
	"github.com/germlib/germ/internal/arith/bignum"
	"github.com/germlib/germ/internal/arith/coeff"
	"github.com/germlib/germ/internal/arith/zp"
	"github.com/germlib/germ/internal/factor/mgcd"
	"github.com/germlib/germ/internal/factor/unifactor"
	"github.com/germlib/germ/internal/ring/uni"
	"github.com/germlib/germ/internal/run/fault"
	"github.com/germlib/germ/internal/run/parallel"
)

// byReduction returns the topology in characteristic 0 from a prime of good reduction.
//
// Outside the roots of the discriminant and infinity, the curve is an étale cover of the
// line. If no two of these points meet modulo a prime above the degree of the cover, it
// is tame and keeps its monodromy (Grothendieck, Fulton; Poteaux and Rybowicz), which
// decides the components and, by Hurwitz's formula, the genus.
func (c curve) byReduction(j *parallel.Job) Topology {
	degree, distinct := -1, 0
	for m := range zp.Primes(j) {
		image, ok := c.modulo(j, m)
		if !ok {
			continue
		}
		discriminant := image.discriminant(j)
		factors := uni.Over(j, image.f.Field()).Squarefree(discriminant)
		found := image.topology(j, factors)
		// The genus can only drop modulo a prime, and Baker's bound caps it.
		if found.Components == 1 && found.Genus == c.interiorPoints() {
			return found
		}
		if degree < 0 {
			exact := c.discriminant(j)
			degree, distinct = uni.Degree(exact), uni.Over(j, c.f.Field()).CountRoots(exact)
		}
		points := 0
		for _, factor := range factors {
			points += uni.Degree(factor.Poly)
		}
		if uni.Degree(discriminant) == degree && points == distinct {
			return found
		}
	}
	fault.Raise(fault.Limit, "no prime below 2^31 has good reduction")
	return Topology{}
}

// modulo returns the image of the curve over F_p, if it has one of the same bidegree that is
// still separable in y. A generator of the field goes to a root of its minimal polynomial.
func (c curve) modulo(j *parallel.Job, m zp.Modulus) (curve, bool) {
	k, r := coeff.Residues(bignum.New(int64(m.P))), uni.Mod(j, m)
	minpoly, ok := uni.ToWords(c.f.Field().MinPoly(), m)
	var generator uint32
	if len(minpoly) > 0 {
		roots := unifactor.Roots(j, k, uni.FromWords(minpoly))
		if len(roots) == 0 {
			return curve{}, false
		}
		generator, _ = roots[0].Mod(m)
	}
	image := newCurve(c.f.MapCoefs(c.f.Ring().Over(k), func(a coeff.Elem) coeff.Elem {
		coords, integral := uni.ToWords(a.Coords(), m)
		ok = ok && integral
		return coeff.FromResidue(r.Evaluate(coords, generator))
	}))
	return image, ok && image.width == c.width && image.height == c.height && mgcd.Coprime(j, image.f, image.f.Derivative(1))
}
