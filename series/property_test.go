package series_test

import (
	"testing"

	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/germlib/germ/internal/dev/testkit"
	"github.com/germlib/germ/internal/dev/testkit/sample"
	"github.com/germlib/germ/internal/ring/sparse"
	"github.com/germlib/germ/poly"
	"github.com/germlib/germ/series"
)

func drawPoly(t *rapid.T, r *sparse.Ring) series.Series {
	return series.Of(poly.Poly(sample.Poly(t, r, 2, 2)))
}

func drawVar(t *rapid.T, r *sparse.Ring) series.Series {
	return series.Of(poly.Poly(rapid.SampledFrom(r.Vars()).Draw(t, "variable")))
}

// drawSmall draws the solution of s + s² = p, for a polynomial with p(0) = 0.
func drawSmall(t *rapid.T, r *sparse.Ring) series.Series {
	wide := r.Adjoin("s")
	p := sample.Poly(t, r, 2, 1).Mul(nil, rapid.SampledFrom(r.Vars()).Draw(t, "factor")).Resize(nil, wide)
	return testkit.Must(series.Implicit(ctx, poly.Poly(wide.Var(r.NumVars()).Add(wide.VarPower(r.NumVars(), 2)).Sub(p)), "s"))
}

func drawSeries(t *rapid.T, r *sparse.Ring) series.Series {
	return add(drawPoly(t, r), mul(drawPoly(t, r), drawSmall(t, r)))
}

func one(r *sparse.Ring) series.Series { return series.Of(poly.Poly(r.One())) }

func TestRingIdentities(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		r := sample.Ring(t, 3)
		f, g, unit := drawSeries(t, r), drawSeries(t, r), add(one(r), drawSmall(t, r))
		require.True(t, equal(mul(add(f, g), unit), add(mul(unit, g), mul(f, unit))))
		require.True(t, equal(mul(div(f, unit), unit), f))
		require.False(t, equal(f, add(f, mul(unit, testkit.Must(drawVar(t, r).Pow(ctx, 37))))))
		require.Equal(t, testkit.Must(testkit.Must(f.Jet(ctx, 5)).MulJet(ctx, testkit.Must(g.Jet(ctx, 5)), 5)).String(), jet(mul(f, g), 5))

		quotient := div(f, unit)
		slope := testkit.Must(quotient.Derivative(ctx, "x"))
		require.Equal(t, testkit.Must(testkit.Must(quotient.Jet(ctx, 5)).Derivative("x")).String(), jet(slope, 4))
		require.True(t, equal(testkit.Must(f.Derivative(ctx, "x")), add(mul(slope, unit), mul(quotient, testkit.Must(unit.Derivative(ctx, "x"))))))
	})
}

func TestRootsMultiply(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		r, n := sample.Ring(t, 2), int64(2)
		if r.Int(2).IsZero() {
			n = 3
		}
		u, v := add(one(r), drawSmall(t, r)), add(one(r), drawVar(t, r))
		root := func(f series.Series) series.Series { return testkit.Must(series.Root(ctx, f, n)) }
		require.True(t, equal(testkit.Must(root(u).Pow(ctx, n)), u))
		require.True(t, equal(mul(root(u), root(v)), root(mul(u, v))))
	})
}

func TestCompositionAndInversion(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		r := sample.Ring(t, 2)
		f := div(drawSeries(t, r), add(one(r), drawVar(t, r)))
		var images []series.Series
		var jets []poly.Poly
		for range r.NumVars() {
			g := div(drawSmall(t, r), add(one(r), drawVar(t, r)))
			images, jets = append(images, g), append(jets, testkit.Must(g.Jet(ctx, 4)))
		}
		require.Equal(t, testkit.Must(testkit.Must(f.Jet(ctx, 4)).SubstituteJet(ctx, jets, 4)).String(), jet(testkit.Must(f.Compose(ctx, images)), 4))

		wide := r.Adjoin("y")
		y := wide.Names()[r.NumVars()]
		equation := add(series.Of(poly.Poly(wide.Var(r.NumVars()).Add(wide.Var(0)))), mul(drawVar(t, wide), drawSmall(t, wide)))
		var graph []series.Series
		for _, x := range r.Vars() {
			graph = append(graph, series.Of(poly.Poly(x)))
		}
		require.True(t, testkit.Must(testkit.Must(equation.Compose(ctx, append(graph, testkit.Must(series.Implicit(ctx, equation, y))))).IsZero(ctx)))
	})
}

