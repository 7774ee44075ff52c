package basis

import (
	"slices"

	"github.com/germlib/germ/internal/coeff"
	"github.com/germlib/germ/internal/f4"
	"github.com/germlib/germ/internal/mora"
	"github.com/germlib/germ/internal/order"
	"github.com/germlib/germ/internal/parallel"
	"github.com/germlib/germ/internal/sparse"
)

// Options change how a basis is found.
type Options struct {
	// Probabilistic skips the proof over Q.
	Probabilistic bool
}

// Ideal returns a standard basis of the ideal that gens generate in r.
func Ideal(j *parallel.Job, r *sparse.Ring, o *order.Order, gens []sparse.Poly) *Basis {
	return Module(j, r, o.TermFirst(1), sparse.Vectors(gens))
}

// Module returns a standard basis of the module that gens generate. Each has o.Rank() components in r.
func Module(j *parallel.Job, r *sparse.Ring, o *order.Module, gens []sparse.Vector) *Basis {
	return Options{}.Module(j, r, o, gens)
}

// Module is like the function [Module].
func (opt Options) Module(j *parallel.Job, r *sparse.Ring, o *order.Module, gens []sparse.Vector) *Basis {
	return opt.compute(j, f4.Problem{Ring: r, Order: o, Gens: simplified(o, gens)})
}

// Extend returns a basis of the sum of the module and the one that more generates.
func (b *Basis) Extend(j *parallel.Job, more ...sparse.Vector) *Basis {
	if more = simplified(b.order, more); len(more) == 0 {
		return b
	}
	sum := Options{Probabilistic: b.unproved}.compute(j, f4.Problem{Ring: b.ring, Order: b.order, Known: b.elements, Gens: more})
	sum.unproved = b.unproved
	return sum
}

func (opt Options) compute(j *parallel.Job, p f4.Problem) *Basis {
	if len(p.Known)+len(p.Gens) == 0 {
		return newBasis(j, p.Ring, p.Order, f4.Result{Reduced: true})
	}
	p.Probabilistic = opt.Probabilistic
	return newBasis(j, p.Ring, p.Order, f4.Basis(j, p))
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
