package protocol

import (
	"context"

	"github.com/germlib/germ/poly"
	"github.com/germlib/germ/poly/factor"
	"github.com/germlib/germ/poly/field"
)

var factorOp = Op{
	Name:    "factor",
	Summary: "irreducible factors of a polynomial",
	Example: []string{"x^3+y^3+z^3-3*x*y*z"},
	Single:  true,
	run:     runFactor,
}

type factorResult struct {
	Unit    field.Elem    `json:"unit"`
	Factors []factorPower `json:"factors"`
	product factor.Factorization
}

type factorPower struct {
	Poly  poly.Poly `json:"poly"`
	Power int64     `json:"power"`
}

func runFactor(ctx context.Context, p *problem) (result, error) {
	product, err := factor.Of(ctx, p.polys[0], p.options...)
	r := factorResult{product.Unit(), []factorPower{}, product}
	for f, power := range product.All() {
		r.Factors = append(r.Factors, factorPower{f, power})
	}
	return r, err
}

func (r factorResult) describe(out *report) { out.formula("factors", "f", r.product) }
