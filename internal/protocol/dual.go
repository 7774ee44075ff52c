package protocol

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"github.com/germlib/germ/dual"
	"github.com/germlib/germ/poly"
)

var dualOp = Op{
	Name:    "dual",
	Summary: "the multiplicity structure of an isolated zero of a system",
	Example: []string{"2*x*y^2+5*x^4", "2*x^2*y+5*y^4"},
	takes:   atField,
	run:     runDual,
}

// maxListed is the multiplicity up to which the basis is written out.
const maxListed = 1 << 18

type dualResult struct {
	Multiplicity int64       `json:"multiplicity"`
	Hilbert      []int64     `json:"hilbert"`
	NilIndex     int64       `json:"nilindex"`
	Breadth      int64       `json:"breadth"`
	Socle        int64       `json:"socle"`
	Basis        []poly.Poly `json:"basis"`
}

func runDual(ctx context.Context, p *problem) (result, error) {
	a, err := dual.Of(ctx, p.polys, p.options...)
	if err != nil {
		return nil, err
	}
	r := dualResult{a.Multiplicity(), a.HilbertFunction(), a.NilIndex(), a.Breadth(), a.SocleDimension(), nil}
	if r.Multiplicity <= maxListed {
		r.Basis = slices.AppendSeq(make([]poly.Poly, 0, r.Multiplicity), a.Basis())
	} else {
		p.notes = append(p.notes, fmt.Sprintf("a basis of more than %d monomials is not listed", maxListed))
	}
	return r, nil
}

func (r dualResult) describe(out *report) {
	out.count("multiplicity", `\mu`, r.Multiplicity)
	out.counts("Hilbert function", "H", r.Hilbert)
	out.count("nil-index", "", r.NilIndex)
	out.count("breadth", "", r.Breadth)
	out.count("socle dimension", "", r.Socle)
	var text, latex []string
	for _, monomial := range r.Basis {
		text, latex = append(text, monomial.String()), append(latex, monomial.LaTeX())
	}
	if r.Basis != nil {
		out.add("basis", "", strings.Join(text, ", "), strings.Join(latex, `,\ `))
	}
}
