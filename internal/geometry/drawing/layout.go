package drawing

import (
	"fmt"
	"slices"

	"github.com/germlib/germ/internal/geometry/puiseux"
)

const (
	mostArrows  = 4 // more branches on one divisor share an arrow
	mostHanging = 4 // a longer dead end goes right, where it can wrap
)

// cell is a place on the grid.
type cell struct{ column, row int }

// vertex is a divisor on the grid. A hanging one is forked if slanted edges pass on its right.
type vertex struct {
	cell
	parent          int
	hanging, forked bool
}

// tip is the end of an arrow.
type tip struct {
	cell
	from  int
	label string
}

// layout sets the tree of divisors on a grid. From each vertex the longest path goes
// right, a short dead end hangs down, and other paths start new rows.
type layout struct {
	cluster  puiseux.Cluster
	vertices []vertex
	tips     []tip
	reach    []int // the length of the longest path from a vertex to the right, or 0 if it hangs
	skyline  []int // for each column, the first free row
}

func newLayout(cluster puiseux.Cluster) *layout {
	l := &layout{cluster: cluster, vertices: make([]vertex, len(cluster)), reach: make([]int, len(cluster))}
	l.measure(0, puiseux.None, 1)
	l.place(0, puiseux.None, cell{}, false)
	return l
}

func (l *layout) children(v, parent int) []int {
	return slices.DeleteFunc(slices.Clone(l.cluster[v].Neighbours), func(n int) bool { return n == parent })
}

// measure finds the reach of a vertex that has the given place in a chain without forks and branches.
func (l *layout) measure(v, parent, place int) {
	children := l.children(v, parent)
	if len(l.cluster[v].Branches) > 0 || len(children) == 0 && place > mostHanging {
		l.reach[v] = 1
	}
	if len(l.cluster[v].Branches) > 0 || len(children) > 1 {
		place = 0
	}
	for _, child := range children {
		if l.measure(child, v, place+1); l.reach[child] > 0 {
			l.reach[v] = max(l.reach[v], l.reach[child]+1)
		}
	}
}

func (l *layout) occupy(c cell) {
	for len(l.skyline) <= c.column {
		l.skyline = append(l.skyline, 0)
	}
	l.skyline[c.column] = max(l.skyline[c.column], c.row+1)
}

// place sets a vertex and all beyond it. Everything set before lies above or to the left.
func (l *layout) place(v, parent int, at cell, forked bool) {
	l.occupy(at)
	l.occupy(cell{at.column + 1, -1})
	free := func() cell { return cell{at.column + 1, max(at.row, slices.Max(l.skyline[at.column+1:]))} }
	children, branches := l.children(v, parent), l.cluster[v].Branches
	slices.SortStableFunc(children, func(a, b int) int { return l.reach[b] - l.reach[a] })
	if l.reach[v] > 0 {
		forked = len(children)+len(branches) > 2
	}
	l.vertices[v] = vertex{at, parent, l.reach[v] == 0, forked}
	if len(children) > 0 && l.reach[children[0]] > 0 {
		l.place(children[0], v, cell{at.column + 1, at.row}, forked)
		children = children[1:]
	}
	for _, label := range arrowLabels(branches) {
		end := free()
		l.occupy(end)
		l.tips = append(l.tips, tip{end, v, label})
	}
	for i, child := range children {
		if l.reach[child] > 0 || i < len(children)-1 {
			l.place(child, v, free(), forked)
		} else {
			l.place(child, v, cell{at.column, at.row + 1}, forked)
		}
	}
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
