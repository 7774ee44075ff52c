package resolve_test

import (
	"context"
	"fmt"
	"math/big"

	"github.com/germlib/germ/poly"
	"github.com/germlib/germ/poly/field"
	"github.com/germlib/germ/resolve"
)

func ExampleCurve() {
	ctx := context.Background()
	r, _ := poly.NewRing(field.Q(), "x", "y")
	c, _ := resolve.Curve(ctx, r.MustParse("((y^2-x^3)^2-4*x^5*y-x^7)*(y^2-2*x^2)"))
	fmt.Println(c)
	fmt.Println(c.Intersections(ctx))
	for _, class := range c.Classes() {
		p, _ := class.Parametrization(ctx, 10)
		fmt.Println(p)
	}
	// Output:
	// multiplicity 6, δ = 17, branches [<1> <1> <4,6,13>]
	// [[0 1 4] [1 0 4] [4 4 0]] <nil>
	// x = t + O(t^10), y = t*a + O(t^10), where -2+a^2 = 0
	// x = t^4 + O(t^10), y = t^6+t^7 + O(t^10)
}

// The series y² − (eˣ − 1 − x − x²/2) has a cusp.
func ExampleCurveOfSeries() {
	k := field.Q()
	r, _ := poly.NewRing(k, "x", "y")
	f := resolve.OracleFunc(func(i, j int64) (field.Elem, error) {
		switch {
		case i == 0 && j == 2:
			return k.Int(1), nil
		case i > 2 && j == 0:
			return k.Rat(new(big.Rat).SetFrac(big.NewInt(-1), new(big.Int).MulRange(1, i)))
		}
		return k.Int(0), nil
	})
	c, _ := resolve.CurveOfSeries(context.Background(), r, f, 100)
	fmt.Println(c.Branches(), "is decided in degree", c.JetOrder())
	// Output: [<2,3>] is decided in degree 3
}

func ExampleResolution_Graph() {
	ctx := context.Background()
	r, _ := poly.NewRing(field.Q(), "x", "y")
	c, _ := resolve.Curve(ctx, r.MustParse("y^2-x^3"))
	graph, _ := c.Graph(ctx)
	threshold, _ := c.LogCanonicalThreshold()
	monodromy, _ := c.Monodromy()
	expanded, _ := monodromy.Expand(ctx)
	fmt.Println(graph)
	fmt.Println(threshold, monodromy, "=", expanded)
	// Output:
	// E1: -3 (2), meets E3
	// E2: -2 (3), meets E3
	// E3: -1 (6), meets E1 E2 C1
	// 5/6 (t-1)*(t^6-1)/((t^2-1)*(t^3-1)) = 1-t+t^2
}

func ExampleResolution_Adjoint() {
	ctx := context.Background()
	r, _ := poly.NewRing(field.Q(), "x", "y")
	c, _ := resolve.Curve(ctx, r.MustParse("(y-x^2)^2-x^7"))
	fmt.Println(c.Adjoint(ctx))
	// Output: [y-x^2 x^3] <nil>
}

func ExampleGenus() {
	r, _ := poly.NewRing(field.Q(), "x", "y")
	found, _ := resolve.Genus(context.Background(), r.MustParse("(y^2-x^3-1)^2-2*x^2"))
	fmt.Printf("%+v\n", found)
	// Output: {Components:2 Genus:2}
}

func ExamplePlaces() {
	ctx := context.Background()
	r, _ := poly.NewRing(field.Q(), "x", "y")
	places, _ := resolve.Places(ctx, r.MustParse("y^2-x^3+2"))
	for _, place := range places {
		p, _ := place.Parametrization(ctx, 2)
		parameter, _ := place.LocalParameter(ctx)
		fmt.Printf("%d of index %d, parameter %v: %v\n", place.Conjugates(), place.Ramification(), parameter, p)
	}
	// Output:
	// 3 of index 2, parameter (y): x = a + O(t^2), y = 3*t*a^2 + O(t^2), where -2+a^3 = 0
	// 1 of index 2, parameter (x)*(y)^-1: x = (1)/t^2 + O(t^2), y = (1)/t^3 + O(t^2)
}

func ExampleExpansionsAtInfinity() {
	ctx := context.Background()
	r, _ := poly.NewRing(field.Q(), "x", "y")
	places, _ := resolve.ExpansionsAtInfinity(ctx, r.MustParse("(x*y-1)*(y^2-x-1)"))
	for _, place := range places {
		p, _ := place.Parametrization(ctx, 4)
		fmt.Println(p)
	}
	// Output:
	// x = (1)/t + O(t^4), y = t + O(t^4)
	// x = (1)/t^2 + O(t^4), y = (1+1/2*t^2-1/8*t^4)/t + O(t^4)
}

func ExampleEquisingular() {
	r, _ := poly.NewRing(field.Q(), "x", "y")
	ctx := context.Background()
	a, _ := resolve.Curve(ctx, r.MustParse("y^2 - x^5"))
	b, _ := resolve.Curve(ctx, r.MustParse("(x - y^2)^2 + x*y^3"))
	fmt.Println(resolve.Equisingular(ctx, a, b))
	// Output: true <nil>
}

func ExampleIntersectionNumber() {
	r, _ := poly.NewRing(field.Q(), "x", "y")
	ctx := context.Background()
	fmt.Println(resolve.IntersectionNumber(ctx, r.MustParse("y^2 - x^3"), r.MustParse("y^2 + x^3")))
	// Output: 6 <nil>
}

func ExampleExpansions() {
	r, _ := poly.NewRing(field.Q(), "x", "y")
	ctx := context.Background()
	places, _ := resolve.Expansions(ctx, r.MustParse("y^2 - x - x^2"), field.Q().Int(0))
	fmt.Println(places[0].Parametrization(ctx, 4))
	// Output: x = t^2 + O(t^4), y = t+1/2*t^3 + O(t^4) <nil>
}

func ExampleResolution_Tangents() {
	ctx := context.Background()
	r, _ := poly.NewRing(field.Q(), "x", "y")
	c, _ := resolve.Curve(ctx, r.MustParse("(y^2-x^3)*(x^2+y^2+x^5)"))
	fmt.Println(c.Tangents(ctx))
	// Output: [{y 2} {x^2+y^2 1}] <nil>
}

func ExampleBranch_Puiseux() {
	ctx := context.Background()
	r, _ := poly.NewRing(field.Q(), "x", "y")
	c, _ := resolve.Curve(ctx, r.MustParse("((y^2-x^3)^2-4*x^5*y-x^7)*(x^2-2*y^5)"))
	for _, class := range c.Classes() {
		fmt.Println(class.Puiseux(ctx, 0))
	}
	// Output:
	// x = a*y^(5/2) + O(y^3), where a^2-2 = 0 <nil>
	// y = x^(3/2)+x^(7/4) + O(x^2) <nil>
}

func ExamplePlace_Puiseux() {
	ctx := context.Background()
	r, _ := poly.NewRing(field.Q(), "x", "y")
	places, _ := resolve.ExpansionsAtInfinity(ctx, r.MustParse("y^2-x^3-x"))
	fmt.Println(places[0].Puiseux(ctx, 6))
	// Output: y = x^(3/2)+1/2*x^(-1/2)-1/8*x^(-5/2) + O(x^(-3)) <nil>
}
