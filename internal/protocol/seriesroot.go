package protocol

import (
	"cmp"
	"context"
	"strings"

	"github.com/germlib/germ/internal/bridge/wire"
	"github.com/germlib/germ/internal/run/fault"
	"github.com/germlib/germ/poly"
	"github.com/germlib/germ/resolve/roots"
	"github.com/germlib/germ/series"
)

var seriesRootOp = Op{
	Name:    "seriesroot",
	Summary: "the root in the last variable that begins as poly does, as an exact series",
	Example: []string{"--poly", "x", "y^2-x^2*(1+x)"},
	Single:  true,
	ordered: true,
	takes:   degreeField,
	needs:   polyField,
	run:     runSeriesRoot,
	usage:   map[fields]string{polyField: "the first terms of the root", degreeField: "the degree up to which poly has all terms (default: its own)"},
}

// seriesRootResult has a system that a request can take as it is.
type seriesRootResult struct {
	Numerator   poly.Poly `json:"numerator"`
	Denominator poly.Poly `json:"denominator"`
	System      system    `json:"system"`
	root        series.Series
}

type system struct {
	Vars  []string    `json:"vars"`
	Polys []poly.Poly `json:"polys"`
}

func systemOf(s series.System) system { return system{wire.List(s.Unknowns()), s.Equations()} }

// runSeriesRoot takes poly as all the terms up to the degree, which by default is its own.
func runSeriesRoot(ctx context.Context, p *problem) (result, error) {
	names := p.variables()
	if len(names) == 0 {
		return nil, fault.New(fault.Invalid, "seriesroot needs a variable to solve for")
	}
	degree := max(0, p.poly().Degree())
	if p.has(degreeField) {
		degree = p.degree()
	}
	root := must(roots.Of(ctx, p.polys[0], names[len(names)-1], p.poly(), degree, p.options...))
	num, den := root.Fraction()
	return seriesRootResult{num, den, systemOf(root.System()), root}, nil
}

func (r seriesRootResult) describe(out *report) {
	out.formula("root", "", r.root)
	out.text("series", cmp.Or(strings.Join(r.System.Vars, ", "), "none"))
}
