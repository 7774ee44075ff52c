package places

import (
	"github.com/germlib/germ/internal/factor/mgcd"
	"github.com/germlib/germ/internal/factor/reduction"
	"github.com/germlib/germ/internal/ring/uni"
	"github.com/germlib/germ/internal/run/parallel"
)

// byReduction returns the topology over a number field from a prime of good reduction.
//
// Outside the roots of the discriminant and infinity, the curve is an étale cover of the
// line. If no two of these points meet modulo a prime above the degree of the cover, it
// is tame and keeps its monodromy (Grothendieck, Fulton; Poteaux and Rybowicz), which
// decides the components and, by Hurwitz's formula, the genus.
func (c curve) byReduction(j *parallel.Job) (found Topology) {
	degree, distinct := -1, 0
	for reduced := range reduction.Images(j, c.f.Ring(), c.f) {
		image := newCurve(reduced.Polys[0])
		isTame := int64(reduced.Modulus.P) > int64(c.height)
		if !isTame || image.width != c.width || image.height != c.height || !mgcd.Coprime(j, image.f, image.f.Derivative(1)) {
			continue
		}
		discriminant := image.discriminant(j)
		factors := uni.Over(j, image.f.Field()).Squarefree(discriminant)
		found = image.topology(j, factors)
		// The genus can only drop modulo a prime, and Baker's bound caps it.
		if found.Components == 1 && found.Genus == c.interiorPoints() {
			break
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
			break
		}
	}
	return found
}
