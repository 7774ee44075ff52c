package algseries

import (
	"math/rand/v2"
	"slices"

	"github.com/germlib/germ/internal/arith/coeff"
	"github.com/germlib/germ/internal/ring/modular"
	"github.com/germlib/germ/internal/ring/sparse"
	"github.com/germlib/germ/internal/run/parallel"
)

// likelyOrder is the degree past which a series without terms is probably 0, so that algebra deserves the time.
const likelyOrder = 32

// vanishesByExpansion looks for a term of the polynomials' series. The order of one that is not 0 is an intersection
// multiplicity on a generic line, and so at most the product of all degrees. Up to there it tries arcs, which are cheap.
func (s *System) vanishesByExpansion(j *parallel.Job, polys []sparse.Poly) (zero, decided bool) {
	bound := float64(slices.Max(mapped(polys, sparse.Poly.Degree)))
	for _, f := range s.equations {
		bound *= float64(f.Degree())
	}
	random := rand.New(rand.NewPCG(3, 4))
	for degree := 4.0 * firstJetDegree; degree <= sparse.MaxExponent; degree *= 2 {
		if degree > likelyOrder {
			j.Handicap(3)
		}
		if s.showsOnArc(j, random, polys, int64(min(degree, bound))) {
			return false, true
		}
		if degree >= bound {
			return s.vanishUpTo(j, polys, int64(bound)), true
		}
	}
	return false, false
}

func (s *System) vanishUpTo(j *parallel.Job, polys []sparse.Poly, degree int64) bool {
	at := s.atSolution(j, degree)
	return !slices.ContainsFunc(polys, func(h sparse.Poly) bool { return !at.evaluate(h, degree).IsZero() })
}

// showsOnArc reports whether it has found a term of at most the given degree on a random arc, and in characteristic
// 0 modulo a prime. The Jacobian matrix stays the identity, so the image of the solution solves the image of the system.
func (s *System) showsOnArc(j *parallel.Job, random *rand.Rand, polys []sparse.Poly, degree int64) bool {
	shows := func(k *coeff.Field, reduce transfer) bool {
		n := s.base.NumVars()
		line, ring := sparse.NewRing(k, "t"), sparse.NewRing(k, "t")
		for _, name := range s.ring.Names()[n:] {
			ring = ring.Adjoin(name)
		}
		arc := mapped(upTo(n), func(int) sparse.Poly { return randomArc(j, random, line) })
		restrict := func(f sparse.Poly) sparse.Poly {
			b := ring.Builder(f.Len())
			for _, p := range byUnknowns(j, s.base.Over(k), reduce(f.Jet(degree))) {
				for exps, c := range p.coef.Substitute(j, line, arc, degree).Terms() {
					b.Add(c, slices.Concat(exps, p.exps))
				}
			}
			return b.Poly(j)
		}
		image := assemble(j, line, ring, mapped(s.equations, restrict), nil, newExpansions(len(s.equations)))
		return !image.vanishUpTo(j, mapped(polys, restrict), degree)
	}
	if k := s.base.Field(); !k.IsNumberField() {
		return shows(k, identity)
	}
	return modular.Holds(j, s.ring, func(to modular.Reduction) bool { return shows(to.Ring.Field(), to.Poly) })
}

// randomArc returns a coordinate of an arc through the origin. A small field has too few lines, so there it is curved.
func randomArc(j *parallel.Job, random *rand.Rand, line *sparse.Ring) sparse.Poly {
	const enoughBits = 10
	k := line.Field()
	return sum(j, line, mapped(upTo(1+enoughBits/max(1, k.Char().BitLen())), func(i int) sparse.Poly {
		return line.VarPower(0, uint32(i+1)).Scale(j, k.Int(random.Int64N(1<<30)))
	}))
}
