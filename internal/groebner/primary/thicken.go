package primary

import (
	"slices"

	"github.com/germlib/germ/internal/groebner/basis"
	"github.com/germlib/germ/internal/ring/sparse"
	"github.com/germlib/germ/internal/run/parallel"
)

// target is a prime at which a component is wanted, with an element that this must not contain.
type target struct {
	prime   *basis.Basis
	witness sparse.Poly
}

// layer is a module upper/lower, with the primes of greatest dimension in its support.
type layer struct {
	lower, upper *basis.Basis
	gap          gap
	targets      []target
	settled      []sparse.Poly // a power lies in lower, or it was inverted
}

func newLayer(j *parallel.Job, lower, upper *basis.Basis, targets []target) layer {
	return layer{lower: lower, upper: upper, gap: gapBetween(j, lower, upper), targets: targets}
}

// components returns for each target P a primary ideal Q over lower, such that the module embeds in R/Q at P.
//
// A generator of the primes is inverted for those that miss it. For the others it has a power that can be added to both
// ideals without making the module shorter there (Artin–Rees). When all are added, P is the radical, and Q its primary part.
func (l layer) components(j *parallel.Job) []Component {
	f, ok := l.commonest(j)
	if !ok {
		p := l.targets[0].prime
		return []Component{{Primary: primaryPart(j, l.lower, p), Prime: p}}
	}
	inside := l.containing(j, f, true)
	if len(inside) == len(l.targets) {
		return l.adding(j, f).components(j)
	}
	away := l.inverting(j, f)
	l.targets, l.gap.degree = inside, l.gap.degree-away.gap.degree
	return slices.Concat(parallel.All(j, 2, 20*size(l.lower), func(j *parallel.Job, i int) []Component {
		if i == 0 {
			return l.adding(j, f).components(j)
		}
		return away.components(j)
	})...)
}

// containing returns the targets that contain f, or those that do not.
func (l layer) containing(j *parallel.Job, f sparse.Poly, contains bool) []target {
	return slices.DeleteFunc(slices.Clone(l.targets), func(t target) bool { return t.prime.Contains(j, f) != contains })
}

// commonest returns a generator that is not settled: the variable that most targets contain, or else the lightest.
func (l layer) commonest(j *parallel.Job) (sparse.Poly, bool) {
	var gens []sparse.Poly
	for _, t := range l.targets {
		gens = append(gens, slices.DeleteFunc(t.prime.Polys(), func(f sparse.Poly) bool { return slices.ContainsFunc(l.settled, f.Equal) })...)
	}
	if len(gens) == 0 {
		return sparse.Poly{}, false
	}
	best, most, counts := lightestFirst(gens)[0], 0, make([]int, l.lower.Ring().NumVars())
	for _, f := range gens {
		if j.Tick(50); f.Len() == 1 {
			v := onlyVariable(f)
			if counts[v]++; counts[v] > most {
				best, most = f, counts[v]
			}
		}
	}
	return best, true
}

func (l layer) inverting(j *parallel.Job, f sparse.Poly) layer {
	if lower := saturate(j, l.lower, f); lower != l.lower {
		l.lower, l.upper = lower, basis.Add(j, lower, l.upper.Polys()...)
		l.gap = gapBetween(j, l.lower, l.upper)
	}
	l.targets, l.settled = l.containing(j, f, false), append(slices.Clip(l.settled), f)
	return l
}

// adding adds a power of f, which all targets contain, that keeps the gap.
func (l layer) adding(j *parallel.Job, f sparse.Poly) layer {
	l.settled = append(slices.Clip(l.settled), f)
	for exponent := uint32(1); ; exponent = nextExponent(exponent) {
		power := f.Pow(j, exponent)
		if l.lower.Contains(j, power) {
			return l
		}
		lower := basis.Add(j, l.lower, power)
		if slices.ContainsFunc(l.targets, func(t target) bool { return lower.Contains(j, t.witness) }) {
			continue
		}
		if upper := basis.Add(j, l.upper, power); gapBetween(j, lower, upper) == l.gap {
			l.lower, l.upper = lower, upper
			return l
		}
	}
}

// nextExponent grows by half, up to the limit, past which it raises an error.
func nextExponent(e uint32) uint32 {
	next := uint64(e) + 1
	return sparse.Exponent(max(next, min(next-1+next/2, sparse.MaxExponent)))
}
