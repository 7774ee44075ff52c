package protocol

import (
	"context"
	"strings"

	"github.com/germlib/germ/internal/bridge/wire"
	"github.com/germlib/germ/poly"
	"github.com/germlib/germ/stdbasis"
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
		out.polys("polynomials", "f", r.Polys)
	}
	label := "vectors"
	for _, v := range r.Vectors {
		out.add(label, "", stdbasis.Vector(v).String(), `\left[`+generated(v).join(poly.Poly.LaTeX)+`\right]`)
		label = ""
	}
}
