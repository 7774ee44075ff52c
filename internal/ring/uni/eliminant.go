package uni

import (
	"math"
	"slices"

	"github.com/germlib/germ/internal/arith/bignum"
	"github.com/germlib/germ/internal/arith/coeff"
	"github.com/germlib/germ/internal/arith/zp"
	"github.com/germlib/germ/internal/ring/modular"
	"github.com/germlib/germ/internal/run/parallel"
)

// Eliminant returns the resultant by y of two polynomials in x and y, up to a constant factor
// that is not 0. Each is a list of polynomials in x, by ascending powers of y, and the last is not 0.
func Eliminant(j *parallel.Job, k *coeff.Field, f, g []Poly) Poly {
	if len(f) < len(g) {
		f, g = g, f
	}
	if len(g) == 0 {
		return nil
	}
	degree := eliminantDegree(f, g)
	j.Fit("a resultant", 400*(degree+1)+4*lockstepPoints*float64(len(f)+len(g)))
	m, small := k.Small()
	switch count := int(degree) + 1; {
	case len(g) > 2 && small && int64(m.P) > int64(count+len(f[len(f)-1])+len(g[len(g)-1])):
		values, _ := eliminantByValues(j, m, f, g, count)
		return FromWords(Trim(values))
	case small:
		images := make([]Words, len(f)+len(g))
		for i, c := range slices.Concat(f, g) {
			images[i] = Pack(c)
		}
		return FromWords(Mod(j, m).subresultant(images[:len(f)], images[len(f):]))
	case len(g) > 2 && k.IsQ():
		return eliminantByPrimes(j, f, g, count)
	}
	return Over(j, k).subresultant(f, g)
}

// eliminantDegree bounds the degree by that of a weighted form, for the best weight of y.
func eliminantDegree(f, g []Poly) float64 {
	n, m := float64(len(f)-1), float64(len(g)-1)
	weighted := func(f []Poly, weight float64) float64 {
		degree := math.Inf(-1)
		for i, c := range f {
			if len(c) > 0 {
				degree = max(degree, float64(Degree(c))+float64(i)*weight)
			}
		}
		return degree
	}
	bound := func(weight float64) float64 { return m*weighted(f, weight) + n*weighted(g, weight) - n*m*weight }
	high := max(weighted(f, 0), weighted(g, 0))
	low := -high
	for range 64 { // the bound is convex
		if a, b := (2*low+high)/3, (low+2*high)/3; bound(a) < bound(b) {
			high = b
		} else {
			low = a
		}
	}
	return max(0, math.Floor(bound(low)+0.25))
}

// eliminantByPrimes bounds the coefficients as Goldstein and Graham do: by Hadamard's bound
// for Sylvester's matrix, with each entry replaced by its 1-norm.
func eliminantByPrimes(j *parallel.Job, f, g []Poly, count int) Poly {
	f, fBits := integral(j, f)
	g, gBits := integral(j, g)
	size := (fBits*(len(g)-1) + gBits*(len(f)-1) + 1) / 2
	j.Fit("a resultant", float64(count)*float64(size))
	integers := modular.Integers(j, size, 1e3*float64(count)*float64(len(f)), func(j *parallel.Job, m zp.Modulus) ([]uint32, bool) {
		return eliminantByValues(j, m, f, g, count)
	})
	eliminant := make(Poly, count)
	for i := range integers {
		eliminant[i] = coeff.Q.Big(&integers[i])
	}
	return Trim(eliminant)
}

// integral returns the primitive multiple of f, and the length of the sum of the squared 1-norms of its coefficients.
func integral(j *parallel.Job, f []Poly) ([]Poly, int) {
	integers, multiple := coeff.Primitive(j, slices.Concat(f...)), make([]Poly, len(f))
	var squares, magnitude bignum.Int
	for i, c := range f {
		var norm bignum.Int
		for range c {
			norm.Add(&norm, magnitude.Abs(&integers[0]))
			multiple[i], integers = append(multiple[i], coeff.Q.Big(&integers[0])), integers[1:]
		}
		squares.Add(&squares, bignum.Product(&norm, &norm))
	}
	return multiple, squares.BitLen()
}

// eliminantByValues returns count coefficients of the resultant modulo m, unless a degree in y drops
// or there may be too few points at which none does.
func eliminantByValues(j *parallel.Job, m zp.Modulus, f, g []Poly, count int) (Words, bool) {
	r, coefs := Mod(j, m), make([]Words, len(f)+len(g))
	for i, c := range slices.Concat(f, g) {
		coefs[i] = mustWords(c, m)
	}
	leads := r.Mul(coefs[len(f)-1], coefs[len(coefs)-1])
	if len(leads) == 0 || int64(m.P) < int64(count+len(leads)) {
		return nil, false
	}
	// A run of consecutive points interpolates fastest, and almost every field has room for one.
	points := make(Words, 0, count)
	isRun := int64(m.P) > int64(count)*int64(len(leads))
	for a := uint32(0); len(points) < count; a++ {
		if r.Evaluate(leads, a) != 0 {
			points = append(points, a)
		} else if isRun {
			points = points[:0]
		}
	}
	var eliminant Words
	if values := resultantsAt(j, m, coefs[:len(f)], coefs[len(f):], points); int(points[count-1]-points[0]) < count {
		eliminant = interpolateRun(j, m, points[0], values)
	} else {
		eliminant = r.Interpolate(points, values)
	}
	return append(eliminant, make(Words, count-len(eliminant))...), true
}

// subresultant follows the remainder sequence of Collins, in which every division is exact.
func (r Ring[E]) subresultant(f, g [][]E) []E {
	lead, h := r.One(), r.One()
	for len(g) > 1 {
		gap, rest := len(f)-len(g), r.pseudoRemainder(f, g)
		if len(rest) == 0 {
			return nil
		}
		divisor := r.Mul(lead, r.Pow(h, gap))
		for i, c := range rest {
			rest[i] = r.Quo(c, divisor)
		}
		if f, g, lead = g, rest, g[len(g)-1]; gap > 0 {
			h = r.Quo(r.Pow(lead, gap), r.Pow(h, gap-1))
		}
	}
	if len(f) == 1 {
		return r.One()
	}
	return r.Quo(r.Pow(g[0], len(f)-1), r.Pow(h, len(f)-2))
}

func (r Ring[E]) pseudoRemainder(f, g [][]E) [][]E {
	rest, lead := slices.Clone(f), g[len(g)-1]
	for len(rest) >= len(g) {
		top, shift := rest[len(rest)-1], len(rest)-len(g)
		rest = rest[:len(rest)-1]
		r.Job.Fit("a resultant", 64*float64(len(rest))*float64(len(top)+len(lead)))
		for i, c := range rest {
			if rest[i] = r.Mul(c, lead); i >= shift {
				rest[i] = r.Sub(rest[i], r.Mul(top, g[i-shift]))
			}
		}
		r.Job.Tick(20 * len(rest))
	}
	for len(rest) > 0 && len(rest[len(rest)-1]) == 0 {
		rest = rest[:len(rest)-1]
	}
	return rest
}
