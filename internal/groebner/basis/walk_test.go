package basis

import (
	"context"
	"fmt"
	"testing"

	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/germlib/germ/internal/arith/coeff"
	"github.com/germlib/germ/internal/dev/testkit/sample"
	"github.com/germlib/germ/internal/groebner/f4"
	"github.com/germlib/germ/internal/groebner/mora"
	"github.com/germlib/germ/internal/ring/order"
	"github.com/germlib/germ/internal/ring/sparse"
	"github.com/germlib/germ/internal/run/parallel"
)

// withEitherLuck runs a property in an ordinary job and in an adverse one.
func withEitherLuck(t *testing.T, property func(*rapid.T, *parallel.Job)) {
	t.Helper()
	for _, ctx := range []context.Context{t.Context(), parallel.Adverse(t.Context())} {
		_, err := parallel.Run(ctx, parallel.Config{}, func(j *parallel.Job) bool {
			rapid.Check(t, func(t *rapid.T) { property(t, j) })
			return true
		})
		require.NoError(t, err)
	}
}

func drawTrinomials(t *rapid.T, r *sparse.Ring, count int) (gens []sparse.Poly) {
	for range count {
		gens = append(gens, sample.Poly(t, r, 2, 2).Add(sample.Poly(t, r, 1, 3)))
	}
	return gens
}

func TestWalkAgreesWithF4(t *testing.T) {
	withEitherLuck(t, func(t *rapid.T, j *parallel.Job) {
		r := sparse.NewRing(sample.Ring(t, 1).Field(), "x", "y", "z", "w")
		o := order.Parse(rapid.SampledFrom([]string{"lp", "lp(2),dp(2)", "dp(2),lp(2)", "dp(1),Wp(2,1),lp(1)"}).Draw(t, "order")).On(4).TermFirst(1)
		from := order.Parse(rapid.SampledFrom([]string{"dp", "Wp(1,2,1,3)"}).Draw(t, "from")).On(4)
		gens := drawTrinomials(t, r, rapid.IntRange(2, 3).Draw(t, "count"))
		weights, _ := from.Grading()
		want := Options{}.compute(j, f4.Problem{Ring: r, Order: o, Gens: simplified(o, sparse.Vectors(gens))})
		require.Equal(t, fmt.Sprint(want.Polys()), fmt.Sprint(Ideal(j, r, from, gens).walk(j, o, weights).Polys()))
	})
}

func TestLocalBasisOfInitialFormsAgreesWithF4(t *testing.T) {
	withEitherLuck(t, func(t *rapid.T, j *parallel.Job) {
		r := sparse.NewRing(sample.Ring(t, 1).Field(), "x", "y", "z", "w")
		o := order.Parse(rapid.SampledFrom([]string{"dp(1),ds(3)", "dp(2),ds(2)", "lp(2),ls(2)", "dp(1),ds(2),dp(1)"}).Draw(t, "order")).On(4).TermFirst(1)
		p := f4.Problem{Ring: r, Order: o, Gens: simplified(o, sparse.Vectors(drawTrinomials(t, r, 2)))}
		want, result := Options{}.newBasis(j, r, o, f4.Basis(j, p)), fromGlobal(j, p)
		require.True(t, want.leading.Equal(Options{}.newBasis(j, r, o, result).leading))
		require.True(t, Module(j, r, order.Dp(4).TermFirst(1), p.Gens).ContainsVectors(j, result.Elements...))
		for i, v := range result.Elements {
			require.Equal(t, mora.Lead(o, v).Exps, result.Leads[i].Exps)
			require.True(t, mora.Lead(o, v).Coef.Equal(result.Leads[i].Coef))
		}
	})
}

func TestEliminationAgreesWithTheWholeBasis(t *testing.T) {
	withEitherLuck(t, func(t *rapid.T, j *parallel.Job) {
		r := sparse.NewRing(sample.Ring(t, 1).Field(), "x", "y", "z", "w")
		o, weights := order.Parse(rapid.SampledFrom([]string{"dp", "wp(1,2,1,3)", "lp"}).Draw(t, "order")).On(4), make([]int64, 4)
		vars := rapid.SliceOfNDistinct(rapid.IntRange(0, 3), 1, 2, rapid.ID).Draw(t, "variables")
		for _, v := range vars {
			weights[v] = 1
		}
		gens := drawTrinomials(t, r, rapid.IntRange(2, 3).Draw(t, "count"))
		want := Ideal(j, r, o.Refine(weights), gens).ofWeightZero(weights)
		require.Equal(t, fmt.Sprint(want), fmt.Sprint(Eliminate(j, Ideal(j, r, o, gens), vars...).Vectors()))
	})
}

// curve returns the graph of a plane curve of degree 12 with 55 nodes.
func curve() (*sparse.Ring, []sparse.Poly) {
	r := sparse.NewRing(coeff.Q, "t", "x", "y")
	return r, parse(r, "x-t^12-t^5-t^4", "y-t^11-2*t^7-t")
}

func TestLexicographicBasisOfCurve(t *testing.T) {
	onJob(t, func(j *parallel.Job) {
		r, gens := curve()
		b := Ideal(j, r, order.Lp(3), gens)
		require.ElementsMatch(t, [][]uint32{{0, 11, 0}, {1, 0, 55}, {1, 1, 0}, {2, 0, 0}}, b.LeadingIdeal().Generators())
		for _, f := range b.Polys() {
			require.True(t, f.Evaluate(j, []coeff.Elem{coeff.Integer(2), coeff.Integer(4144), coeff.Integer(2306)}).IsZero())
		}
	})
}

func BenchmarkLexicographicCurve(b *testing.B) {
	r, gens := curve()
	for b.Loop() {
		Ideal(nil, r, order.Lp(3), gens)
	}
}
