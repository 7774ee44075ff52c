package protocol

import (
	"context"
	"fmt"
	"strings"

	"github.com/germlib/germ/poly"
	"github.com/germlib/germ/resolve"
)

var resolveOp = Op{
	Name:     "resolve",
	Summary:  "branches, invariants and dual graph of a plane curve germ",
	Example:  []string{"(y^2-x^3)^2-4*x^5*y-x^7"},
	Single:   true,
	takes:    atField | degreeField,
	Pictures: []string{"svg", "dot"},
	run:      runResolve,
}

// graphDelta is the δ up to which an answer lists the points of the resolution.
const graphDelta = 10_000

// graphRows is the number of divisors up to which the text shows the dual graph.
const graphRows = 24

// curveResult is the resolution of a germ.
type curveResult struct {
	Multiplicity     int64              `json:"multiplicity"`
	Delta            int64              `json:"delta"`
	Conductor        int64              `json:"conductor"`
	Jet              int64              `json:"jet"`
	Milnor           *int64             `json:"milnor,omitempty"`
	Threshold        string             `json:"lct,omitempty"`
	Monodromy        *resolve.Monodromy `json:"monodromy,omitempty"`
	Branches         []branchResult     `json:"branches"`
	Intersections    [][]int64          `json:"intersections"`
	Points           []resolve.Point    `json:"points,omitzero"`
	Parametrizations []seriesResult     `json:"parametrizations,omitempty"`

	curve resolve.Resolution
	graph resolve.Graph
}

type branchResult struct {
	Class          int        `json:"class"`
	Semigroup      []int64    `json:"semigroup"`
	Exponents      []int64    `json:"exponents"`
	Pairs          [][2]int64 `json:"puiseux_pairs"`
	Multiplicities [][2]int64 `json:"multiplicities"`
	Delta          int64      `json:"delta"`
}

// seriesResult is the parametrization of a class of branches.
type seriesResult struct {
	X         poly.Poly   `json:"x"`
	Y         poly.Poly   `json:"y"`
	Precision int64       `json:"precision"`
	Vars      []string    `json:"vars"`
	Relations []poly.Poly `json:"relations"`

	series resolve.Parametrization
}

func runResolve(ctx context.Context, p *problem) (result, error) {
	curve, err := resolve.Curve(ctx, p.polys[0], p.options...)
	if err != nil {
		return nil, err
	}
	r, err := newCurveResult(ctx, curve, p.options)
	if err != nil || !p.has(degreeField) {
		return r, err
	}
	for _, class := range curve.Classes() {
		s, err := class.Parametrization(ctx, p.degree()+1, p.options...)
		if err != nil {
			return nil, err
		}
		relations := append([]poly.Poly{}, s.Relations()...)
		r.Parametrizations = append(r.Parametrizations, seriesResult{s.X(), s.Y(), s.Precision(), s.X().Ring().Names(), relations, s})
	}
	return r, nil
}

func newCurveResult(ctx context.Context, curve resolve.Resolution, options []poly.Option) (_ *curveResult, err error) {
	r := &curveResult{Multiplicity: curve.Multiplicity(), Delta: curve.Delta(), Conductor: curve.Conductor(), Jet: curve.JetOrder(), curve: curve}
	if r.Intersections, err = curve.Intersections(ctx, options...); err != nil {
		return nil, err
	}
	if threshold, ok := curve.LogCanonicalThreshold(); ok {
		monodromy, _ := curve.Monodromy()
		r.Milnor, r.Threshold, r.Monodromy = new(curve.TameMilnor()), threshold.RatString(), &monodromy
	}
	for _, b := range curve.Branches() {
		entry := branchResult{b.Class(), b.Semigroup(), b.Exponents(), [][2]int64{}, [][2]int64{}, b.Delta()}
		for _, pair := range b.PuiseuxPairs() {
			entry.Pairs = append(entry.Pairs, [2]int64{pair.M, pair.N})
		}
		for _, run := range b.Multiplicities() {
			entry.Multiplicities = append(entry.Multiplicities, [2]int64{run.Multiplicity, run.Length})
		}
		r.Branches = append(r.Branches, entry)
	}
	if r.Delta <= graphDelta {
		r.graph, err = curve.Graph(ctx, options...)
		r.Points = r.graph.Points()
	}
	return r, err
}

func (c *curveResult) picture(ctx context.Context, format string) (string, error) {
	if format == "svg" {
		return c.curve.SVG(ctx)
	}
	graph, err := c.curve.Graph(ctx)
	return graph.DOT(), err
}

func (c *curveResult) describe(r *report) {
	r.count("multiplicity", `\operatorname{mult}`, c.Multiplicity)
	if c.Milnor != nil {
		r.count("Milnor number", `\mu`, *c.Milnor)
	}
	c.describeBranches(r)
	if n := len(c.Points); n > graphRows {
		r.text("dual graph", fmt.Sprintf("%d divisors; see --svg, --dot or --json", n))
	} else if n > 0 {
		r.text("dual graph", c.graph.String())
	}
}

// describeBranches gives the rows that only a resolution knows.
func (c *curveResult) describeBranches(r *report) {
	r.count("delta invariant", `\delta`, c.Delta)
	r.count("jet that decides", "", c.Jet)
	if c.Monodromy != nil {
		r.add("log canonical threshold", `\operatorname{lct}`, c.Threshold, c.Threshold)
		r.formula("monodromy", `\Delta(t)`, c.Monodromy)
	}
	r.count("branches", "r", int64(len(c.Branches)))
	first := int64(1)
	for i, class := range c.curve.Classes() {
		label := fmt.Sprint("  C", first)
		if first += class.Conjugates(); class.Conjugates() > 1 {
			label += fmt.Sprint(" to C", first-1)
		}
		describeBranch(r, label, class)
		if c.Parametrizations != nil {
			r.formula("", "", c.Parametrizations[i].series)
		}
	}
	if label := "intersections"; len(c.Branches) > 1 {
		for _, row := range c.Intersections {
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
