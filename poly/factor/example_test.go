package factor_test

import (
	"context"
	"fmt"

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
