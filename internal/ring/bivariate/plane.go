// Package bivariate holds dense polynomials in two variables, and lifts their factors by Hensel's lemma.
package bivariate

import (
	"github.com/germlib/germ/internal/arith/coeff"
	"github.com/germlib/germ/internal/ring/sparse"
	"github.com/germlib/germ/internal/ring/uni"
	"github.com/germlib/germ/internal/run/parallel"
)

// Dense is a polynomial in x and y: its coefficients in K[y], by ascending powers of x.
// The last may be 0, if it is the image of a polynomial of higher degree.
type Dense[E comparable] [][]E

// Plane is a dense polynomial over a coefficient field.
type Plane = Dense[coeff.Elem]

// At returns the polynomial in x at y = a.
func (f Dense[E]) At(r uni.Ring[E], a E) []E {
	line := make([]E, len(f))
	for i, c := range f {
		line[i] = r.Evaluate(c, a)
		r.Job.Tick(10)
	}
	return uni.Trim(line)
}

// Lead returns the leading coefficient in x.
func (f Dense[E]) Lead() []E { return f[len(f)-1] }

// Height returns one more than the degree in y.
func (f Dense[E]) Height() int {
	height := 0
	for _, c := range f {
		height = max(height, len(c))
	}
	return height
}

// Map applies image to each coefficient.
func (f Dense[E]) Map(image func([]E) []E) Dense[E] {
	g := make(Dense[E], len(f))
	for i, c := range f {
		g[i] = image(c)
	}
	return g
}

// Trim removes leading coefficients that are 0.
func (f Dense[E]) Trim() Dense[E] {
	for len(f) > 0 && len(f.Lead()) == 0 {
		f = f[:len(f)-1]
	}
	return f
}

// ToSparse returns f as a polynomial in the variables x and y of r.
func ToSparse(j *parallel.Job, f Plane, r *sparse.Ring, x, y int) sparse.Poly {
	b, exps := r.Builder(0), make([]uint32, r.NumVars())
	for power, coefs := range f {
		for e, c := range coefs {
			exps[x], exps[y] = uint32(power), uint32(e)
			b.Add(c, exps)
		}
	}
	return b.Poly(j)
}

// Transpose exchanges x and y.
func (f Dense[E]) Transpose() Dense[E] {
	g := make(Dense[E], f.Height())
	for e := range g {
		g[e] = make([]E, len(f))
		for i, c := range f {
			g[e][i] = uni.Coef(c, e)
		}
		g[e] = uni.Trim(g[e])
	}
	return g
}

// Primitive returns f divided by the gcd of its coefficients, of which the leading one is not 0.
func (f Dense[E]) Primitive(r uni.Ring[E]) Dense[E] {
	content := f.Lead()
	for _, c := range f {
		if content = r.GCD(content, c); len(content) == 1 {
			return f
		}
	}
	return f.Map(func(c []E) []E { return r.Quo(c, content) })
}

// Shift returns f(x, y + a).
func (f Dense[E]) Shift(r uni.Ring[E], a E) Dense[E] {
	return f.Map(func(c []E) []E { return r.Shift(c, a) })
}
