package protocol

import (
	"context"
	"strings"

	"github.com/germlib/germ/internal/bridge/wire"
	"github.com/germlib/germ/poly"
)

var readOp = Op{
	Name:    "read",
	Summary: "show how germ reads the input, expanded",
	Example: []string{"(x₁ + ½x₂)² = 0.25"},
	run:     runRead,
}

type readResult struct {
	ring  *poly.Ring
	Polys []poly.Poly `json:"polys"`
}

func runRead(_ context.Context, p *problem) (result, error) { return readResult{p.ring, p.polys}, nil }

func (r readResult) AppendJSON(out []byte) []byte {
	type members readResult // without this method
	return wire.Extend(out, r.ring, members(r))
}

func (r readResult) describe(out *report) {
	out.text("field", r.ring.Field().String())
	out.text("variables", strings.Join(r.ring.Names(), ", "))
	out.polys("polynomials", "f", r.Polys)
}
