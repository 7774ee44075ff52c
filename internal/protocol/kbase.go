package protocol

import (
	"context"
	"errors"
	"fmt"
	"iter"

	"github.com/germlib/germ/internal/bridge/settings"
	"github.com/germlib/germ/internal/bridge/wire"
	"github.com/germlib/germ/internal/ring/sparse"
	"github.com/germlib/germ/internal/run/fault"
	"github.com/germlib/germ/internal/run/parallel"
	"github.com/germlib/germ/poly"
	"github.com/germlib/germ/stdbasis"
)

var kbaseOp = Op{
	Name:    "kbase",
	Summary: "monomial basis of the quotient by an ideal or a module",
	Example: []string{"x^2+y^3, x*y"},
	Plain:   true,
	modules: true,
	ordered: true,
	takes:   atField | orderField | systemField | degreeField,
	run:     runKbase,
	parts: []Part{part("corner", "the highest corner: every smaller monomial lies in the ideal",
		func(ctx context.Context, p *problem, r kbaseResult) shown {
			ideal, ok := r.quotient.(stdbasis.Ideal)
			if !ok {
				fault.Raise(fault.Unsupported, "only an ideal has a highest corner")
			}
			return showFormula(must(ideal.HighestCorner(ctx, p.options...)))
		})},
}

type kbaseResult struct {
	Basis    listed[formula] `json:"basis"`
	Colength *int64          `json:"colength"`
	certainty

	quotient quotient
	listing  listing
}

func runKbase(ctx context.Context, p *problem) (result, error) {
	p.dropIdlePoint(len(p.variables()))
	q := p.quotient(ctx)
	colength, err := q.Colength()
	r := kbaseResult{Basis: listed[formula]{}, Colength: wire.Known(colength, err == nil), certainty: certainty{!q.Proved()}, quotient: q}
	if !p.has(degreeField) && errors.Is(err, fault.NotIsolated) {
		return nil, fmt.Errorf("%w; with a degree, kbase lists the monomials up to it", err)
	} else if err != nil && !errors.Is(err, fault.NotIsolated) {
		return nil, err
	}
	switch q := q.(type) {
	case module:
		r.listing = listing{ring: q.Ring(), order: p.order}
		p.eachMonomial(ctx, q.Monomials(), q.Rank(), func(component int, f poly.Poly) {
			v := q.term(component, f)
			r.Basis, r.listing.vectors = append(r.Basis, v), append(r.listing.vectors, v)
		})
	case stdbasis.Ideal:
		var monomials []poly.Poly
		p.eachMonomial(ctx, func(yield func(int, poly.Poly) bool) { q.Monomials()(func(f poly.Poly) bool { return yield(0, f) }) },
			1, func(_ int, f poly.Poly) { monomials = append(monomials, f) })
		r.listing = listing{ring: q.Ring(), order: p.order, polys: descending(monomials...)}
		for _, f := range r.listing.polys {
			r.Basis = append(r.Basis, f)
		}
	}
	r.listing.unproved = r.Probabilistic
	return r, nil
}

// eachMonomial visits terms of ascending degree, up to that of the problem if it has one.
func (p *problem) eachMonomial(ctx context.Context, terms iter.Seq2[int, poly.Poly], rank int, visit func(component int, f poly.Poly)) {
	must(settings.Run(ctx, p.options, func(j *parallel.Job, _ settings.Settings) (count int) {
		var bytes float64
		for component, f := range terms {
			if p.has(degreeField) && f.Degree() > p.degree() {
				break
			}
			if count++; count > wire.MaxListed {
				fault.Raise(fault.Limit, "kbase lists at most %d monomials: give a lower degree, or count them with stdbasis", wire.MaxListed)
			}
			size := 200*rank + f.Len()*(64+sparse.Poly(f).Bits()/2)
			bytes += float64(size)
			j.Tick(20 * size)
			j.Fit("the monomials", bytes)
			visit(component, f)
		}
		return count
	}))
}

func (r kbaseResult) plain() listing { return r.listing }

func (r kbaseResult) describe(out *report) {
	if len(r.Basis) == 0 {
		out.text("basis", "none")
	} else {
		out.formula("basis", "", r.Basis)
	}
	out.countOrInfinite("colength", `\ell`, r.Colength)
	r.certainty.describe(out)
}
