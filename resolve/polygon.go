package resolve

import (
	"context"
	"fmt"
	"strings"

	"github.com/germlib/germ/internal/geometry/drawing"
	"github.com/germlib/germ/internal/geometry/puiseux"
	"github.com/germlib/germ/internal/ring/sparse"
	"github.com/germlib/germ/internal/run/parallel"
	"github.com/germlib/germ/poly"
)

// Polygon is the Newton polygon of a germ, in the given coordinates centred at its point.
type Polygon struct {
	f        sparse.Poly
	vertices []puiseux.Vertex
}

// Polygon returns the Newton polygon. For a series it is that of a jet: a last edge of height
// or width 1 may lie beyond it, and no finite part of a series shows that there is none.
func (c Resolution) Polygon(ctx context.Context, opts ...poly.Option) (Polygon, error) {
	return further(ctx, c, opts, func(j *parallel.Job) Polygon {
		degree := c.equation.degree
		if degree == sparse.Infinity {
			degree = c.jet
			for _, v := range c.tree.Polygon {
				degree = max(degree, v.I+v.J)
			}
		}
		f := c.equation.jet(j, degree)
		return Polygon{f, puiseux.Polygon(f)}
	})
}

// Vertices returns the exponents of x and y at the vertices, by ascending powers of x.
func (p Polygon) Vertices() [][2]int64 {
	vertices := make([][2]int64, len(p.vertices))
	for i, v := range p.vertices {
		vertices[i] = [2]int64{v.I, v.J}
	}
	return vertices
}

// String returns the vertices, as in (0,2) (3,0).
func (p Polygon) String() string {
	texts := make([]string, len(p.vertices))
	for i, v := range p.vertices {
		texts[i] = fmt.Sprintf("(%d,%d)", v.I, v.J)
	}
	return strings.Join(texts, " ")
}

// SVG returns a picture of the polygon, with a dot for each term nearby.
func (p Polygon) SVG() string { return drawing.SVG(drawing.Polygon(p.f, p.vertices)) }
