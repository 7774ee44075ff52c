// Package zippel recovers divisors of sparse polynomials over a finite field from their
// images in two variables, one variable at a time, by Zippel's sparse interpolation.
// Gcds and factorizations differ only in how they find those images.
//
// What it returns is a candidate: the caller proves it.
package zippel

import (
	"math/rand/v2"
	"slices"

	"github.com/germlib/germ/internal/arith/coeff"
	"github.com/germlib/germ/internal/ring/bivariate"
	"github.com/germlib/germ/internal/ring/sparse"
	"github.com/germlib/germ/internal/ring/uni"
	"github.com/germlib/germ/internal/run/parallel"
)

// Problem describes divisors that are primitive in the main variable x.
type Problem struct {
	Inputs []sparse.Poly
	Main   int
	Anchor []coeff.Elem   // a value for each variable; that of x is ignored
	Seeds  [][]coeff.Elem // the divisors at the anchor, up to constant factors
	// Probe gets images of the inputs, and those of the divisors at y = at.
	// It returns the primitive images of the divisors, up to constant factors.
	Probe  func(r uni.Ring[coeff.Elem], inputs []bivariate.Plane, at coeff.Elem, divisors [][]coeff.Elem) ([]bivariate.Plane, bool)
	Random *rand.Rand
}

// Solve returns the divisors, each with the last coefficient 1. It fails if a random choice was unlucky.
//
// The image of a primitive polynomial on a random plane is primitive. So each image is
// scaled by its known value at the anchor, and no leading coefficient needs to be guessed.
func (p Problem) Solve(j *parallel.Job) ([]sparse.Poly, bool) {
	ring := p.Inputs[0].Ring()
	divisors := make([]sparse.Poly, len(p.Seeds))
	for i, seed := range p.Seeds {
		divisors[i] = uni.ToSparse(j, seed, ring, p.Main)
	}
	var done []int
	for y, degree := range p.Inputs[0].Degrees() {
		if y == p.Main || degree == 0 {
			continue
		}
		if !p.adjoin(j, divisors, done, y) {
			return nil, false
		}
		done = append(done, y)
	}
	for i, f := range divisors {
		divisors[i] = f.Primitive(j)
	}
	return divisors, true
}

// adjoin frees the variable y in the divisors. Their coefficients in y are taken to have
// no monomials but those seen at the anchor; one probe more than needed tests that.
func (p Problem) adjoin(j *parallel.Job, divisors []sparse.Poly, done []int, y int) bool {
	ring := p.Inputs[0].Ring()
	r := uni.Over(j, ring.Field())
	path, skeletons, ok := p.choosePath(j, divisors, done)
	if !ok {
		return false
	}
	probes := 1
	for _, s := range slices.Concat(skeletons...) {
		if len(done) > 0 {
			probes = max(probes, len(s.nodes)+1)
		}
	}
	inputs, known := path.walkers(j, p.Inputs, p.Main, y), path.walkers(j, divisors, p.Main, y)
	values := make([][]bivariate.Plane, len(divisors))
	for range probes {
		planes, ok := p.probe(r, step(j, inputs), p.Anchor[y], step(j, known))
		if !ok {
			return false
		}
		for i, plane := range planes {
			values[i] = append(values[i], plane)
		}
	}
	for i := range divisors {
		if len(done) == 0 {
			divisors[i] = bivariate.ToSparse(j, values[i][0], ring, p.Main, y)
			continue
		}
		b := ring.Builder(0)
		for power, s := range skeletons[i] {
			if !s.solve(r, b, values[i], power, y) {
				return false
			}
		}
		divisors[i] = b.Poly(j)
	}
	return true
}

// probe returns the images of the divisors that agree with the known ones at y = at.
func (p Problem) probe(r uni.Ring[coeff.Elem], inputs []bivariate.Plane, at coeff.Elem, known []bivariate.Plane) ([]bivariate.Plane, bool) {
	lines := make([][]coeff.Elem, len(known))
	for i, plane := range known {
		if lines[i] = plane.At(r, at); len(lines[i]) != len(p.Seeds[i]) {
			return nil, false
		}
	}
	planes, ok := p.Probe(r, inputs, at, lines)
	for i := 0; ok && i < len(planes); i++ {
		line := planes[i].At(r, at)
		if len(planes[i]) != len(lines[i]) || len(line) != len(lines[i]) {
			return nil, false
		}
		scale := r.K.Mul(uni.Lead(lines[i]), r.K.Inv(r.Job, uni.Lead(line)))
		for power, c := range planes[i] {
			planes[i][power] = r.Scale(scale, c)
		}
	}
	return planes, ok
}

// choosePath returns a path on which the monomials of each coefficient of each divisor
// have distinct ratios, and those coefficients by divisor and power of x.
func (p Problem) choosePath(j *parallel.Job, divisors []sparse.Poly, done []int) (path, [][]skeleton, bool) {
	const tries = 8
	k := divisors[0].Field()
	for range tries {
		w := path{start: slices.Clone(p.Anchor), ratio: slices.Repeat([]coeff.Elem{coeff.One()}, len(p.Anchor))}
		for _, v := range done {
			w.start[v], w.ratio[v] = Unit(k, p.Random), Unit(k, p.Random)
		}
		skeletons, distinct := make([][]skeleton, len(divisors)), true
		for i, walker := range w.walkers(j, divisors, p.Main, -1) {
			skeletons[i] = walker.skeletons(j)
			distinct = distinct && !slices.ContainsFunc(skeletons[i], func(s skeleton) bool { return !s.isSolvable(j, k) })
		}
		if distinct {
			return w, skeletons, true
		}
	}
	return path{}, nil, false
}

// skeleton holds the monomials of one coefficient in x, with their values along a path.
type skeleton struct {
	exps   [][]uint32
	starts []coeff.Elem
	nodes  []coeff.Elem
}

func (s skeleton) isSolvable(j *parallel.Job, k *coeff.Field) bool {
	seen := make(map[string]bool, len(s.nodes))
	for _, node := range s.nodes {
		seen[k.Text(node)] = true
		j.Tick(500)
	}
	return len(seen) == len(s.nodes)
}

// solve adds the terms with x^power to b, from the transposed Vandermonde systems
// Σ c·start·node^i = values[i]. The generating series of the values is Σ c·start/(1 − node·z).
func (s skeleton) solve(r uni.Ring[coeff.Elem], b *sparse.Builder, values []bivariate.Plane, power, y int) bool {
	count, length := len(s.nodes), 0
	for _, plane := range values {
		length = max(length, len(plane[power]))
	}
	if count == 0 {
		return length == 0
	}
	nodes := r.Nodes(s.nodes)
	weights, denominator := nodes.Evaluate(r.Derivative(nodes.Product())), uni.Reverse(nodes.Product(), count)
	for m, w := range weights {
		weights[m] = r.K.Inv(r.Job, r.K.Mul(w, s.starts[m]))
	}
	series := make([]coeff.Elem, count+1)
	for e := range length {
		for i := range series {
			series[i] = uni.Coef(values[i][power], e)
		}
		numerator := r.MulTrunc(uni.Trim(series), denominator, count+1)
		if len(numerator) > count {
			return false
		}
		for m, c := range nodes.Evaluate(uni.Reverse(numerator, count-1)) {
			exps := slices.Clone(s.exps[m])
			exps[y] = uint32(e)
			b.Add(r.K.Mul(c, weights[m]), exps)
		}
	}
	return true
}
