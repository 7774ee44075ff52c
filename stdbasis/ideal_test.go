package stdbasis_test

import (
	"context"
	"fmt"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/require"

	"github.com/germlib/germ/poly"
	"github.com/germlib/germ/poly/field"
	"github.com/germlib/germ/stdbasis"
)

func generators(tb testing.TB, k *field.Field, vars string, texts ...string) []poly.Poly {
	tb.Helper()
	r, err := poly.NewRing(k, strings.Split(vars, ",")...)
	require.NoError(tb, err)
	gens := make([]poly.Poly, len(texts))
	for i, text := range texts {
		gens[i] = r.MustParse(text)
	}
	return gens
}

func ordered(tb testing.TB, text string) poly.Option {
	tb.Helper()
	o, err := poly.ParseOrder(text)
	require.NoError(tb, err)
	return poly.Ordered(o)
}

func newIdeal(tb testing.TB, gens []poly.Poly, opts ...poly.Option) stdbasis.Ideal {
	tb.Helper()
	a, err := stdbasis.NewIdeal(tb.Context(), gens, opts...)
	require.NoError(tb, err)
	return a
}

// katsura has 2^n solutions.
func katsura(tb testing.TB, n int) []poly.Poly {
	tb.Helper()
	x := func(i int) string { return fmt.Sprint("x", max(i, -i)) }
	vars, texts, sum := []string{x(n)}, []string(nil), "-1"
	for m := range n {
		text := "-" + x(m)
		for l := m - n; l <= n; l++ {
			text += "+" + x(l) + "*" + x(m-l)
		}
		vars, texts, sum = append([]string{x(n - 1 - m)}, vars...), append(texts, text), sum+"+2*"+x(m+1)
	}
	return generators(tb, field.Q(), strings.Join(vars, ","), append(texts, sum+"+x0")...)
}

func spaceCurve(tb testing.TB) []poly.Poly {
	tb.Helper()
	return generators(tb, field.Q(), "x,y,z,w", "4*z*w-4*x*y^2*w^2+9*x*z-4*y*z*w", "-8*x*y^3-6*x*w^2+9*x*z-6*z*w", "8*x*y*z*w-9*w^2-7*y^2*w^3-8*y*z")
}

func TestBasesDependOnNeitherWorkersNorProof(t *testing.T) {
	for _, c := range []struct {
		gens         []poly.Poly
		order        string
		multiplicity int64
	}{{katsura(t, 6), "dp", 64}, {katsura(t, 4), "lp", 16}, {spaceCurve(t), "ds", 12}} {
		want := newIdeal(t, c.gens, ordered(t, c.order), poly.Workers(1))
		multiplicity, err := want.Multiplicity()
		require.NoError(t, err)
		require.Equal(t, c.multiplicity, multiplicity)
		require.True(t, want.Proved())
		require.Equal(t, want.String(), newIdeal(t, c.gens, ordered(t, c.order), poly.Workers(4)).String())
		guess := newIdeal(t, c.gens, ordered(t, c.order), poly.Probabilistic())
		require.Equal(t, c.order == "ds", guess.Proved()) // a local basis of positive dimension has no proof to skip
		require.Equal(t, want.Leading(), guess.Leading())
	}
}

func TestHugeStaircases(t *testing.T) {
	for _, order := range []string{"ds", "ls", "dp"} {
		colength, err := newIdeal(t, generators(t, field.Q(), "x,y,z", "x^1004", "y^1001+x^1004", "z^1006+x^3*y^1001"), ordered(t, order)).Colength()
		require.NoError(t, err)
		require.Equal(t, int64(1004*1001*1006), colength)
	}
	_, err := newIdeal(t, generators(t, field.Q(), "x,y,z", "x^2147483648", "y^2147483648", "z^2147483648")).Colength()
	require.ErrorIs(t, err, poly.ErrLimit)
	_, err = stdbasis.NewIdeal(t.Context(), generators(t, field.Q(), "x,y", "x-y^2147483648", "x*y"), ordered(t, "lp"))
	require.ErrorIs(t, err, poly.ErrLimit)
}

func TestIdealAtAPoint(t *testing.T) {
	gens := generators(t, field.Q(), "x,y", "x*(x-1)^2", "y", "(x-1)^2", "x-1")
	a := newIdeal(t, gens[:2], poly.At(field.Q().Int(1), field.Q().Int(0)))
	require.Equal(t, "(x^2, y)", a.String())
	for i, want := range []bool{true, false} {
		member, err := a.Contains(t.Context(), gens[2+i])
		require.NoError(t, err)
		require.Equal(t, want, member)
	}
	_, err := a.Add(t.Context(), newIdeal(t, gens))
	require.ErrorIs(t, err, poly.ErrInvalid)
}

func TestMisuseOfIdeals(t *testing.T) {
	ctx, gens := t.Context(), generators(t, field.Q(), "x,y", "x*y")
	local, global := newIdeal(t, gens), newIdeal(t, gens, ordered(t, "dp"))
	fails := func(_ fmt.Stringer, err error) error { return err }
	for i, err := range []error{
		fails(stdbasis.NewIdeal(ctx, nil)),
		fails(stdbasis.NewModule(ctx, []stdbasis.Vector{gens, {gens[0], gens[0]}}, stdbasis.PositionFirst)),
		fails(local.Intersect(ctx, global)),
		fails(local.Mul(ctx, stdbasis.Ideal{})),
		fails(local.Eliminate(ctx, []string{"x"})),
		fails(global.Eliminate(ctx, []string{"t"})),
		fails(local.Reorder(ctx, poly.GlobalOrder())),
		fails(global.HighestCorner(ctx)),
		fails(stdbasis.Module{}.NormalForm(ctx, nil)),
	} {
		require.ErrorIs(t, err, poly.ErrInvalid, i)
	}
	_, err := local.Colength()
	require.ErrorIs(t, err, stdbasis.ErrNotIsolated)
	require.Equal(t, "(0)", stdbasis.Ideal{}.String())
}

func TestLongBasisObeysItsLimits(t *testing.T) {
	ctx, cancel := context.WithTimeout(t.Context(), 20*time.Millisecond)
	defer cancel()
	_, err := stdbasis.NewIdeal(ctx, katsura(t, 16), ordered(t, "dp"))
	require.ErrorIs(t, err, context.DeadlineExceeded)
	_, err = stdbasis.NewIdeal(t.Context(), katsura(t, 16), ordered(t, "dp"), poly.Memory(1<<20))
	require.ErrorIs(t, err, poly.ErrLimit)
}

func BenchmarkGroebner(b *testing.B) {
	gens := katsura(b, 7)
	for b.Loop() {
		newIdeal(b, gens, poly.Ordered(poly.GlobalOrder()))
	}
}

func BenchmarkTangentCone(b *testing.B) {
	gens := spaceCurve(b)
	for b.Loop() {
		newIdeal(b, gens)
	}
}

func TestEliminatingNothing(t *testing.T) {
	for _, ideal := range []stdbasis.Ideal{{}, newIdeal(t, spaceCurve(t))} {
		same, err := ideal.Eliminate(t.Context(), nil)
		require.NoError(t, err)
		require.Equal(t, ideal.String(), same.String())
	}
}
