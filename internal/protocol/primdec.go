package protocol

import (
	"context"
	"fmt"

	"github.com/germlib/germ/internal/bridge/wire"
	"github.com/germlib/germ/stdbasis/primary"
)

var primdecOp = Op{
	Name:    "primdec",
	Summary: "minimal primary decomposition of an ideal in the polynomial ring",
	Example: []string{"x^2, x*y"},
	run:     runPrimdec,
	parts: []Part{part("equidimensional", "by descending dimension, the intersection of the components of each",
		func(ctx context.Context, p *problem, _ primdecResult) shown {
			return showIdeals(must(primary.Equidimensional(ctx, p.polys, p.options...)))
		})},
}

type primdecResult struct {
	Components []primary.Component `json:"components"`
	certainty
}

func runPrimdec(ctx context.Context, p *problem) (result, error) {
	components, err := primary.Decompose(ctx, p.polys, p.options...)
	for _, c := range components {
		_, overflow := c.Primary.Multiplicity() // which is at least that of the prime
		check("", overflow)
	}
	return primdecResult{wire.List(components), p.certainty()}, err
}

func (r primdecResult) describe(out *report) {
	if len(r.Components) == 0 {
		out.text("components", "none: the ideal is the whole ring")
	}
	for i, c := range r.Components {
		degree, _ := c.Prime.Multiplicity()
		total, _ := c.Primary.Multiplicity()
		kind := "isolated"
		if c.Embedded {
			kind = "embedded"
		}
		out.text(fmt.Sprintf("component %d", i+1), fmt.Sprintf("%s, dimension %d, degree %d, multiplicity %d", kind, c.Prime.Dimension(), degree, total/degree))
		out.formula("  prime", fmt.Sprintf("P_{%d}", i+1), generated[sorted](descending(c.Prime.Basis()...)))
		if total > degree {
			out.formula("  primary", fmt.Sprintf("Q_{%d}", i+1), generated[sorted](descending(c.Primary.Basis()...)))
		}
	}
	r.certainty.describe(out)
}
