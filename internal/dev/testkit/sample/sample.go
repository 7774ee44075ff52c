// Package sample draws fields, rings and polynomials for property tests.
package sample

import (
	"pgregory.net/rapid"

	"github.com/germlib/germ/internal/arith/bignum"
	"github.com/germlib/germ/internal/arith/coeff"
	"github.com/germlib/germ/internal/ring/sparse"
)

// Prime returns F_p.
func Prime(p int64) *coeff.Field { return coeff.Residues(bignum.New(p)) }

// Extension returns k[a] modulo the polynomial with the given coefficients, by ascending powers.
func Extension(k *coeff.Field, minpoly ...int64) *coeff.Field {
	coefs := make([]coeff.Elem, len(minpoly))
	for i, c := range minpoly {
		coefs[i] = k.Int(c)
	}
	return k.Extend("a", coefs)
}

// Ring draws a ring in at most so many of the variables x, y, z, w, u, over a field of any kind.
func Ring(t *rapid.T, vars int) *sparse.Ring {
	huge := new(bignum.Int).Lsh(bignum.New(1), 89)
	k := rapid.SampledFrom([]*coeff.Field{
		coeff.Q, Prime(32003), Prime(2), Prime(3), Prime(101), coeff.Residues(huge.Sub(huge, bignum.New(1))),
		Extension(coeff.Q, -2, 0, 0, 1), Extension(Prime(2), 1, 1, 1), Extension(Prime(32003), 1, 0, 1),
	}).Draw(t, "field")
	fewer := rapid.IntRange(0, vars-1).Draw(t, "fewer variables")
	return sparse.NewRing(k, []string{"x", "y", "z", "w", "u"}[:vars-fewer]...)
}

// Poly draws a polynomial that is not 0, with at most so many terms and at most the given degree.
func Poly(t *rapid.T, r *sparse.Ring, terms, degree int) sparse.Poly {
	k, b := r.Field(), r.Builder(terms)
	for range terms {
		exps, coords := make([]uint32, r.NumVars()), make([]coeff.Elem, k.Degree())
		for range degree {
			if v := rapid.IntRange(0, len(exps)).Draw(t, "variable"); v < len(exps) {
				exps[v]++
			}
		}
		for i := range coords {
			coords[i] = k.Int(rapid.Int64Range(-9, 9).Draw(t, "coefficient"))
		}
		b.Add(k.FromCoords(coords), exps)
	}
	if f := b.Poly(nil); !f.IsZero() {
		return f
	}
	return r.One()
}
