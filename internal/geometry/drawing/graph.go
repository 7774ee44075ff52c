package drawing

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/germlib/germ/internal/geometry/puiseux"
)

// Measures of the dual graph.
const (
	graphMargin  = 46
	rowHeight    = 62
	vertexRadius = 9
	bandColumns  = 10 // a longer path goes on in a new band, as text does in a new line
	bandGap      = 14
	dashed       = `fill="none" stroke="black" stroke-dasharray="3 3"`
)

// graph draws a layout, cut into bands.
type graph struct {
	*Picture
	*layout
	pitch, left float64
	heights     []map[int]float64 // for each band, the height of each row that it uses
}

// Graph draws the dual graph of a cluster.
func Graph(cluster puiseux.Cluster) *Picture {
	d := &Picture{title: "dual graph"}
	if len(cluster) == 0 {
		d.width, d.height = 200, 40
		d.text(spot{100, 20}, "middle", 12, "smooth: nothing to blow up")
		return d
	}
	widest := slices.MaxFunc(cluster, func(a, b puiseux.Point) int { return cmp.Compare(a.Total, b.Total) })
	g := graph{Picture: d, layout: newLayout(cluster), pitch: max(66, 48+6*float64(len(fmt.Sprint(widest.Total))))}
	g.stackBands()
	for v := range cluster {
		g.edgeTo(v)
	}
	for _, t := range g.tips {
		from := g.vertices[t.from]
		g.branch(g.at(from.band(), from.cell), g.at(from.band(), t.cell), t.label)
	}
	for v := range cluster {
		g.divisor(v)
	}
	g.explain()
	return d
}

func (c cell) band() int { return c.column / bandColumns }

// stackBands gives room to the rows that each band uses. An edge to the next band ends in one more column.
func (g *graph) stackBands() {
	rows := make([][]int, len(g.skyline)/bandColumns+1)
	for _, v := range g.vertices {
		if rows[v.band()] = append(rows[v.band()], v.row); v.parent != puiseux.None {
			from := g.vertices[v.parent].band()
			rows[from] = append(rows[from], v.row)
		}
	}
	for _, t := range g.tips {
		from := g.vertices[t.from].band()
		rows[from] = append(rows[from], t.row)
	}
	y := float64(graphMargin)
	for _, used := range slices.DeleteFunc(rows, func(used []int) bool { return used == nil }) {
		heights := map[int]float64{}
		for _, row := range slices.Compact(slices.Sorted(slices.Values(used))) {
			heights[row], y = y, y+rowHeight
		}
		g.heights, y = append(g.heights, heights), y+bandGap
	}
	if g.left, g.height = 0.8*g.pitch, y-rowHeight-bandGap+graphMargin; len(g.heights) > 1 {
		g.left += g.pitch / 2
	}
}

func (g *graph) at(band int, c cell) spot {
	return spot{g.left + g.pitch*float64(c.column-band*bandColumns), g.heights[band][c.row]}
}

// edgeTo joins a vertex to its parent. Between bands, each half of the edge names the other end.
func (g *graph) edgeTo(v int) {
	to := g.vertices[v]
	if to.parent == puiseux.None {
		return
	}
	from := g.vertices[to.parent]
	start, end := g.at(from.band(), from.cell), g.at(from.band(), to.cell)
	if from.band() == to.band() {
		g.line(start, end, "black", 1)
		return
	}
	g.path(dashed, start, end)
	g.caption(end, fmt.Sprint("E", v+1))
	end = g.at(to.band(), to.cell)
	start = spot{end.x - g.pitch/2, end.y}
	g.path(dashed, start, end)
	g.text(spot{start.x - 4, start.y}, "end", 12, fmt.Sprint("E", to.parent+1))
}

func (g *graph) divisor(v int) {
	place, point := g.vertices[v], g.cluster[v]
	here := g.at(place.band(), place.cell)
	g.circle(here, vertexRadius, "white", "black")
	g.text(here, "middle", min(10, 28/float64(len(fmt.Sprint(v+1)))), fmt.Sprint(v+1))
	// Labels go where no edge does: above a path, and beside a dead end.
	label, anchor := spot{here.x + 2, here.y - 18}, "start"
	if place.hanging {
		label = spot{here.x + 13, here.y + 7}
		if place.forked {
			label.x, anchor = here.x-13, "end"
		}
	}
	g.text(spot{label.x, label.y - 13}, anchor, 11, fmt.Sprint("−", -point.SelfIntersection))
	g.text(label, anchor, 11, fmt.Sprintf("(%d)", point.Total))
	g.width = max(g.width, here.x+g.pitch)
}

func (g *graph) branch(from, to spot, label string) {
	length := math.Hypot(to.x-from.x, to.y-from.y)
	g.arrow(from, spot{(to.x - from.x) / length, (to.y - from.y) / length}, length)
	g.caption(to, label)
}

// caption writes a label behind the end of a line.
func (g *graph) caption(end spot, label string) {
	g.text(spot{end.x + 5, end.y}, "start", 12, label)
	g.width = max(g.width, end.x+20+7*float64(len(label)))
}

// explain adds the legend, with the first divisor as its example.
func (g *graph) explain() {
	first := g.cluster[0]
	at := g.legend("the divisor E1, from the first blow-up")
	g.circle(at, vertexRadius-1, "white", "black")
	g.text(at, "middle", 10, "1")
	g.text(g.legend("its self-intersection"), "middle", 11, fmt.Sprint("−", -first.SelfIntersection))
	g.text(g.legend("its multiplicity in the total transform"), "middle", 11, fmt.Sprintf("(%d)", first.Total))
	at = g.legend("a branch of the curve")
	g.arrow(spot{at.x - 12, at.y}, spot{1, 0}, 24)
	if len(g.heights) > 1 {
		at = g.legend("an edge that goes on in another row")
		g.path(dashed, spot{at.x - 12, at.y}, spot{at.x + 12, at.y})
	}
}

// DOT returns the dual graph in the language of Graphviz.
func DOT(cluster puiseux.Cluster) string {
	var text strings.Builder
	text.WriteString("graph resolution {\n  rankdir=LR;\n  node [shape=circle, fontname=serif, fontsize=10, margin=0];\n")
	for i, p := range cluster {
		fmt.Fprintf(&text, "  E%d [label=\"E%[1]d\\n%d (%d)\"];\n", i+1, p.SelfIntersection, p.Total)
		for _, n := range p.Neighbours {
			if n < i {
				fmt.Fprintf(&text, "  E%d -- E%d;\n", n+1, i+1)
			}
		}
		for _, n := range p.Branches {
			fmt.Fprintf(&text, "  C%d [shape=plaintext];\n  E%d -- C%[1]d [dir=forward];\n", n+1, i+1)
		}
	}
	return text.String() + "}\n"
}
