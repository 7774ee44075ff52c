package protocol

import (
	"context"

	"github.com/germlib/germ"
	"github.com/germlib/germ/internal/bridge/wire"
	"github.com/germlib/germ/internal/run/fault"
)

var analyzeOp = Op{
	Name:    "analyze",
	Summary: "all invariants of a hypersurface germ",
	Example: []string{"x^3+y^7+x*y^5"},
	Single:  true,
	takes:   atField,
	run: func(ctx context.Context, p *problem) (result, error) {
		found, err := germ.Analyze(ctx, p.polys[0], p.options...)
		if err != nil {
			return nil, err
		}
		text, err := found.JSON(ctx, p.options...)
		return analysis{text, found}, err
	},
}

type analysis struct {
	wire.Text
	germ germ.Report
}

func (a analysis) describe(r *report) {
	g := a.germ
	if class, ok := g.Classification(); ok {
		r.classification(class)
	}
	r.count("multiplicity", `\operatorname{mult}`, g.Multiplicity())
	r.count("corank", `\operatorname{corank}`, g.Corank())
	r.countOrInfinite("Milnor number", `\mu`, wire.Known(g.Milnor(), g.Milnor() != germ.Infinite))
	r.count("Tjurina number", `\tau`, g.Tjurina())
	if is, known := g.QuasiHomogeneous(); known {
		r.yesNo("quasi-homogeneous", is)
	}
	if curve, ok := g.Curve(); ok && g.Tjurina() > 0 {
		// The numbers stand even if the branches are too many to list.
		fault.WithinLimits(func() { r.branches(curve, nil) })
	}
	certainty{!g.Proved()}.describe(r)
}
