package roots_test

import (
	"context"
	"fmt"

	"github.com/germlib/germ/poly"
	"github.com/germlib/germ/poly/field"
	"github.com/germlib/germ/resolve/roots"
)

func ExampleOf() {
	r, _ := poly.NewRing(field.Q(), "x", "y")
	branch, _ := roots.Of(context.Background(), r.MustParse("y^2-x^2-x^3"), "y", r.MustParse("-x"), 1)
	fmt.Println(branch.Jet(context.Background(), 4))
	// Output: -x-1/2*x^2+1/8*x^3-1/16*x^4 <nil>
}
