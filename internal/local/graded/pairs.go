package graded

import (
	"slices"

	"github.com/germlib/germ/internal/arith/coeff"
)

// pair is a critical pair of two elements, left before right.
type pair struct {
	lcm         uint64
	degree      int64
	left, right int
	useless     bool
}

// addPairs pairs the newest element with the others, under the criteria of Gebauer and Möller.
func (w *workspace) addPairs() {
	right, start := len(w.leads)-1, len(w.pairs)
	lead := w.leads[right]
candidates:
	for left, other := range w.leads[:right] {
		if !w.sameComponent(lead, other) {
			continue
		}
		next := pair{lcm: w.lcm(lead, other), left: left, right: right, useless: w.rank == 1 && w.coprime(lead, other)}
		kept := w.pairs[:start]
		for i := start; i < len(w.pairs); i++ {
			old := &w.pairs[i]
			// The kept pairs form an antichain, so none has been dropped when one divides.
			if w.divides(old.lcm, next.lcm) {
				old.useless = old.useless || old.lcm == next.lcm && next.useless
				continue candidates
			}
			if !w.divides(next.lcm, old.lcm) {
				kept = append(kept, *old)
			}
		}
		for v, weight := range w.weights {
			next.degree += weight * int64(w.exponent(next.lcm, v))
		}
		w.pairs = append(kept, next)
	}
	w.spend(right * (10 + 2*(len(w.pairs)-start)))
	w.pairs = slices.DeleteFunc(w.pairs, func(p pair) bool { return p.useless })
}

// isChained reports whether a newer element makes the pair redundant.
func (w *workspace) isChained(p pair) bool {
	return slices.ContainsFunc(w.leads[p.right+1:], func(lead uint64) bool {
		return w.divides(lead, p.lcm) && w.lcm(lead, w.leads[p.left]) != p.lcm && w.lcm(lead, w.leads[p.right]) != p.lcm
	})
}

// startPairs turns the pairs of the current degree into walkers.
func (w *workspace) startPairs() {
	later := w.pairs[:0]
	for _, p := range w.pairs {
		switch {
		case p.degree > w.degree:
			later, w.due = append(later, p), min(w.due, p.degree)
		case !w.isChained(p):
			f := w.newSeries()
			f.recipe = append(f.recipe, w.tail(w.basis[p.left], p, false), w.tail(w.basis[p.right], p, true))
			w.walkers = append(w.walkers, f)
		}
	}
	w.spend(3 * len(w.pairs))
	w.pairs = later
}

// tail returns one half of an S-polynomial, less the leading term that cancels.
func (w *workspace) tail(g *series, p pair, negated bool) ingredient {
	factor := g.inverse
	if negated {
		factor = w.field.Sub(coeff.Elem{}, factor)
	}
	return ingredient{g, 1, p.lcm - g.terms[0].key, p.degree - g.terms[0].degree, factor}
}
