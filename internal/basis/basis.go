// Package basis computes proved standard bases of ideals and modules, for every order and field.
package basis

import (
	"slices"

	"github.com/germlib/germ/internal/coeff"
	"github.com/germlib/germ/internal/mora"
	"github.com/germlib/germ/internal/order"
	"github.com/germlib/germ/internal/parallel"
	"github.com/germlib/germ/internal/sparse"
	"github.com/germlib/germ/internal/staircase"
)

// Basis is an immutable minimal standard basis, by ascending leading terms. It is the reduced
// one if the order is global, or local with a finite colength. Over Q an element has coprime
// integer coefficients and the leading one is positive; over other fields that is 1.
type Basis struct {
	ring     *sparse.Ring
	order    *order.Module
	elements []sparse.Vector
	leads    []mora.Term
	leading  staircase.Module
	unproved bool
}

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
func (Options) Module(j *parallel.Job, r *sparse.Ring, o *order.Module, gens []sparse.Vector) *Basis {
	return Known(j, r, o, mora.Basis(j, o, gens))
}

// Known returns the basis with the given elements, which the caller knows to be a minimal standard basis.
func Known(j *parallel.Job, r *sparse.Ring, o *order.Module, elements []sparse.Vector) *Basis {
	b := &Basis{ring: r, order: o, leading: staircase.NewModule(r.NumVars(), o.Rank())}
	leads, places := make([]mora.Term, len(elements)), make([]int, len(elements))
	for i, v := range elements {
		leads[i], places[i] = mora.Lead(o, v), i
	}
	slices.SortFunc(places, func(a, b int) int { return leads[a].Compare(o, leads[b]) })
	for _, i := range places {
		v := normalize(r.Field(), elements[i], leads[i].Coef)
		j.Tick(1000)
		b.elements, b.leads = append(b.elements, v), append(b.leads, mora.Lead(o, v))
		b.leading[leads[i].Component].Add(leads[i].Exps)
	}
	return b
}

func normalize(k *coeff.Field, v sparse.Vector, lead coeff.Elem) sparse.Vector {
	scaled := make(sparse.Vector, len(v))
	for c, f := range v {
		scaled[c] = f.Scale(k.Inv(lead))
	}
	return scaled
}

// Ring returns the polynomial ring.
func (b *Basis) Ring() *sparse.Ring { return b.ring }

// Order returns the order.
func (b *Basis) Order() *order.Module { return b.order }

// Proved reports whether the basis was proved, as it is unless [Options] said otherwise.
func (b *Basis) Proved() bool { return !b.unproved }

// Len returns the number of elements.
func (b *Basis) Len() int { return len(b.elements) }

// Vectors returns the elements, which the caller must not change.
func (b *Basis) Vectors() []sparse.Vector { return b.elements }

// Polys returns the elements of the basis of an ideal.
func (b *Basis) Polys() []sparse.Poly {
	polys := make([]sparse.Poly, len(b.elements))
	for i, v := range b.elements {
		polys[i] = v[0]
	}
	return polys
}

// Lead returns the leading term of element i.
func (b *Basis) Lead(i int) mora.Term { return b.leads[i] }

// Leading returns the leading module, which the caller must not change.
func (b *Basis) Leading() staircase.Module { return b.leading }

// LeadingIdeal returns the leading ideal of an ideal, which the caller must not change.
func (b *Basis) LeadingIdeal() *staircase.Ideal { return b.leading[0] }

// IsUnit reports whether the basis generates the whole ring or free module.
func (b *Basis) IsUnit() bool {
	return !slices.ContainsFunc(b.leading, func(m *staircase.Ideal) bool { return !m.IsUnit() })
}
