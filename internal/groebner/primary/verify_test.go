package primary

import (
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/germlib/germ/internal/arith/coeff"
	"github.com/germlib/germ/internal/dev/testkit/sample"
	"github.com/germlib/germ/internal/groebner/basis"
	"github.com/germlib/germ/internal/run/parallel"
)

func requireVerdict(t require.TestingT, j *parallel.Job, a Ideal, components []Component, flaw Flaw, index int) {
	found, at := Verify(j, a.Basis, components)
	require.Equal(t, flaw, found)
	require.Equal(t, index, at)
}

func TestVerifyNamesTheFlaw(t *testing.T) {
	for _, c := range []struct {
		ideal      string
		components []string
		flaw       Flaw
		index      int
	}{
		{"x^2, x*y", []string{"x", "x^2, y+3*x"}, NoFlaw, -1},
		{"1", nil, NoFlaw, -1},
		{"0", []string{"0"}, NoFlaw, -1},
		{"x", nil, Incomplete, -1},
		{"x^2, x*y", []string{"x", "x, y^2"}, Incomplete, -1},
		{"x^2, x*y", []string{"x^2, x*y"}, NotPrimary, 0},
		{"x^2, x*(y^2+z+1)", []string{"x^2, x*(y^2+z+1)"}, NotPrimary, 0},
		{"x^2-2, y^2-2", []string{"x^2-2, y^2-2"}, NotPrimary, 0},
		{"x", []string{"x", "1"}, NotPrimary, 1},
		{"x^2, x*y", []string{"x", "x^3, y"}, NotContaining, 1},
		{"x^2, x*y, y^2", []string{"x^2, y", "x, y^2"}, RepeatedPrime, 1},
		{"x*y", []string{"x^2, y^2, x*y", "x", "y"}, Redundant, 0},
	} {
		onJob(t, func(j *parallel.Job) {
			var components []Component
			for _, q := range c.components {
				components = append(components, Component{Primary: parse(j, coeff.Q, strings.Split(q, ",")...).Basis})
			}
			requireVerdict(t, j, parse(j, coeff.Q, strings.Split(c.ideal, ",")...), components, c.flaw, c.index)
		})
	}
}

func TestVerifyRejectsSpoiledDecompositions(t *testing.T) {
	factors := rapid.SampledFrom([]string{"x", "y", "z", "x-1", "x+y", "y-z^2", "y^2-2", "x*y-z"})
	rapid.Check(t, func(t *rapid.T) {
		k := rapid.SampledFrom([]*coeff.Field{coeff.Q, sample.Prime(2), sample.Prime(32003)}).Draw(t, "field")
		var polys []string
		for _, product := range rapid.SliceOfN(rapid.SliceOfN(factors, 2, 3), 2, 3).Draw(t, "gens") {
			polys = append(polys, "("+strings.Join(product, ")*(")+")")
		}
		onJob(t, func(j *parallel.Job) {
			a := parse(j, k, polys...)
			right := a.Decompose(j)
			if len(right) < 2 {
				return
			}
			i := rapid.IntRange(0, len(right)-2).Draw(t, "component")
			c, d := right[i], right[i+1]
			replaced := func(count int, by ...Component) []Component {
				return slices.Replace(slices.Clone(right), i, i+count, by...)
			}
			requireVerdict(t, j, a, right, NoFlaw, -1)
			requireVerdict(t, j, a, replaced(1), Incomplete, -1)
			requireVerdict(t, j, a, replaced(2, Component{Primary: basis.Intersect(j, c.Primary, d.Primary)}), NotPrimary, i)
			requireVerdict(t, j, a, replaced(1, Component{Primary: c.Primary, Prime: d.Prime}), WrongPrime, i)
			requireVerdict(t, j, a, replaced(1, c, Component{Primary: c.Prime}), RepeatedPrime, i+1)
			if !basis.Equal(j, c.Primary, c.Prime) {
				requireVerdict(t, j, a, replaced(1, Component{Primary: c.Prime}), Incomplete, -1)
			}
		})
	})
}
