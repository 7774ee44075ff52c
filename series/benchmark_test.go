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

// The system has about 6d unknowns, and the check does not depend on d but for its first jet.
func BenchmarkDivideAndCheck(b *testing.B) {
	r := ring("x", "y")
	for _, d := range []int{2, 4, 10, 20} {
		b.Run(fmt.Sprint(d), func(b *testing.B) {
			for b.Loop() {
				f, g := regular(sqrt(r, "1+x+y"), d), sqrt(r, "1+y-x")
				q, rest, err := series.Divide(ctx, g, f)
				if err != nil || !equal(add(mul(q, f), rest), g) {
					b.Fatal("q·f + r is not g", err)
				}
			}
		})
	}
}

func BenchmarkPrepareAndCheck(b *testing.B) {
	r := ring("x", "y")
	for _, d := range []int{2, 4, 10, 20} {
		b.Run(fmt.Sprint(d), func(b *testing.B) {
			for b.Loop() {
				f := regular(sqrt(r, "1+x+y"), d)
				if p := testkit.Must(series.Prepare(ctx, f)); !equal(mul(p.Unit, p.Polynomial), f) {
					b.Fatal("u·W is not f")
				}
			}
		})
	}
}

func BenchmarkNoether(b *testing.B) {
	for _, d := range []int{2, 3, 4} {
		gens := parseAll(ring("x", "y", "z"), fmt.Sprintf("z^%d+z^%d+x*y+x*z", d, d+3), fmt.Sprintf("y^%d+y^%d+x^3+x*z", d, d+3))
		b.Run(fmt.Sprint(d), func(b *testing.B) {
			for b.Loop() {
				testkit.Must(testkit.Must(series.NewIdeal(ctx, gens)).Noether(ctx))
			}
		})
	}
}
