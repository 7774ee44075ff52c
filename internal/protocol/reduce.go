package protocol

import (
	"context"
	"slices"

	"github.com/germlib/germ/internal/bridge/wire"
	"github.com/germlib/germ/internal/run/fault"
	"github.com/germlib/germ/poly"
	"github.com/germlib/germ/series"
)

var reduceOp = Op{
	Name:    "reduce",
	Summary: "normal form of a polynomial or a vector modulo an ideal or a module",
	Example: []string{"--poly", "x^2+x*y+y", "x^2+y^3, x*y"},
	Plain:   true,
	modules: true,
	ordered: true,
	takes:   atField | orderField | systemField | polyField | vectorField,
	run:     runReduce,
	parts: []Part{part("division", "the basis g, and Mora's identity unit·input = Σ cofactor·g + remainder",
		func(ctx context.Context, _ *problem, r reduceResult) shown {
			d := r.divide(ctx)
			return show(d, d.describe)
		})},
}

// reduceResult says that the unit times the input is congruent to the remainder. Only a reduced basis makes that unique.
type reduceResult struct {
	Remainder formula   `json:"remainder"`
	Unit      poly.Poly `json:"unit"`
	Unique    bool      `json:"unique"`
	Member    bool      `json:"member"`
	certainty

	listing listing
	divide  func(context.Context) division
}

type division struct {
	Basis     []formula `json:"basis"`
	Unit      sorted    `json:"unit"`
	Cofactors []sorted  `json:"cofactors"`
	Remainder formula   `json:"remainder"`
}

func runReduce(ctx context.Context, p *problem) (result, error) {
	switch {
	case p.isModule() && p.has(vectorField) && !p.has(polyField):
		return reduceVector(ctx, p), nil
	case p.isModule():
		return nil, fault.New(fault.Invalid, "modulo a module, reduce needs a value for vector, and none for poly")
	case p.has(vectorField) || !p.has(polyField):
		return nil, fault.New(fault.Invalid, "modulo an ideal, reduce needs a value for poly, and none for vector")
	case p.has(systemField):
		return reduceSeries(ctx, p), nil
	}
	p.dropIdlePoint(p.ring.NumVars())
	ideal := p.ideal(ctx, p.polys)
	r := reduceResult{Unit: p.ring.Int(1), Unique: ideal.IsReduced(), certainty: certainty{!ideal.Proved()}}
	r.divide = func(ctx context.Context) division {
		d := must(ideal.Divide(ctx, p.poly(), p.options...))
		return newDivision(p, inOrder(p.order, ideal.Basis()...), d.Unit, d.Cofactors, inOrder(p.order, d.Remainder)[0])
	}
	var remainder poly.Poly
	if r.Unique {
		remainder = must(ideal.NormalForm(ctx, p.poly(), p.options...))
	} else {
		d := must(ideal.Divide(ctx, p.poly(), p.options...))
		remainder, r.Unit = d.Remainder, d.Unit
	}
	r.listing = listingOf(p.order, remainder)
	r.Remainder, r.Member = r.listing.polys[0], remainder.IsZero()
	return r, nil
}

func reduceVector(ctx context.Context, p *problem) result {
	p.dropIdlePoint(p.ring.NumVars())
	m := p.module(ctx, p.uncentred())
	v := m.turn(p.polysOf(vectorField))
	r := reduceResult{Unit: p.ring.Int(1), Unique: m.IsReduced(), certainty: certainty{!m.Proved()}}
	r.divide = func(ctx context.Context) division {
		d := must(m.Divide(ctx, v, p.options...))
		return newDivision(p, m.basis(), d.Unit, d.Cofactors, m.written(d.Remainder))
	}
	var remainder []poly.Poly
	if r.Unique {
		remainder = must(m.NormalForm(ctx, v, p.options...))
	} else {
		d := must(m.Divide(ctx, v, p.options...))
		remainder, r.Unit = d.Remainder, d.Unit
	}
	r.listing = listing{ring: p.ring, order: p.order, vectors: []vector[sorted]{m.written(remainder)}}
	r.Remainder, r.Member = m.written(remainder), !slices.ContainsFunc(remainder, func(f poly.Poly) bool { return !f.IsZero() })
	return r
}

func reduceSeries(ctx context.Context, p *problem) result {
	if p.shows("division") {
		fault.Raise(fault.Unsupported, "a normal form of series comes without its cofactors")
	}
	ideal := must(series.NewIdeal(ctx, p.series(ctx, p.polys...), p.options...))
	remainder := must(ideal.NormalForm(ctx, p.series(ctx, p.poly())[0], p.options...))
	return reduceResult{Remainder: remainder, Unit: p.ring.Int(1), Member: must(remainder.IsZero(ctx, p.options...))}
}

func newDivision[F formula](p *problem, basis []F, unit poly.Poly, cofactors []poly.Poly, remainder F) division {
	d := division{Basis: []formula{}, Unit: inOrder(p.order, unit)[0], Cofactors: wire.List(inOrder(p.order, cofactors...)), Remainder: remainder}
	for _, g := range basis {
		d.Basis = append(d.Basis, g)
	}
	return d
}

func (r reduceResult) plain() listing {
	if r.listing.ring == nil {
		fault.Raise(fault.Unsupported, "a series has no plain form, since it needs its system")
	}
	r.listing.unproved = r.Probabilistic
	return r.listing
}

func (r reduceResult) describe(out *report) {
	out.formula("remainder", "r", r.Remainder)
	if !r.Unit.Equal(r.Unit.Ring().Int(1)) {
		out.formula("of the input times", "u", r.Unit)
	}
	if !r.Unique && !r.Member {
		out.text("unique", "only its leading term")
	}
	r.certainty.describe(out)
}

func (d division) describe(r *report, label string) {
	r.text(label, "unit * input = sum of cofactor * element + remainder")
	r.formula("  unit", "u", d.Unit)
	formulas(r, "  basis", "g", d.Basis)
	formulas(r, "  cofactors", "a", d.Cofactors)
	r.formula("  remainder", "r", d.Remainder)
}
