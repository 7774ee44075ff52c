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
	mostArrows   = 4 // more branches on one divisor share an arrow
)

// layout sets the tree of divisors on a grid. From each vertex the longest path to a
// branch goes right, a dead end hangs down, and other paths start new rows.
type layout struct {
	*Picture
	cluster puiseux.Cluster
	reach   []int // the length of the longest path from a vertex to a branch, or 0
	skyline []int // for each column, the first free row
	pitch   float64
}

// Graph draws the dual graph of a cluster.
func Graph(cluster puiseux.Cluster) *Picture {
	l := layout{Picture: &Picture{title: "dual graph"}, cluster: cluster, reach: make([]int, len(cluster))}
	if len(cluster) == 0 {
		l.width, l.height = 200, 40
		l.text(spot{100, 20}, "middle", 12, "smooth: nothing to blow up")
		return l.Picture
	}
	widest := slices.MaxFunc(cluster, func(a, b puiseux.Point) int { return cmp.Compare(a.Total, b.Total) })
	l.pitch = max(66, 48+6*float64(len(fmt.Sprint(widest.Total))))
	l.measure(0, puiseux.None)
	l.place(0, puiseux.None, 0, 0, false)
	l.height = l.at(0, slices.Max(l.skyline)-1).y + graphMargin
	return l.Picture
}

func (l *layout) at(column, row int) spot {
	return spot{l.pitch * (float64(column) + 0.8), graphMargin + rowHeight*float64(row)}
}

func (l *layout) children(vertex, parent int) []int {
	return slices.DeleteFunc(slices.Clone(l.cluster[vertex].Neighbours), func(n int) bool { return n == parent })
}

func (l *layout) measure(vertex, parent int) {
	l.reach[vertex] = min(1, len(l.cluster[vertex].Branches))
	for _, child := range l.children(vertex, parent) {
		if l.measure(child, vertex); l.reach[child] > 0 {
			l.reach[vertex] = max(l.reach[vertex], l.reach[child]+1)
		}
	}
}

func (l *layout) occupy(column, row int) {
	for len(l.skyline) <= column {
		l.skyline = append(l.skyline, 0)
	}
	l.skyline[column] = max(l.skyline[column], row+1)
}

// place draws a vertex and all beyond it. Everything drawn before lies above or to the left.
// A dead end is forked if slanted edges pass on its right.
func (l *layout) place(vertex, parent, column, row int, forked bool) {
	here, point := l.at(column, row), l.cluster[vertex]
	l.occupy(column, row)
	l.occupy(column+1, -1)
	freeRow := func() int { return max(row, slices.Max(l.skyline[column+1:])) }
	children := l.children(vertex, parent)
	slices.SortStableFunc(children, func(a, b int) int { return l.reach[b] - l.reach[a] })
	if l.reach[vertex] > 0 {
		forked = len(children)+len(point.Branches) > 2
	}
	descend := func(child, column, row int) {
		l.line(here, l.at(column, row), "black", 1)
		l.place(child, vertex, column, row, forked)
	}
	if len(children) > 0 && l.reach[children[0]] > 0 {
		descend(children[0], column+1, row)
		children = children[1:]
	}
	for _, label := range arrowLabels(point.Branches) {
		below := freeRow()
		l.occupy(column+1, below)
		l.branch(here, l.at(column+1, below), label)
	}
	for i, child := range children {
		if l.reach[child] > 0 || i < len(children)-1 {
			descend(child, column+1, freeRow())
		} else {
			descend(child, column, row+1)
		}
	}
	l.circle(here, vertexRadius, "white", "black")
	l.text(here, "middle", min(10, 28/float64(len(fmt.Sprint(vertex+1)))), fmt.Sprint(vertex+1))
	self, total := fmt.Sprint("−", -point.SelfIntersection), fmt.Sprintf("(%d)", point.Total)
	// Labels go where no edge does: above a path, and beside a dead end.
	label, anchor := spot{here.x + 2, here.y - 18}, "start"
	if l.reach[vertex] == 0 {
		label = spot{here.x + 13, here.y + 7}
		if forked {
			label.x, anchor = here.x-13, "end"
		}
	}
	l.text(spot{label.x, label.y - 13}, anchor, 11, self)
	l.text(label, anchor, 11, total)
}

func (l *layout) branch(from, to spot, label string) {
	length := math.Hypot(to.x-from.x, to.y-from.y)
	l.arrow(from, spot{(to.x - from.x) / length, (to.y - from.y) / length}, length)
	l.text(spot{to.x + 5, to.y}, "start", 12, label)
	l.width = max(l.width, to.x+20+7*float64(len(label)))
}

func arrowLabels(branches []int) (labels []string) {
	if len(branches) > mostArrows {
		return []string{fmt.Sprint(len(branches), " branches")}
	}
	for _, n := range branches {
		labels = append(labels, fmt.Sprint("C", n+1))
	}
	return labels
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
