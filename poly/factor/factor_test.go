package factor_test

import (
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/germlib/germ/poly"
	"github.com/germlib/germ/poly/factor"
	"github.com/germlib/germ/poly/field"
)

func TestTextIsTheProduct(t *testing.T) {
	r, err := poly.NewRing(field.Q(), "x", "y")
	require.NoError(t, err)
	for _, text := range []string{"7", "-x^2", "x/3 - x^3/12", "-(x+y)^3*(x^2-y^3)", "x^4 + 4"} {
		product, err := factor.Of(t.Context(), r.MustParse(text))
		require.NoError(t, err)
		require.True(t, r.MustParse(product.String()).Equal(r.MustParse(text)), product.String())
		require.True(t, r.MustParse(product.LaTeX()).Equal(r.MustParse(text)), product.LaTeX())
	}
	require.Equal(t, "0", factor.Factorization{}.String())
}

func TestIsIrreducible(t *testing.T) {
	r, err := poly.NewRing(field.Q(), "x")
	require.NoError(t, err)
	for text, want := range map[string]bool{"0": false, "3": false, "2*x": true, "x^2": false, "x^4+1": true, "x^4+4": false} {
		got, err := factor.IsIrreducible(t.Context(), r.MustParse(text))
		require.NoError(t, err)
		require.Equal(t, want, got, text)
	}
}

func TestRefusesBadInput(t *testing.T) {
	r, err := poly.NewRing(field.Q(), "x", "y")
	require.NoError(t, err)
	_, err = factor.Of(t.Context(), poly.Poly{})
	require.ErrorIs(t, err, poly.ErrInvalid)
	_, err = factor.Roots(t.Context(), r.MustParse("x*y"))
	require.ErrorIs(t, err, poly.ErrInvalid)
	_, err = factor.Of(t.Context(), r.MustParse("x^1000000000+x+1"))
	require.ErrorIs(t, err, poly.ErrLimit)
}

func BenchmarkCyclotomic(b *testing.B) {
	r, _ := poly.NewRing(field.Q(), "x")
	f := r.MustParse("x^120 - 1")
	for b.Loop() {
		if _, err := factor.Of(b.Context(), f); err != nil {
			b.Fatal(err)
		}
	}
}
