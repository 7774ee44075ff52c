package basis

import (
	"fmt"
	"testing"

	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/germlib/germ/internal/arith/coeff"
	"github.com/germlib/germ/internal/dev/testkit"
	"github.com/germlib/germ/internal/dev/testkit/sample"
	"github.com/germlib/germ/internal/groebner/f4"
	"github.com/germlib/germ/internal/ring/order"
	"github.com/germlib/germ/internal/ring/sparse"
	"github.com/germlib/germ/internal/ring/syntax"
	"github.com/germlib/germ/internal/run/parallel"
)

func TestMain(m *testing.M) { testkit.Main(m) }

func onJob(t *testing.T, task func(*parallel.Job)) {
	t.Helper()
	_, err := parallel.Run(t.Context(), parallel.Config{}, func(j *parallel.Job) bool {
		task(j)
		return true
	})
	require.NoError(t, err)
}

func parse(r *sparse.Ring, texts ...string) (polys []sparse.Poly) {
	for _, text := range texts {
		polys = append(polys, syntax.MustParse(r, text))
	}
	return polys
}

func TestRivalsAgreeWithF4(t *testing.T) {
	onJob(t, func(j *parallel.Job) {
		rapid.Check(t, func(t *rapid.T) {
			r := sample.Ring(t, 2)
			o := order.Parse(rapid.SampledFrom([]string{"ds", "ls", "dp", "lp"}).Draw(t, "order")).On(r.NumVars()).TermFirst(1)
			p := f4.Problem{Ring: r, Order: o}
			for range 2 {
				p.Gens = append(p.Gens, sparse.Vector{sample.Poly(t, r, 3, 3).Mul(j, sample.Poly(t, r, 2, 1))})
			}
			want, results := Options{}.newBasis(j, r, o, f4.Basis(j, p)), []f4.Result(nil)
			if prefersPrimeField(r.Field()) {
				results = append(results, overPrimeField(j, p))
			}
			if result := simpler(j, p); result.Elements != nil {
				results = append(results, result)
			}
			if o.IsLocal() {
				results = append(results, fromGlobal(j, p))
			}
			for _, result := range results {
				got := Options{}.newBasis(j, r, o, result)
				require.True(t, want.leading.Equal(got.leading) && want.Contains(j, got.Polys()...))
				if want.reduced && got.reduced {
					require.Equal(t, fmt.Sprint(want.Polys()), fmt.Sprint(got.Polys()))
				}
			}
		})
	})
}

func TestUnluckyPrimeInLinearAlgebra(t *testing.T) {
	onJob(t, func(j *parallel.Job) {
		r := sparse.NewRing(coeff.Q, "x", "y")
		b := Ideal(j, r, order.Dp(2), parse(r, "y^2-2147483647*x", "x^2-1"))
		require.Len(t, b.Algebra(j).Powers(j, r.Var(1)).MinPoly, 5)
		require.Equal(t, "[-4611686014132420609+y^4 2147483647*x-y^2]", fmt.Sprint(b.Reorder(j, order.Lp(2).TermFirst(1)).Polys()))
	})
}

func TestMembershipByQuotient(t *testing.T) {
	onJob(t, func(j *parallel.Job) {
		r := sparse.NewRing(coeff.Q, "x", "y", "z")
		for spec, want := range map[string][]bool{"ds": {true, true, false}, "dp(1),ds(2)": {false, true, false}} {
			b := Ideal(j, r, order.Parse(spec).On(3), parse(r, "(1+x)*(1+z)*(y^2-z^3)"))
			for i, f := range parse(r, "y^2-z^3", "(1+x)*(y^2-z^3)", "y^2") {
				require.Equal(t, want[i], b.hasUnitMultiple(j, sparse.Vector{f}), spec, i)
			}
		}
	})
}
