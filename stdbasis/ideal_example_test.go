package stdbasis_test

import (
	"context"
	"fmt"
	"slices"

	"github.com/germlib/germ/poly"
	"github.com/germlib/germ/poly/field"
	"github.com/germlib/germ/stdbasis"
)

func ExampleNewIdeal() {
	ctx := context.Background()
	r, _ := poly.NewRing(field.Q(), "x", "y")
	gens := []poly.Poly{r.MustParse("x^2+y^3"), r.MustParse("x*y-x^2*y")}
	local, _ := stdbasis.NewIdeal(ctx, gens)
	corner, _ := local.HighestCorner(ctx)
	fmt.Println(local, slices.Collect(local.Monomials()), corner)

	global, _ := stdbasis.NewIdeal(ctx, gens, poly.Ordered(poly.GlobalOrder()))
	fmt.Println(global.Colength())
	// Output:
	// (y^4, x*y, x^2+y^3) [1 x y y^2 y^3] y^3
	// 8 <nil>
}

func ExampleNewIdeal_atAPoint() {
	ctx, q := context.Background(), field.Q()
	r, _ := poly.NewRing(q, "x", "y")
	gens, at := []poly.Poly{r.MustParse("x*(x-1)^2"), r.MustParse("y")}, poly.At(q.Int(1), q.Int(0))
	a, _ := stdbasis.NewIdeal(ctx, gens, at, stdbasis.Uncentred())
	fmt.Println(a, slices.Collect(a.Monomials()))
	fmt.Println(a.Contains(ctx, a.Basis()[0]))

	centred, _ := stdbasis.NewIdeal(ctx, gens, at)
	fmt.Println(centred)
	// Output:
	// (1-2*x+x^2, y) [1 -1+x]
	// true <nil>
	// (x^2, y)
}

func ExampleIdeal_Divide() {
	ctx := context.Background()
	r, _ := poly.NewRing(field.Q(), "x", "y")
	curve, _ := stdbasis.NewIdeal(ctx, []poly.Poly{r.MustParse("x-x^2-y^2")})
	d, _ := curve.Divide(ctx, r.MustParse("x"))
	fmt.Printf("(%s)*x = (%s)*%s + %s\n", d.Unit, d.Cofactors[0], curve, d.Remainder)
	// Output: (1-x)*x = (1)*(x-x^2-y^2) + y^2
}

func ExampleIdeal_TangentCone() {
	ctx := context.Background()
	r, _ := poly.NewRing(field.Q(), "x", "y", "z")
	curve, _ := stdbasis.NewIdeal(ctx, []poly.Poly{r.MustParse("x^2-y^3"), r.MustParse("x*y-z^3")})
	fmt.Println(curve.TangentCone(ctx))
	fmt.Println(curve.HilbertSeries(ctx))
	fmt.Println(curve.HilbertSamuel(ctx, 4))
	// Output:
	// [y^4-x*z^3 x*y x^2] <nil>
	// (1-2*t^2+t^3-t^4+t^5)/(1-t)^3 <nil>
	// [1 4 8 13 18] <nil>
}

func ExampleIdeal_Eliminate() {
	ctx := context.Background()
	r, _ := poly.NewRing(field.Q(), "t", "x", "y")
	graph, _ := stdbasis.NewIdeal(ctx, []poly.Poly{r.MustParse("x-t^2"), r.MustParse("y-t^3")}, poly.Ordered(poly.GlobalOrder()))
	fmt.Println(graph.Eliminate(ctx, []string{"t"}))
	// Output: (-y^2+x^3) <nil>
}

func ExampleIdeal_Saturate() {
	ctx := context.Background()
	r, _ := poly.NewRing(field.Q(), "x", "y")
	a, _ := stdbasis.NewIdeal(ctx, []poly.Poly{r.MustParse("x^3"), r.MustParse("x*y^2")})
	m, _ := stdbasis.NewIdeal(ctx, []poly.Poly{r.MustParse("x"), r.MustParse("y")})
	fmt.Println(a.Quotient(ctx, m))
	fmt.Println(a.Saturate(ctx, m))
	// Output:
	// (x*y^2, x^2*y, x^3) <nil>
	// (x) <nil>
}

func ExampleNewModule() {
	ctx := context.Background()
	r, _ := poly.NewRing(field.Q(), "x", "y")
	x, y, zero := r.MustParse("x"), r.MustParse("y"), r.MustParse("0")
	m, _ := stdbasis.NewModule(ctx, []stdbasis.Vector{{x, y}, {y, zero}, {zero, x}}, stdbasis.TermFirst)
	fmt.Println(m)
	fmt.Println(m.Colength())
	// Output:
	// ([0, y^2], [y, 0], [0, x], [x, y])
	// 3 <nil>
}

func ExampleHilbertSeries_Coefficients() {
	ctx := context.Background()
	r, _ := poly.NewRing(field.Q(), "x", "y", "z")
	cubic, _ := stdbasis.NewIdeal(ctx, []poly.Poly{r.MustParse("x^3+y^3+z^3")})
	series, _ := cubic.HilbertSeries(ctx)
	fmt.Println(series.Coefficients(ctx, 5))
	// Output: [1 3 6 9 12 15] <nil>
}
