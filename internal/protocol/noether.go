package protocol

import (
	"context"
	"strings"

	"github.com/germlib/germ/internal/bridge/wire"
	"github.com/germlib/germ/internal/run/fault"
	"github.com/germlib/germ/poly"
	"github.com/germlib/germ/series"
)

var noetherOp = Op{
	Name:    "noether",
	Summary: "local Noether normalization: coordinates in which a germ is finite over the first ones",
	Example: []string{"x*y, x*z"},
	ordered: true,
	takes:   systemField | degreeField | withoutField,
	run:     runNoether,
	parts:   []Part{answerTo(withoutField, "image", showImage)},
}

type noetherResult struct {
	Change    []poly.Poly `json:"change"`
	Dimension int         `json:"dimension"`
	Sequence  []formula   `json:"sequence"`
	Rest      []formula   `json:"rest"`
	ideal     series.Ideal
}

func runNoether(ctx context.Context, p *problem) (result, error) {
	ideal := must(series.NewIdeal(ctx, p.series(ctx, p.polys...), p.options...))
	n := must(ideal.Noether(ctx, p.options...))
	return noetherResult{wire.List(n.Change), n.Dimension, p.exactOrJets(ctx, n.Sequence), p.exactOrJets(ctx, n.Rest), ideal}, nil
}

// exactOrJets returns the jets of series if the problem has a degree, and else each with its system.
func (p *problem) exactOrJets(ctx context.Context, list []series.Series) []formula {
	written := make([]formula, len(list))
	for i, f := range list {
		if written[i] = f; p.has(degreeField) {
			written[i] = must(f.Jet(ctx, p.degree(), p.options...))
		}
	}
	return written
}

func (r noetherResult) describe(out *report) {
	out.count("dimension", `\dim`, int64(r.Dimension))
	out.formula("change", `\varphi`, listed[poly.Poly](r.Change))
	formulas(out, "Weierstrass polynomials", "W", r.Sequence)
	formulas(out, "other generators", "g", r.Rest)
}

// showImage gives the ideal of the image under the projection that forgets the last variables.
func showImage(ctx context.Context, p *problem, r noetherResult) shown {
	gone, kept := p.partition()
	if len(gone) > 0 && gone[0] != len(kept) {
		fault.Raise(fault.Invalid, "noether eliminates only the last variables of %s", strings.Join(p.variables(), ", "))
	}
	e := must(r.ideal.Eliminate(ctx, len(kept), p.options...))
	image := struct {
		Change     []poly.Poly `json:"change"`
		Generators []formula   `json:"generators"`
	}{wire.List(e.Change), p.exactOrJets(ctx, e.Generators)}
	return show(image, func(out *report, label string) {
		formulas(out, label, "h", image.Generators)
		out.formula("  after the change", `\psi`, listed[poly.Poly](image.Change))
	})
}
