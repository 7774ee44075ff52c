package basis

import (
	"slices"

	"github.com/germlib/germ/internal/groebner/f4"
	"github.com/germlib/germ/internal/groebner/mora"
	"github.com/germlib/germ/internal/ring/order"
	"github.com/germlib/germ/internal/ring/sparse"
	"github.com/germlib/germ/internal/run/parallel"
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
	p := f4.Problem{Ring: r, Order: o, Gens: simplified(o, gens)}
	if _, graded := o.Grading(); graded || !o.IsGlobal() || o.Rank() > 1 {
		return opt.compute(j, p)
	}
	// An elimination order is often best reached from a degree order. The result is the same.
	direct := func(j *parallel.Job) (*Basis, bool) { return opt.compute(j, p), true }
	b, _ := parallel.First(j, headStart, direct, func(j *parallel.Job) (*Basis, bool) {
		graded := opt.Module(j, r, order.Dp(r.NumVars()).TermFirst(1), gens)
		if graded.suitsFGLM(j) {
			return graded, true
		}
		return graded.Reorder(j, o), true
	})
	if b.order != o {
		// The direct way, which has lost to a degree order, seldom beats linear algebra.
		graded := b
		b, _ = parallel.Favour(j, 10*headStart, func(j *parallel.Job) (*Basis, bool) { return graded.Reorder(j, o), true }, direct)
	}
	return b
}

// Guessing returns the same basis, but what is derived from it is not proved.
func (b *Basis) Guessing() *Basis {
	guessing := *b
	guessing.options.Probabilistic = true
	return &guessing
}

// Derive solves a problem that was built from the elements of b, with the options of b.
func (b *Basis) Derive(j *parallel.Job, p f4.Problem) *Basis {
	p.Gens = simplified(p.Order, p.Gens)
	derived := b.options.compute(j, p)
	derived.unproved = derived.unproved || b.unproved
	return derived
}

// Extend returns a basis of the sum of the module and the one that more generates.
func (b *Basis) Extend(j *parallel.Job, more ...sparse.Vector) *Basis {
	if !slices.ContainsFunc(more, func(v sparse.Vector) bool { return !v.IsZero() }) {
		return b
	}
	return b.Derive(j, f4.Problem{Ring: b.ring, Order: b.order, Known: b.elements, Gens: more})
}

// Part returns the basis that some elements of b, or their images in a ring or module with fewer
// variables or components, are known to form. The order o must be the one that b induces there.
func (b *Basis) Part(j *parallel.Job, r *sparse.Ring, o *order.Module, elements []sparse.Vector) *Basis {
	if !b.reduced {
		return b.Derive(j, f4.Problem{Ring: r, Order: o, Known: elements})
	}
	return b.options.Reduced(j, r, o, elements, b.unproved)
}

// Reduced returns the basis with the given elements, which the caller knows to be a reduced basis, scaled as such.
func (opt Options) Reduced(j *parallel.Job, r *sparse.Ring, o *order.Module, elements []sparse.Vector, unproved bool) *Basis {
	result := f4.Result{Elements: elements, Reduced: true, Unproved: unproved}
	for _, v := range elements {
		j.Tick(20 * termCount(v))
		result.Leads = append(result.Leads, mora.Lead(o, v))
	}
	return opt.newBasis(j, r, o, result)
}

func (opt Options) compute(j *parallel.Job, p f4.Problem) *Basis {
	if len(p.Known)+len(p.Gens) == 0 {
		return opt.newBasis(j, p.Ring, p.Order, f4.Result{Reduced: true})
	}
	p.Probabilistic = opt.Probabilistic
	b := opt.newBasis(j, p.Ring, p.Order, solve(j, p))
	if !b.reduced {
		b.gens = slices.Concat(p.Known, p.Gens)
	}
	return b
}

// solve races F4 with the methods that suit the problem. The winner does not depend on timing.
func solve(j *parallel.Job, p f4.Problem) f4.Result {
	restricts := prefersPrimeField(p.Ring.Field())
	if len(p.Gens) == 0 || p.Order.IsGlobal() && !restricts {
		return f4.Basis(j, p)
	}
	var methods []parallel.Task[f4.Result]
	enter := func(unlikely bool, method func(*parallel.Job, f4.Problem) f4.Result) {
		methods = append(methods, func(j *parallel.Job) (f4.Result, bool) {
			if unlikely {
				j.Handicap(2)
			}
			result := method(j, p)
			return result, result.Elements != nil
		})
	}
	local := !p.Order.IsGlobal()
	favoursGlobal := local && p.Ring.Field().IsQ() && !p.MayHaveCorner()
	enter(restricts || favoursGlobal, f4.Basis)
	if restricts {
		enter(false, overPrimeField)
	}
	if local && !restricts {
		enter(!favoursGlobal, fromGlobal)
	}
	if local {
		enter(true, simpler)
	}
	result, _ := parallel.Cheapest(j, 10*headStart, methods...)
	return result
}

// fromGlobal solves a local or mixed problem by way of a basis for a degree order. Its Hilbert series
// spares the reductions to zero, and over Q the proof is one test of membership.
func fromGlobal(j *parallel.Job, p f4.Problem) f4.Result {
	n := p.Ring.NumVars()
	weights, graded := p.Order.Grading()
	if !graded {
		weights = slices.Repeat([]int64{1}, n)
		copy(weights, p.Weights)
	}
	rows := slices.Concat([]order.Row{{Weights: weights}}, order.Dp(n).Rows()[1:])
	o := order.FromRows(n, rows).OnModule(make([]int64, p.Order.Rank()), p.Order.Shifts())
	global := Options{p.Probabilistic}.compute(j, f4.Problem{Ring: p.Ring, Order: o, Gens: slices.Concat(p.Known, p.Gens)})
	p.Known, p.Gens, p.Source = nil, global.elements, o
	p.Weights, p.Hilbert = weights, global.leading.Numerator(j, weights, o.Shifts())
	result := f4.Basis(j, p)
	result.Unproved = result.Unproved || global.unproved
	return result
}
