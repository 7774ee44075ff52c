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
	modules: true,
	takes:   orderField,
	run:     runRead,
}

type readResult struct {
	ring    *poly.Ring
	Polys   []poly.Poly   `json:"polys"`
	Vectors [][]poly.Poly `json:"vectors,omitempty"`
	Order   string        `json:"order,omitempty"`
}

func runRead(_ context.Context, p *problem) (result, error) {
	r := readResult{ring: p.ring, Polys: p.polys, Vectors: p.vectors()}
	if p.hasOrder {
		r.Order = p.order.String()
	}
	return r, nil
}

func (r readResult) AppendJSON(out []byte) []byte {
	type members readResult // without this method
	return wire.Extend(out, r.ring, members(r))
}

func (r readResult) describe(out *report) {
	out.text("field", r.ring.Field().String())
	out.text("variables", strings.Join(r.ring.Names(), ", "))
	if r.Order != "" {
		out.text("order", r.Order)
	}
	if r.Vectors == nil {
		formulas(out, "polynomials", "f", r.Polys)
		return
	}
	vectors := make([]vector[poly.Poly], len(r.Vectors))
	for i, v := range r.Vectors {
		vectors[i] = v
	}
	formulas(out, "vectors", "", vectors)
}
