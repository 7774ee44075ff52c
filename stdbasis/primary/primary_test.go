package primary_test

import (
	"math/big"
	"strings"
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

// hardIdeals need characters, an exchange of variables, lattices and thickenings, in that order.
var hardIdeals = []struct {
	name, vars, gens string
	char             int64
	components       int
}{
	{"roots of unity", "x y", "x^100-1, y^100-1", 0, 370},
	{"inseparable", "x y z w u", "x^3-2*z^2, y^9-z^2*w-u", 3, 1},
	{"binomials", "x y z w u v s", "z*w*v*s-x^2*y*w*v, x*y^3*u-x*z*u, z*v^2*s-y*z*w*u*v, v^3-z*w*s, x^3*z^2-w^2*v", 2, 28},
	{"trinomials", "x y z w u", "-2*z*w^2*u-u^3-3*x*w*u^2, -2*z^2*u-3*u^2-4*y*z*w*u, 4*z*w+x*y^2*w-2*w*u, -4*y*z*u^2-y*z*w*u+3*y*w", 0, 7},
}

func generators(vars, gens string, char int64) (polys []poly.Poly) {
	k := field.Q()
	if char > 0 {
		k = testkit.Must(field.BigFp(big.NewInt(char)))
	}
	r := testkit.Must(poly.NewRing(k, strings.Fields(vars)...))
	for text := range strings.SplitSeq(gens, ",") {
		polys = append(polys, r.MustParse(text))
	}
	return polys
}

func TestHardIdeals(t *testing.T) {
	for _, c := range hardIdeals {
		require.Len(t, testkit.Must(primary.Decompose(t.Context(), generators(c.vars, c.gens, c.char))), c.components, c.name)
	}
}

func BenchmarkHardIdeals(b *testing.B) {
	for _, c := range hardIdeals {
		gens := generators(c.vars, c.gens, c.char)
		b.Run(c.name, func(b *testing.B) {
			for b.Loop() {
				testkit.Must(primary.Decompose(b.Context(), gens))
			}
		})
	}
}

func BenchmarkVerify(b *testing.B) {
	c := hardIdeals[len(hardIdeals)-1]
	gens, claims := generators(c.vars, c.gens, c.char), []primary.Claim(nil)
	for _, component := range testkit.Must(primary.Decompose(b.Context(), gens)) {
		claims = append(claims, primary.Claim{Primary: component.Primary.Basis(), Prime: component.Prime.Basis()})
	}
	for b.Loop() {
		require.Equal(b, primary.NoFlaw, testkit.Must(primary.Verify(b.Context(), gens, claims)).Flaw)
	}
}
