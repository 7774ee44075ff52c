package basis

import (
	"fmt"
	"testing"

	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/germlib/germ/internal/arith/coeff"
	"github.com/germlib/germ/internal/dev/testkit/sample"
	"github.com/germlib/germ/internal/groebner/f4"
	"github.com/germlib/germ/internal/ring/order"
	"github.com/germlib/germ/internal/ring/sparse"
	"github.com/germlib/germ/internal/run/parallel"
)

func check(t *testing.T, specs []string, property func(t *rapid.T, j *parallel.Job, draw func() *Basis)) {
	t.Helper()
	_, err := parallel.Run(t.Context(), parallel.Config{}, func(j *parallel.Job) bool {
		rapid.Check(t, func(t *rapid.T) {
			k := rapid.SampledFrom([]*coeff.Field{coeff.Q, sample.Prime(3), sample.Prime(32003), sample.Extension(sample.Prime(7), 1, 0, 1)}).Draw(t, "field")
			r, o := sparse.NewRing(k, "x", "y", "z"), order.Parse(rapid.SampledFrom(specs).Draw(t, "order")).On(3)
			property(t, j, func() *Basis {
				gens := make([]sparse.Poly, rapid.IntRange(1, 3).Draw(t, "gens"))
				for i := range gens {
					gens[i] = r.Zero()
					for range 3 {
						term := r.Int(rapid.Int64Range(-3, 3).Draw(t, "coef"))
						for _, v := range rapid.SliceOfN(rapid.IntRange(0, 2), 1, 2).Draw(t, "vars") {
							term = term.Mul(j, r.Var(v))
						}
						gens[i] = gens[i].Add(term)
					}
				}
				return Ideal(j, r, o, gens)
			})
		})
		return true
	})
	require.NoError(t, err)
}

var orders = []string{"dp", "dp", "wp(2,1,3)", "lp", "ds", "dp(1),ds(2)"}

func TestIntersectionIsWhatEliminationGives(t *testing.T) {
	check(t, orders, func(t *rapid.T, j *parallel.Job, draw func() *Basis) {
		a, b := draw(), draw()
		r, wide := a.Ring(), a.Ring().Adjoin("t")
		var gens, want []sparse.Poly
		for _, f := range a.Polys() {
			gens = append(gens, f.Resize(j, wide).Mul(j, wide.Var(3)))
		}
		for _, f := range b.Polys() {
			gens = append(gens, f.Resize(j, wide).Mul(j, wide.Var(3).Sub(wide.One())))
		}
		for _, f := range Eliminate(j, Ideal(j, wide, order.Dp(4), gens), 3).Polys() {
			want = append(want, f.Resize(j, r))
		}
		require.True(t, Equal(j, Like(j, a, want...), Intersect(j, a, b)))
	})
}

func TestSaturationIsTheLimitOfQuotients(t *testing.T) {
	check(t, orders, func(t *rapid.T, j *parallel.Job, draw func() *Basis) {
		a, gens := draw(), draw().Polys()
		limit := a
		for {
			next := Quotient(j, limit, gens...)
			for _, f := range next.Polys() {
				for _, g := range gens {
					require.True(t, limit.Contains(j, f.Mul(j, g)))
				}
			}
			if Equal(j, next, limit) {
				break
			}
			limit = next
		}
		require.True(t, Equal(j, limit, Saturate(j, a, gens...)))
	})
}

func TestChangeOfOrderAgreesWithDirectComputation(t *testing.T) {
	check(t, []string{"dp", "wp(2,1,3)", "lp"}, func(t *rapid.T, j *parallel.Job, draw func() *Basis) {
		a := draw()
		o := order.Parse(rapid.SampledFrom([]string{"lp", "Dp", "dp(1),dp(2)", "M(0,0,1,0,1,0,1,0,0)"}).Draw(t, "target")).On(3).TermFirst(1)
		direct := a.Derive(j, f4.Problem{Ring: a.Ring(), Order: o, Gens: a.Vectors()})
		require.Equal(t, fmt.Sprint(direct.Polys()), fmt.Sprint(a.Reorder(j, o).Polys()))
	})
}

func TestDivisionIsAnIdentity(t *testing.T) {
	check(t, orders, func(t *rapid.T, j *parallel.Job, draw func() *Basis) {
		a := draw()
		for _, f := range draw().Polys() {
			d := a.Divide(j, sparse.Vector{f})
			sum := d.Remainder[0]
			for i, g := range a.Polys() {
				sum = sum.Add(g.Mul(j, d.Cofactors[i]))
			}
			require.True(t, sum.Equal(d.Unit.Mul(j, f)))
			require.True(t, Like(j, a, d.Unit).IsUnit())
			require.Equal(t, a.Contains(j, f), d.Remainder.IsZero())
		}
	})
}
