package main

import (
	"context"

	"github.com/germlib/germ"
)

var analyzeOp = op{
	name:    "analyze",
	summary: "all invariants of a hypersurface germ",
	example: []string{"x^3+y^7+x*y^5"},
	single:  true,
	takes:   atField,
	run: func(ctx context.Context, p *problem) (result, error) {
		found, err := germ.Analyze(ctx, p.polys[0], p.options...)
		if err != nil {
			return nil, err
		}
		return newAnalysis(found), nil
	},
}

type analysis struct {
	Multiplicity     int64 `json:"multiplicity"`
	Corank           int   `json:"corank"`
	Milnor           int64 `json:"milnor"`
	Tjurina          int64 `json:"tjurina"`
	QuasiHomogeneous *bool `json:"quasihomogeneous"`
	certainty
}

func newAnalysis(found germ.Report) analysis {
	a := analysis{
		Multiplicity: found.Multiplicity(), Corank: found.Corank(), Milnor: found.Milnor(), Tjurina: found.Tjurina(),
		certainty: certainty{!found.Proved()},
	}
	if is, known := found.QuasiHomogeneous(); known {
		a.QuasiHomogeneous = &is
	}
	return a
}

func (a analysis) describe(r *report) {
	r.count("multiplicity", `\operatorname{mult}`, a.Multiplicity)
	r.count("corank", `\operatorname{corank}`, int64(a.Corank))
	r.count("Milnor number", `\mu`, a.Milnor)
	r.count("Tjurina number", `\tau`, a.Tjurina)
	if a.QuasiHomogeneous != nil {
		r.yesNo("quasi-homogeneous", *a.QuasiHomogeneous)
	}
	a.certainty.describe(r)
}
