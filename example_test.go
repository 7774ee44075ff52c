package germ_test

import (
	"context"
	"fmt"
	"log"

	"github.com/germlib/germ"
	"github.com/germlib/germ/poly"
	"github.com/germlib/germ/poly/field"
)

func ExampleAnalyze() {
	r, err := poly.NewRing(field.Q(), "x", "y")
	if err != nil {
		log.Fatal(err)
	}
	report, err := germ.Analyze(context.Background(), r.MustParse("x^3 + y^7 + x*y^5"))
	if err != nil {
		log.Fatal(err)
	}
	curve, _ := report.Curve()
	fmt.Println(report)
	fmt.Println("delta:", curve.Delta())
	// Output:
	// E12: μ = 12, τ = 11
	// delta: 6
}
