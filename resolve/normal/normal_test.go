package normal_test

import (
	"fmt"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/germlib/germ/poly"
	"github.com/germlib/germ/poly/field"
	"github.com/germlib/germ/resolve/normal"
)

func read(t testing.TB, text string) []poly.Poly {
	reading, err := poly.Read(t.Context(), field.Q(), text)
	require.NoError(t, err)
	return reading.Polys
}

func TestNotReduced(t *testing.T) {
	for _, text := range []string{"x^2*y", "x^2", "x^2, x*y", "x^2-y^3, z^2", "x^2, y^2", "z-x, (z*x-y^3)^2"} {
		_, err := normal.Of(t.Context(), read(t, text))
		require.ErrorIs(t, err, normal.ErrNotReduced, text)
	}
}

func TestBadInput(t *testing.T) {
	_, err := normal.Of(t.Context(), nil)
	require.ErrorIs(t, err, poly.ErrInvalid)
	_, err = normal.Method(9).Normalize(t.Context(), read(t, "x"))
	require.ErrorIs(t, err, poly.ErrInvalid)
	for _, text := range []string{"x*y^2-1", "y^2-x*z", "x^2-z", "0*x*y"} {
		_, err = normal.IntegralBasis(t.Context(), read(t, text)[0], "y")
		require.ErrorIs(t, err, poly.ErrInvalid, text)
	}
	_, err = normal.Of(t.Context(), read(t, "y^1000000-x^1000001"))
	require.ErrorIs(t, err, poly.ErrLimit)
}

func TestIntegralBasisOfAnInseparableCurve(t *testing.T) {
	k, err := field.Fp(2)
	require.NoError(t, err)
	r, err := poly.NewRing(k, "x", "y")
	require.NoError(t, err)
	basis, err := normal.IntegralBasis(t.Context(), r.MustParse("y^4+x^3"), "y")
	require.NoError(t, err)
	require.Equal(t, "[1 y y^2/x y^3/x^2]", fmt.Sprint(basis))
}

func TestZeroValue(t *testing.T) {
	var n normal.Normalization
	require.Equal(t, "1", n.String())
	_, relations, err := n.Present(t.Context())
	require.NoError(t, err)
	require.Empty(t, relations)
}

func TestWorkersDoNotMatter(t *testing.T) {
	for _, text := range []string{"(x^3-y^2)*((x-1)^5-y^2)*(x^2+y^2-9)", "x*y*(y-1)*z+(x^3-y^2)*(x^4-(y-1)^2)"} {
		one, err := normal.Of(t.Context(), read(t, text), poly.Workers(1))
		require.NoError(t, err)
		four, err := normal.Of(t.Context(), read(t, text), poly.Workers(4))
		require.NoError(t, err)
		require.Equal(t, one.String(), four.String())
	}
}

func BenchmarkOf(b *testing.B) {
	for name, text := range map[string]string{
		"curve":   "((y^2+x^3)^2+3*x^5*y)^2-2*x^10*(y^2+x^3)",
		"planes":  "(5*x+2*y+5*z+2)*(4*x-5*y+5*z-1)*(2*x+y+5*z-3)*(3*x-2*y+z+4)*(x-4*y+3*z+5)",
		"cusps":   "(x^2*y+2*y*z)^3*(2*y+x)+(y-2*z+3*z^2)^4",
		"space":   "y^7-x^9, z^5-x^7*y",
		"polygon": "x^200-y^301",
		"surface": "x*y*(x-y)*(x+2*y)*(y-1)*z+(x^11-y^2)*(x^10-(y-1)^2)",
	} {
		equations := read(b, text)
		b.Run(name, func(b *testing.B) {
			for b.Loop() {
				if _, err := normal.Of(b.Context(), equations); err != nil {
					b.Fatal(err)
				}
			}
		})
	}
}
