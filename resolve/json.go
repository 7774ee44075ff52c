package resolve

import (
	"context"

	"github.com/germlib/germ/internal/bridge/wire"
	"github.com/germlib/germ/poly"
)

// MarshalJSON is [Resolution.JSON] with no time limit.
func (c Resolution) MarshalJSON() ([]byte, error) { return c.JSON(context.Background()) }

// JSON returns the result of the batch op resolve. That takes the intersection numbers and,
// if δ is at most 10,000, the points of the graph.
func (c Resolution) JSON(ctx context.Context, opts ...poly.Option) (_ []byte, err error) {
	fields := struct {
		Multiplicity  int64      `json:"multiplicity"`
		Delta         int64      `json:"delta"`
		Conductor     int64      `json:"conductor"`
		Jet           int64      `json:"jet"`
		Milnor        *int64     `json:"milnor,omitempty"`
		Threshold     string     `json:"lct,omitempty"`
		Monodromy     *Monodromy `json:"monodromy,omitempty"`
		Branches      []Branch   `json:"branches"`
		Intersections [][]int64  `json:"intersections"`
		Points        []Point    `json:"points,omitzero"`
	}{
		Multiplicity: c.Multiplicity(), Delta: c.Delta(), Conductor: c.Conductor(), Jet: c.JetOrder(),
		Monodromy: wire.Known(c.Monodromy()), Branches: wire.List(c.branches),
	}
	if threshold, ok := c.LogCanonicalThreshold(); ok {
		fields.Milnor, fields.Threshold = new(c.TameMilnor()), threshold.RatString()
	}
	if fields.Intersections, err = c.Intersections(ctx, opts...); err != nil {
		return nil, err
	}
	if c.tree != nil && c.Delta() <= wire.MaxGraphDelta {
		graph, err := c.Graph(ctx, opts...)
		if err != nil {
			return nil, err
		}
		fields.Points = graph.Points()
	}
	return wire.Marshal(fields)
}

// MarshalJSON writes a branch as the batch op resolve does.
func (b Branch) MarshalJSON() ([]byte, error) {
	var pairs, runs [][2]int64
	for _, pair := range b.PuiseuxPairs() {
		pairs = append(pairs, [2]int64{pair.M, pair.N})
	}
	for _, run := range b.Multiplicities() {
		runs = append(runs, [2]int64{run.Multiplicity, run.Length})
	}
	return wire.Marshal(struct {
		Class          int        `json:"class"`
		Semigroup      []int64    `json:"semigroup"`
		Exponents      []int64    `json:"exponents"`
		Pairs          [][2]int64 `json:"puiseux_pairs"`
		Multiplicities [][2]int64 `json:"multiplicities"`
		Delta          int64      `json:"delta"`
	}{b.Class(), b.Semigroup(), b.Exponents(), wire.List(pairs), wire.List(runs), b.Delta()})
}

// MarshalJSON writes the list of points, as the batch op resolve does.
func (g Graph) MarshalJSON() ([]byte, error) { return wire.Marshal(g.Points()) }

// MarshalJSON writes a parametrization as the batch op resolve does, with the orders of the poles if there is one.
func (p Parametrization) MarshalJSON() ([]byte, error) {
	return wire.Marshal(struct {
		X         poly.Poly   `json:"x"`
		Y         poly.Poly   `json:"y"`
		Precision int64       `json:"precision"`
		Vars      []string    `json:"vars"`
		Relations []poly.Poly `json:"relations"`
		Poles     [2]int      `json:"poles,omitzero"`
	}{p.X(), p.Y(), p.Precision(), wire.List(p.X().Ring().Names()), wire.List(p.relations), p.poles})
}

// MarshalJSON writes description, conjugates, ramification, singular and the orders of the poles.
func (p Place) MarshalJSON() ([]byte, error) {
	x, y := p.Poles()
	return wire.Marshal(struct {
		Description  string   `json:"description"`
		Conjugates   int64    `json:"conjugates"`
		Ramification int64    `json:"ramification"`
		Singular     bool     `json:"singular"`
		Poles        [2]int64 `json:"poles"`
	}{p.String(), p.Conjugates(), p.Ramification(), p.IsSingular(), [2]int64{x, y}})
}

// MarshalJSON writes the list of vertices.
func (p Polygon) MarshalJSON() ([]byte, error) { return wire.Marshal(wire.List(p.Vertices())) }
