package protocol

import (
	"context"
	"errors"
	"fmt"

	"github.com/germlib/germ/classify"
	"github.com/germlib/germ/internal/arith/coeff"
	"github.com/germlib/germ/internal/bridge/wire"
	"github.com/germlib/germ/internal/run/fault"
	"github.com/germlib/germ/stdbasis"
)

var determinacyOp = Op{
	Name:    "determinacy",
	Summary: "a degree whose jet determines a function up to a change of coordinates",
	Example: []string{"x^3+x*y^3"},
	Single:  true,
	takes:   atField,
	run: func(ctx context.Context, p *problem) (result, error) {
		return determinacyResult{p.determinacy(ctx), p.certainty()}, nil
	},
}

func (p *problem) determinacy(ctx context.Context) int64 {
	if (*coeff.Field)(p.ring.Field()).IsNumberField() {
		return must(classify.Determinacy(ctx, p.polys[0], p.options...)) // the same, but it splits off squares first
	}
	return must(stdbasis.Determinacy(ctx, p.polys[0], p.options...))
}

type determinacyResult struct {
	Determinacy int64 `json:"determinacy"`
	certainty
}

func (r determinacyResult) describe(out *report) {
	out.count("determinacy", "k", r.Determinacy)
	r.certainty.describe(out)
}

var splitOp = Op{
	Name:    "split",
	Summary: "the splitting lemma: a function as squares plus a residual part",
	Example: []string{"x^2+2*x*y^2+y^5"},
	Single:  true,
	ordered: true,
	takes:   atField | degreeField,
	run:     runSplit,
	parts: []Part{part("change", "the image of each variable, with the point as its value at 0",
		func(ctx context.Context, p *problem, r splitResult) shown {
			change := must(r.splitting.Change(ctx, p.options...))
			for v, a := range p.at {
				change[v] = must(change[v].Add(must(p.ring.Const(a))))
			}
			return showFormulas(change)
		})},
}

type splitResult struct {
	splitting classify.Splitting
	Degree    int64 `json:"degree"`
}

// runSplit goes by default to a degree that loses nothing.
func runSplit(ctx context.Context, p *problem) (result, error) {
	degree := p.degree()
	if !p.has(degreeField) {
		k, err := classify.Determinacy(ctx, p.polys[0], p.options...)
		if errors.Is(err, fault.NotIsolated) {
			err = fmt.Errorf("%w, so split needs a degree", err)
		}
		degree = max(2, must(k, err))
	}
	return splitResult{must(classify.Split(ctx, p.polys[0], degree, p.options...)), degree}, nil
}

func (r splitResult) AppendJSON(out []byte) []byte {
	type members splitResult // without this method
	return wire.Extend(out, r.splitting, members(r))
}

func (r splitResult) describe(out *report) {
	out.formula("squares", "q", r.splitting.Squares())
	out.formula("residual part", "g", r.splitting.Residual())
	out.count("up to degree", "", r.Degree)
	out.count("corank", "", r.splitting.Corank())
	if index, known := r.splitting.Index(); known {
		out.count("inertia index", `\lambda`, index)
	}
}
