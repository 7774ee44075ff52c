package colength

import (
	"slices"

	"github.com/germlib/germ/internal/local/diagram"
	"github.com/germlib/germ/internal/local/graded"
	"github.com/germlib/germ/internal/ring/sparse"
	"github.com/germlib/germ/internal/run/parallel"
)

// initialPartWork is the allowance, in rough nanoseconds, for the Milnor number of an initial part.
const initialPartWork = 50_000_000

// semiQuasiHomogeneous tries the weights of the Newton diagram. If the initial part of the
// potential has an isolated critical point, its partial derivatives are a regular sequence of
// initial forms, and the two Milnor numbers are equal.
func (p problem) semiQuasiHomogeneous(j *parallel.Job) (graded.Result, bool) {
	if p.potential == nil {
		return graded.Result{}, false
	}
	f := *p.potential
	// Missing pure powers are put far out, where they seldom hide a facet of the terms themselves.
	far := min(max(f.Degree(), min(f.Degree(), farthest)*8*int64(p.Ring.NumVars())), sparse.MaxExponent)
	faces, ok := diagram.New(j, f, uint32(far))
	if !ok {
		return graded.Result{}, false
	}
	weights, level := faces.Weights()
	if slices.Min(weights) == slices.Max(weights) || f.WeightedOrder(weights) != level {
		return graded.Result{}, false
	}
	initial := ideal(f.Ring(), f.WeightedJet(weights, level).Gradient())
	if hasSubspaceWitness(initial) {
		return graded.Result{}, false
	}
	// A regular sequence modulo a prime is one over Q, with the same Hilbert series.
	if f.Field().IsQ() {
		initial = reduced(initial, firstPrime(j, initial))
	}
	found := graded.Sparse(j, initial, graded.Plan{Weights: weights, Work: initialPartWork})
	return found, found.Verdict == graded.Finite
}

// farthest keeps the weights of a Newton diagram small.
const farthest = 1 << 12

// newtonNumber returns a lower bound for a Milnor number in characteristic 0 that is at most
// upper, or −1. Kouchnirenko's theorem needs a pure power of each variable, and one of degree
// upper+2 does not change the germ, which is (μ+1)-determined.
func (p problem) newtonNumber(j *parallel.Job, upper int64) int64 {
	if p.potential == nil || upper+2 > sparse.MaxExponent {
		return -1
	}
	if faces, ok := diagram.New(j, *p.potential, uint32(upper+2)); ok {
		if number, ok := faces.Number(j); ok {
			return number
		}
	}
	return -1
}
