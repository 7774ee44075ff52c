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

func ExampleGCD() {
	r, _ := poly.NewRing(field.Q(), "x", "y")
	polys := []poly.Poly{r.MustParse("x^2 - y^2"), r.MustParse("x^3 + y^3")}
	gcd, _ := factor.GCD(context.Background(), polys)
	lcm, _ := factor.LCM(context.Background(), polys)
	fmt.Println(gcd, lcm)
	// Output: x+y -x^4+x^3*y-x*y^3+y^4
}

func ExampleSquarefree() {
	k, _ := field.Fp(3)
	r, _ := poly.NewRing(k, "x", "y")
	f := r.MustParse("(x^3 + y^3)*(x^2 - 1)")
	product, _ := factor.Squarefree(context.Background(), f)
	part, _ := factor.SquarefreePart(context.Background(), f)
	fmt.Println(product, part)
	// Output: (-1+x^2)*(x+y)^3 -x-y+x^3+x^2*y
}

func TestGCDOfDegenerateInput(t *testing.T) {
	_, err := factor.GCD(t.Context(), nil)
	require.ErrorIs(t, err, poly.ErrInvalid)
	gcd, err := factor.GCD(t.Context(), []poly.Poly{{}, {}})
	require.NoError(t, err)
	require.True(t, gcd.IsZero())
}
