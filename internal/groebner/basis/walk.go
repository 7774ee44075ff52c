package basis

import (
	"slices"

	"github.com/germlib/germ/internal/groebner/f4"
	"github.com/germlib/germ/internal/ring/order"
	"github.com/germlib/germ/internal/ring/sparse"
	"github.com/germlib/germ/internal/run/parallel"
)

// walk changes to a global order one block of variables at a time (a Gröbner walk, after Collart, Kalkbrener and Mall).
//
// Once the order is right on the first block, the rest of the change is decided by the initial forms: the terms
// that agree with the leading one in that block. They are far shorter than the elements, and it is on them that the degree
// climbs. The tails come last, and for the final elements only. The order of b compares by the weights first.
func (b *Basis) walk(j *parallel.Job, o *order.Module, weights []int64) *Basis {
	var stages []f4.Stage
	forms := b
	for _, cut := range o.Cuts() {
		halfway := forms.convert(j, o.Until(cut, weights).TermFirst(1), weights)
		if halfway.keepsLeads(j, o) {
			forms = halfway
			break
		}
		stage := f4.Stage{Order: halfway.order, Elements: halfway.elements, Vars: cut.Vars}
		if last := len(stages) - 1; last >= 0 && halfway.leading.Equal(forms.leading) {
			stage.Elements, stages = stages[last].Elements, stages[:last] // they serve this order too
		}
		stages, forms = append(stages, stage), halfway.initialForms(j, cut.Vars)
	}
	if forms = forms.convert(j, o, weights); stages == nil {
		return forms
	}
	p := f4.Problem{Ring: b.ring, Order: o, Gens: b.elements, Source: b.order, Probabilistic: b.options.Probabilistic}
	whole := b.options.accept(j, p, withTails(j, p, append(stages, f4.Stage{Order: o, Elements: forms.elements})))
	whole.unproved = whole.unproved || forms.unproved
	return whole
}

// localize changes to a local or mixed order. If that begins with global blocks, only the initial forms for those
// need a local basis. Each of its elements, less its normal form, lies in the ideal and has the same leading term.
func (b *Basis) localize(j *parallel.Job, o *order.Module, weights []int64) f4.Result {
	cut, forms := o.GlobalCut(), b
	if cut.Vars > 0 && o.Rank() == 1 {
		b = b.convert(j, o.Until(cut, weights).TermFirst(1), weights)
		forms = b.initialForms(j, cut.Vars)
	}
	result := f4.Basis(j, forms.change(j, o, weights))
	if result.Unproved = result.Unproved || b.unproved; forms != b {
		for i, tail := range b.Reduce(j, result.Elements...) {
			f := normalized(j, o, result.Elements[i][0].Sub(tail[0]))
			result.Elements[i], result.Leads[i].Coef = sparse.Vector{f}, f.Coefficient(result.Leads[i].Exps)
		}
	}
	return result
}

// change is the problem of a change of order in one step. A basis whose leading terms have the
// greatest degree generates the homogenized module, whose Hilbert series is thus known.
func (b *Basis) change(j *parallel.Job, o *order.Module, weights []int64) f4.Problem {
	return f4.Problem{Ring: b.ring, Order: o, Gens: b.elements, Source: b.order, Probabilistic: b.options.Probabilistic,
		Weights: weights, Hilbert: b.leading.Numerator(j, weights, o.Shifts())}
}

// convert changes to a global order in one step.
func (b *Basis) convert(j *parallel.Job, o *order.Module, weights []int64) *Basis {
	if b.keepsLeads(j, o) {
		return b.Part(j, b.ring, o, b.elements)
	}
	return b.Derive(j, b.change(j, o, weights))
}

// initialForms returns the reduced basis of the terms that agree with the leading ones in the first variables, which the order compares first.
func (b *Basis) initialForms(j *parallel.Job, vars int) *Basis {
	forms := make([]sparse.Vector, len(b.elements))
	for i, f := range b.Polys() {
		j.Tick(20 * f.Len())
		form := f.Filter(func(exps []uint32) bool { return slices.Equal(exps[:vars], b.leads[i].Exps[:vars]) })
		forms[i] = sparse.Vector{normalized(j, b.order, form)}
	}
	return b.Part(j, b.ring, b.order, forms)
}
