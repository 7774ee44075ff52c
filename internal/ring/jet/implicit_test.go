package jet

import (
	"testing"

	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/germlib/germ/internal/arith/coeff"
	"github.com/germlib/germ/internal/dev/testkit/sample"
	"github.com/germlib/germ/internal/ring/sparse"
)

// equationsOf solves for the last variables, whose approximations are the last images.
func equationsOf(base *sparse.Ring, polys, images []sparse.Poly) Equations {
	at := func(degree int64, of func(sparse.Poly) sparse.Poly) (values sparse.Vector) {
		for _, f := range polys {
			values = append(values, of(f).Substitute(nil, base, images, degree))
		}
		return values
	}
	jacobian := func(degree int64) (a Matrix) {
		for i := range polys {
			a = append(a, at(degree, func(f sparse.Poly) sparse.Poly { return f.Derivative(base.NumVars() + i) }))
		}
		return a
	}
	return Equations{
		Linearize: func(degree int64) (sparse.Vector, func(int64) Matrix) {
			return at(degree, func(f sparse.Poly) sparse.Poly { return f }), jacobian
		},
		Subtract: func(errors sparse.Vector, _ int64) {
			for i, e := range errors {
				images[base.NumVars()+i] = images[base.NumVars()+i].Sub(e)
			}
		},
	}
}

func TestImplicitFunctionsSolveTheirEquations(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		base := sample.Ring(t, 2)
		r, images := base, base.Vars()
		for range rapid.IntRange(1, 3).Draw(t, "unknowns") {
			r, images = r.Adjoin("u"), append(images, base.Zero())
		}
		var polys []sparse.Poly
		for _, y := range r.Vars()[base.NumVars():] {
			f := sample.Poly(t, r, 5, 3)
			polys = append(polys, f.Sub(f.Jet(1)).Add(y).Add(r.Var(0)))
		}
		var n Newton
		for range 2 {
			degree := rapid.Int64Range(0, int64(50-19*base.NumVars())).Draw(t, "degree")
			n.Advance(nil, equationsOf(base, polys, images), degree)
			require.GreaterOrEqual(t, n.Known, degree)
			for _, f := range polys {
				require.True(t, f.Substitute(nil, base, images, n.Known).IsZero())
			}
		}
	})
}

// The root of (1 + x)·(y − x^N) is one term, though the inverse of the Jacobian matrix is dense.
func TestSparseRootsStaySparse(t *testing.T) {
	base, r := sparse.NewRing(coeff.Q, "x"), sparse.NewRing(coeff.Q, "x", "y")
	f := r.One().Add(r.Var(0)).Mul(nil, r.Var(1).Sub(r.VarPower(0, 1<<29)))
	images := []sparse.Poly{base.Var(0), base.Zero()}
	new(Newton).Advance(nil, equationsOf(base, []sparse.Poly{f}, images), 1<<30-1)
	require.Equal(t, base.VarPower(0, 1<<29).String(), images[1].String())
}

func TestInverse(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		r := sample.Ring(t, 2)
		f, degree := sample.Poly(t, r, 5, 3).Mul(nil, r.Var(0)).Sub(r.One()), rapid.Int64Range(0, 20).Draw(t, "degree")
		require.Equal(t, "1", f.MulJet(nil, Inverse(nil, f, degree), degree).String())
	})
}

func TestDenseProduct(t *testing.T) {
	r := sparse.NewRing(coeff.Q, "x", "y")
	f := Inverse(nil, r.One().Sub(r.Var(0)).Add(r.Var(1)), 50)
	g := f.Derivative(0)
	require.True(t, Mul(nil, f, g, 48).Equal(f.MulJet(nil, g, 48)))
}
