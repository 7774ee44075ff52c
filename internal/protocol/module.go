package protocol

import (
	"context"
	"slices"

	"github.com/germlib/germ/internal/bridge/wire"
	"github.com/germlib/germ/internal/ring/order"
	"github.com/germlib/germ/internal/run/fault"
	"github.com/germlib/germ/poly"
	"github.com/germlib/germ/stdbasis"
	"github.com/germlib/germ/stdbasis/syzygy"
)

func (p *problem) isModule() bool { return p.listOf(polysField).Vectors != nil }

// module is the submodule of the input. The library prefers the earlier of two components, so under the
// order C, which prefers the later, all vectors are reversed on their way in and out.
type module struct {
	stdbasis.Module
	reversed bool
}

func (p *problem) module(ctx context.Context, options []poly.Option) module {
	if p.has(systemField) {
		fault.Raise(fault.Unsupported, "series can generate an ideal, but no module")
	}
	first, ascending := order.Spec(p.order).Components()
	m, precedence := module{reversed: ascending}, stdbasis.TermFirst
	if first {
		precedence = stdbasis.PositionFirst
	}
	var gens []stdbasis.Vector
	for _, v := range p.vectors() {
		gens = append(gens, m.turn(v))
	}
	m.Module = must(stdbasis.NewModule(ctx, gens, precedence, options...))
	return m
}

// turn takes a vector from the user to the library, or back.
func (m module) turn(v []poly.Poly) []poly.Poly {
	if v = slices.Clone(v); m.reversed {
		slices.Reverse(v)
	}
	return v
}

// written returns a vector of the library as people read it.
func (m module) written(v []poly.Poly) vector[sorted] { return inOrder(m.Order(), m.turn(v)...) }

func (m module) basis() []vector[sorted] {
	basis := []vector[sorted]{}
	for _, v := range m.Basis() {
		basis = append(basis, m.written(v))
	}
	return basis
}

// term returns a multiple of a free generator of the library.
func (m module) term(component int, f poly.Poly) vector[sorted] {
	v := slices.Repeat([]poly.Poly{m.Ring().Int(0)}, m.Rank())
	v[component] = f
	return m.written(v)
}

// matrix returns the input as the columns of a matrix. Polynomials make one row.
func (p *problem) matrix() syzygy.Matrix {
	if p.isModule() {
		return must(syzygy.NewMatrix(p.vectors()...))
	}
	return must(syzygy.NewMatrix(slices.Collect(slices.Chunk(p.polys, 1))...))
}

// moduleResult has the JSON of a [stdbasis.Module].
type moduleResult struct {
	Rank         int              `json:"rank"`
	Basis        []vector[sorted] `json:"basis"`
	Leading      []leadingTerm    `json:"leading"`
	Dimension    int              `json:"dimension"`
	Colength     *int64           `json:"colength"`
	Multiplicity int64            `json:"multiplicity"`
	certainty
	module module
}

type leadingTerm struct {
	Component int     `json:"component"`
	Exponents []int64 `json:"exponents"`
}

func newModuleResult(m module) moduleResult {
	multiplicity := must(m.Multiplicity())
	r := moduleResult{m.Rank(), m.basis(), []leadingTerm{}, m.Dimension(), wire.Known(multiplicity, m.Dimension() <= 0), multiplicity, certainty{!m.Proved()}, m}
	for component, exponents := range m.Leading() {
		if m.reversed {
			component = m.Rank() - 1 - component
		}
		r.Leading = append(r.Leading, leadingTerm{component, exponents})
	}
	return r
}

func (r moduleResult) plain() listing {
	l := listing{ring: r.module.Ring(), order: r.module.Order(), vectors: r.Basis, unproved: r.Probabilistic}
	if len(r.Basis) == 0 {
		l.vectors = []vector[sorted]{r.module.term(0, l.ring.Int(0))} // which keeps the rank
	}
	return l
}

func (r moduleResult) describe(out *report) {
	var leading generated[vector[sorted]]
	for component, exponents := range r.module.Leading() {
		leading = append(leading, r.module.term(component, monomial(r.module.Ring(), exponents)))
	}
	formulas(out, "basis", "g", r.Basis)
	out.formula("leading module", "L", leading)
	out.size(r.Dimension, r.Multiplicity)
	r.certainty.describe(out)
}
