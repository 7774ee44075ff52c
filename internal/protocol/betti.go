package protocol

import (
	"context"

	"github.com/germlib/germ/stdbasis/syzygy"
)

var bettiOp = Op{
	Name:    "betti",
	Summary: "Betti numbers of the quotient by an ideal or a module",
	Example: []string{"x*z-y^2, x*w-y*z, y*w-z^2"},
	modules: true,
	takes:   atField | orderField,
	run:     runBetti,
}

type bettiResult struct {
	Betti      []int64       `json:"betti"`
	Graded     []gradedBetti `json:"graded,omitempty"`
	Regularity *int64        `json:"regularity,omitempty"`
	certainty
	table syzygy.Table
}

// gradedBetti counts the generators of one degree in the free module with that index.
type gradedBetti struct {
	Index  int   `json:"index"`
	Degree int64 `json:"degree"`
	Count  int64 `json:"count"`
}

func runBetti(ctx context.Context, p *problem) (result, error) {
	table := must(p.matrix().Betti(ctx, p.options...))
	p.explainUnit(len(table.Totals()) == 0 && !p.isModule(), p.polys)
	r := bettiResult{Betti: table.Totals(), certainty: p.certainty(), table: table}
	if regularity, ok := table.Regularity(); ok {
		r.Regularity = &regularity
		for i := range r.Betti {
			for degree, count := range table.Degrees(i) {
				r.Graded = append(r.Graded, gradedBetti{i, degree, count})
			}
		}
	}
	return r, nil
}

func (r bettiResult) describe(out *report) {
	defer r.certainty.describe(out)
	if len(r.Betti) == 0 {
		out.text("Betti numbers", "none: the quotient is zero")
		return
	}
	out.counts("Betti numbers", `\beta`, r.Betti)
	if r.Regularity != nil {
		out.count("regularity", `\operatorname{reg}`, *r.Regularity)
		out.formula("table", "", r.table)
	}
}
