package protocol

import (
	"context"

	"github.com/germlib/germ/internal/run/fault"
	"github.com/germlib/germ/poly"
	"github.com/germlib/germ/series"
)

var expandOp = Op{
	Name:    "expand",
	Summary: "Taylor expansions of algebraic power series",
	Example: []string{"--series", "f", "--system", "f-x*(1+f)^2", "--degree", "6", "1+f"},
	takes:   systemField,
	needs:   degreeField,
	run:     runExpand,
}

var isZeroOp = Op{
	Name:    "iszero",
	Summary: "whether algebraic power series are zero, to every order",
	Example: []string{"--series", "f,g", "--system", "(1+f)^2-1-x, (1+g)^4-1-x", "(1+g)^2-1-f"},
	takes:   systemField,
	run:     runIsZero,
}

var weierstrassOp = Op{
	Name:    "weierstrass",
	Summary: "the Weierstrass polynomial of a series in the last variable",
	Example: []string{"--degree", "5", "y^2+y^3-x^3"},
	ordered: true,
	takes:   systemField,
	needs:   degreeField,
	run:     runWeierstrass,
}

// series returns what polynomials stand for under the problem's system, if it has one.
func (p *problem) series(ctx context.Context, polys ...poly.Poly) []series.Series {
	equations, unknowns := p.polysOf(equationsField), len(p.seriesNames)
	if len(equations) != unknowns {
		fault.Raise(fault.Invalid, "the system is not locally smooth: it needs as many equations as unknowns, but has %d for %d", len(equations), unknowns)
	}
	s, err := series.NewSystem(ctx, p.ring, equations, p.options...)
	check("", err)
	list := make([]series.Series, len(polys))
	for i, f := range polys {
		list[i], err = s.Series(ctx, f, p.options...)
		check("", err)
	}
	return list
}

type expandResult struct {
	Series []poly.Poly `json:"series"`
}

func runExpand(ctx context.Context, p *problem) (result, error) {
	var r expandResult
	for _, f := range p.series(ctx, p.polys...) {
		jet, err := f.Jet(ctx, p.degree(), p.options...)
		if err != nil {
			return nil, err
		}
		r.Series = append(r.Series, jet)
	}
	return r, nil
}

func (r expandResult) describe(out *report) { out.polys("series", "s", r.Series) }

type isZeroResult struct {
	Zero []bool `json:"zero"`
}

func runIsZero(ctx context.Context, p *problem) (result, error) {
	var r isZeroResult
	for _, f := range p.series(ctx, p.polys...) {
		zero, err := f.IsZero(ctx, p.options...)
		if err != nil {
			return nil, err
		}
		r.Zero = append(r.Zero, zero)
	}
	return r, nil
}

func (r isZeroResult) describe(out *report) {
	label := "zero"
	for _, zero := range r.Zero {
		out.yesNo(label, zero)
		label = ""
	}
}

type weierstrassResult struct {
	Order      int64     `json:"order"`
	Polynomial poly.Poly `json:"polynomial"`
}

func runWeierstrass(ctx context.Context, p *problem) (result, error) {
	jet, order, err := series.WeierstrassJet(ctx, p.series(ctx, p.polys[0])[0], p.degree(), p.options...)
	return weierstrassResult{order, jet}, err
}

func (r weierstrassResult) describe(out *report) {
	out.count("order", "d", r.Order)
	out.formula("polynomial", "W", r.Polynomial)
}

// runSeriesBasis writes the basis as polynomials in the variables and the series of the system.
func runSeriesBasis(ctx context.Context, p *problem) (result, error) {
	ideal, err := series.NewIdeal(ctx, p.series(ctx, p.polys...), p.options...)
	if err != nil {
		return nil, err
	}
	var basis []poly.Poly
	for _, f := range ideal.Basis() {
		num, _ := f.Fraction()
		element, err := p.ring.Map(num)
		check("", err)
		basis = append(basis, element)
	}
	return newStdbasisResult(ctx, p, ideal.LeadingIdeal(), basis)
}

func runSeriesMember(ctx context.Context, p *problem) (result, error) {
	all := p.series(ctx, append(p.polys, p.poly())...)
	ideal, err := series.NewIdeal(ctx, all[:len(p.polys)], p.options...)
	if err != nil {
		return nil, err
	}
	member, err := ideal.Contains(ctx, all[len(p.polys)], p.options...)
	return memberResult{Member: member}, err
}
