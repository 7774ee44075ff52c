// Package diagram triangulates the Newton diagram of a power series in several variables.
package diagram

import (
	"math/bits"
	"slices"

	"github.com/germlib/germ/internal/arith/coeff"
	"github.com/germlib/germ/internal/ring/sparse"
	"github.com/germlib/germ/internal/run/parallel"
)

// Past these sizes a diagram costs more than what it is meant to save.
const (
	maxVars      = 10
	maxSimplices = 2000
	maxWeight    = 1 << 28
)

// Diagram is a triangulation of the compact faces of a Newton polyhedron that meets every axis.
type Diagram struct {
	points    [][]uint32
	simplices []simplex
}

// face lists points by ascending number, plus 1; the rest is 0.
type face [maxVars]int32

// simplex is part of the facet on which weights take their least value, level.
type simplex struct {
	vertices face
	weights  []int64
	level    int64
}

// New returns the diagram of f + Σ x_i^far, for f without a constant term, unless it is too large.
func New(j *parallel.Job, f sparse.Poly, far uint32) (*Diagram, bool) {
	n := f.Ring().NumVars()
	if n == 0 || n > maxVars {
		return nil, false
	}
	d, first := new(Diagram), face{}
	for v := range n {
		d.points, first[v] = append(d.points, f.Ring().VarPower(v, far).Exps(0)), int32(v+1)
	}
	for exps := range f.Terms() {
		if v := slices.Index(exps, slices.Max(exps)); int64(exps[v]) == sparse.Degree(exps) && exps[v] < d.points[v][v] {
			d.points[v] = exps
		}
	}
	ok := d.addSimplex(first)
	for i := 0; i < f.Len() && ok; i++ {
		ok = d.insert(j, f.Exps(i))
	}
	return d, ok
}

// insert replaces the simplices that lie above a point by the cone over their boundary.
func (d *Diagram) insert(j *parallel.Job, point []uint32) bool {
	var ridges []face
	d.simplices = slices.DeleteFunc(d.simplices, func(s simplex) bool {
		if sparse.Weight(s.weights, point) >= s.level {
			return false
		}
		for drop := range point {
			ridge := s.vertices
			_ = slices.Delete(ridge[:], drop, drop+1)
			if at := slices.Index(ridges, ridge); at >= 0 {
				ridges = slices.Delete(ridges, at, at+1)
			} else {
				ridges = append(ridges, ridge)
			}
			j.Tick(2 * len(ridges))
		}
		return true
	})
	j.Tick(10 * len(d.simplices))
	if ridges != nil {
		d.points = append(d.points, point)
	}
	for _, ridge := range ridges {
		ridge[len(point)-1] = int32(len(d.points))
		j.Tick(40 * len(point) * len(point) * len(point))
		if !d.addSimplex(ridge) {
			return false
		}
	}
	return true
}

// addSimplex skips a simplex that is flat, and reports false if the diagram gets too large.
func (d *Diagram) addSimplex(vertices face) bool {
	n := len(d.points[0])
	normal, volume := d.solve(vertices[:n], 1<<n-1)
	if volume.IsZero() {
		return true
	}
	s, integers := simplex{vertices: vertices}, coeff.Primitive(nil, normal)
	for i := range integers {
		if !integers[i].IsInt64() || integers[i].Int64() > maxWeight {
			return false
		}
		s.weights = append(s.weights, integers[i].Int64())
	}
	s.level = sparse.Weight(s.weights, d.points[vertices[0]-1])
	d.simplices = append(d.simplices, s)
	return len(d.simplices) <= maxSimplices
}

// solve returns the linear form in the given set of variables that is 1 at the vertices,
// and the absolute value of their determinant.
func (d *Diagram) solve(vertices []int32, vars uint) (form []coeff.Elem, volume coeff.Elem) {
	q, rows := coeff.Q, make([][]coeff.Elem, len(vertices))
	for i, vertex := range vertices {
		rows[i] = make([]coeff.Elem, 0, len(rows)+1)
		for rest := vars; rest != 0; rest &= rest - 1 {
			rows[i] = append(rows[i], coeff.Integer(int64(d.points[vertex-1][bits.TrailingZeros(rest)])))
		}
		rows[i] = append(rows[i], coeff.One())
	}
	volume = coeff.One()
	for col := range rows {
		at := slices.IndexFunc(rows[col:], func(row []coeff.Elem) bool { return !row[col].IsZero() })
		if at < 0 {
			return nil, coeff.Elem{}
		}
		rows[col], rows[col+at] = rows[col+at], rows[col]
		volume = q.Mul(volume, rows[col][col])
		for i, row := range rows {
			factor := q.Div(nil, row[col], rows[col][col])
			for c := col; c < len(row) && i != col; c++ {
				row[c] = q.Sub(row[c], q.Mul(factor, rows[col][c]))
			}
		}
	}
	for i, row := range rows {
		form = append(form, q.Div(nil, row[len(rows)], row[i]))
	}
	return form, q.Mul(volume, coeff.Integer(int64(volume.Sign())))
}

// Number returns Kouchnirenko's Newton number, the alternating sum of the normalized volumes
// below the diagram in all coordinate subspaces, if it fits in 64 bits.
func (d *Diagram) Number(j *parallel.Job) (int64, bool) {
	q, n := coeff.Q, len(d.points[0])
	number, seen := coeff.Integer(int64(1-n%2*2)), map[face]bool{}
	for _, s := range d.simplices {
		for subset := uint(1); subset < 1<<n; subset++ {
			var part face
			size, vars := 0, uint(0)
			for rest := subset; rest != 0; rest &= rest - 1 {
				part[size] = s.vertices[bits.TrailingZeros(rest)]
				for v, e := range d.points[part[size]-1] {
					vars |= uint(min(e, 1)) << v
				}
				size++
			}
			if bits.OnesCount(vars) == size && !seen[part] {
				seen[part] = true
				_, volume := d.solve(part[:size], vars)
				number = q.Add(number, q.Mul(volume, coeff.Integer(int64(1-(n-size)%2*2))))
				j.Tick(40 * size * size * size)
			}
		}
		j.Tick(n * n << n)
	}
	return number.Int64()
}

// Weights returns the weights and level of the facet with the greatest Bézout number
// ∏(level/weight − 1). If f is semi-quasi-homogeneous for some facet, it is for this one.
func (d *Diagram) Weights() (weights []int64, level int64) {
	best := -1.0
	for _, s := range d.simplices {
		// Floats only choose a candidate here.
		number := 1.0
		for _, w := range s.weights {
			number *= max(0, float64(s.level)/float64(w)-1)
		}
		if number > best {
			best, weights, level = number, s.weights, s.level
		}
	}
	return weights, level
}
