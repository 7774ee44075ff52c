package stdbasis_test

import (
	"context"
	"fmt"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/germlib/germ/internal/dev/testkit"
	"github.com/germlib/germ/internal/run/parallel"
	"github.com/germlib/germ/poly"
	"github.com/germlib/germ/poly/field"
	"github.com/germlib/germ/stdbasis"
	"github.com/germlib/germ/stdbasis/primary"
	"github.com/germlib/germ/stdbasis/syzygy"
)

// factors have coefficients that tiny primes divide.
var factors = rapid.SampledFrom([]string{"x", "y", "z", "x+z^2", "y-6*x", "x-1", "2*y-3", "x*y-30*z", "y^2-35*x", "x^2+210*y*z", "z^2-6", "x+y+z"})

func drawProducts(t *rapid.T, most int) (texts []string) {
	for _, product := range rapid.SliceOfN(rapid.SliceOfN(factors, 1, 2), 1, most).Draw(t, "gens") {
		texts = append(texts, "("+strings.Join(product, ")*(")+")")
	}
	return texts
}

// operate returns the results of all operations on two ideals, with y eliminated if it is global.
func operate(ctx context.Context, a, b stdbasis.Ideal) []stdbasis.Ideal {
	results := []stdbasis.Ideal{a, testkit.Must(a.Add(ctx, b)), testkit.Must(a.Intersect(ctx, b)), testkit.Must(a.Quotient(ctx, b)),
		testkit.Must(a.Saturate(ctx, b)), testkit.Must(a.Reorder(ctx, testkit.Must(poly.ParseOrder("ds"))))}
	if a.Order().String() != "ds" {
		results = append(results, testkit.Must(a.Eliminate(ctx, []string{"y"})))
	}
	return results
}

func requireSame(t *rapid.T, want, got []stdbasis.Ideal) {
	for i, a := range want {
		require.Equal(t, a.Leading(), got[i].Leading(), i)
		require.True(t, testkit.Must(a.Equal(context.Background(), got[i])), i)
		if require.True(t, got[i].Proved()); a.IsReduced() && got[i].IsReduced() {
			require.Equal(t, a.String(), got[i].String(), i)
		}
	}
}

func TestEliminationKeepsTheLocalization(t *testing.T) {
	for _, c := range []struct{ order, gens, want string }{
		{"ds(2),dp(1)", "(1+x*y)*(x+z^2)", "(x+z^2)"},
		{"ds(2),dp(1)", "(1+y)*(x+z^2)", "(0)"},
		{"ds(2),dp(1)", "1+x*y", "(1)"},
		{"ds(2),dp(1)", "x-y^2, z-y^3", "(z^2-x^3)"},
		{"ds(2),dp(1)", "z^2, z*(1+x*y)", "(z)"}, // the embedded component holds the unit
		{"M(0,0,1,-1,-1,0,0,-1,0)", "(1+x*y)*(x+z^2)", "(0)"},
	} {
		a := newIdeal(t, generators(t, field.Q(), "x,z,y", strings.Split(c.gens, ",")...), ordered(t, c.order))
		require.Equal(t, c.want, testkit.Must(a.Eliminate(t.Context(), []string{"y"})).String(), c)
	}
}

func TestOperationsDoNotSeeUnits(t *testing.T) {
	units := map[string][]string{
		"ds(2),dp(1)":             {"1+x*y", "1-z*y^2", "2+x"},
		"ls(1),dp(2)":             {"1+x*y", "1+x*z"},
		"dp(1),ds(1),dp(1)":       {"1+z*y", "1-z"},
		"M(0,0,1,-1,-1,0,0,-1,0)": {"1+x", "1+z^2"},
		"M(-1,-2,1,0,0,1,1,0,0)":  {"1+z*y", "1+x^2*y"},
	}
	for order, units := range units {
		rapid.Check(t, func(rt *rapid.T) {
			draw := func(most int) (plain, disguised stdbasis.Ideal) {
				texts := drawProducts(rt, most)
				plain = newIdeal(t, generators(t, field.Q(), "x,z,y", texts...), ordered(t, order))
				for i := range texts {
					texts[i] += "*(" + rapid.SampledFrom(units).Draw(rt, "unit") + ")"
				}
				return plain, newIdeal(t, generators(t, field.Q(), "x,z,y", texts...), ordered(t, order))
			}
			a, a2 := draw(2)
			b, b2 := draw(1)
			requireSame(rt, operate(t.Context(), a, b), operate(t.Context(), a2, b2))
		})
	}
}

func TestBadLuckChangesNoIdeal(t *testing.T) {
	rapid.Check(t, func(rt *rapid.T) {
		order := rapid.SampledFrom([]string{"dp", "lp", "wp(2,1,3)", "ds", "dp(2),ds(1)", "ds(1),dp(2)"}).Draw(rt, "order")
		f, g := generators(t, field.Q(), "x,y,z", drawProducts(rt, 3)...), generators(t, field.Q(), "x,y,z", drawProducts(rt, 2)...)
		results := func(ctx context.Context) []stdbasis.Ideal {
			a, b := testkit.Must(stdbasis.NewIdeal(ctx, f, ordered(t, order))), testkit.Must(stdbasis.NewIdeal(ctx, g, ordered(t, order)))
			global := testkit.Must(stdbasis.NewIdeal(ctx, append(f, g...), ordered(t, "dp")))
			return append(operate(ctx, a, b), testkit.Must(global.Reorder(ctx, a.Order())))
		}
		requireSame(rt, results(t.Context()), results(parallel.Adverse(t.Context())))
	})
}

