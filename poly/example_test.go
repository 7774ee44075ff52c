package poly_test

import (
	"context"
	"errors"
	"fmt"

	"github.com/germlib/germ/poly"
	"github.com/germlib/germ/poly/field"
)

func Example() {
	r, _ := poly.NewRing(field.Q(), "x", "y")
	f, _ := r.Parse("x³ + ½(x + y²)²")
	fmt.Println(f)
	fmt.Println(f.Jet(3).LaTeX())
	fmt.Println(f.Gradient())
	// Output:
	// 1/2*x^2+x^3+x*y^2+1/2*y^4
	// \frac{1}{2} x^{2} + x^{3} + x y^{2}
	// [x+3*x^2+y^2 2*x*y+2*y^3]
}

func ExampleRead() {
	read, _ := poly.Read(context.Background(), field.Q(), "ideal I = x(10)^2 - x(2), speed^3;")
	fmt.Println(read.Ring, read.Polys)
	fmt.Println(read.Notes[0])
	// Output:
	// Q[speed,x_2,x_10] [-x_2+x_10^2 speed^3]
	// read "speed" as one variable; for a product, write * or name the variables
}

func ExampleError() {
	r, _ := poly.NewRing(field.Q(), "x", "y")
	_, err := r.Parse("x^2 + 1/y")
	if e, ok := errors.AsType[poly.Error](err); ok {
		_, column := e.Position()
		fmt.Println(e.Kind(), column, errors.Is(err, poly.ErrSyntax))
	}
	// Output: syntax 9 true
}

func ExamplePoly_Translate() {
	k := field.Q()
	r, _ := poly.NewRing(k, "x", "y")
	f, _ := r.MustParse("x^2 + y^2 = 1").Translate(context.Background(), []field.Elem{k.Int(1), k.Int(0)})
	fmt.Println(f)
	// Output: 2*x+x^2+y^2
}

func ExamplePoly_Leading() {
	r, _ := poly.NewRing(field.Q(), "x", "y")
	for _, o := range []poly.Order{poly.LocalOrder(), poly.GlobalOrder()} {
		lead, _ := r.MustParse("2x^2 + 3y^3").Leading(o)
		fmt.Println(o, lead.Coef, lead.Exponents)
	}
	// Output:
	// ds 2 [2 0]
	// dp 3 [0 3]
}
