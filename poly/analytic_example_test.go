package poly_test

import (
	"context"
	"fmt"

	"github.com/germlib/germ/poly"
	"github.com/germlib/germ/poly/field"
)

// Radicals build their field, and its elements are written in them.
func ExampleRead_radicals() {
	found, err := poly.Read(context.Background(), field.Q(), "(x - sqrt(2)) * (x - sqrt(8)) / (1 + I)")
	fmt.Println(found.Ring, found.Polys, err)
	// Output: Q(sqrt(2),I)[x] [2-2*I-3/2*sqrt(2)*x+3/2*sqrt(2)*I*x+1/2*x^2-1/2*I*x^2] <nil>
}

// An analytic germ is replaced by a jet that is proved to be equivalent to it.
func ExampleRead_analytic() {
	found, err := poly.Read(context.Background(), field.Q(), "1 - cos(x) - x^2/2 + y^2")
	fmt.Println(found.Jet, found.Polys, err)
	// Output: 4 [y^2-1/24*x^4] <nil>
}
