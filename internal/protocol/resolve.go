package protocol

import (
	"context"
	"fmt"
	"strings"

	"github.com/germlib/germ/internal/bridge/wire"
	"github.com/germlib/germ/resolve"
)

var resolveOp = Op{
	Name:     "resolve",
	Summary:  "branches, invariants and dual graph of a plane curve germ",
	Example:  []string{"(y^2-x^3)^2-4*x^5*y-x^7"},
	Single:   true,
	ordered:  true,
	takes:    atField | degreeField,
	Pictures: []string{"svg", "dot"},
	run:      runResolve,
}

// graphRows is the number of divisors up to which the text shows the dual graph.
const graphRows = 24

// curveResult is the resolution of a germ, with a parametrization of each class of branches if a degree is given.
type curveResult struct {
	curve            resolve.Resolution
	text             wire.Text
	Parametrizations []resolve.Parametrization `json:"parametrizations,omitempty"`
}

func runResolve(ctx context.Context, p *problem) (result, error) {
	curve, err := resolve.Curve(ctx, p.polys[0], p.options...)
	check("", err)
	r := curveResult{curve: curve}
	if r.text, err = curve.JSON(ctx, p.options...); err != nil || !p.has(degreeField) {
		return r, err
	}
	for _, class := range curve.Classes() {
		series, err := class.Parametrization(ctx, p.degree()+1, p.options...)
		check("", err)
		r.Parametrizations = append(r.Parametrizations, series)
	}
	return r, nil
}

func (c curveResult) AppendJSON(out []byte) []byte {
	type members curveResult // without this method
	return wire.Extend(out, c.text, members(c))
}

func (c curveResult) picture(ctx context.Context, format string) (string, error) {
	if format == "svg" {
		return c.curve.SVG(ctx)
	}
	graph, err := c.curve.Graph(ctx)
	return graph.DOT(), err
}

func (c curveResult) describe(r *report) {
	r.count("multiplicity", `\operatorname{mult}`, c.curve.Multiplicity())
	if _, isComplex := c.curve.Monodromy(); isComplex {
		r.count("Milnor number", `\mu`, c.curve.TameMilnor())
	}
	if r.branches(c.curve, c.Parametrizations); c.curve.Delta() > wire.MaxGraphDelta {
		return
	}
	graph, err := c.curve.Graph(r.ctx, r.options...)
	check("", err)
	if n := len(graph.Points()); n > graphRows {
		r.text("dual graph", fmt.Sprintf("%d divisors; see --svg, --dot or --json", n))
	} else if n > 0 {
		r.text("dual graph", graph.String())
	}
}

// branches adds the rows that only a resolution knows.
func (r *report) branches(curve resolve.Resolution, series []resolve.Parametrization) {
	intersections, err := curve.Intersections(r.ctx, r.options...)
	check("", err)
	r.count("delta invariant", `\delta`, curve.Delta())
	r.count("jet that decides", "", curve.JetOrder())
	if threshold, ok := curve.LogCanonicalThreshold(); ok {
		monodromy, _ := curve.Monodromy()
		r.add("log canonical threshold", `\operatorname{lct}`, threshold.RatString(), threshold.RatString())
		r.formula("monodromy", `\Delta(t)`, monodromy)
	}
	r.count("branches", "r", int64(len(intersections)))
	first := int64(1)
	for i, class := range curve.Classes() {
		label := fmt.Sprint("  C", first)
		if first += class.Conjugates(); class.Conjugates() > 1 {
			label += fmt.Sprint(" to C", first-1)
		}
		describeBranch(r, label, class)
		if series != nil {
			r.formula("", "", series[i])
		}
	}
	if label := "intersections"; len(intersections) > 1 {
		for _, row := range intersections {
			r.counts(label, "", row)
			label = ""
		}
	}
}

func describeBranch(r *report, label string, b resolve.Branch) {
	if b.Multiplicity() == 1 {
		r.text(label, "smooth")
		return
	}
	var pairs, runs []string
	for _, pair := range b.PuiseuxPairs() {
		pairs = append(pairs, fmt.Sprintf("(%d,%d)", pair.M, pair.N))
	}
	for _, run := range b.Multiplicities() {
		runs = append(runs, strings.TrimSuffix(fmt.Sprintf("%d (%d times)", run.Multiplicity, run.Length), " (1 times)"))
	}
	r.add(label, "", "semigroup "+b.String(), `\text{semigroup } \langle `+strings.Trim(b.String(), "<>")+` \rangle`)
	r.text("", "Puiseux pairs "+strings.Join(pairs, " "))
	r.text("", "multiplicities "+strings.Join(runs, ", "))
}
