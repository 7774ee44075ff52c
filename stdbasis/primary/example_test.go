package primary_test

import (
	"context"
	"fmt"

	"github.com/germlib/germ/poly"
	"github.com/germlib/germ/poly/field"
	"github.com/germlib/germ/stdbasis/primary"
)

func ExampleDecompose() {
	r, _ := poly.NewRing(field.Q(), "x", "y", "z")
	components, _ := primary.Decompose(context.Background(), []poly.Poly{r.MustParse("x^2"), r.MustParse("x*y")})
	for _, c := range components {
		fmt.Println(c)
	}
	// Output:
	// (x) at (x)
	// (y, x^2) embedded at (y, x)
}

func ExampleMinimalPrimes() {
	r, _ := poly.NewRing(field.Q(), "x", "y", "z")
	primes, _ := primary.MinimalPrimes(context.Background(), []poly.Poly{r.MustParse("x*z-y^2"), r.MustParse("x^2-y*z")})
	for _, p := range primes {
		degree, _ := p.Multiplicity()
		fmt.Println(p.Dimension(), degree, p)
	}
	// Output:
	// 1 1 (y, x)
	// 1 1 (y-z, x-z)
	// 1 2 (x+y+z, y^2+y*z+z^2)
}

func ExampleAssociatedPrimes() {
	r, _ := poly.NewRing(field.Q(), "x", "y", "z")
	fmt.Println(primary.AssociatedPrimes(context.Background(), []poly.Poly{r.MustParse("x^2"), r.MustParse("x*y")}))
	// Output: [(x) (y, x)] <nil>
}

func ExampleRadical() {
	r, _ := poly.NewRing(field.Q(), "x", "y", "z")
	fmt.Println(primary.Radical(context.Background(), []poly.Poly{r.MustParse("x^2+y^2"), r.MustParse("x*y"), r.MustParse("z^3-z^2")}))
	// Output: (y, x, -z+z^2) <nil>
}

func ExampleEquidimensional() {
	r, _ := poly.NewRing(field.Q(), "x", "y", "z")
	fmt.Println(primary.Equidimensional(context.Background(), []poly.Poly{r.MustParse("x*y*z"), r.MustParse("(x-1)*y*z")}))
	fmt.Println(primary.Equidimensional(context.Background(), []poly.Poly{r.MustParse("x*z"), r.MustParse("y*z")}))
	// Output:
	// [(y*z)] <nil>
	// [(z) (y, x)] <nil>
}

func ExampleVerify() {
	for _, second := range [][]poly.Poly{parse("x^2", "x+y"), parse("x", "y^2"), parse("x^2", "y*z")} {
		claims := []primary.Claim{{Primary: parse("x")}, {Primary: second, Prime: parse("x", "y")}}
		verdict, _ := primary.Verify(context.Background(), parse("x^2", "x*y"), claims)
		fmt.Printf("%t: %s\n", verdict.Valid(), verdict)
	}
	// Output:
	// true: the components are a minimal primary decomposition
	// false: the intersection of the components is larger than the ideal
	// false: component 2 is not primary
}
