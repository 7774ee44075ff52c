package protocol

import (
	"context"

	"github.com/germlib/germ/poly"
	"github.com/germlib/germ/series"
	"github.com/germlib/germ/stdbasis"
)

var tangentConeOp = Op{
	Name:    "tangentcone",
	Summary: "the ideal of the tangent cone at a point",
	Example: []string{"x^2+y^3, x*y"},
	Plain:   true,
	takes:   atField | systemField,
	run:     runTangentCone,
}

type tangentConeResult struct {
	Generators   []sorted `json:"generators"`
	Dimension    int      `json:"dimension"`
	Multiplicity int64    `json:"multiplicity"`
	certainty
	ring *poly.Ring
}

func runTangentCone(ctx context.Context, p *problem) (result, error) {
	var forms []poly.Poly
	var ideal stdbasis.Ideal
	if p.has(systemField) {
		whole := must(series.NewIdeal(ctx, p.series(ctx, p.polys...), p.options...))
		ideal, forms = whole.LeadingIdeal(), initialForms(ctx, p, whole.Basis())
	} else {
		ideal = p.ideal(ctx, p.polys)
		forms = must(ideal.TangentCone(ctx, p.options...))
	}
	// The forms depend on the local basis, and their reduced Gröbner basis does not.
	global := p.globally()
	cone := must(stdbasis.NewIdeal(ctx, append(forms, ideal.Ring().Int(0)), global...))
	proved := ideal.Proved() && cone.Proved()
	return tangentConeResult{descending(cone.Basis()...), ideal.Dimension(), must(ideal.Multiplicity()), certainty{!proved}, ideal.Ring()}, nil
}

func (r tangentConeResult) plain() listing {
	return listing{ring: r.ring, order: poly.GlobalOrder(), polys: r.Generators, unproved: r.Probabilistic}
}

func (r tangentConeResult) describe(out *report) {
	formulas(out, "generators", "g", r.Generators)
	out.size(r.Dimension, r.Multiplicity)
	r.certainty.describe(out)
}
