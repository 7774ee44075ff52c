package primary

import (
	"slices"

	"github.com/germlib/germ/internal/groebner/basis"
	"github.com/germlib/germ/internal/ring/sparse"
	"github.com/germlib/germ/internal/run/parallel"
)

// isolated returns the components of a at its minimal primes, which descend in dimension.
func isolated(j *parallel.Job, a *cell, primes []*basis.Basis) []Component {
	top, missing := dimension(j, a.ideal), degree(j, a.ideal)
	for _, p := range primes {
		if dimension(j, p) == top {
			missing -= degree(j, p)
		}
	}
	reduced := func(p *basis.Basis) bool { return missing == 0 && dimension(j, p) == top }
	cells := make([]*basis.Basis, len(primes))
	for i, p := range primes {
		if !reduced(p) {
			cells[i] = a.around(j, p)
		}
	}
	return parallel.All(j, len(primes), float64(len(primes))*size(a.ideal), func(j *parallel.Job, i int) Component {
		p, near := primes[i], cells[i]
		if near == nil {
			return Component{Primary: p, Prime: p}
		}
		// Components of lower dimension need no separator.
		rivals := inCell(p, primes)
		lower := slices.IndexFunc(rivals, func(q *basis.Basis) bool { return dimension(j, q) < dimension(j, p) })
		if lower >= 0 {
			rivals = rivals[:lower]
		}
		switch near = awayFrom(j, near, separators(j, p, rivals)); {
		case degree(j, near) == degree(j, p):
			return Component{Primary: p, Prime: p}
		case lower >= 0:
			return Component{Primary: thickening(j, near, basis.Like(j, p, p.Ring().One()), p, p.Ring().One()), Prime: p}
		}
		return Component{Primary: primaryPart(j, near, p), Prime: p}
	})
}

// embedded returns the components that a has beside the isolated ones, a dimension at a time.
// If meet is the intersection of those so far, the primes that are still missing are the associated primes of meet/a.
func embedded(j *parallel.Job, a *cell, known []Component) (components []Component) {
	for meet := intersectAbove(j, a.ideal, primaries(known)); !meet.LeadingIdeal().Equal(a.ideal.LeadingIdeal()); {
		primes, witnesses := topSupport(j, a.ideal, meet)
		cells := make([]*basis.Basis, len(primes))
		for i, p := range primes {
			cells[i] = a.around(j, p)
		}
		next := parallel.All(j, len(primes), float64(len(primes))*size(a.ideal), func(j *parallel.Job, i int) Component {
			p := primes[i]
			near := awayFrom(j, cells[i], separators(j, p, inCell(p, primes)))
			return Component{thickening(j, near, basis.Add(j, near, meet.Polys()...), p, witnesses[p]), p, true}
		})
		components = append(components, next...)
		meet = intersectAbove(j, a.ideal, append([]*basis.Basis{meet}, primaries(next)...))
	}
	return components
}

// summandsAtOnce bounds the rank of the module that an intersection takes, since its vectors are dense.
const summandsAtOnce = 32

// intersectAbove returns the intersection of ideals that contain the floor.
func intersectAbove(j *parallel.Job, floor *basis.Basis, ideals []*basis.Basis) *basis.Basis {
	if len(ideals) == 0 {
		return basis.Like(j, floor, floor.Ring().One())
	}
	meet := ideals[0]
	for part := range slices.Chunk(ideals[1:], summandsAtOnce) {
		meet = basis.IntersectAbove(j, floor, meet, part...)
	}
	return meet
}

func primesOf(components []Component) []*basis.Basis {
	ideals := make([]*basis.Basis, len(components))
	for i, c := range components {
		ideals[i] = c.Prime
	}
	return ideals
}

func primaries(components []Component) []*basis.Basis {
	ideals := make([]*basis.Basis, len(components))
	for i, c := range components {
		ideals[i] = c.Primary
	}
	return ideals
}

// topSupport returns the primes of greatest dimension in the support of b/a, which is not 0, and for each an element
// of b that is not in a there. Adding the generators q of b one by one filters that module by the rings R/(a : q).
func topSupport(j *parallel.Job, a, b *basis.Basis) (primes []*basis.Basis, witnesses map[*basis.Basis]sparse.Poly) {
	var s search
	witnesses = map[*basis.Basis]sparse.Poly{}
	missing := gapBetween(j, a, b)
	for _, q := range lightestFirst(b.Polys()) {
		if missing.degree == 0 {
			break
		}
		if a.Contains(j, q) {
			continue
		}
		next := basis.Add(j, a, q)
		if step := gapBetween(j, a, next); step.dimension == missing.dimension {
			quotient := basis.Quotient(j, a, q)
			s.visit(j, branch{ideal: quotient, equations: quotient.Len(), floor: step.dimension})
			for _, p := range s.found[len(witnesses):] {
				witnesses[p] = q
			}
			missing.degree -= step.degree
		}
		a = next
	}
	return s.minimal(j), witnesses
}

// thickening returns a p-primary ideal Q over a such that b/a embeds in R/Q at p, the only prime of greatest dimension
// in the support of b/a. The witness lies in b, and not in a at p.
//
// Each generator of p has a power that can be added to a and b without making b/a shorter at p (Artin–Rees).
// When all are added, p is the radical of a, and Q is its primary part.
func thickening(j *parallel.Job, a, b, p *basis.Basis, witness sparse.Poly) *basis.Basis {
	wanted := gapBetween(j, a, b)
	for _, f := range lightestFirst(p.Polys()) {
		for exponent := uint32(1); ; exponent = nextExponent(exponent) {
			power := f.Pow(j, exponent)
			if a.Contains(j, power) {
				break
			}
			thickA := basis.Add(j, a, power)
			if thickA.Contains(j, witness) {
				continue
			}
			if thickB := basis.Add(j, b, power); gapBetween(j, thickA, thickB) == wanted {
				a, b = thickA, thickB
				break
			}
		}
	}
	return primaryPart(j, a, p)
}

// nextExponent grows by half, up to the limit, past which it raises an error.
func nextExponent(e uint32) uint32 {
	next := uint64(e) + 1
	return sparse.Exponent(max(next, min(next-1+next/2, sparse.MaxExponent)))
}
