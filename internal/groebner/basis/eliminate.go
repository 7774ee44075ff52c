package basis

import (
	"slices"

	"github.com/germlib/germ/internal/groebner/f4"
	"github.com/germlib/germ/internal/ring/order"
	"github.com/germlib/germ/internal/ring/sparse"
	"github.com/germlib/germ/internal/run/fault"
	"github.com/germlib/germ/internal/run/parallel"
)

// Eliminate returns the ideal of the elements of a in which the given variables do not occur.
// They must occur in no unit, so that an order which compares them first defines the same ring.
func Eliminate(j *parallel.Job, a *Basis, vars ...int) *Basis {
	if len(vars) == 0 {
		return a
	}
	weights := make([]int64, a.Ring().NumVars())
	for _, v := range vars {
		if weights[v] = 1; !a.Order().Outweighs(v) {
			fault.Raise(fault.Unsupported, "a change of order cannot eliminate %s, which occurs in units", a.Ring().Names()[v])
		}
	}
	whole := a
	if o := a.order.Refine(weights).TermFirst(1); !a.eliminates(j, weights) {
		if degrees, _ := a.order.Grading(); a.order.IsGlobal() && a.order.ByDegree() && !a.suitsFGLM(j) {
			// The other elements have far longer coefficients, and the proof does without them.
			p := a.change(j, o, degrees)
			p.Eliminated = weights
			whole = a.Derive(j, p)
		} else {
			whole = a.Reorder(j, o)
		}
	}
	return whole.Part(j, a.ring, a.order, whole.ofWeightZero(weights))
}

// ofWeightZero returns the elements whose leading terms have weight 0.
func (b *Basis) ofWeightZero(weights []int64) (elements []sparse.Vector) {
	for i, v := range b.elements {
		if sparse.Weight(weights, b.leads[i].Exps) == 0 {
			elements = append(elements, v)
		}
	}
	return elements
}

// eliminates reports whether an element has weight 0 if its leading term has. Those are then a basis of the eliminated ideal.
func (b *Basis) eliminates(j *parallel.Job, weights []int64) bool {
	for _, v := range b.ofWeightZero(weights) {
		j.Tick(10 * v[0].Len())
		for exps := range v[0].Terms() {
			if sparse.Weight(weights, exps) > 0 {
				return false
			}
		}
	}
	return true
}

// Saturate returns a : (gens)^∞, the intersection of the saturations by each generator.
func Saturate(j *parallel.Job, a *Basis, gens ...sparse.Poly) *Basis {
	if len(gens) == 0 {
		return Like(j, a, a.Ring().One())
	}
	saturation := invert(j, a, gens[0])
	for _, g := range gens[1:] {
		if saturation.Leading().Equal(a.Leading()) {
			break
		}
		saturation = Intersect(j, saturation, invert(j, a, g))
	}
	return saturation
}

// invert returns a : f^∞ by eliminating t from a + (t·f − 1) (Rabinowitsch).
// The order compares t first, so t occurs in no unit.
func invert(j *parallel.Job, a *Basis, f sparse.Poly) *Basis {
	r, n := a.Ring(), a.Ring().NumVars()
	if a.IsUnit() || f.IsConstant() && !f.IsZero() {
		return a
	}
	wide := r.Adjoin("t")
	rows := slices.Concat([]order.Row{{Start: n, Weights: []int64{1}}}, a.Order().Rows())
	p := f4.Problem{Ring: wide, Order: order.FromRows(n+1, rows).TermFirst(1)}
	if weights, graded := a.Order().Grading(); graded {
		p.Weights = append(weights, 1)
	}
	for _, g := range a.Polys() {
		p.Known = append(p.Known, sparse.Vector{g.Resize(j, wide)})
	}
	p.Gens = []sparse.Vector{{f.Resize(j, wide).Mul(j, wide.Var(n)).Sub(wide.One())}}
	whole := a.Derive(j, p)
	var rest []sparse.Vector
	for i, v := range whole.Vectors() {
		if whole.Lead(i).Exps[n] == 0 {
			rest = append(rest, sparse.Vector{v[0].Resize(j, r)})
		}
	}
	return whole.Part(j, r, a.Order(), rest)
}
