package field_test

import (
	"context"
	"fmt"

	"github.com/germlib/germ/poly"
	"github.com/germlib/germ/poly/field"
	"github.com/germlib/germ/residue"
)

// The degree of the map (a·x, y) is the sign of a.
func ExampleField_Real() {
	ctx := context.Background()
	k, _ := field.Q().Extend(ctx, "a^2-2")
	k, _ = k.Real(ctx, "-1.41")
	found, _ := poly.Read(ctx, k, "a*x, y")
	fmt.Println(residue.Degree(ctx, found.Polys))
	// Output: -1 <nil>
}
