package protocol

import (
	"context"
	"strings"

	"github.com/germlib/germ/poly"
)

var readOp = Op{
	Name:    "read",
	Summary: "show how germ reads the input, expanded",
	Example: []string{"(x₁ + ½x₂)² = 0.25"},
	run:     runRead,
}

type readResult struct {
	Field string      `json:"field"`
	Vars  []string    `json:"vars"`
	Polys []poly.Poly `json:"polys"`
}

func runRead(_ context.Context, p *problem) (result, error) {
	return readResult{p.ring.Field().String(), append([]string{}, p.ring.Names()...), p.polys}, nil
}

func (r readResult) describe(out *report) {
	out.text("field", r.Field)
	out.text("variables", strings.Join(r.Vars, ", "))
	out.polys("polynomials", "f", r.Polys)
}
