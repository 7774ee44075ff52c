package protocol

import (
	"context"
	"fmt"

	"github.com/germlib/germ/internal/run/fault"
	"github.com/germlib/germ/poly"
	"github.com/germlib/germ/resolve"
)

func tangents(ctx context.Context, curve resolve.Resolution, options []poly.Option) []factorPower {
	var lines []factorPower
	for _, f := range must(curve.Tangents(ctx, options...)) {
		lines = append(lines, factorPower(f))
	}
	return lines
}

func (r *report) tangents(lines []factorPower) {
	label := "tangent lines"
	for _, f := range lines {
		var remark string
		if f.Poly.Degree() > 1 {
			remark = fmt.Sprintf(", %d conjugate lines", f.Poly.Degree())
		}
		if f.Power > 1 {
			remark += fmt.Sprintf(" (%d times)", f.Power)
		}
		line := leadingPositive(f.Poly)
		r.add(label, "", line.String()+" = 0"+remark, line.LaTeX()+" = 0"+latexText(remark))
		label = ""
	}
}

func showPuiseux(ctx context.Context, p *problem, r curveResult) shown {
	var all []resolve.Puiseux
	for _, class := range r.curve.Classes() {
		all = append(all, must(class.Puiseux(ctx, p.degree()+1, p.options...)))
	}
	return show(all, func(out *report, _ string) { formulas(out, "Puiseux series", "", all) })
}

func showJacobian(ctx context.Context, p *problem, r curveResult) shown {
	j := must(r.curve.Jacobian(ctx, p.options...))
	return show(struct {
		Milnor int64 `json:"milnor"`
		Degree int64 `json:"degree"`
	}(j), func(out *report, _ string) {
		out.text("Jacobian ideal", fmt.Sprintf("has colength %d, and holds all monomials of degree %d", j.Milnor, j.Degree))
	})
}

func showCharPoly(ctx context.Context, p *problem, r curveResult) shown {
	monodromy, ok := r.curve.Monodromy()
	if !ok {
		fault.Raise(fault.Unsupported, "a monodromy needs characteristic 0")
	}
	return showFormula(descending(must(monodromy.Expand(ctx, p.options...)))[0])
}
