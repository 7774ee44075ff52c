package sparse

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/germlib/germ/internal/arith/bignum"
	"github.com/germlib/germ/internal/arith/coeff"
	"github.com/germlib/germ/internal/dev/testkit"
	"github.com/germlib/germ/internal/run/fault"
)

func TestMain(m *testing.M) { testkit.Main(m) }

func drawRing(t *rapid.T) *Ring {
	k := rapid.SampledFrom([]*coeff.Field{
		coeff.Q, coeff.Residues(bignum.New(2)), coeff.Residues(bignum.New(3)), coeff.Residues(bignum.New(1<<31 - 1)),
		coeff.Residues(bignum.New(1<<61 - 1)), coeff.Q.Extend("a", []coeff.Elem{coeff.Integer(-2), {}, coeff.One()}),
	}).Draw(t, "field")
	return NewRing(k, []string{"x", "y", "z", "w"}[:rapid.IntRange(1, 4).Draw(t, "vars")]...)
}

func drawElem(t *rapid.T, k *coeff.Field) coeff.Elem {
	c := k.Int(rapid.Int64().Draw(t, "numerator"))
	if den := k.Int(rapid.Int64Range(0, 4).Draw(t, "denominator")); !den.IsZero() {
		c = k.Div(nil, c, den)
	}
	if k.Name() != "" {
		c = k.Add(c, k.Generator())
	}
	return c
}

func drawPoly(t *rapid.T, r *Ring, terms int, top uint32) Poly {
	b, n := r.Builder(0), r.NumVars()
	for range rapid.IntRange(0, terms).Draw(t, "terms") {
		b.Add(drawElem(t, r.field), rapid.SliceOfN(rapid.Uint32Range(0, top), n, n).Draw(t, "exps"))
	}
	return b.Poly(nil)
}

func TestProductEqualsSumOfTermProducts(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		r, top := drawRing(t), rapid.SampledFrom([]uint32{3, 300, 1 << 29}).Draw(t, "top")
		f, g := drawPoly(t, r, 30, top), drawPoly(t, r, 30, top)
		want := r.Builder(0)
		for exps, c := range f.Terms() {
			want.AddPoly(g.MulTerm(nil, c, exps))
		}
		product, degree := want.Poly(nil), rapid.Int64Range(0, 4*int64(top)).Draw(t, "degree")
		require.True(t, product.Equal(f.Mul(nil, g)))
		require.True(t, product.Jet(degree).Equal(f.MulJet(nil, g, degree)))
	})
}

func TestDivisionUndoesProduct(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		r := drawRing(t)
		f, g := drawPoly(t, r, 8, 4), drawPoly(t, r, 8, 4)
		if g.IsConstant() {
			g = g.Add(r.Var(0))
		}
		quotient, ok := f.Mul(nil, g).DivideExact(nil, g)
		require.True(t, ok && quotient.Equal(f))
		_, ok = f.Mul(nil, g).Add(r.One()).DivideExact(nil, g)
		require.False(t, ok)
	})
}

func TestPowerEqualsRepeatedProduct(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		r := drawRing(t)
		f, want, degree := drawPoly(t, r, 4, 3), r.One(), rapid.Int64Range(0, 20).Draw(t, "degree")
		for n := range uint32(7) {
			require.True(t, want.Equal(f.Pow(nil, n)))
			require.True(t, want.Jet(degree).Equal(f.PowJet(nil, n, degree)))
			want = want.Mul(nil, f)
		}
	})
}

func TestSubstitutionCommutesWithEvaluation(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		r := drawRing(t)
		f, n := drawPoly(t, r, 6, 2), r.NumVars()
		images, point, values := make([]Poly, n), make([]coeff.Elem, n), make([]coeff.Elem, n)
		for v := range n {
			images[v], point[v] = drawPoly(t, r, 3, 1), drawElem(t, r.field)
		}
		for v := range n {
			values[v] = images[v].Evaluate(nil, point)
		}
		g, degree := f.Substitute(nil, r, images, Infinity), rapid.Int64Range(0, 8).Draw(t, "degree")
		require.True(t, f.Evaluate(nil, values).Equal(g.Evaluate(nil, point)))
		require.True(t, g.Jet(degree).Equal(f.Substitute(nil, r, images, degree)))
		require.True(t, f.Evaluate(nil, point).Equal(f.Translate(nil, point, degree).Constant()))
	})
}

func TestVandermondeDeterminant(t *testing.T) {
	r := NewRing(coeff.Q, "x", "y", "z")
	x, y, z := r.Var(0), r.Var(1), r.Var(2)
	matrix := [][]Poly{{r.One(), r.One(), r.One()}, {x, y, z}, {x.Pow(nil, 2), y.Pow(nil, 2), z.Pow(nil, 2)}}
	want := y.Sub(x).Mul(nil, z.Sub(x)).Mul(nil, z.Sub(y))
	assert.Equal(t, want.String(), r.Determinant(nil, matrix, Infinity).String())
}

func TestOversizedResultsAreRefused(t *testing.T) {
	r := NewRing(coeff.Q, "x", "y", "z", "w")
	sum := r.Var(0).Add(r.Var(1)).Add(r.Var(2)).Add(r.Var(3))
	require.ErrorIs(t, fault.Try(func() { sum.Pow(nil, 100000) }), fault.Limit)
	require.ErrorIs(t, fault.Try(func() { r.VarPower(0, MaxExponent).Mul(nil, sum) }), fault.Limit)
}

func TestShortProductEqualsProductsOneByOne(t *testing.T) {
	coefs := rapid.SampledFrom([]int64{1, -1, 1, -1, 2, 1<<31 - 1, -1 << 31})
	rapid.Check(t, func(t *rapid.T) {
		r, step := NewRing(coeff.Q, "x", "y", "z"), rapid.SampledFrom([]uint32{1, 1, 1 << 24}).Draw(t, "step")
		want, factors := r.One(), []Poly{r.One()}
		for range rapid.IntRange(0, 12).Draw(t, "factors") {
			b := r.Builder(0)
			for _, i := range rapid.SliceOfN(rapid.Uint32Range(0, 7), 1, 4).Draw(t, "terms") {
				b.Add(coeff.Integer(coefs.Draw(t, "coef")), []uint32{i & 1 * step, i >> 1 & 1 * step, i >> 2 * step})
			}
			if f := b.Poly(nil); f.IsShort() {
				want, factors = want.Mul(nil, f), append(factors, f)
			}
		}
		require.True(t, want.Equal(ShortProduct(nil, factors)))
	})
}
