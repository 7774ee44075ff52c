package primary

import (
	"context"
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/germlib/germ/internal/arith/coeff"
	"github.com/germlib/germ/internal/dev/testkit"
	"github.com/germlib/germ/internal/dev/testkit/sample"
	"github.com/germlib/germ/internal/factor/unifactor"
	"github.com/germlib/germ/internal/groebner/basis"
	"github.com/germlib/germ/internal/ring/order"
	"github.com/germlib/germ/internal/ring/sparse"
	"github.com/germlib/germ/internal/ring/syntax"
	"github.com/germlib/germ/internal/ring/uni"
	"github.com/germlib/germ/internal/run/parallel"
)

func TestMain(m *testing.M) { testkit.Main(m) }

func onJob(t require.TestingT, task func(*parallel.Job)) {
	_, err := parallel.Run(context.Background(), parallel.Config{}, func(j *parallel.Job) bool {
		task(j)
		return true
	})
	require.NoError(t, err)
}

func parse(j *parallel.Job, k *coeff.Field, polys ...string) Ideal {
	r, gens := sparse.NewRing(k, "x", "y", "z"), []sparse.Poly(nil)
	for _, f := range polys {
		gens = append(gens, syntax.MustParse(r, f))
	}
	return Ideal{basis.Ideal(j, r, order.Dp(3), gens), len(gens)}
}

func requireMinimalDecomposition(t require.TestingT, j *parallel.Job, a Ideal, components []Component) {
	primaries, primes := []*basis.Basis{basis.Like(j, a.Basis, a.Basis.Ring().One())}, []*basis.Basis{basis.Like(j, a.Basis, a.Basis.Ring().One())}
	for _, c := range components {
		primaries, primes = append(primaries, c.Primary), append(primes, c.Prime)
	}
	require.True(t, basis.Equal(j, a.Basis, Intersection(j, primaries)))
	require.True(t, basis.Equal(j, a.Radical(j), Intersection(j, primes)))
	for i, c := range components {
		require.False(t, basis.Equal(j, a.Basis, Intersection(j, slices.Delete(slices.Clone(primaries), i+1, i+2))), "redundant")
		require.True(t, basis.Includes(j, c.Prime, c.Primary) && basis.Saturate(j, c.Primary, c.Prime.Polys()...).IsUnit(), "radical")
		embedded := false
		for l, other := range components {
			if basis.Includes(j, c.Prime, other.Prime) {
				embedded = embedded || l != i
			} else {
				require.True(t, basis.Equal(j, c.Primary, basis.Quotient(j, c.Primary, other.Prime.Polys()...)), "not primary")
			}
		}
		require.Equal(t, embedded, c.Embedded)
	}
}

func TestComponentsFormAMinimalDecomposition(t *testing.T) {
	factors := rapid.SampledFrom([]string{"x", "y", "z", "x-1", "x+y", "y-z^2", "x^2+1", "y^2-2", "x*y-z", "x^2+y^2", "z^2-x^3", "x*z+y+1"})
	rapid.Check(t, func(t *rapid.T) {
		k := rapid.SampledFrom([]*coeff.Field{coeff.Q, coeff.Q, sample.Prime(2), sample.Prime(32003), sample.Extension(coeff.Q, 1, 0, 1)}).Draw(t, "field")
		var polys []string
		for _, product := range rapid.SliceOfN(rapid.SliceOfN(factors, 1, 2), 1, 3).Draw(t, "gens") {
			polys = append(polys, "("+strings.Join(product, ")*(")+")")
		}
		onJob(t, func(j *parallel.Job) {
			a := parse(j, k, polys...)
			requireMinimalDecomposition(t, j, a, a.Decompose(j))
		})
	})
}

func TestComponentsThatNoGeneratorShows(t *testing.T) {
	for _, c := range []struct {
		field *coeff.Field
		polys []string
		shape string // dimension, degree and multiplicity of each component
	}{
		{coeff.Q, []string{"0"}, "3,1,1"},
		{coeff.Q, []string{"x^2-2", "y^2-2", "z^2-3"}, "0,4,1 0,4,1"},
		{coeff.Q, []string{"x^2-z", "y^2-z^3"}, "1,3,1 1,3,1"},
		{coeff.Q, []string{"x^2-z", "y^2-z-1"}, "1,4,1"},
		{coeff.Q, []string{"x^2-2*z^2", "y^2-8*z^2"}, "1,2,1 1,2,1"},
		{coeff.Q, []string{"x^1000", "y^1000", "z^1000"}, "0,1,1000000000"},
		{coeff.Q, []string{"x*(x-1)^2", "y*(x-1)^2", "x*z", "y*z", "x*y", "y^2"}, "1,1,1 0,1,2"},
		{coeff.Q, []string{"(z^2-2)^2*(z-1)^3", "(x-z)^2", "y-x*z"}, "0,1,6 0,2,4"},
		{sample.Prime(2), []string{"x^4+x", "y^4+y", "z"}, strings.Repeat("0,1,1 ", 4) + strings.Repeat("0,2,1 ", 5) + "0,2,1"},
		{sample.Prime(2), []string{"x^2+z", "y^2+z"}, "1,2,2"},
		{sample.Prime(3), []string{"x^3-z", "y^2-z-1"}, "1,6,1"},
	} {
		onJob(t, func(j *parallel.Job) {
			var shape []string
			for _, part := range parse(j, c.field, c.polys...).Decompose(j) {
				shape = append(shape, fmt.Sprintf("%d,%d,%d", dimension(j, part.Prime), degree(j, part.Prime), degree(j, part.Primary)/degree(j, part.Prime)))
			}
			require.Equal(t, c.shape, strings.Join(shape, " "), c.polys)
		})
	}
}

func TestOnlyTheTrueMinimalPolynomialSplitsAtOnce(t *testing.T) {
	onJob(t, func(j *parallel.Job) {
		a := parse(j, coeff.Q, "z^2*(z-1)^3", "x", "y").Basis
		for guess, right := range map[string]bool{"z^2*(z-1)^3": true, "z^2*(z-1)^2": false, "z^2*(z-1)^3*(z-2)": false} {
			minPoly := uni.FromSparse(j, syntax.MustParse(a.Ring(), guess), 2)
			by := factored{whole: a, factors: unifactor.Factor(j, coeff.Q, minPoly)}
			by.value = func(j *parallel.Job, g []coeff.Elem) sparse.Poly { return uni.ToSparse(j, g, a.Ring(), 2) }
			require.Equal(t, right, by.splitsAtOnce(j), guess)
		}
	})
}
