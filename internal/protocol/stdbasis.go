package protocol

import (
	"context"
	"strings"

	"github.com/germlib/germ/internal/arith/coeff"
	"github.com/germlib/germ/internal/bridge/settings"
	"github.com/germlib/germ/internal/bridge/wire"
	"github.com/germlib/germ/internal/ring/sparse"
	"github.com/germlib/germ/internal/run/parallel"
	"github.com/germlib/germ/poly"
	"github.com/germlib/germ/stdbasis"
)

var stdbasisOp = Op{
	Name:    "stdbasis",
	Summary: "standard basis of an ideal, with its dimension and multiplicity",
	Example: []string{"x^2+y^3, x*y"},
	ordered: true,
	takes:   atField | orderField | systemField,
	run:     runStdbasis,
}

type stdbasisResult struct {
	wire.Ideal
	ring  *poly.Ring
	basis []poly.Poly
}

func runStdbasis(ctx context.Context, p *problem) (result, error) {
	if p.has(systemField) {
		return runSeriesBasis(ctx, p)
	}
	ideal, err := stdbasis.NewIdeal(ctx, p.polys, p.options...)
	if err != nil {
		return nil, err
	}
	return newStdbasisResult(ctx, p, ideal, ideal.Basis())
}

func newStdbasisResult(ctx context.Context, p *problem, ideal stdbasis.Ideal, basis []poly.Poly) (stdbasisResult, error) {
	if !p.atOrigin() {
		p.notes = append(p.notes, "the basis is written in coordinates centred at the point")
	}
	return settings.Run(ctx, p.options, func(j *parallel.Job, _ settings.Settings) stdbasisResult {
		return stdbasisResult{wire.NewIdeal(j, ideal, basis, poly.Poly.Len), ideal.Ring(), basis}
	})
}

func (r stdbasisResult) describe(out *report) {
	if len(r.Basis) == 0 {
		out.text("basis", "empty: the ideal is zero")
	}
	leading := make([]poly.Poly, len(r.Leading))
	for i, exponents := range r.Leading {
		exps := make([]uint32, len(exponents))
		for v, e := range exponents {
			exps[v] = uint32(e)
		}
		leading[i] = poly.Poly((*sparse.Ring)(r.ring).Term(coeff.One(), exps))
	}
	out.polys("basis", "g", r.basis)
	out.formula("leading ideal", "L", generated(leading))
	out.count("dimension", `\dim`, int64(r.Dimension))
	if r.Colength != nil {
		out.count("colength", `\ell`, *r.Colength)
	} else {
		out.count("multiplicity", "e", r.Multiplicity)
	}
	certainty{r.Probabilistic}.describe(out)
}

// generated is an ideal, written as the list of its generators.
type generated []poly.Poly

func (g generated) String() string { return "(" + g.join(poly.Poly.String) + ")" }
func (g generated) LaTeX() string  { return `\left\langle ` + g.join(poly.Poly.LaTeX) + `\right\rangle` }

func (g generated) join(write func(poly.Poly) string) string {
	texts := []string{"0"}[min(1, len(g)):]
	for _, f := range g {
		texts = append(texts, write(f))
	}
	return strings.Join(texts, ", ")
}
