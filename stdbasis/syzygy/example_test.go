package syzygy_test

import (
	"context"
	"fmt"

	"github.com/germlib/germ/poly"
	"github.com/germlib/germ/poly/field"
	"github.com/germlib/germ/stdbasis/syzygy"
)

func ExampleBetti() {
	r, _ := poly.NewRing(field.Q(), "x", "y", "z", "w")
	twistedCubic := []poly.Poly{r.MustParse("x*z-y^2"), r.MustParse("x*w-y*z"), r.MustParse("y*w-z^2")}
	table, _ := syzygy.Betti(context.Background(), twistedCubic)
	fmt.Printf("Betti table\n%s\n", table)
	// Output:
	// Betti table
	//        0 1 2
	// total: 1 3 2
	//     0: 1 . .
	//     1: . 3 2
}

func ExampleOf() {
	r, _ := poly.NewRing(field.Q(), "x", "y")
	relations, _ := syzygy.Of(context.Background(), []poly.Poly{r.MustParse("x^2"), r.MustParse("x*y"), r.MustParse("y^3")})
	fmt.Println(relations)
	// Output:
	// [-y, 0]
	// [x, -y^2]
	// [0, x]
}

// At the origin the first generator is a unit times x, and the last is redundant.
func ExampleResolve() {
	r, _ := poly.NewRing(field.Q(), "x", "y")
	resolution, _ := syzygy.Resolve(context.Background(), []poly.Poly{r.MustParse("x-x^2"), r.MustParse("y^3"), r.MustParse("x*y")})
	fmt.Println(resolution, resolution.IsMinimal())
	// Output: R^1 <- R^2 <- R^1 <- 0 true
}
