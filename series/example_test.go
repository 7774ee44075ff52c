package series_test

import (
	"context"
	"fmt"

	"github.com/germlib/germ/poly"
	"github.com/germlib/germ/poly/field"
	"github.com/germlib/germ/resolve"
	"github.com/germlib/germ/series"
)

func Example() {
	ctx := context.Background()
	r, _ := poly.NewRing(field.Q(), "x", "y")
	f, _ := series.Sqrt(ctx, r.MustParse("1+x"))
	g, _ := series.Sqrt(ctx, r.MustParse("1+y"))
	h, _ := series.Sqrt(ctx, r.MustParse("(1+x)*(1+y)"))
	fmt.Println(f)
	fmt.Println(f.Jet(ctx, 3))

	product, _ := f.Mul(ctx, g)
	fmt.Println(product.Equal(ctx, h))
	// Output:
	// 1+r where -1/2*x+r+1/2*r^2 = 0
	// 1+1/2*x-1/8*x^2+1/16*x^3 <nil>
	// true <nil>
}

func ExampleImplicit() {
	ctx := context.Background()
	r, _ := poly.NewRing(field.Q(), "x", "c")
	catalan, _ := series.Implicit(ctx, r.MustParse("c - x*(1+c)^2"), "c")
	fmt.Println(catalan.Jet(ctx, 5))
	fmt.Println(catalan.Coefficient(ctx, []int64{30}))
	// Output:
	// x+2*x^2+5*x^3+14*x^4+42*x^5 <nil>
	// 3814986502092304 <nil>
}

func ExampleSeries_MinimalPolynomial() {
	ctx := context.Background()
	r, _ := poly.NewRing(field.Q(), "x")
	root, _ := series.Root(ctx, r.MustParse("1+x"), 3)
	slope, _ := root.Derivative(ctx, "x")
	fmt.Println(slope.MinimalPolynomial(ctx, "T"))
	// Output: -1+27*T^3+54*x*T^3+27*x^2*T^3 <nil>
}

func ExamplePrepare() {
	ctx := context.Background()
	r, _ := poly.NewRing(field.Q(), "x", "y")
	f := r.MustParse("y^2+y^3-x^3")
	p, _ := series.Prepare(ctx, f)
	fmt.Println(p.Polynomial.Jet(ctx, 6))

	product, _ := p.Unit.Mul(ctx, p.Polynomial)
	fmt.Println(product.Equal(ctx, series.Of(f)))
	// Output:
	// y^2-x^3+x^3*y-x^6 <nil>
	// true <nil>
}

func ExampleNewIdeal() {
	ctx := context.Background()
	r, _ := poly.NewRing(field.Q(), "x", "y")
	root, _ := series.Sqrt(ctx, r.MustParse("1+2*x*y"))
	f, _ := root.Sub(ctx, series.Of(r.MustParse("1+y^3")))
	ideal, _ := series.NewIdeal(ctx, []series.Series{f, series.Of(r.MustParse("x^2"))})
	fmt.Println(ideal.LeadingIdeal())
	fmt.Println(ideal.HilbertFunction(ctx, 5))
	// Output:
	// (y^5, x*y, x^2)
	// [1 2 1 1 1 0] <nil>
}

func ExampleSeries_Oracle() {
	ctx := context.Background()
	r, _ := poly.NewRing(field.Q(), "x", "y")
	root, _ := series.Sqrt(ctx, r.MustParse("1+2*x^2+2*y^5"))
	f, _ := root.Sub(ctx, series.Of(r.Int(1)))
	curve, _ := resolve.CurveOfSeries(ctx, r, f.Oracle(ctx), 100)
	fmt.Println(curve.Delta())
	// Output: 2
}

func ExampleSqrt() {
	r, _ := poly.NewRing(field.Q(), "x")
	ctx := context.Background()
	root, _ := series.Sqrt(ctx, r.MustParse("1 + x"))
	fmt.Println(root.Jet(ctx, 3))
	// Output: 1+1/2*x-1/8*x^2+1/16*x^3 <nil>
}

func ExampleRoot() {
	r, _ := poly.NewRing(field.Q(), "x")
	ctx := context.Background()
	root, _ := series.Root(ctx, r.MustParse("8 + x"), 3)
	fmt.Println(root.Jet(ctx, 2))
	// Output: 2+1/12*x-1/288*x^2 <nil>
}

func ExampleSolve() {
	r, _ := poly.NewRing(field.Q(), "x", "u", "v")
	ctx := context.Background()
	solution, _ := series.Solve(ctx, []poly.Poly{r.MustParse("u = x + v^2"), r.MustParse("v = x*u")}, []string{"u", "v"})
	fmt.Println(solution[0].Jet(ctx, 7))
	// Output: x+x^4+2*x^7 <nil>
}

func ExampleNewSystem() {
	r, _ := poly.NewRing(field.Q(), "x", "u")
	ctx := context.Background()
	system, _ := series.NewSystem(ctx, r, []poly.Poly{r.MustParse("u = x + u^2")})
	catalan, _ := system.Series(ctx, r.MustParse("u"))
	fmt.Println(catalan.Jet(ctx, 5))
	// Output: x+x^2+2*x^3+5*x^4+14*x^5 <nil>
}

func ExampleMerge() {
	r, _ := poly.NewRing(field.Q(), "x")
	ctx := context.Background()
	root, _ := series.Sqrt(ctx, r.MustParse("1 + x"))
	system, numerators, _, _ := series.Merge(ctx, []series.Series{root, root.Neg()})
	fmt.Println(system, numerators)
	// Output: -1/2*x+r+1/2*r^2 = 0 [1+r -1-r]
}

func ExampleDivide() {
	r, _ := poly.NewRing(field.Q(), "x", "t")
	ctx := context.Background()
	_, remainder, _ := series.Divide(ctx, r.MustParse("t"), r.MustParse("t - x - t^2"))
	fmt.Println(remainder.Jet(ctx, 4))
	// Output: x+x^2+2*x^3+5*x^4 <nil>
}

func ExampleWeierstrassJet() {
	r, _ := poly.NewRing(field.Q(), "x", "t")
	ctx := context.Background()
	fmt.Println(series.WeierstrassJet(ctx, r.MustParse("t^2 - x + t^3"), 2))
	// Output: -x-x^2+x*t+t^2 2 <nil>
}

func ExampleMilnor() {
	r, _ := poly.NewRing(field.Q(), "x", "y", "z")
	ctx := context.Background()
	graph, _ := series.Implicit(ctx, r.MustParse("z = x^3 + y^4 + z^2"), "z")
	fmt.Println(series.Milnor(ctx, graph))
	// Output: 6 <nil>
}

func ExampleTjurina() {
	r, _ := poly.NewRing(field.Q(), "x", "y", "z")
	ctx := context.Background()
	graph, _ := series.Implicit(ctx, r.MustParse("z = x^3 + y^7 + x*y^5 + z^2"), "z")
	fmt.Println(series.Tjurina(ctx, graph))
	// Output: 11 <nil>
}
