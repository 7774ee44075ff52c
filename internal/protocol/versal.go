package protocol

import (
	"cmp"
	"context"
	"strings"

	"github.com/germlib/germ/internal/ring/order"
	"github.com/germlib/germ/poly"
	"github.com/germlib/germ/stdbasis"
)

var versalOp = Op{
	Name:    "versal",
	Summary: "miniversal deformation of a hypersurface germ",
	Example: []string{"x^3+y^4"},
	Single:  true,
	Plain:   true,
	takes:   atField,
	run: func(ctx context.Context, p *problem) (result, error) {
		return newFamily(p, must(stdbasis.Deformation(ctx, p.polys[0], p.uncentred()...))), nil
	},
}

var unfoldingOp = Op{
	Name:    "unfolding",
	Summary: "miniversal unfolding of a function",
	Example: []string{"x^3+y^4"},
	Single:  true,
	Plain:   true,
	takes:   atField,
	run: func(ctx context.Context, p *problem) (result, error) {
		return newFamily(p, must(stdbasis.Unfolding(ctx, p.polys[0], p.uncentred()...))), nil
	},
}

type familyResult struct {
	Family     poly.Poly `json:"family"`
	Parameters []string  `json:"parameters"`
	certainty
}

func newFamily(p *problem, family poly.Poly) familyResult {
	return familyResult{family, family.Ring().Names()[p.ring.NumVars():], p.certainty()}
}

func (r familyResult) plain() listing {
	l := listingOf(poly.LocalOrder(), r.Family)
	l.unproved = r.Probabilistic
	return l
}

// describe writes the germ first, and then the terms of each parameter in turn.
func (r familyResult) describe(out *report) {
	n := r.Family.Ring().NumVars()
	byParameter := make([]int64, n)
	for i := range r.Parameters {
		byParameter[n-1-i] = -int64(len(r.Parameters) - i)
	}
	out.formula("family", "F", sorted{r.Family, order.Ds(n).Refine(byParameter)})
	out.text("parameters", cmp.Or(strings.Join(r.Parameters, ", "), "none"))
	r.certainty.describe(out)
}
