package protocol

import (
	"context"

	"github.com/germlib/germ/internal/bridge/wire"
	"github.com/germlib/germ/internal/ring/sparse"
	"github.com/germlib/germ/internal/run/fault"
	"github.com/germlib/germ/poly"
	"github.com/germlib/germ/resolve/normal"
	"github.com/germlib/germ/series"
)

var expandOp = Op{
	Name:    "expand",
	Summary: "Taylor expansions of algebraic power series",
	Example: []string{"--series", "f", "--system", "f-x*(1+f)^2", "--degree", "6", "1+f"},
	takes:   systemField,
	needs:   degreeField,
	Plain:   true,
	run:     runExpand,
	parts: []Part{
		part("initial", "the terms of least degree of each series, however late", func(ctx context.Context, p *problem, r expandResult) shown {
			return showFormulas(initialForms(ctx, p, r.exact))
		}),
		part("rational", "each series as a quotient of polynomials, if it is one", showRational),
		part("minpoly", "the irreducible equation of each series, in a further variable T", showMinimalPolynomials),
		part("gradient", "the partial derivatives of each series, up to the degree", showGradients),
		part("standard", "a standard system for the same series", func(ctx context.Context, p *problem, _ expandResult) shown {
			standard := must(p.system(ctx).Standard(ctx, p.options...))
			return show(systemOf(standard), func(out *report, label string) { formulas(out, label, "", standard.Equations()) })
		}),
	},
}

var isZeroOp = Op{
	Name:    "iszero",
	Summary: "whether algebraic power series are zero, to every order",
	Example: []string{"--series", "f,g", "--system", "(1+f)^2-1-x, (1+g)^4-1-x", "(1+g)^2-1-f"},
	takes:   systemField,
	run:     runIsZero,
}

func (p *problem) system(ctx context.Context) series.System {
	equations, unknowns := p.polysOf(equationsField), len(p.seriesNames)
	if len(equations) != unknowns {
		fault.Raise(fault.Invalid, "the system is not locally smooth: it needs as many equations as unknowns, but has %d for %d", len(equations), unknowns)
	}
	return must(series.NewSystem(ctx, p.ring, equations, p.options...))
}

// series returns what polynomials stand for under the problem's system, if it has one.
func (p *problem) series(ctx context.Context, polys ...poly.Poly) []series.Series {
	s, list := p.system(ctx), make([]series.Series, len(polys))
	for i, f := range polys {
		list[i] = must(s.Series(ctx, f, p.options...))
	}
	return list
}

// oneSeries returns the input of an op that takes several polynomials, but only one series.
func (p *problem) oneSeries(ctx context.Context) series.Series {
	if len(p.polys) > 1 {
		fault.Raise(fault.Unsupported, "with a system, %s takes one series, not %d", p.Op, len(p.polys))
	}
	return p.series(ctx, p.polys...)[0]
}

type expandResult struct {
	Series []poly.Poly `json:"series"`
	exact  []series.Series
}

func runExpand(ctx context.Context, p *problem) (result, error) {
	r := expandResult{exact: p.series(ctx, p.polys...)}
	for _, f := range r.exact {
		jet, err := f.Jet(ctx, p.degree(), p.options...)
		if err != nil {
			return nil, err
		}
		r.Series = append(r.Series, jet)
	}
	return r, nil
}

func (r expandResult) describe(out *report) { formulas(out, "series", "s", r.Series) }

func (r expandResult) plain() listing { return listingOf(poly.LocalOrder(), r.Series...) }

func initialForms(ctx context.Context, p *problem, list []series.Series) (forms []poly.Poly) {
	for _, f := range list {
		forms = append(forms, must(f.InitialForm(ctx, p.options...)))
	}
	return forms
}

// showRational gives pairs of a numerator and a denominator, and null for a series that is no rational function.
func showRational(ctx context.Context, p *problem, r expandResult) shown {
	pairs := make([]*[2]poly.Poly, len(r.exact))
	for i, f := range r.exact {
		num, den, ok, err := f.Rational(ctx, p.options...)
		pairs[i] = wire.Known([2]poly.Poly{num, den}, must(ok, err))
	}
	return show(pairs, func(out *report, label string) {
		for _, pair := range pairs {
			if pair == nil {
				out.text(label, "no")
			} else {
				out.formula(label, "", normal.Fraction{Numerator: pair[0], Denominator: pair[1]})
			}
			label = ""
		}
	})
}

func showMinimalPolynomials(ctx context.Context, p *problem, r expandResult) shown {
	name := (*sparse.Ring)(p.ring).Adjoin("T").Names()[p.ring.NumVars()]
	var equations []poly.Poly
	for _, f := range r.exact {
		equations = append(equations, must(f.MinimalPolynomial(ctx, name, p.options...)))
	}
	return showFormulas(descending(equations...))
}

func showGradients(ctx context.Context, p *problem, r expandResult) shown {
	gradients := make([]vector[poly.Poly], len(r.exact))
	for i, f := range r.exact {
		gradients[i] = vector[poly.Poly]{}
		for _, name := range p.variables() {
			gradients[i] = append(gradients[i], must(must(f.Derivative(ctx, name, p.options...)).Jet(ctx, p.degree(), p.options...)))
		}
	}
	return showFormulas(gradients)
}

type isZeroResult struct {
	Zero []bool `json:"zero"`
}

func runIsZero(ctx context.Context, p *problem) (result, error) {
	var r isZeroResult
	for _, f := range p.series(ctx, p.polys...) {
		zero, err := f.IsZero(ctx, p.options...)
		if err != nil {
			return nil, err
		}
		r.Zero = append(r.Zero, zero)
	}
	return r, nil
}

func (r isZeroResult) describe(out *report) {
	label := "zero"
	for _, zero := range r.Zero {
		out.yesNo(label, zero)
		label = ""
	}
}

func runSeriesMember(ctx context.Context, p *problem) (result, error) {
	all := p.series(ctx, append(p.polys, p.poly())...)
	ideal, err := series.NewIdeal(ctx, all[:len(p.polys)], p.options...)
	if err != nil {
		return nil, err
	}
	member, err := ideal.Contains(ctx, all[len(p.polys)], p.options...)
	return memberResult{Member: member}, err
}
