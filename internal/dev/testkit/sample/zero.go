package sample

import (
	"math/rand/v2"

	"pgregory.net/rapid"

	"github.com/germlib/germ/internal/ring/sparse"
	"github.com/germlib/germ/internal/ring/staircase"
)

// Vanishing draws so many polynomials that vanish at the origin, most of them to order 2.
// With pure powers of the variables among their terms, the zero is isolated as a rule.
func Vanishing(t *rapid.T, r *sparse.Ring, count int) []sparse.Poly {
	polys, n := make([]sparse.Poly, count), r.NumVars()
	for i := range polys {
		f := Poly(t, r, 3, 2).Mul(nil, r.Var(rapid.IntRange(0, n-1).Draw(t, "factor")))
		if rapid.IntRange(0, 4).Draw(t, "linear") < 4 {
			f = f.Sub(f.Jet(1))
		}
		polys[i] = f.Add(r.VarPower(i%n, rapid.Uint32Range(2, uint32(max(3, 7-n))).Draw(t, "power")))
	}
	return polys
}

// DenseSystem returns as many polynomials as variables, with all terms of the given order and the next.
func DenseSystem(r *sparse.Ring, order uint32) []sparse.Poly {
	random, polys := rand.New(rand.NewPCG(1, uint64(order))), make([]sparse.Poly, r.NumVars())
	for i := range polys {
		b := r.Builder(0)
		for _, degree := range []uint32{order, order + 1} {
			for exps := range staircase.New(nil, r.NumVars()).StandardOfDegree(degree) {
				b.Add(r.Field().Int(random.Int64N(19)-9), exps)
			}
		}
		polys[i] = b.Poly(nil)
	}
	return polys
}
