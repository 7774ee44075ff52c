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
	fmt.Println(ideal.Leading())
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
	curve, _ := resolve.Series(ctx, r, f.Oracle(ctx), 100)
	fmt.Println(curve.Delta())
	// Output: 2
}
