// Surface finds and classifies the singular points of famous surfaces in projective space.
package main

import (
	"context"
	"fmt"
	"log"
	"maps"
	"slices"

	"github.com/germlib/germ"
	"github.com/germlib/germ/poly"
	"github.com/germlib/germ/poly/field"
)

func main() {
	for _, s := range []struct{ name, minpoly, form string }{
		{"Cayley's cubic", "", "x*y*z + x*y*w + x*z*w + y*z*w"},
		{"A cubic with three cusps", "", "x*y*z - w^3"},
		{"Kummer's quartic", "", "(x^2+y^2+z^2-2*w^2)^2 - 5*((w-z)^2-2*x^2)*((w+z)^2-2*y^2)"},
		{"Barth's sextic", "g^2-g-1", "4*(g^2*x^2-y^2)*(g^2*y^2-z^2)*(g^2*z^2-x^2) - (1+2*g)*(x^2+y^2+z^2-w^2)^2*w^2"},
	} {
		counts, err := census(context.Background(), s.minpoly, s.form)
		if err != nil {
			log.Fatal(err)
		}
		for _, kind := range slices.Sorted(maps.Keys(counts)) {
			fmt.Printf("%s: %d × %s\n", s.name, counts[kind], kind)
		}
	}
}

// census counts the singular points by their type, over the complex numbers.
func census(ctx context.Context, minpoly, form string) (map[string]int64, error) {
	k, err := field.Q(), error(nil)
	if minpoly != "" {
		if k, err = k.Extend(ctx, minpoly); err != nil {
			return nil, err
		}
	}
	r, err := poly.NewRing(k, "x", "y", "z", "w")
	if err != nil {
		return nil, err
	}
	points, err := germ.ProjectiveSingularities(ctx, r.MustParse(form))
	counts := map[string]int64{}
	for _, p := range points {
		counts[p.Report().String()] += p.Conjugates()
	}
	return counts, err
}
