package protocol

import (
	"context"

	"github.com/germlib/germ/resolve"
)

var genusOp = Op{
	Name:    "genus",
	Summary: "geometric genus and components of a plane curve",
	Example: []string{"y^3-x^2*(x-1)^2*(x+2)"},
	Single:  true,
	run: func(ctx context.Context, p *problem) (result, error) {
		found, err := resolve.Genus(ctx, p.polys[0], p.options...)
		return genusResult(found), err
	},
}

type genusResult struct {
	Components int64 `json:"components"`
	Genus      int64 `json:"genus"`
}

func (g genusResult) describe(r *report) {
	r.count("components", "", g.Components)
	if g.Components == 1 {
		r.count("genus", "g", g.Genus)
	} else {
		r.count("sum of their genera", `\textstyle\sum g_i`, g.Genus)
	}
}
