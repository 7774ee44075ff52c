package protocol

import (
	"context"
	"errors"

	"github.com/germlib/germ"
	"github.com/germlib/germ/classify"
	"github.com/germlib/germ/poly"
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
		return newAnalysis(ctx, found, p.options)
	},
}

type analysis struct {
	Multiplicity     int64           `json:"multiplicity"`
	Corank           int64           `json:"corank"`
	Milnor           *int64          `json:"milnor"`
	Tjurina          int64           `json:"tjurina"`
	QuasiHomogeneous *bool           `json:"quasihomogeneous"`
	Classification   *classify.Class `json:"classification,omitempty"`
	Curve            *curveResult    `json:"curve,omitempty"`
	certainty
}

func newAnalysis(ctx context.Context, found germ.Report, options []poly.Option) (_ analysis, err error) {
	a := analysis{
		Multiplicity: found.Multiplicity(), Corank: found.Corank(), Milnor: finiteOrNil(found.Milnor()), Tjurina: found.Tjurina(),
		certainty: certainty{!found.Proved()},
	}
	if is, known := found.QuasiHomogeneous(); known {
		a.QuasiHomogeneous = &is
	}
	if class, ok := found.Classification(); ok {
		a.Classification = &class
	}
	if curve, ok := found.Curve(); ok {
		// The numbers stand even if the branches are too many to list.
		if a.Curve, err = newCurveResult(ctx, curve, options); errors.Is(err, poly.ErrLimit) {
			a.Curve, err = nil, nil
		}
	}
	return a, err
}

func finiteOrNil(milnor int64) *int64 {
	if milnor == germ.Infinite {
		return nil
	}
	return &milnor
}

func (r *report) milnor(label string, milnor *int64) {
	if milnor == nil {
		r.add(label, `\mu`, "infinite", `\infty`)
	} else {
		r.count(label, `\mu`, *milnor)
	}
}

func (a analysis) describe(r *report) {
	if a.Classification != nil {
		r.classification(*a.Classification)
	}
	r.count("multiplicity", `\operatorname{mult}`, a.Multiplicity)
	r.count("corank", `\operatorname{corank}`, a.Corank)
	r.milnor("Milnor number", a.Milnor)
	r.count("Tjurina number", `\tau`, a.Tjurina)
	if a.QuasiHomogeneous != nil {
		r.yesNo("quasi-homogeneous", *a.QuasiHomogeneous)
	}
	if a.Curve != nil && a.Tjurina > 0 {
		a.Curve.describeBranches(r)
	}
	a.certainty.describe(r)
}
