package basis

import (
	"slices"

	"github.com/germlib/germ/internal/arith/coeff"
	"github.com/germlib/germ/internal/factor/mfactor"
	"github.com/germlib/germ/internal/factor/mgcd"
	"github.com/germlib/germ/internal/groebner/f4"
	"github.com/germlib/germ/internal/groebner/mora"
	"github.com/germlib/germ/internal/ring/order"
	"github.com/germlib/germ/internal/ring/sparse"
	"github.com/germlib/germ/internal/run/parallel"
)

// tangentConeWork is the work after which the plain tangent-cone algorithm seldom ends.
const tangentConeWork = 6_000_000

// simpler tries to profit from a module that is much simpler near the origin than far from it: by the plain
// algorithm, which leaves tails alone, or else by F4 without the factors that are units. It may decline, with no elements.
func simpler(j *parallel.Job, p f4.Problem) f4.Result {
	var gens, elements []sparse.Vector
	if !within(j, tangentConeWork, func(j *parallel.Job) { gens = withoutUnits(j, p.Order, p.Gens) }) {
		return f4.Result{}
	}
	if within(j, tangentConeWork, func(j *parallel.Job) { elements = mora.Basis(j, p.Order, slices.Concat(p.Known, gens)) }) {
		return f4.Basis(j, f4.Problem{Ring: p.Ring, Order: p.Order, Known: elements})
	}
	if slices.EqualFunc(gens, p.Gens, func(u, v sparse.Vector) bool { return u[0].Equal(v[0]) }) {
		return f4.Result{}
	}
	p.Gens, p.Hilbert = gens, nil
	return f4.Basis(j, p)
}

// within reports whether a task ends within the given work.
func within(j *parallel.Job, work int, task func(*parallel.Job)) bool {
	done, _ := parallel.Cheapest(j, 0,
		func(j *parallel.Job) (bool, bool) { j.Tick(work); return false, true },
		func(j *parallel.Job) (bool, bool) { task(j); return true, true })
	return done
}

// withoutUnits divides polynomials by their factors whose leading term is 1.
func withoutUnits(j *parallel.Job, o *order.Module, gens []sparse.Vector) []sparse.Vector {
	gens = slices.Clone(gens)
	for i := 0; i < len(gens) && o.Rank() == 1; i++ {
		for _, factor := range mfactor.Factor(j, gens[i][0]) {
			if sparse.Degree(mora.Lead(o, sparse.Vector{factor.Poly}).Exps) == 0 {
				gens[i] = sparse.Vector{mgcd.Quotient(j, gens[i][0], factor.Poly.Pow(j, uint32(factor.Power)))}
			}
		}
	}
	return gens
}

// simplified drops zeros, and replaces a term times a unit by the term.
func simplified(o *order.Module, gens []sparse.Vector) []sparse.Vector {
	gens = slices.DeleteFunc(slices.Clone(gens), sparse.Vector.IsZero)
	for i := 0; i < len(gens) && !o.IsGlobal(); i++ {
		if lead := mora.Lead(o, gens[i]); isUnitMultiple(gens[i], lead) {
			gens[i] = slices.Clone(gens[i])
			gens[i][lead.Component] = gens[i][lead.Component].Ring().Term(coeff.One(), lead.Exps)
		}
	}
	return gens
}
