package primary_test

import (
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/germlib/germ/internal/dev/testkit"
	"github.com/germlib/germ/internal/run/parallel"
	"github.com/germlib/germ/poly"
	"github.com/germlib/germ/poly/field"
	"github.com/germlib/germ/stdbasis"
	"github.com/germlib/germ/stdbasis/primary"
)

func parse(texts ...string) []poly.Poly {
	r, _ := poly.NewRing(field.Q(), "x", "y", "z")
	polys := make([]poly.Poly, len(texts))
	for i, text := range texts {
		polys[i] = r.MustParse(text)
	}
	return polys
}

func TestComponentsAreIdealsLikeAnyOther(t *testing.T) {
	ctx, gens := t.Context(), parse("x^2*(z-1)", "x*y*(2*z-1)")
	components, err := primary.Decompose(ctx, gens, poly.At(field.Q().Int(1)))
	require.NoError(t, err)
	meet := components[0].Primary
	for _, c := range components[1:] {
		meet = testkit.Must(meet.Intersect(ctx, c.Primary))
	}
	require.True(t, testkit.Must(meet.Equal(ctx, testkit.Must(stdbasis.NewIdeal(ctx, gens, poly.Ordered(poly.GlobalOrder()))))))
	require.True(t, meet.Proved())
	require.True(t, testkit.Must(primary.Radical(ctx, gens, poly.Probabilistic())).Proved(), "too small to skip a proof")
	require.False(t, testkit.Must(primary.Radical(parallel.Adverse(ctx), gens, poly.Probabilistic())).Proved())
	require.Equal(t, 3, testkit.Must(primary.Radical(ctx, parse("0"))).Dimension())
}

func BenchmarkDecompose(b *testing.B) {
	gens := parse("-87*x^2*y^2-15*y^2*z+19*x*y^2*z^2-10*y*z^2", "-x*z^3+31*y*z^2+97*x*y^2*z+22*x^3*y", "-49*x*z^2-36*z^3+8*x*y*z^3-x*y^2*z")
	for b.Loop() {
		components, err := primary.Decompose(b.Context(), gens)
		require.NoError(b, err)
		require.Len(b, components, 4)
	}
}
