package protocol

import (
	"cmp"
	"context"
	"fmt"

	"github.com/germlib/germ/poly"
	"github.com/germlib/germ/stdbasis/primary"
)

var primdecOp = Op{
	Name:    "primdec",
	Summary: "minimal primary decomposition of an ideal in the polynomial ring",
	Example: []string{"x^2, x*y"},
	run:     runPrimdec,
}

type primdecResult struct {
	Components []primaryComponent `json:"components"`
	certainty
}

type primaryComponent struct {
	Primary      []poly.Poly `json:"primary"`
	Prime        []poly.Poly `json:"prime"`
	Dimension    int         `json:"dimension"`
	Degree       int64       `json:"degree"`
	Multiplicity int64       `json:"multiplicity"` // the length of the primary ideal at its prime
	Embedded     bool        `json:"embedded"`
}

func runPrimdec(ctx context.Context, p *problem) (result, error) {
	components, err := primary.Decompose(ctx, p.polys, p.options...)
	r := primdecResult{make([]primaryComponent, len(components)), p.certainty()}
	for i, c := range components {
		degree, overflow := c.Prime.Multiplicity()
		total, totalOverflow := c.Primary.Multiplicity()
		if err := cmp.Or(overflow, totalOverflow); err != nil {
			return nil, err
		}
		r.Components[i] = primaryComponent{c.Primary.Basis(), c.Prime.Basis(), c.Prime.Dimension(), degree, total / degree, c.Embedded}
	}
	return r, err
}

func (r primdecResult) describe(out *report) {
	if len(r.Components) == 0 {
		out.text("components", "none: the ideal is the whole ring")
	}
	for i, c := range r.Components {
		kind := "isolated"
		if c.Embedded {
			kind = "embedded"
		}
		out.text(fmt.Sprintf("component %d", i+1), fmt.Sprintf("%s, dimension %d, degree %d, multiplicity %d", kind, c.Dimension, c.Degree, c.Multiplicity))
		out.formula("  prime", fmt.Sprintf("P_{%d}", i+1), generated(c.Prime))
		if c.Multiplicity > 1 {
			out.formula("  primary", fmt.Sprintf("Q_{%d}", i+1), generated(c.Primary))
		}
	}
	r.certainty.describe(out)
}
