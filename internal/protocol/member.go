package protocol

import (
	"context"

	"github.com/germlib/germ/stdbasis"
)

var memberOp = Op{
	Name:    "member",
	Summary: "whether a polynomial lies in an ideal, in the ring that the order defines",
	Example: []string{"--poly", "x", "x-x^2"},
	takes:   atField | orderField | systemField,
	needs:   polyField,
	run:     runMember,
}

type memberResult struct {
	Member bool `json:"member"`
	certainty
}

func runMember(ctx context.Context, p *problem) (result, error) {
	if p.has(systemField) {
		return runSeriesMember(ctx, p)
	}
	ideal := must(stdbasis.NewIdeal(ctx, p.polys, p.options...))
	p.explainUnit(ideal.IsUnit(), p.polys)
	member, err := ideal.Contains(ctx, p.poly(), p.options...)
	return memberResult{member, certainty{!ideal.Proved()}}, err
}

func (r memberResult) describe(out *report) {
	out.yesNo("member", r.Member)
	r.certainty.describe(out)
}
