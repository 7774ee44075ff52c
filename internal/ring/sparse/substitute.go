package sparse

import (
	"maps"
	"slices"

	"github.com/germlib/germ/internal/arith/coeff"
	"github.com/germlib/germ/internal/run/parallel"
)

// Part is the coefficient of one power of a variable. It lies in the same ring.
type Part struct {
	Power uint32
	Coef  Poly
}

// Collect writes f as a polynomial in variable v, by ascending powers, without zeros.
func (f Poly) Collect(v int) []Part {
	byPower := map[uint32]*Poly{}
	for exps, c := range f.Terms() {
		part := byPower[exps[v]]
		if part == nil {
			part = &Poly{ring: f.ring}
			byPower[exps[v]] = part
		}
		part.push(c, exps)
		part.Exps(part.Len() - 1)[v] = 0
	}
	parts := make([]Part, 0, len(byPower))
	for _, power := range slices.Sorted(maps.Keys(byPower)) {
		parts = append(parts, Part{power, *byPower[power]})
	}
	return parts
}

// Substitute returns the terms of f(images) of at most the given degree. The images,
// one for each variable, lie in r, whose field contains the coefficients of f.
func (f Poly) Substitute(j *parallel.Job, r *Ring, images []Poly, degree int64) Poly {
	if g, ok := f.substituteDense(j, r, images, degree); ok {
		return g
	}
	return f.substitute(j, r, images, degree)
}

func (f Poly) substitute(j *parallel.Job, r *Ring, images []Poly, degree int64) Poly {
	if f.IsConstant() || degree < 0 {
		return r.Const(f.Constant()).Jet(degree)
	}
	// Horner's rule in the last variable that occurs.
	v := len(images) - 1
	for f.countWith(v) == 0 {
		v--
	}
	parts := f.Collect(v)
	j.Tick((50 + f.ring.NumVars()) * f.Len())
	sum := r.Zero()
	for i, part := range slices.Backward(parts) {
		room := remaining(degree, images[v].Order(), part.Power)
		sum = sum.Add(part.Coef.substitute(j, r, images[:v], room))
		step, below := part.Power, uint32(0)
		if i > 0 {
			below = parts[i-1].Power
		}
		if step -= below; step > 0 && !sum.IsZero() {
			room = remaining(degree, images[v].Order(), below)
			sum = sum.MulJet(j, images[v].PowJet(j, step, room), room)
		}
	}
	return sum
}

// countWith returns the number of terms in which variable v occurs.
func (f Poly) countWith(v int) (count int) {
	for i := v; i < len(f.exps); i += len(f.ring.names) {
		count += int(min(1, f.exps[i]))
	}
	return count
}

// remaining returns the degree that is left beside a power of a factor of the given order.
func remaining(degree, order int64, power uint32) int64 {
	switch {
	case power == 0 || order == 0:
		return degree
	case order == Infinity || order > degree/int64(power):
		return -1
	case degree == Infinity:
		return degree
	}
	return degree - order*int64(power)
}

// TranslateAll applies [Poly.Translate] to each polynomial.
func TranslateAll(j *parallel.Job, polys []Poly, point []coeff.Elem, degree int64) []Poly {
	moved := make([]Poly, len(polys))
	for i, f := range polys {
		moved[i] = f.Translate(j, point, degree)
	}
	return moved
}

// Translate returns the terms of f(x + point) of at most the given degree.
// A nil point is the origin.
func (f Poly) Translate(j *parallel.Job, point []coeff.Elem, degree int64) Poly {
	if !slices.ContainsFunc(point, func(a coeff.Elem) bool { return !a.IsZero() }) {
		return f.Jet(degree)
	}
	images := f.ring.Vars()
	for v, a := range point {
		images[v] = images[v].Add(f.ring.Const(a))
	}
	return f.Substitute(j, f.ring, images, degree)
}

// Evaluate returns the value of f at a point.
func (f Poly) Evaluate(j *parallel.Job, point []coeff.Elem) coeff.Elem {
	k := f.Field()
	var value coeff.Elem
	for exps, c := range f.Terms() {
		for v, e := range exps {
			if e > 0 {
				c = k.Mul(c, k.Pow(j, point[v], uint64(e)))
			}
		}
		value = k.Add(value, c)
	}
	return value
}

// Rename returns f in r, with variable v sent to variable target[v], or to 0 if that is −1.
func (f Poly) Rename(j *parallel.Job, r *Ring, target []int) Poly {
	b, image := r.Builder(f.Len()), make([]uint32, r.NumVars())
terms:
	for exps, c := range f.Terms() {
		clear(image)
		for v, e := range exps {
			if e > 0 && target[v] < 0 {
				continue terms
			}
			if e > 0 {
				image[target[v]] = Exponent(uint64(image[target[v]]) + uint64(e))
			}
		}
		b.Add(c, image)
	}
	return b.Poly(j)
}

// Resize returns f in a ring with the same first variables. Those that r lacks are set to 1.
func (f Poly) Resize(j *parallel.Job, r *Ring) Poly {
	b, image := r.Builder(f.Len()), make([]uint32, r.NumVars())
	for exps, c := range f.Terms() {
		copy(image, exps)
		b.Add(c, image)
	}
	return b.Poly(j)
}

// Homogenize makes f homogeneous by variable v, which does not occur in it.
func (f Poly) Homogenize(j *parallel.Job, v int) Poly {
	degree := f.Degree()
	return f.MapExponents(j, func(exps []uint32) { exps[v] = Exponent(uint64(degree - Degree(exps))) })
}
