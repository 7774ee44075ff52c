package factor_test

import (
	"context"
	"fmt"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/germlib/germ/poly"
	"github.com/germlib/germ/poly/factor"
	"github.com/germlib/germ/poly/field"
)

func ExampleOf() {
	r, _ := poly.NewRing(field.Q(), "x")
	product, _ := factor.Of(context.Background(), r.MustParse("(2 - 2*x^4)*(x^2 + x)"))
	fmt.Println(product)
	for f, power := range product.All() {
		fmt.Println(f, power)
	}
	// Output:
	// -2*x*(-1+x)*(1+x)^2*(1+x^2)
	// x 1
	// -1+x 1
	// 1+x 2
	// 1+x^2 1
}

func ExampleRoots() {
	k, _ := field.Fp(13)
	r, _ := poly.NewRing(k, "x")
	roots, _ := factor.Roots(context.Background(), r.MustParse("x^2 + 1"))
	fmt.Println(roots)
	// Output: [5 -5]
}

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

func ExampleIsIrreducible() {
	r, _ := poly.NewRing(field.Q(), "x", "y")
	ctx := context.Background()
	fmt.Println(factor.IsIrreducible(ctx, r.MustParse("x^2 + y^2")))
	// Output: true <nil>
}

func ExampleLCM() {
	r, _ := poly.NewRing(field.Q(), "x", "y")
	ctx := context.Background()
	fmt.Println(factor.LCM(ctx, []poly.Poly{r.MustParse("x^2 - y^2"), r.MustParse("x^2 + x*y")}))
	// Output: -x^3+x*y^2 <nil>
}

func ExampleSquarefreePart() {
	r, _ := poly.NewRing(field.Q(), "x", "y")
	ctx := context.Background()
	fmt.Println(factor.SquarefreePart(ctx, r.MustParse("x^3*(x+y)^2")))
	// Output: x^2+x*y <nil>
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
