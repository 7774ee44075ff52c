package resolve

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"github.com/germlib/germ/internal/geometry/drawing"
	"github.com/germlib/germ/internal/geometry/puiseux"
	"github.com/germlib/germ/internal/run/parallel"
	"github.com/germlib/germ/poly"
)

// Graph is the minimal embedded resolution over the algebraic closure, after which the curve is
// smooth and has normal crossings with the exceptional divisors. It is both the tree of the
// points that are blown up and the dual graph of their divisors. A smooth germ has no points.
type Graph struct{ cluster puiseux.Cluster }

// Point is an infinitely near point together with the divisor of its blow-up.
// Points are known by their place in [Graph.Points], and branches by theirs in [Resolution.Branches].
type Point struct {
	// Proximate lists the points on whose divisors this one lies: none for the first point, its
	// parent for a free point, and its parent and an earlier one for a satellite.
	Proximate []int `json:"proximate"`
	// Multiplicity is that of the strict transform of the curve at the point.
	Multiplicity int64 `json:"multiplicity"`
	// Total is the multiplicity of the divisor in the total transform of the curve.
	Total int64 `json:"total"`
	// Discrepancy is the multiplicity of the divisor in the relative canonical divisor.
	Discrepancy int64 `json:"discrepancy"`
	// SelfIntersection is that of the divisor on the last surface.
	SelfIntersection int64 `json:"self_intersection"`
	// Neighbours and Branches are the divisors and branches that meet the divisor there.
	Neighbours []int `json:"neighbours"`
	Branches   []int `json:"branches"`
}

// Graph returns the tree of points and the dual graph. It returns [poly.ErrLimit] past 2^20 points.
func (c Resolution) Graph(ctx context.Context, opts ...poly.Option) (Graph, error) {
	return further(ctx, c, opts, func(j *parallel.Job) Graph { return Graph{c.tree.Cluster(j)} })
}

// Points returns the points in an order in which they can be blown up.
func (g Graph) Points() []Point {
	points := make([]Point, len(g.cluster))
	for i, p := range g.cluster {
		points[i] = Point{
			Proximate:    slices.DeleteFunc([]int{p.Parent, p.Satellite}, func(n int) bool { return n == puiseux.None }),
			Multiplicity: p.Multiplicity, Total: p.Total, Discrepancy: p.Discrepancy, SelfIntersection: p.SelfIntersection,
			Neighbours: append([]int{}, p.Neighbours...), Branches: append([]int{}, p.Branches...),
		}
	}
	return points
}

// String returns one line for each divisor. Here and in the pictures, the divisors E and the
// branches C are counted from 1.
func (g Graph) String() string {
	lines := make([]string, len(g.cluster))
	for i, p := range g.cluster {
		var met []string
		for _, n := range p.Neighbours {
			met = append(met, fmt.Sprint("E", n+1))
		}
		for _, n := range p.Branches {
			met = append(met, fmt.Sprint("C", n+1))
		}
		lines[i] = fmt.Sprintf("E%d: %d (%d), meets %s", i+1, p.SelfIntersection, p.Total, strings.Join(met, " "))
	}
	return strings.Join(lines, "\n")
}

// DOT returns the dual graph in the language of Graphviz. A divisor shows its
// self-intersection and, in parentheses, its multiplicity; a branch is an arrow.
func (g Graph) DOT() string { return drawing.DOT(g.cluster) }

// SVG returns a picture of the dual graph. A divisor is a numbered circle with its
// self-intersection and, in parentheses, its multiplicity; a branch is an arrow.
// A legend says so, and a long chain wraps.
func (g Graph) SVG() string { return drawing.SVG(drawing.Graph(g.cluster)) }

// SVG returns one picture of the Newton polygon and the dual graph.
func (c Resolution) SVG(ctx context.Context, opts ...poly.Option) (string, error) {
	polygon, err := c.Polygon(ctx, opts...)
	if err != nil {
		return "", err
	}
	graph, err := c.Graph(ctx, opts...)
	if err != nil {
		return "", err
	}
	return drawing.SVG(drawing.Polygon(polygon.f, polygon.vertices), drawing.Graph(graph.cluster)), nil
}
