package protocol

import (
	"context"

	"github.com/germlib/germ/stdbasis/primary"
)

var isPrimdecOp = Op{
	Name:    "isprimdec",
	Summary: "whether given ideals are a primary decomposition of an ideal",
	Example: []string{"--component", "x", "--component", "x^2, y", "x^2, x*y"},
	needs:   componentsField,
	run:     runIsPrimdec,
}

type isPrimdecResult struct {
	Valid     bool         `json:"valid"`
	Minimal   bool         `json:"minimal"`
	Flaw      primary.Flaw `json:"flaw,omitempty"`
	Component int          `json:"component,omitempty"` // from 1
}

func runIsPrimdec(ctx context.Context, p *problem) (result, error) {
	var claims []primary.Claim
	for _, gens := range p.idealsOf(componentsField) {
		claims = append(claims, primary.Claim{Primary: gens})
	}
	verdict, err := primary.Verify(ctx, p.polys, claims, p.options...)
	return isPrimdecResult{verdict.Valid(), verdict.Flaw == primary.NoFlaw, verdict.Flaw, verdict.Component + 1}, err
}

func (r isPrimdecResult) describe(out *report) {
	out.yesNo("valid", r.Valid)
	out.yesNo("minimal", r.Minimal)
	if r.Flaw != primary.NoFlaw {
		out.text("flaw", primary.Verdict{Flaw: r.Flaw, Component: r.Component - 1}.String())
	}
}