func TestBadLuckChangesNoDecomposition(t *testing.T) {
	rapid.Check(t, func(rt *rapid.T) {
		gens := generators(t, field.Q(), "x,y,z", append(drawProducts(rt, 2), drawProducts(rt, 2)...)...)
		results := func(ctx context.Context) string {
			return fmt.Sprint(testkit.Must(primary.Decompose(ctx, gens)), testkit.Must(primary.Radical(ctx, gens)),
				testkit.Must(syzygy.Betti(ctx, gens)), testkit.Must(syzygy.Resolve(ctx, gens)))
		}
		require.Equal(rt, results(t.Context()), results(parallel.Adverse(t.Context())))
	})
}

func TestUncentredResultsCanBePassedBack(t *testing.T) {
	ctx, q := t.Context(), field.Q()
	at := []poly.Option{poly.At(q.Int(1), q.Int(-2)), stdbasis.Uncentred()}
	gens := generators(t, q, "x,y", "x*(x-1)^2+(y+2)^3", "(x-1)*(y+2)")
	a := newIdeal(t, gens, at...)
	for _, b := range []stdbasis.Ideal{a, testkit.Must(a.Mul(ctx, a))} {
		require.True(t, testkit.Must(b.Equal(ctx, newIdeal(t, b.Basis(), at...))))
	}
	for m := range a.Monomials() {
		require.Equal(t, m.String(), testkit.Must(a.NormalForm(ctx, m)).String())
	}
	require.Equal(t, generators(t, q, "x,y", "(y+2)^3")[0].String(), testkit.Must(a.HighestCorner(ctx)).String())
	require.Equal(t, fmt.Sprint(generators(t, q, "x,y", "(y+2)^4", "(x-1)*(y+2)", "(x-1)^2")), fmt.Sprint(testkit.Must(a.TangentCone(ctx))))

	// A relation among the generators holds as they are written.
	relations := testkit.Must(syzygy.Of(ctx, gens, at...))
	require.Equal(t, 1, relations.Cols())
	sum := fmt.Sprintf("(%s)*(%s)+(%s)*(%s)", relations.At(0, 0), gens[0], relations.At(1, 0), gens[1])
	require.True(t, generators(t, q, "x,y", sum)[0].IsZero())
}

func TestNormalFormsAndInclusion(t *testing.T) {
	ctx, f := t.Context(), generators(t, field.Q(), "x,y", "x^2-y^3", "x*y", "x^2+x^3+y", "x-x^2", "x")
	a := newIdeal(t, f[:2])
	require.Equal(t, "y+y^3", testkit.Must(a.NormalForm(ctx, f[2])).String())
	require.True(t, testkit.Must(a.NormalForm(ctx, f[0])).IsZero())
	require.True(t, testkit.Must(a.Includes(ctx, newIdeal(t, f[:1]))))
	require.False(t, testkit.Must(newIdeal(t, f[:1]).Includes(ctx, a)))
	for order, want := range map[string]bool{"ds": true, "dp": false} {
		require.Equal(t, want, testkit.Must(newIdeal(t, f[3:4], ordered(t, order)).Includes(ctx, newIdeal(t, f[4:], ordered(t, order)))))
	}
}

func TestMembershipAndDivisionInAModule(t *testing.T) {
	ctx, q := t.Context(), field.Q()
	vector := func(texts ...string) stdbasis.Vector { return generators(t, q, "x,y", texts...) }
	gens := []stdbasis.Vector{vector("x*(x-1)", "x*y"), vector("y^2", "(x-1)^2")}
	m := testkit.Must(stdbasis.NewModule(ctx, gens, stdbasis.TermFirst, poly.At(q.Int(1), q.Int(0)), stdbasis.Uncentred()))
	for _, v := range m.Basis() {
		require.True(t, testkit.Must(m.Contains(ctx, v)))
	}
	for i, v := range []stdbasis.Vector{vector("x-1", "y"), vector("x-1", "0"), vector("y^2+x-1", "x^3")} {
		d := testkit.Must(m.Divide(ctx, v))
		require.Equal(t, i == 0, testkit.Must(m.Contains(ctx, v)))
		require.Equal(t, i == 0, d.Remainder.String() == "[0, 0]")
		for c := range v {
			text := fmt.Sprintf("(%s)-(%s)*(%s)", d.Remainder[c], d.Unit, v[c])
			for k, g := range m.Basis() {
				text += fmt.Sprintf("+(%s)*(%s)", d.Cofactors[k], g[c])
			}
			require.True(t, vector(text)[0].IsZero())
		}
	}
}

func TestAnUnprovedErrorSaysSo(t *testing.T) {
	_, err := newIdeal(t, spaceCurve(t), ordered(t, "dp"), poly.Probabilistic()).Colength()
	require.ErrorIs(t, err, stdbasis.ErrNotIsolated)
	require.ErrorContains(t, err, "not proved")
}
