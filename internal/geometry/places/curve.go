// Package places resolves a whole plane curve, after Kozen: it finds the points at
// which the projection to the x-line is not étale, and resolves each of them.
//
// The curve is closed in the product of the x-line and the y-line, so each coordinate
// may be infinite on its own, and an equation need not be monic.
package places

import (
	"slices"

	"github.com/germlib/germ/internal/arith/coeff"
	"github.com/germlib/germ/internal/factor/tower"
	"github.com/germlib/germ/internal/geometry/puiseux"
	"github.com/germlib/germ/internal/ring/sparse"
	"github.com/germlib/germ/internal/ring/uni"
	"github.com/germlib/germ/internal/run/parallel"
)

// curve is a reduced equation with no factor in x alone.
type curve struct {
	f             sparse.Poly
	width, height int // the degrees in x and y
}

func newCurve(f sparse.Poly) curve {
	degrees := f.Degrees()
	return curve{f, int(degrees[0]), int(degrees[1])}
}

// columns returns the coefficient of each power of y, a polynomial in x.
func (c curve) columns(j *parallel.Job) []uni.Poly {
	j.Fit("the dense equation of the curve", 100*float64(c.width+1)*float64(c.height+1))
	columns := make([]uni.Poly, c.height+1)
	for exps, a := range c.f.Terms() {
		// The terms of one column come by ascending powers.
		column := columns[exps[1]]
		columns[exps[1]] = append(append(column, make(uni.Poly, int(exps[0])-len(column))...), a)
	}
	return columns
}

// invert returns the curve in the chart where variable v is replaced by its reciprocal.
func (c curve) invert(j *parallel.Job, v int) curve {
	b, top := c.f.Ring().Builder(c.f.Len()), uint32([2]int{c.width, c.height}[v])
	for exps, a := range c.f.Terms() {
		mirrored := [2]uint32(exps)
		mirrored[v] = top - mirrored[v]
		b.Add(a, mirrored[:])
	}
	return curve{b.Poly(j), c.width, c.height}
}

// Coordinate is a class of conjugate points of the projective line.
type Coordinate struct {
	tower.Root // 0 if it is infinite: the value of the reciprocal
	Infinite   bool
}

func infinity(a *tower.Algebra) Coordinate { return Coordinate{a.Element(coeff.Elem{}), true} }

// Site is a class of conjugate points of the curve, with their resolution.
type Site struct {
	X, Y Coordinate
	Tree *puiseux.Tree
}

// Count returns the number of points.
func (s Site) Count() int64 { return int64(s.Y.In.Degree()) }

// survey resolves the points at which a vertical line meets the curve at least so often.
type survey[T any] struct {
	least int
	// report runs while the classes can still be split.
	report func(*parallel.Job, Site) []T
}

// everywhere visits the lines over the roots of a squarefree polynomial, and at infinity.
func (s survey[T]) everywhere(j *parallel.Job, c curve, squarefree []uni.Poly) (found []T) {
	ground := tower.Ground(c.f.Field())
	for _, q := range squarefree {
		found = append(found, slices.Concat(tower.EachRoot(j, ground, q, func(a tower.Root) []T {
			return s.above(j, c, Coordinate{Root: a})
		})...)...)
	}
	return append(found, s.above(j, c, infinity(ground))...)
}

// above visits one vertical line.
func (s survey[T]) above(j *parallel.Job, c curve, x Coordinate) (found []T) {
	if x.Infinite {
		c = c.invert(j, 0)
	}
	visit := func(c curve, y Coordinate) []T {
		return s.report(j, Site{x, y, puiseux.Expand(j, puiseux.AtRoots(c.f, x.Root, y.Root))})
	}
	fibre := make(uni.Poly, 0, c.height+1)
	for _, column := range c.columns(j) {
		fibre = append(fibre, x.Evaluate(j, column))
	}
	fibre = uni.Trim(fibre)
	x.In.Decide(j, uni.Lead(fibre))
	for _, factor := range x.In.Ring(j).Squarefree(fibre) {
		if factor.Power >= s.least {
			found = append(found, slices.Concat(tower.EachRoot(j, x.In, factor.Poly, func(b tower.Root) []T {
				return visit(c, Coordinate{Root: b})
			})...)...)
		}
	}
	if c.height-uni.Degree(fibre) >= s.least {
		found = append(found, visit(c.invert(j, 1), infinity(x.In))...)
	}
	return found
}

// roots returns the squarefree parts of f that have at least the given power.
func roots(factors []uni.Factor[coeff.Elem], least int) (parts []uni.Poly) {
	for _, factor := range factors {
		if factor.Power >= least {
			parts = append(parts, factor.Poly)
		}
	}
	return parts
}
