// Curve resolves a plane curve singularity, and draws it if given a folder for the pictures:
//
//	go run ./examples/curve -pictures .
package main

import (
	"context"
	"errors"
	"flag"
	"fmt"
	"log"
	"os"
	"path/filepath"

	"github.com/germlib/germ/poly"
	"github.com/germlib/germ/poly/field"
	"github.com/germlib/germ/resolve"
)

var pictures = flag.String("pictures", "", "the folder for polygon.svg and graph.svg")

func main() {
	flag.Parse()
	ctx := context.Background()
	r, err := poly.NewRing(field.Q(), "x", "y")
	if err != nil {
		log.Fatal(err)
	}
	curve, err := resolve.Curve(ctx, r.MustParse("((y^2-x^3)^2 - 4*x^5*y - x^7) * (x^2 - y^5)"))
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println("delta:", curve.Delta())
	for _, branch := range curve.Branches() {
		parametrization, err := branch.Parametrization(ctx, 9)
		if err != nil {
			log.Fatal(err)
		}
		fmt.Println("semigroup", branch.Semigroup(), parametrization)
	}
	if *pictures != "" {
		if err := draw(ctx, curve, *pictures); err != nil {
			log.Fatal(err)
		}
	}
}

func draw(ctx context.Context, curve resolve.Resolution, folder string) error {
	polygon, err := curve.Polygon(ctx)
	if err != nil {
		return err
	}
	graph, err := curve.Graph(ctx)
	if err != nil {
		return err
	}
	return errors.Join(
		os.WriteFile(filepath.Join(folder, "polygon.svg"), []byte(polygon.SVG()), 0o644),
		os.WriteFile(filepath.Join(folder, "graph.svg"), []byte(graph.SVG()), 0o644),
	)
}
