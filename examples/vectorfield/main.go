// Vectorfield computes the index of real vector fields at a degenerate zero, exactly.
package main

import (
	"context"
	"fmt"
	"log"

	"github.com/germlib/germ/poly"
	"github.com/germlib/germ/poly/field"
	"github.com/germlib/germ/residue"
)

func main() {
	ctx := context.Background()
	for _, v := range []struct{ name, components string }{
		{"saddle", "x, -y"},
		{"saddle-node", "x^2, y"},
		{"dipole", "x^2 - y^2, 2*x*y"},
		{"monkey saddle", "x^2 - y^2, -2*x*y"},
		{"nearly the square of a quaternion", "a^2 - b^2 - c^2 - d^2, 2*a*b + c^3, 2*a*c + d^3, 2*a*d + b^3"},
	} {
		components, err := poly.Read(ctx, field.Q(), v.components)
		if err != nil {
			log.Fatal(err)
		}
		index, err := residue.Degree(ctx, components.Polys)
		if err != nil {
			log.Fatal(err)
		}
		fmt.Printf("%s: index %d\n", v.name, index)
	}
}
