package puiseux

import (
	"slices"

	"github.com/germlib/germ/internal/arith/coeff"
	"github.com/germlib/germ/internal/factor/tower"
	"github.com/germlib/germ/internal/ring/uni"
	"github.com/germlib/germ/internal/run/parallel"
)

// Arc is a primitive parametrization of a class of branches, by coordinates centred at the point.
type Arc struct {
	Algebra   *tower.Algebra // each conjugate gives one branch
	X, Y      uni.Poly       // modulo t^Precision
	Precision int
}

// Parametrize returns the branches modulo t^precision. The result for one precision is a
// truncation of the result for a higher one.
func (c *Class) Parametrize(j *parallel.Job, precision int) Arc {
	checkOrder(int64(precision))
	r, g := c.germ.read(j)
	roots := make([]tower.Root, len(c.path))
	for i, s := range c.path {
		if len(s.shift) > 0 {
			g = &shifted{reader: r, ring: s.algebra.Ring(j), g: g, s: s.shift}
		}
		forms := s.forms(r, g)
		switch {
		case s.next != nil:
			roots[i] = s.root
		case s.factor != nil:
			roots[i] = s.algebra.Adjoin(j, s.factor)
		default:
			roots[i] = s.algebra.Adjoin(j, dense(j, forms(s.weight), 0, 1))
		}
		g = s.apply(r, g, forms, roots[i])
	}
	a := roots[len(roots)-1].In
	ring := a.Ring(j)
	last := implicit{reader: r, ring: ring, g: g}
	x, y := uni.Truncate(ring.X(), precision), last.modulo(int(max(0, int64(precision)-c.gain())))
	for i, s := range slices.Backward(c.path) {
		x, y = s.undo(a, ring, roots[i].Value, x, y, precision)
		y = ring.Add(y, ring.ComposeTrunc(s.shift, x, precision))
	}
	return Arc{a, x, y, precision}
}

// Monomial returns the coordinate that [Class.Parametrize] makes a multiple of t^n, and the least precision that shows
// in the other one how the branches ramify and part. It returns false if wild ramification leaves no such coordinate.
func (c *Class) Monomial() (v int, n, precision int64, ok bool) {
	if slices.ContainsFunc(c.path[1:], func(s step) bool { return s.swapped }) {
		return 0, 0, 0, false
	}
	if c.path[0].swapped {
		v = 1
	}
	return v, c.path[0].q * c.meets()[0], c.gain() + 1, true
}

// gain returns how many more terms of x and y are known than of Y in the last chart. As long
// as X is a monomial, each step multiplies the error by X^m.
func (c *Class) gain() (sum int64) {
	for i, meets := range c.meets() {
		if i > 0 && c.path[i].swapped {
			return 0
		}
		sum += c.path[i].m * meets
	}
	return sum
}

// undo maps an arc in the chart of a root back to the coordinates before.
func (s substitution) undo(a *tower.Algebra, ring tower.Ring, root coeff.Elem, x, y uni.Poly, precision int) (_, _ uni.Poly) {
	power := func(n int64) uni.Poly { return ring.PowTrunc(x, int(min(n, int64(precision)+1)), precision) }
	scale := func(f uni.Poly, n int64) uni.Poly {
		if len(f) == 0 {
			return nil
		}
		return ring.Scale(a.Pow(ring.Job, root, n), f)
	}
	if s.q == 1 {
		y = ring.MulTrunc(power(s.m), ring.Add(y, uni.Poly{root}), precision)
	} else {
		u, v := s.exponents()
		x, y = scale(power(s.q), v), scale(ring.MulTrunc(power(s.m), ring.Add(y, ring.One()), precision), u)
	}
	if s.swapped {
		return y, x
	}
	return x, y
}
