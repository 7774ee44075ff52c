package colength

import (
	"slices"

	"github.com/germlib/germ/internal/arith/zp"
	"github.com/germlib/germ/internal/local/diagram"
	"github.com/germlib/germ/internal/local/graded"
	"github.com/germlib/germ/internal/ring/sparse"
	"github.com/germlib/germ/internal/run/parallel"
)

// generic returns the colength if it is that of generic series of the same orders.
//
// For at most n+1 generic series, the colength of I + m^N is at least the sum of the first N
// coefficients of ∏(1 − t^order)/(1 − t)^n: the first n have a regular sequence of initial forms,
// and the last shifts the filtration of their quotient by its order. Special series can only have
// more. For n series this is Bézout's bound, and for a Tjurina ideal a bound on the rank of f.
func (p problem) generic(j *parallel.Job, m zp.Modulus) (graded.Result, bool) {
	if p.Rank > 1 {
		return graded.Result{}, false
	}
	found := graded.Generic(j, p.System, m)
	if found.Verdict != graded.Finite {
		return found, false
	}
	n := p.Ring.NumVars()
	orders := slices.DeleteFunc(slices.Clone(found.Orders), func(order int64) bool { return order > found.Corner })
	var bound int64
	for _, count := range graded.GenericHilbert(n, orders, found.Corner) {
		bound += count
	}
	return found, len(orders) <= n+1 && bound == found.Colength && (!p.Ring.Field().IsQ() || p.Probabilistic || graded.HasOrders(j, p.System, found.Orders))
}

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
	diagram, ok := diagram.New(j, f, uint32(far))
	if !ok {
		return graded.Result{}, false
	}
	weights, level := diagram.Weights()
	if slices.Min(weights) == slices.Max(weights) || f.WeightedOrder(weights) != level {
		return graded.Result{}, false
	}
	initial := ideal(f.Ring(), f.WeightedJet(weights, level).Gradient())
	if hasSubspaceWitness(initial) {
		return graded.Result{}, false
	}
	if k := f.Field(); k.IsQ() {
		initial = reduced(j, initial)
	}
	found := graded.Sparse(j, initial, graded.Plan{Weights: weights, Work: shortcutWork})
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
	if diagram, ok := diagram.New(j, *p.potential, uint32(upper+2)); ok {
		if number, ok := diagram.Number(j); ok {
			return number
		}
	}
	return -1
}
