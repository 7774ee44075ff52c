package protocol

import (
	"context"
	"slices"
	"strings"

	"github.com/germlib/germ/internal/arith/coeff"
	"github.com/germlib/germ/internal/linalg/linear"
	"github.com/germlib/germ/internal/ring/order"
	"github.com/germlib/germ/internal/ring/sparse"
	"github.com/germlib/germ/internal/ring/syntax"
	"github.com/germlib/germ/internal/run/fault"
	"github.com/germlib/germ/poly"
	"github.com/germlib/germ/stdbasis"
)

var eliminateOp = Op{
	Name:    "eliminate",
	Summary: "the part of an ideal that is free of some variables",
	Example: []string{"--without", "t", "x-t^4, y-t^6-t^7"},
	Plain:   true,
	global:  true,
	ordered: true,
	takes:   atField | orderField,
	needs:   withoutField,
	run:     runEliminate,
}

// partition returns the numbers of the variables that the field without names, and of the others.
func (p *problem) partition() (gone, kept []int) {
	names, variables := syntax.Names(p.get(withoutField).texts), p.variables()
	for _, name := range names {
		if !slices.Contains(variables, name) {
			fault.Raise(fault.Invalid, "%.40q cannot be eliminated: the variables are %s", name, strings.Join(variables, ", "))
		}
	}
	for v, name := range variables {
		if slices.Contains(names, name) {
			gone = append(gone, v)
		} else {
			kept = append(kept, v)
		}
	}
	return gone, kept
}

func pick[T any](items []T, places []int) []T {
	picked := make([]T, len(places))
	for i, place := range places {
		picked[i] = items[place]
	}
	return picked
}

// runEliminate takes the order as one of the whole ring, if the variables that go are global in it. Otherwise it is
// the order of those that stay, and the others count as global: elimination commutes with localization.
func runEliminate(ctx context.Context, p *problem) (result, error) {
	gone, kept := p.partition()
	names, rest := pick(p.variables(), gone), (*poly.Ring)((*sparse.Ring)(p.ring).Select(kept))
	var whole *order.Order
	fitsWhole := fault.Try(func() { whole = order.Spec(p.order).On(p.ring.NumVars()) }) == nil
	if fitsWhole && !slices.ContainsFunc(gone, whole.IsLocalVar) {
		p.dropIdlePoint(p.ring.NumVars())
		ideal := must(p.ideal(ctx, p.polys).Eliminate(ctx, names, p.options...))
		r := newIdealResult(ctx, p, rest, projection{ideal, kept}, inOrder(p.order, ideal.Basis()...))
		r.listing.order, p.ring = restriction(whole, kept), rest
		return r, nil
	}
	if fitsWhole {
		if fault.Try(func() { order.Spec(p.order).On(len(kept)) }) != nil {
			fault.Raise(fault.Invalid, "a variable that is local in the order %s cannot be eliminated: give the order of those that stay", p.order)
		}
		p.notes = append(p.notes, "the order is that of the variables that stay; those that go take all values")
	}
	p.dropIdlePoint(len(kept))
	global := p.globally()
	ideal := must(must(stdbasis.NewIdeal(ctx, p.polys, global...)).Eliminate(ctx, names, global...))
	var gens []poly.Poly
	for _, f := range ideal.Basis() {
		gens = append(gens, must(rest.Map(f)))
	}
	if p.ring = rest; p.at != nil {
		p.at = pick(p.at, kept)
		p.options = append(p.options, poly.At(p.at...))
	}
	return p.resultOf(ctx, p.ideal(ctx, gens)).doubt(ideal.Proved()), nil
}

// restriction returns an order that defines the same ring on some of the variables as a given one.
func restriction(o *order.Order, vars []int) poly.Order {
	switch local := slices.DeleteFunc(slices.Clone(vars), func(v int) bool { return !o.IsLocalVar(v) }); len(local) {
	case 0:
		return poly.GlobalOrder()
	case len(vars):
		return poly.LocalOrder()
	}
	var rows [][]int64
	span := linear.NewSpan(coeff.Q, len(vars))
	for _, row := range o.Rows() {
		weights, entries := pick(row.Dense(o.NumVars()), vars), make([]coeff.Elem, len(vars))
		for v, w := range weights {
			entries[v] = coeff.Integer(w)
		}
		if span.Add(nil, entries) {
			rows = append(rows, weights)
		}
	}
	return must(poly.MatrixOrder(rows))
}

// projection is the staircase of an ideal in the variables that its basis holds. The others are free in its quotient.
type projection struct {
	stdbasis.Ideal
	vars []int
}

func (p projection) Leading() [][]int64 {
	leading := p.Ideal.Leading()
	for i, exponents := range leading {
		leading[i] = pick(exponents, p.vars)
	}
	return leading
}

func (p projection) Dimension() int {
	return max(-1, p.Ideal.Dimension()-p.Ring().NumVars()+len(p.vars))
}
