package protocol

import (
	"context"

	"github.com/germlib/germ/internal/bridge/wire"
	"github.com/germlib/germ/poly"
	"github.com/germlib/germ/resolve/normal"
)

var normalizeOp = Op{
	Name:    "normalize",
	Summary: "normalization of the reduced ring R/I, and its delta invariant",
	Example: []string{"x^4+y^2*(y-1)^3"},
	run:     runNormalize,
}

type normalizeResult struct {
	Numerators  []poly.Poly `json:"numerators"`
	Denominator poly.Poly   `json:"denominator"`
	Delta       *int64      `json:"delta"`
	Normal      bool        `json:"normal"`
}

func runNormalize(ctx context.Context, p *problem) (result, error) {
	n, err := normal.Of(ctx, p.polys, p.options...)
	return normalizeResult{n.Numerators(), n.Denominator(), wire.Known(n.Delta()), n.IsNormal()}, err
}

func (r normalizeResult) describe(out *report) {
	out.yesNo("normal", r.Normal)
	out.countOrInfinite("delta", `\delta`, r.Delta)
	if !r.Normal {
		out.formula("denominator", "d", r.Denominator)
		out.polys("numerators", "u", r.Numerators)
	}
}
