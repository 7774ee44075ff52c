package protocol

import (
	"context"
	"strings"

	"github.com/germlib/germ/internal/bridge/wire"
	"github.com/germlib/germ/internal/run/fault"
	"github.com/germlib/germ/poly"
	"github.com/germlib/germ/resolve/normal"
)

var normalizeOp = Op{
	Name:    "normalize",
	Summary: "normalization of the reduced ring R/I, and its delta invariant",
	Example: []string{"x^4+y^2*(y-1)^3"},
	run:     runNormalize,
	parts: []Part{
		part("integral_basis", "of a plane curve, a basis over the polynomials in the first variable", showIntegralBasis),
		part("presentation", "the normalization as a quotient of a polynomial ring", showPresentation),
	},
}

type normalizeResult struct {
	Numerators    []poly.Poly `json:"numerators"`
	Denominator   poly.Poly   `json:"denominator"`
	Delta         *int64      `json:"delta"`
	Normal        bool        `json:"normal"`
	normalization normal.Normalization
}

func runNormalize(ctx context.Context, p *problem) (result, error) {
	n, err := normal.Of(ctx, p.polys, p.options...)
	return normalizeResult{n.Numerators(), n.Denominator(), wire.Known(n.Delta()), n.IsNormal(), n}, err
}

func (r normalizeResult) describe(out *report) {
	out.yesNo("normal", r.Normal)
	out.countOrInfinite("delta", `\delta`, r.Delta)
	if !r.Normal {
		out.formula("denominator", "d", descending(r.Denominator)[0])
		formulas(out, "numerators", "u", descending(r.Numerators...))
	}
}

func showIntegralBasis(ctx context.Context, p *problem, _ normalizeResult) shown {
	if len(p.polys) != 1 || p.ring.NumVars() != 2 {
		fault.Raise(fault.Invalid, "an integral basis needs one polynomial in two variables")
	}
	basis := must(normal.IntegralBasis(ctx, p.polys[0], p.variables()[1], p.options...))
	pairs := make([][2]poly.Poly, len(basis))
	for i, f := range basis {
		pairs[i] = [2]poly.Poly{f.Numerator, f.Denominator}
	}
	return show(pairs, func(out *report, label string) { formulas(out, label, "b", basis) })
}

func showPresentation(ctx context.Context, p *problem, r normalizeResult) shown {
	ring, relations, err := r.normalization.Present(ctx, p.options...)
	check("", err)
	return show(system{ring.Names(), wire.List(relations)}, func(out *report, label string) {
		out.text(label, "in "+strings.Join(ring.Names(), ", "))
		formulas(out, "  relations", "", descending(relations...))
	})
}
