package protocol

import (
	"context"
	"fmt"
	"slices"

	"github.com/germlib/germ/internal/bridge/wire"
	"github.com/germlib/germ/stdbasis/syzygy"
)

var syzygiesOp = Op{
	Name:    "syzygies",
	Summary: "the relations among polynomials or vectors",
	Example: []string{"x^2, x*y, y^3"},
	Plain:   true,
	modules: true,
	takes:   atField | orderField,
	run:     runSyzygies,
}

type syzygiesResult struct {
	Syzygies []vector[sorted] `json:"syzygies"`
	certainty
	listing listing
}

func runSyzygies(ctx context.Context, p *problem) (result, error) {
	p.dropIdlePoint(p.ring.NumVars())
	m, found := p.matrix(), []vector[sorted]{}
	for column := range must(m.Syzygies(ctx, p.uncentred()...)).Columns() {
		found = append(found, inOrder(p.order, column...))
	}
	r := syzygiesResult{found, p.certainty(), listing{ring: p.ring, order: p.order, vectors: found, unproved: p.skippedProof.Load()}}
	if len(found) == 0 { // a zero vector keeps the rank
		r.listing.vectors = []vector[sorted]{slices.Repeat(inOrder(p.order, p.ring.Int(0)), m.Cols())}
	}
	return r, nil
}

func (r syzygiesResult) plain() listing { return r.listing }

func (r syzygiesResult) describe(out *report) {
	formulas(out, "syzygies", "s", r.Syzygies)
	r.certainty.describe(out)
}

var freeResolutionOp = Op{
	Name:    "freeres",
	Summary: "the maps of a free resolution of the quotient by an ideal or a module",
	Example: []string{"x^2, x*y, y^3"},
	modules: true,
	takes:   atField | orderField,
	run: func(ctx context.Context, p *problem) (result, error) {
		p.dropIdlePoint(p.ring.NumVars())
		resolution := must(p.matrix().Resolve(ctx, p.uncentred()...))
		p.explainUnit(resolution.Length() < 0 && !p.isModule(), p.polys)
		return freeResolution{resolution, p.certainty()}, nil
	},
}

type freeResolution struct {
	resolution syzygy.Resolution
	certainty  certainty
}

func (r freeResolution) AppendJSON(out []byte) []byte {
	return wire.Extend(out, r.resolution, r.certainty)
}

func (r freeResolution) describe(out *report) {
	ranks := make([]int64, max(1, r.resolution.Length()+1))
	for i := range ranks {
		ranks[i] = int64(r.resolution.Rank(i))
	}
	out.counts("ranks", "", ranks)
	out.yesNo("minimal", r.resolution.IsMinimal())
	for i := 1; i < len(ranks); i++ {
		out.formula(fmt.Sprint("map ", i), fmt.Sprintf("d_{%d}", i), r.resolution.Map(i))
	}
	r.certainty.describe(out)
}
