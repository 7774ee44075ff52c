package protocol

import (
	"context"
	"fmt"
	"strings"

	"github.com/germlib/germ/dual"
	"github.com/germlib/germ/internal/bridge/wire"
)

var dualOp = Op{
	Name:    "dual",
	Summary: "the multiplicity structure of an isolated zero of a system",
	Example: []string{"2*x*y^2+5*x^4", "2*x^2*y+5*y^4"},
	takes:   atField,
	run:     runDual,
}

type dualResult struct{ dual.Algebra }

func runDual(ctx context.Context, p *problem) (result, error) {
	a, err := dual.Of(ctx, p.polys, p.options...)
	if a.Multiplicity() > wire.MaxListed {
		p.notes = append(p.notes, fmt.Sprintf("a basis of more than %d monomials is not listed", wire.MaxListed))
	}
	return dualResult{a}, err
}

func (r dualResult) describe(out *report) {
	out.count("multiplicity", `\mu`, r.Multiplicity())
	out.counts("Hilbert function", "H", r.HilbertFunction())
	out.count("nil-index", "", r.NilIndex())
	out.count("breadth", "", r.Breadth())
	out.count("socle dimension", "", r.SocleDimension())
	if r.Multiplicity() > wire.MaxListed {
		return
	}
	var text, latex []string
	for monomial := range r.Basis() {
		text, latex = append(text, monomial.String()), append(latex, monomial.LaTeX())
	}
	out.add("basis", "", strings.Join(text, ", "), strings.Join(latex, `,\ `))
}
