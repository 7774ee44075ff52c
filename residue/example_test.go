package residue_test

import (
	"context"
	"fmt"

	"github.com/germlib/germ/poly"
	"github.com/germlib/germ/poly/field"
	"github.com/germlib/germ/residue"
)

// This is the example of Mourrain's paper.
func ExampleOf() {
	ctx := context.Background()
	system, _ := poly.Read(ctx, field.Q(), "2*x*y^2+5*x^4, 2*x^2*y+5*y^4")
	res, _ := residue.Of(ctx, system.Polys)
	jacobian := system.Ring.MustParse("(2*y^2+20*x^3)*(2*x^2+20*y^3) - 16*x^2*y^2")
	ofOne, _ := res.Apply(ctx, system.Ring.Int(1))
	ofJacobian, _ := res.Apply(ctx, jacobian)
	fmt.Println("μ =", res.Multiplicity())
	fmt.Println("Res(1) =", ofOne)
	fmt.Println("Res(Jacobian) =", ofJacobian)
	fmt.Println(res.Functional().Values())
	// Output:
	// μ = 11
	// Res(1) = -625/64
	// Res(Jacobian) = 11
	// -625/64-25/16*x*y-1/4*x^2*y^2+1/10*x^5+1/10*y^5
}

func ExampleDegree() {
	ctx := context.Background()
	cube, _ := poly.Read(ctx, field.Q(), "x^3-3*x*y^2, 3*x^2*y-y^3")
	fmt.Println(residue.Degree(ctx, cube.Polys))
	fmt.Println(residue.Index(ctx, cube.Polys[0])) // the monkey saddle
	// Output:
	// 3 <nil>
	// -2 <nil>
}

func ExampleHalfBranches() {
	ctx := context.Background()
	curve, _ := poly.Read(ctx, field.Q(), "2*x*y^2+5*x^4")
	fmt.Println(residue.HalfBranches(ctx, curve.Polys))
	// Output: 4 <nil>
}

func ExampleResultant() {
	ctx := context.Background()
	forms, _ := poly.Read(ctx, field.Q(), "x*y-z^2, x^2-3*y*z, x+y+z")
	fmt.Println(residue.Resultant(ctx, forms.Polys))
	// Output: 4 <nil>
}

func ExampleBezoutian() {
	ctx := context.Background()
	system, _ := poly.Read(ctx, field.Q(), "x^3-x")
	fmt.Println(residue.Bezoutian(ctx, system.Polys))
	// Output: -1+x^2+x*x_+x_^2 <nil>
}

func ExampleIndex() {
	r, _ := poly.NewRing(field.Q(), "x", "y")
	ctx := context.Background()
	fmt.Println(residue.Index(ctx, r.MustParse("x^3 - 3*x*y^2"))) // the monkey saddle
	// Output: -2 <nil>
}

func ExampleSignedHalfBranches() {
	r, _ := poly.NewRing(field.Q(), "x", "y")
	ctx := context.Background()
	// x rises along both halves of the cusp.
	fmt.Println(residue.SignedHalfBranches(ctx, []poly.Poly{r.MustParse("y^2 - x^3")}, r.MustParse("x").Gradient()))
	// Output: 2 <nil>
}
