// Multipleroot finds the multiplicity structure of a multiple root of a polynomial system.
package main

import (
	"context"
	"fmt"
	"log"
	"slices"

	"github.com/germlib/germ/dual"
	"github.com/germlib/germ/poly"
	"github.com/germlib/germ/poly/field"
)

func main() {
	ctx, q := context.Background(), field.Q()
	// Two parabolas that touch at (1, 2), where Newton's method slows down.
	system, err := poly.Read(ctx, q, "x^2 + y - 3, x + y^2/8 - 3/2")
	if err != nil {
		log.Fatal(err)
	}
	root, err := dual.Of(ctx, system.Polys, poly.At(q.Int(1), q.Int(2)))
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println("multiplicity:", root.Multiplicity())
	fmt.Println("Hilbert function:", root.HilbertFunction())
	fmt.Println("basis:", slices.Collect(root.Basis()))

	functionals, err := root.Functionals(ctx)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println("every polynomial of the ideal is killed by:")
	for _, l := range functionals {
		fmt.Println(" ", l)
	}
}
