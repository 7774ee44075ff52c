package protocol

import (
	"context"
	"math/big"

	"github.com/germlib/germ/internal/run/fault"
	"github.com/germlib/germ/poly"
	"github.com/germlib/germ/series"
	"github.com/germlib/germ/stdbasis"
)

var hilbertOp = Op{
	Name:    "hilbert",
	Summary: "Hilbert series and function of the quotient by an ideal or a module",
	Example: []string{"--degree", "5", "x*z-y^2, x*w-y*z, y*w-z^2"},
	modules: true,
	ordered: true,
	takes:   atField | orderField | systemField | degreeField,
	run:     runHilbert,
	parts: []Part{part("samuel", "the lengths modulo m, m^2, …, m^(degree+1) at the point",
		func(ctx context.Context, p *problem, r hilbertResult) shown {
			values := must(r.quotient.HilbertSamuel(ctx, p.degreeFor("samuel"), p.options...))
			return show(values, func(out *report, _ string) { out.counts("Hilbert-Samuel function", `\chi`, values) })
		})},
}

// quotient is that by an ideal or a module.
type quotient interface {
	Dimension() int
	Multiplicity() (int64, error)
	Colength() (int64, error)
	HilbertSeries(context.Context, ...poly.Option) (stdbasis.HilbertSeries, error)
	HilbertSamuel(context.Context, int64, ...poly.Option) ([]int64, error)
	Proved() bool
}

// quotient returns that of the input, or for series one with the same leading terms.
func (p *problem) quotient(ctx context.Context) quotient {
	switch {
	case p.isModule():
		return p.module(ctx, p.uncentred())
	case p.has(systemField):
		return must(series.NewIdeal(ctx, p.series(ctx, p.polys...), p.options...)).LeadingIdeal()
	}
	return p.ideal(ctx, p.polys)
}

type hilbertResult struct {
	Series       stdbasis.HilbertSeries `json:"series"`
	Function     []*big.Int             `json:"function,omitempty"`
	Dimension    int                    `json:"dimension"`
	Multiplicity int64                  `json:"multiplicity"`
	certainty
	quotient quotient
}

func runHilbert(ctx context.Context, p *problem) (result, error) {
	if p.has(systemField) && p.shows("samuel") && p.order.String() != poly.LocalOrder().String() {
		return nil, fault.New(fault.Unsupported, "the Hilbert-Samuel function of series needs the order ds")
	}
	q := p.quotient(ctx)
	r := hilbertResult{must(q.HilbertSeries(ctx, p.options...)), nil, q.Dimension(), must(q.Multiplicity()), certainty{!q.Proved()}, q}
	if p.has(degreeField) {
		r.Function = must(r.Series.Coefficients(ctx, p.degree(), p.options...))
	}
	return r, nil
}

func (r hilbertResult) describe(out *report) {
	out.formula("Hilbert series", "H(t)", typed(r.Series.String()))
	if r.Function != nil {
		var values listed[typed]
		for _, n := range r.Function {
			values = append(values, typed(n.String()))
		}
		out.formula("Hilbert function", "h", values)
	}
	out.size(r.Dimension, r.Multiplicity)
	r.certainty.describe(out)
}
