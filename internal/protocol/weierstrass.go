package protocol

import (
	"context"

	"github.com/germlib/germ/poly"
	"github.com/germlib/germ/series"
)

var weierstrassOp = Op{
	Name:    "weierstrass",
	Summary: "the Weierstrass polynomial of a series in the last variable",
	Example: []string{"--degree", "5", "y^2+y^3-x^3"},
	ordered: true,
	takes:   systemField,
	needs:   degreeField,
	run:     runWeierstrass,
	parts: []Part{
		part("unit", "the unit that takes the polynomial to the series", func(ctx context.Context, p *problem, r weierstrassResult) shown {
			return showFormula(must(must(series.Prepare(ctx, r.series, p.options...)).Unit.Jet(ctx, p.degree(), p.options...)))
		}),
		part("exact", "the whole polynomial, with the system of its coefficients", func(ctx context.Context, p *problem, r weierstrassResult) shown {
			return showFormula(must(series.Prepare(ctx, r.series, p.options...)).Polynomial)
		}),
	},
}

type weierstrassResult struct {
	Order      int64     `json:"order"`
	Polynomial poly.Poly `json:"polynomial"`
	series     series.Series
}

func runWeierstrass(ctx context.Context, p *problem) (result, error) {
	if len(p.polys) > 1 {
		p.notes = append(p.notes, "weierstrass takes the first polynomial, and passes over the others")
	}
	f := p.series(ctx, p.polys[0])[0]
	jet, order, err := series.WeierstrassJet(ctx, f, p.degree(), p.options...)
	return weierstrassResult{order, jet, f}, err
}

func (r weierstrassResult) describe(out *report) {
	out.count("order", "d", r.Order)
	out.formula("polynomial", "W", r.Polynomial)
}

var divideOp = Op{
	Name:    "divide",
	Summary: "Weierstrass division of poly by a series, in the last variable",
	Example: []string{"--poly", "y^3", "--degree", "5", "y^2+y^3-x^3"},
	Single:  true,
	ordered: true,
	takes:   systemField | degreeField,
	needs:   polyField,
	usage:   map[fields]string{polyField: "the dividend"},
	run: func(ctx context.Context, p *problem) (result, error) {
		pair := p.series(ctx, p.poly(), p.polys[0])
		quotient, remainder, err := series.Divide(ctx, pair[0], pair[1], p.options...)
		check("", err)
		written := p.exactOrJets(ctx, []series.Series{quotient, remainder})
		return divideResult{written[0], written[1]}, nil
	},
}

type divideResult struct {
	Quotient  formula `json:"quotient"`
	Remainder formula `json:"remainder"`
}

func (r divideResult) describe(out *report) {
	out.formula("quotient", "q", r.Quotient)
	out.formula("remainder", "r", r.Remainder)
}