func TestMinimalPolynomialAnnihilates(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		r := sample.Ring(t, 2)
		f := add(drawSmall(t, r), drawSmall(t, r))
		var graph []series.Series
		for _, x := range r.Vars() {
			graph = append(graph, series.Of(poly.Poly(x)))
		}
		minimal := testkit.Must(f.MinimalPolynomial(ctx, "T"))
		require.Contains(t, []uint32{1, 2, 4}, sparse.Poly(minimal).Degrees()[r.NumVars()])
		require.True(t, testkit.Must(testkit.Must(series.Of(minimal).Compose(ctx, append(graph, f))).IsZero(ctx)))
	})
}

// drawRegular draws a series of the given order on the last axis, in a ring with several variables.
func drawRegular(t *rapid.T, r *sparse.Ring, d uint32) series.Series {
	last := r.NumVars() - 1
	f := series.Of(poly.Poly(r.VarPower(last, d).Add(r.VarPower(last, d+1))))
	tail := drawPoly(t, r)
	if rapid.Bool().Draw(t, "algebraic") {
		tail = add(tail, drawSmall(t, r))
	}
	return add(f, mul(series.Of(poly.Poly(r.Var(0))), tail))
}

func TestWeierstrassIdentities(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		r, d := sample.Ring(t, 2).Adjoin("t"), rapid.Uint32Range(0, 2).Draw(t, "order")
		last := r.NumVars() - 1
		f := drawRegular(t, r, d)
		p := testkit.Must(series.Prepare(ctx, f))
		require.Len(t, p.Coefficients, int(d))
		require.False(t, p.Unit.Constant().IsZero())
		require.True(t, equal(f, mul(p.Unit, p.Polynomial)))
		require.Equal(t, jet(f, 6), testkit.Must(testkit.Must(p.Unit.Jet(ctx, 6)).MulJet(ctx, testkit.Must(p.Polynomial.Jet(ctx, 6)), 6)).String())

		g := drawPoly(t, r)
		switch rapid.IntRange(0, 2).Draw(t, "dividend") {
		case 1:
			g = div(g, add(one(r), drawVar(t, r)))
		case 2:
			g = add(g, drawSmall(t, r))
		}
		q, rest, err := series.Divide(ctx, g, f)
		require.NoError(t, err)
		require.True(t, equal(g, add(mul(q, f), rest)))
		for _, part := range sparse.Poly(testkit.Must(rest.Jet(ctx, 6))).Collect(last) {
			require.Less(t, part.Power, d)
		}
	})
}

// The jet of the Weierstrass polynomial must be that of a known one, whatever the unit.
func TestWeierstrassJetRemovesUnit(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		base := sample.Ring(t, 2)
		r, d, degree := base.Adjoin("t"), rapid.Uint32Range(1, 4).Draw(t, "order"), rapid.Int64Range(0, 6).Draw(t, "degree")
		w := r.VarPower(base.NumVars(), d)
		for k := range d {
			w = w.Add(sample.Poly(t, base, 2, 3).Resize(nil, r).Mul(nil, r.Var(0)).Mul(nil, r.VarPower(base.NumVars(), k)))
		}
		got, order, err := series.WeierstrassJet(ctx, mul(series.Of(poly.Poly(w)), add(one(r), drawSmall(t, r))), degree)
		require.NoError(t, err)
		require.Equal(t, int64(d), order)
		require.Equal(t, w.Jet(degree).String(), got.String())
	})
}
