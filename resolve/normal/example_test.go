package normal_test

import (
	"context"
	"fmt"

	"github.com/germlib/germ/poly"
	"github.com/germlib/germ/poly/field"
	"github.com/germlib/germ/resolve/normal"
)

func ExampleOf() {
	r, _ := poly.NewRing(field.Q(), "x", "y")
	n, _ := normal.Of(context.Background(), []poly.Poly{r.MustParse("y^3 - x^4")})
	fmt.Println(n)
	fmt.Println(n.Delta())
	// Output:
	// 1, x*y/x^2, y^2/x^2
	// 3 true
}

func ExampleNormalization_Present() {
	r, _ := poly.NewRing(field.Q(), "x", "y", "z")
	umbrella, _ := normal.Of(context.Background(), []poly.Poly{r.MustParse("x^2 - y^2*z")})
	ring, relations, _ := umbrella.Present(context.Background())
	fmt.Println(umbrella, ring.Names(), relations)
	// Output: 1, x/y [x y z T1] [x^2-y^2*z -x+y*T1 -y*z+x*T1 -z+T1^2]
}

func ExampleIntegralBasis() {
	r, _ := poly.NewRing(field.Q(), "x", "y")
	basis, _ := normal.IntegralBasis(context.Background(), r.MustParse("x^4 + y^2*(y-1)^3"), "y")
	fmt.Println(basis)
	// Output: [1 y (-y+y^2)/x (y-2*y^2+y^3)/x^2 (y^2-2*y^3+y^4)/x^2]
}
