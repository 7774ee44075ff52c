package series_test

import (
	"fmt"
	"testing"

	"github.com/germlib/germ/internal/dev/testkit"
	"github.com/germlib/germ/poly"
	"github.com/germlib/germ/series"
)

// The time for a term grows only with the logarithm of the degree. The budget is a check on memory.
func BenchmarkExpandModular(b *testing.B) {
	equation := ringMod(32003, "x", "c").MustParse("c-x*(1+c)^2")
	for _, degree := range []int64{1000, 10_000, 100_000} {
		b.Run(fmt.Sprint(degree), func(b *testing.B) {
			b.ReportAllocs()
			for b.Loop() {
				testkit.Must(testkit.Must(series.Implicit(ctx, equation, "c")).Jet(ctx, degree, poly.Memory(256<<20)))
			}
			b.ReportMetric(float64(b.Elapsed().Nanoseconds())/float64(b.N)/float64(degree), "ns/term")
		})
	}
}

func BenchmarkExpandRational(b *testing.B) {
	r := ring("x", "y")
	for b.Loop() {
		testkit.Must(sqrt(r, "1+x+3*y+x*y").Jet(ctx, 40))
	}
}

func BenchmarkWeierstrassJet(b *testing.B) {
	const f = "y^6+y^7+x*((x+2*y)^5+(y-3*x)^6)"
	for _, r := range []*poly.Ring{ring("x", "y"), ringMod(32003, "x", "y")} {
		b.Run(r.Field().String(), func(b *testing.B) {
			for g := r.MustParse(f); b.Loop(); {
				if _, _, err := series.WeierstrassJet(ctx, g, 60); err != nil {
					b.Fatal(err)
				}
			}
		})
	}
}

func BenchmarkEqual(b *testing.B) {
	r := ring("x", "y")
	for b.Loop() {
		equal(mul(sqrt(r, "1+x"), sqrt(r, "1+y")), sqrt(r, "(1+x)*(1+y)"))
	}
}
