package dual_test

import (
	"context"
	"fmt"
	"slices"

	"github.com/germlib/germ/dual"
	"github.com/germlib/germ/poly"
	"github.com/germlib/germ/poly/field"
)

// This is the example of Mourrain's paper.
func ExampleOf() {
	ctx := context.Background()
	system, _ := poly.Read(ctx, field.Q(), "2*x*y^2+5*x^4, 2*x^2*y+5*y^4")
	a, _ := dual.Of(ctx, system.Polys)
	fmt.Println(a)
	fmt.Println(slices.Collect(a.Basis()))
	functionals, _ := a.Functionals(ctx)
	fmt.Println(functionals[len(functionals)-1])
	// Output:
	// multiplicity 11, Hilbert function [1 2 3 2 2 1], socle dimension 1
	// [1 x y x^2 x*y y^2 x^3 y^3 x^4 y^4 y^5]
	// -5/8*∂x^2*∂y^2+1/120*∂x^5+1/120*∂y^5
}

func ExampleAlgebra_Primary() {
	ctx, q := context.Background(), field.Q()
	system, _ := poly.Read(ctx, q, "x^2+y^2-1, y-x^2+1")
	a, _ := dual.Of(ctx, system.Polys, poly.At(q.Int(1), q.Int(0)))
	fmt.Println(a.Primary(ctx))
	a, _ = dual.Of(ctx, system.Polys, poly.At(q.Int(0), q.Int(-1)))
	fmt.Println(a.Primary(ctx))
	// Output:
	// [-1+x y] <nil>
	// [1+y x^2] <nil>
}

func ExampleAlgebra_Multiplication() {
	ctx := context.Background()
	system, _ := poly.Read(ctx, field.Q(), "y-3*x^2, x^3")
	a, _ := dual.Of(ctx, system.Polys)
	fmt.Println(a.Multiplication(ctx, "y"))
	fmt.Println(a.NormalForm(ctx, system.Ring.MustParse("(1+x+y)^2")))
	// Output:
	// [[0 0 0] [0 0 0] [3 0 0]] <nil>
	// 1+2*x+7*x^2 <nil>
}

func ExampleAnnihilator() {
	ctx := context.Background()
	r, _ := poly.NewRing(field.Q(), "x", "y")
	laplacian, _ := dual.NewFunctional(r.MustParse("2*x^2+2*y^2"))
	a, _ := dual.Annihilator(ctx, []dual.Functional{laplacian})
	fmt.Println(laplacian)
	fmt.Println(a.Primary(ctx))
	// Output:
	// ∂x^2+∂y^2
	// [x^2-y^2 x*y y^3 x^3] <nil>
}

func ExampleIntegrate() {
	r, _ := poly.NewRing(field.Q(), "x", "y")
	ctx := context.Background()
	root, _ := dual.Integrate(ctx, []poly.Poly{r.MustParse("y - x^2"), r.MustParse("y^2")})
	fmt.Println(root.Functionals(ctx))
	// Output: [1 ∂x ∂y+1/2*∂x^2 ∂x*∂y+1/6*∂x^3] <nil>
}
