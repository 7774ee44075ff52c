package stdbasis_test

import (
	"context"
	"errors"
	"fmt"
	"log"

	"github.com/germlib/germ/poly"
	"github.com/germlib/germ/poly/field"
	"github.com/germlib/germ/stdbasis"
)

func ExampleMilnor() {
	ctx, q := context.Background(), field.Q()
	r, err := poly.NewRing(q, "x", "y")
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(stdbasis.Milnor(ctx, r.MustParse("x^3 + y^7 + x*y^5")))
	fmt.Println(stdbasis.Milnor(ctx, r.MustParse("(x-1)^3 + y^4"), poly.At(q.Int(1), q.Int(0))))
	_, err = stdbasis.Milnor(ctx, r.MustParse("x^2*y"))
	fmt.Println(errors.Is(err, stdbasis.ErrNotIsolated))
	// Output:
	// 12 <nil>
	// 6 <nil>
	// true
}

func ExampleTjurina() {
	r, err := poly.NewRing(field.Q(), "x", "y")
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(stdbasis.Tjurina(context.Background(), r.MustParse("x^3 + y^7 + x*y^5")))
	// Output: 11 <nil>
}

func ExampleIntersectionMilnor() {
	// Four lines in space, the simple singularity S5.
	lines, err := poly.Read(context.Background(), field.Q(), "x^2 + y^2 + z^2, y*z")
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(stdbasis.IntersectionMilnor(context.Background(), lines.Polys))
	// Output: 5 <nil>
}

func ExampleDeterminacy() {
	r, err := poly.NewRing(field.Q(), "x", "y")
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(stdbasis.Determinacy(context.Background(), r.MustParse("x^3 + y^4")))
	// Output: 4 <nil>
}

func ExampleUnfolding() {
	r, err := poly.NewRing(field.Q(), "x", "y")
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(stdbasis.Unfolding(context.Background(), r.MustParse("x^4 + y^2")))
	// Output: t1+y^2+x*t2+x^2*t3+x^4 <nil>
}

func ExampleDeformation() {
	r, _ := poly.NewRing(field.Q(), "x", "y")
	ctx := context.Background()
	fmt.Println(stdbasis.Deformation(ctx, r.MustParse("y^2 - x^3")))
	// Output: t1+y^2+x*t2-x^3 <nil>
}

func ExampleIntersectionTjurina() {
	r, _ := poly.NewRing(field.Q(), "x", "y", "z")
	ctx := context.Background()
	fmt.Println(stdbasis.IntersectionTjurina(ctx, []poly.Poly{r.MustParse("x^2 + y^2 + z^2"), r.MustParse("y*z")}))
	// Output: 5 <nil>
}
