package poly_test

import (
	"context"
	"fmt"

	"github.com/germlib/germ/poly"
	"github.com/germlib/germ/poly/field"
	"github.com/germlib/germ/stdbasis"
)

// A small germ is settled exactly, even where a proof may be skipped.
func ExampleOnUnproved() {
	r, _ := poly.NewRing(field.Q(), "x", "y")
	proved := true
	mu, err := stdbasis.Milnor(context.Background(), r.MustParse("x^3+y^7+x*y^5"), poly.Probabilistic(), poly.OnUnproved(func() { proved = false }))
	fmt.Println(mu, proved, err)
	// Output: 12 true <nil>
}
