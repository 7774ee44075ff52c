package puiseux

import (
	"fmt"
	"slices"

	"github.com/germlib/germ/internal/run/fault"
	"github.com/germlib/germ/internal/run/parallel"
)

// MaxPoints bounds the number of points of a [Cluster].
const MaxPoints = 1 << 20

// None stands for no point, or for a curve that is not exceptional.
const None = -1

// Point is a point that the minimal embedded resolution blows up. It shares its number with its divisor.
type Point struct {
	Parent           int   // the point in whose first neighbourhood it lies
	Satellite        int   // the other point to which it is proximate
	Multiplicity     int64 // of the strict transform
	Total            int64 // the order of the curve along the divisor
	Discrepancy      int64 // the order of dx∧dy along the divisor
	SelfIntersection int64
	Neighbours       []int // the divisors that it meets in the end, ascending
	Branches         []int // the branches that it meets in the end, by their place in [Tree.Branches]
}

// Cluster lists the infinitely near points over the algebraic closure, each before those beyond it.
type Cluster []Point

type clusterBuilder struct {
	job    *parallel.Job
	points Cluster
	next   map[*point]int // the number of the next branch of each leaf
}

// direction is an edge, with its weights written in the basis of the divisors through a point.
type direction struct {
	*edge
	left, right int64
}

// Cluster blows up one point at a time, until the curve is smooth and has normal
// crossings with the divisors.
func (t *Tree) Cluster(j *parallel.Job) Cluster {
	j.Fit("the list of branches", 64*float64(t.Count()))
	b, first := &clusterBuilder{job: j, next: map[*point]int{}}, 0
	for _, c := range t.Classes {
		b.next[c.path[len(c.path)-1].point] = first
		first += int(c.Count())
	}
	b.node(t.root, None)
	for i := range b.points {
		slices.Sort(b.points[i].Neighbours)
		slices.Sort(b.points[i].Branches)
	}
	return b.points
}

func (b *clusterBuilder) node(n *node, divisor int) {
	directions := make([]direction, len(n.edges))
	for i, e := range n.edges {
		q, m := e.weights()
		directions[i] = direction{e, q, m}
	}
	b.corner(directions, divisor, None)
}

// corner resolves the point where the curves left and right cross. Blowing it up is a
// step of Euclid's algorithm on the weights of each edge that passes through.
func (b *clusterBuilder) corner(directions []direction, left, right int) {
	for len(directions) > 0 {
		var multiplicity int64
		for _, d := range directions {
			multiplicity += min(d.left, d.right) * d.load()
		}
		if d := directions[0]; multiplicity == 1 && (left == None || right == None && d.left == 1) && (right == None || d.right == 1) {
			b.leave(d.points[0], max(left, right))
			return
		}
		divisor, steep := b.blowUp(multiplicity, left, right), 0
		for ; steep < len(directions) && directions[steep].left > directions[steep].right; steep++ {
			directions[steep].left -= directions[steep].right
		}
		if steep == len(directions) {
			right = divisor
			continue
		}
		b.corner(directions[:steep], left, divisor)
		if directions = directions[steep:]; directions[0].left == directions[0].right {
			b.free(directions[0].edge, divisor)
			directions = directions[1:]
		}
		for i := range directions {
			directions[i].right -= directions[i].left
		}
		left = divisor
	}
}

// free resolves the points of an edge, on its divisor.
func (b *clusterBuilder) free(e *edge, divisor int) {
	for _, p := range e.points {
		for range p.count {
			if p.next == nil {
				b.leave(p, divisor)
			} else {
				b.node(p.next, divisor)
			}
		}
	}
}

func (b *clusterBuilder) leave(leaf *point, divisor int) {
	if divisor != None {
		b.points[divisor].Branches = append(b.points[divisor].Branches, b.next[leaf])
	}
	b.next[leaf]++
	b.job.Tick(50)
}

func (b *clusterBuilder) blowUp(multiplicity int64, left, right int) int {
	number := len(b.points)
	if number == MaxPoints {
		fault.Raise(fault.Limit, "the resolution blows up more than %d points", MaxPoints)
	}
	b.job.Fit("the tree of points", 400*float64(number))
	b.job.Tick(200)
	p := Point{
		Parent: max(left, right), Satellite: min(left, right),
		Multiplicity: multiplicity, Total: multiplicity, Discrepancy: 1, SelfIntersection: -1,
	}
	for _, through := range [2]int{left, right} {
		if through != None {
			q := &b.points[through]
			p.Total, p.Discrepancy, p.Neighbours = add(p.Total, q.Total), p.Discrepancy+q.Discrepancy, append(p.Neighbours, through)
			q.Neighbours = append(slices.DeleteFunc(q.Neighbours, func(n int) bool { return n == left || n == right }), number)
			q.SelfIntersection--
		}
	}
	b.points = append(b.points, p)
	return number
}

// Equivalent reports whether two clusters are the same tree, with the same proximities and multiplicities.
func (c Cluster) Equivalent(j *parallel.Job, d Cluster) bool {
	shapes := map[string]int{}
	return len(c) == len(d) && (len(c) == 0 || c.shape(j, shapes) == d.shape(j, shapes))
}

// shape numbers the subtrees so that equal numbers mean equal shapes, and returns the number of the whole.
func (c Cluster) shape(j *parallel.Job, shapes map[string]int) (number int) {
	children := make([][]int, len(c))
	for i, p := range slices.Backward(c) {
		slices.Sort(children[i])
		satellite := p.Satellite != None
		key := fmt.Sprint(p.Multiplicity, satellite, satellite && p.Satellite == c[p.Parent].Parent, children[i])
		if _, known := shapes[key]; !known {
			shapes[key] = len(shapes)
		}
		if number = shapes[key]; p.Parent != None {
			children[p.Parent] = append(children[p.Parent], number)
		}
		j.Tick(500)
	}
	return number
}
