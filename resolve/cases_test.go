package resolve_test

import (
	"bytes"
	"encoding/json"
	"fmt"
	"math"
	"os"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/germlib/germ/internal/dev/testkit"
	"github.com/germlib/germ/poly"
	"github.com/germlib/germ/resolve"
)

// known is a curve with the invariants of its germ at the origin, or with its topology.
type known struct {
	Name, Poly string
	Char       uint64
	Hard       bool
	Delta      int64
	Semigroups [][]int64
	Topology   *resolve.Topology
}

func (c known) curve() poly.Poly { return plane(c.Char, "").MustParse(c.Poly) }

func knownCurves() (cases []known) {
	for line := range bytes.Lines(testkit.Must(os.ReadFile("../testdata/curves.jsonl"))) {
		var c known
		cases = append(cases, *testkit.Must(&c, json.Unmarshal(line, &c)))
	}
	return cases
}

func semigroups(c resolve.Resolution) (list [][]int64) {
	for _, b := range c.Branches() {
		list = append(list, b.Semigroup())
	}
	return list
}

func TestKnownCurves(t *testing.T) {
	for _, c := range knownCurves() {
		if c.Topology != nil {
			assert.Equal(t, *c.Topology, testkit.Must(resolve.Genus(ctx, c.curve())), c.Name)
			continue
		}
		found := testkit.Must(resolve.Curve(ctx, c.curve()))
		assert.Equal(t, c.Delta, found.Delta(), c.Name)
		assert.ElementsMatch(t, c.Semigroups, semigroups(found), c.Name)
	}
}

func BenchmarkCurves(b *testing.B) {
	for _, c := range knownCurves() {
		if !c.Hard {
			continue
		}
		f := c.curve()
		b.Run(c.Name, func(b *testing.B) {
			for b.Loop() {
				if c.Topology != nil {
					testkit.Must(resolve.Genus(ctx, f))
				} else {
					testkit.Must(resolve.Curve(ctx, f))
				}
			}
		})
	}
}

// tower returns a branch with n characteristic pairs.
func tower(n int) string {
	before, f, power := "y", "y^2+2*x^3", 5
	for range n - 1 {
		before, f, power = f, fmt.Sprintf("(%s)^2-3*x^%d*(%s)", f, power, before), 2*power
	}
	return f
}

// BenchmarkGrowth reports the exponent e for which the time grows as μ^e, from the smallest germ of a family to each larger one.
func BenchmarkGrowth(b *testing.B) {
	tangent := func(n int) string { return fmt.Sprintf("(y-x^2-2*x*y-y^2)^2+x^%d", n+1) }
	conjugate := func(n int) string { return fmt.Sprintf("((y^3-2*x^3)^2+3*x^7)^%d+y^%d", n, 8*n+1) }
	for _, family := range []struct {
		name  string
		char  uint64
		text  func(int) string
		sizes []int
	}{
		{"tower", 0, tower, []int{4, 5, 6, 7}},
		{"conjugate", 0, conjugate, []int{2, 4, 8, 16}},
		{"tangent", 0, tangent, []int{100, 1000, 10000}},
		{"tangent-mod-p", 32003, tangent, []int{100, 1000, 10000, 100000}},
	} {
		var firstMu, firstTime float64
		for _, size := range family.sizes {
			b.Run(fmt.Sprint(family.name, "/", size), func(b *testing.B) {
				f, mu := plane(family.char, "").MustParse(family.text(size)), 0.0
				for b.Loop() {
					mu = float64(testkit.Must(resolve.Curve(ctx, f)).TameMilnor())
				}
				b.ReportMetric(mu, "μ")
				if time := b.Elapsed().Seconds() / float64(b.N); firstMu == 0 {
					firstMu, firstTime = mu, time
				} else if mu > firstMu {
					b.ReportMetric(math.Log(time/firstTime)/math.Log(mu/firstMu), "exponent")
				}
			})
		}
	}
}
