package basis

import (
	"slices"

	"github.com/germlib/germ/internal/arith/coeff"
	"github.com/germlib/germ/internal/groebner/f4"
	"github.com/germlib/germ/internal/groebner/mora"
	"github.com/germlib/germ/internal/ring/sparse"
	"github.com/germlib/germ/internal/ring/staircase"
	"github.com/germlib/germ/internal/run/parallel"
)

// maxRestrictedDegree is the degree of an extension up to which its prime field is worth a try. See BenchmarkCalibrateRestriction.
const maxRestrictedDegree = 32

// prefersPrimeField reports whether k is an extension of a field that has a fast arithmetic.
func prefersPrimeField(k *coeff.Field) bool {
	_, small := k.Prime().Small()
	return k.IsExtension() && 1 < k.Degree() && k.Degree() <= maxRestrictedDegree && (small || k.Prime().IsQ())
}

// overPrimeField solves a problem by restriction of scalars: each component becomes one for each power of the
// generator. A leading term then occurs once in each of those, and any one of these elements serves over the extension.
func overPrimeField(j *parallel.Job, p f4.Problem) f4.Result {
	k, d := p.Ring.Field(), p.Ring.Field().Degree()
	q := f4.Problem{Ring: p.Ring.Over(k.Prime()), Weights: p.Weights, Probabilistic: p.Probabilistic}
	var levels, shifts []int64
	for c := range p.Order.Rank() * d {
		levels, shifts = append(levels, p.Order.Levels()[c/d]), append(shifts, p.Order.Shifts()[c/d])
	}
	q.Order = p.Order.OnModule(levels, shifts)
	if p.Hilbert != nil {
		q.Hilbert = staircase.Series{}.AddShifted(coeff.Integer(int64(d)), 0, p.Hilbert)
	}
	restrict := func(vectors []sparse.Vector) (restricted []sparse.Vector) {
		for _, v := range vectors {
			scale := k.Inv(j, mora.Lead(p.Order, v).Coef)
			for range d {
				restricted, scale = append(restricted, v.RestrictScalars(j, q.Ring, scale)), k.Mul(scale, k.Generator())
			}
		}
		return restricted
	}
	q.Known, q.Gens = restrict(p.Known), restrict(p.Gens)
	found := solve(j, q)
	result := f4.Result{Reduced: found.Reduced, Unproved: found.Unproved}
	for i, lead := range found.Leads {
		if lead.Component%d != d-1 {
			continue
		}
		v := slices.Repeat(sparse.Vector{p.Ring.Zero()}, p.Order.Rank())
		for c, f := range found.Elements[i] {
			j.Tick(1000 * f.Len())
			v[c/d] = v[c/d].AddScaled(k.Div(j, k.Pow(j, k.Generator(), uint64(d-1-c%d)), lead.Coef), f.In(p.Ring))
		}
		result.Elements, result.Leads = append(result.Elements, v), append(result.Leads, mora.Term{Coef: coeff.One(), Exps: lead.Exps, Component: lead.Component / d})
	}
	// The restricted colength is d times as large, and may have passed the limit for reduced tails.
	if !result.Reduced {
		result = f4.Basis(j, f4.Problem{Ring: p.Ring, Order: p.Order, Known: result.Elements})
		result.Unproved = found.Unproved
	}
	return result
}
