package mfactor

import (
	"cmp"
	"math/rand/v2"
	"slices"

	"github.com/germlib/germ/internal/arith/coeff"
	"github.com/germlib/germ/internal/ring/sparse"
	"github.com/germlib/germ/internal/run/parallel"
)

const (
	maxCoordinate = 1 << 28 // keeps the cross products of sums of edges in a word
	maxWeight     = 1 << 10 // of a variable in a projection
	maxSummands   = 1 << 14 // candidates that are tried for one polygon
	termsPerTry   = 16      // a polynomial with fewer terms gets more than one projection
)

// isIndecomposable reports whether it finds that the Newton polytope of f is no sum of two lattice polytopes,
// unless one is a point. The polytope of a product is the sum of those of its factors (Ostrowski), so
// then f is irreducible over every field, provided that no variable divides it.
//
// It looks at projections to a plane (Gao and Lauder). If such a polygon is indecomposable, one summand of the
// polytope goes to a point. That summand is a point itself, if some vertex comes from one term alone.
func isIndecomposable(j *parallel.Job, f sparse.Poly, vars []int) bool {
	if f.Degree() >= maxCoordinate {
		return false
	}
	random, tries := rand.New(rand.NewPCG(0, 0)), 1
	if len(vars) > 2 && f.Len() < termsPerTry {
		tries = 4
	}
	weights, points := []point{{1, 0}, {0, 1}}, make([]point, f.Len())
	for range tries {
		if bound := 1 + min(maxWeight, maxCoordinate/f.Degree()); len(vars) > 2 {
			weights = weights[:0]
			for range vars {
				weights = append(weights, point{random.Int64N(bound), random.Int64N(bound)})
			}
		}
		for i := range points {
			points[i] = point{}
			for at, v := range vars {
				points[i] = points[i].plus(int64(f.Exps(i)[v]), weights[at])
			}
			j.Tick(100 + 2*len(vars))
		}
		slices.SortFunc(points, func(a, b point) int { return cmp.Or(cmp.Compare(a.x, b.x), cmp.Compare(a.y, b.y)) })
		if points[0] != points[1] && hasNoSummand(edgesOf(points)) {
			return true
		}
	}
	return false
}

type point struct{ x, y int64 }

func (a point) plus(times int64, b point) point { return point{a.x + times*b.x, a.y + times*b.y} }
func (a point) cross(b point) int64             { return a.x*b.y - a.y*b.x }

// leftTurns returns the corners of one side of the convex hull of sorted points: the lower if they ascend.
func leftTurns(points []point) (corners []point) {
	for _, p := range points {
		for n := len(corners); n > 1 && corners[n-1].plus(-1, corners[n-2]).cross(p.plus(-1, corners[n-2])) <= 0; n-- {
			corners = corners[:n-1]
		}
		corners = append(corners, p)
	}
	return corners
}

// edge is a number of primitive steps.
type edge struct {
	step  point
	count int64
}

// edgesOf returns the edges around the convex hull of sorted points, which are not all equal. It reverses them.
func edgesOf(points []point) (edges []edge) {
	for range 2 {
		corners := leftTurns(points)
		for i, corner := range corners[1:] {
			side := corner.plus(-1, corners[i])
			if count := coeff.GCD(side.x, side.y); count > 0 {
				edges = append(edges, edge{point{side.x / count, side.y / count}, count})
			}
		}
		slices.Reverse(points)
	}
	return edges
}

// hasNoSummand reports whether the only steps from the edges that add up to 0 are none and all.
// It tries each number of steps on the short edges, and solves for those on the two longest. It may give up.
func hasNoSummand(edges []edge) bool {
	slices.SortFunc(edges, func(a, b edge) int { return cmp.Compare(b.count, a.count) })
	a, b, candidates := edges[0], edges[1], int64(1)
	det := a.step.cross(b.step)
	if det == 0 {
		return len(edges) == 2 && a.count == 1
	}
	for _, e := range edges[2:] {
		if candidates *= e.count + 1; candidates > maxSummands {
			return false
		}
	}
	fits := func(multiple int64, e edge) bool {
		return multiple%det == 0 && 0 <= multiple/det && multiple/det <= e.count
	}
	solutions := 0
	var search func(rest []edge, sum point)
	search = func(rest []edge, sum point) {
		if len(rest) == 0 {
			if fits(b.step.cross(sum), a) && fits(sum.cross(a.step), b) {
				solutions++
			}
			return
		}
		for steps := int64(0); steps <= rest[0].count && solutions <= 2; steps++ {
			search(rest[1:], sum.plus(steps, rest[0].step))
		}
	}
	search(edges[2:], point{})
	return solutions == 2
}
