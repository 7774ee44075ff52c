package mfactor_test

import (
	"fmt"
	"testing"

	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/germlib/germ/internal/arith/coeff"
	"github.com/germlib/germ/internal/dev/testkit"
	"github.com/germlib/germ/internal/dev/testkit/sample"
	"github.com/germlib/germ/internal/factor/mfactor"
	"github.com/germlib/germ/internal/factor/mgcd"
	"github.com/germlib/germ/internal/ring/sparse"
	"github.com/germlib/germ/internal/ring/syntax"
	"github.com/germlib/germ/internal/run/parallel"
)

func TestMain(m *testing.M) { testkit.Main(m) }

// checkedFactors returns the powers by factor, once it has checked their product.
func checkedFactors(t require.TestingT, f sparse.Poly) (powers map[string]int64, degrees []int64) {
	factors := mfactor.Factor(nil, f)
	product, powers := f.Ring().Const(mfactor.Unit(nil, f, factors)), map[string]int64{}
	for _, factor := range factors {
		product = product.Mul(nil, factor.Poly.Pow(nil, uint32(factor.Power)))
		powers[factor.Poly.String()], degrees = factor.Power, append(degrees, factor.Poly.Degree())
	}
	require.Equal(t, f.String(), product.String())
	return powers, degrees
}

func TestDegreesOfFactors(t *testing.T) {
	const norm = "(x^2+y-z)^2-4*x^2*y" // of x + √y + √z, so every image over a finite field splits
	for _, c := range []struct {
		field   *coeff.Field
		f       string
		degrees []int64
	}{
		{coeff.Q, "7", nil},
		{coeff.Q, "x^12-y^12", []int64{1, 1, 2, 2, 2, 4}},
		{coeff.Q, "x^3+y^3+z^3-3*x*y*z", []int64{1, 2}},
		{coeff.Q, "x^6*y^6-z^6", []int64{2, 2, 4, 4}},
		{coeff.Q, "(x*y+2147483647*z+1)*(2147483629*x*z+y/2147483587)", []int64{2, 2}},
		{coeff.Q, "(x*y-x*z+1)*(x^2*y-z^3+w)*(w*x+10^40*y)", []int64{2, 2, 3}},
		{coeff.Q, norm, []int64{4}},
		{sample.Prime(32003), norm, []int64{4}},
		{sample.Prime(3), norm, []int64{4}},
		{sample.Prime(32003), "x^4-y^4*z", []int64{5}},
		{sample.Prime(32003), "x^2+(y*z+1)^2", []int64{4}},
		{sample.Extension(sample.Prime(32003), 1, 0, 1), "x^2+(y*z+1)^2", []int64{2, 2}},
		{sample.Extension(coeff.Q, 1, 0, 1), "x^4-(y*z+1)^4", []int64{2, 2, 2, 2}},
		{sample.Prime(2), "(x^2+y)*(y^2+x)*(x^2+x*y+y^2+1+x)", []int64{2, 2, 2}},
		{sample.Prime(2), "x^15+(y+z^2)^15", []int64{2, 4, 8, 8, 8}},
		{sample.Extension(sample.Prime(2), 1, 1, 1), "x^15+(y+z^2)^15", []int64{2, 2, 2, 4, 4, 4, 4, 4, 4}},
	} {
		_, degrees := checkedFactors(t, syntax.MustParse(sparse.NewRing(c.field, "x", "y", "z", "w"), c.f))
		require.Equal(t, c.degrees, degrees, "%s over %s", c.f, c.field)
	}
}

func TestFactorsOfAProductAreThoseOfItsParts(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		r := sample.Ring(t, 4)
		product, want := r.One(), map[string]int64{}
		for range 3 {
			f := sample.Poly(t, r, 4, 3)
			powers, _ := checkedFactors(t, f)
			for factor, power := range powers {
				want[factor] += power
			}
			product = product.Mul(nil, f)
		}
		got, _ := checkedFactors(t, product)
		require.Equal(t, want, got)
	})
}

func BenchmarkFactor(b *testing.B) {
	for _, k := range []*coeff.Field{coeff.Q, sample.Prime(32003), sample.Prime(3)} {
		f := syntax.MustParse(sparse.NewRing(k, "x", "y", "z"), "((1+x+y+z)^10+x)*((1+x-y+2*z)^10+y)")
		b.Run(k.String(), func(b *testing.B) {
			for b.Loop() {
				mfactor.Factor(nil, f)
			}
		})
	}
}

func TestTinyPrimesChangeNoFactorOrGCD(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		r := sample.NumberRing(t, []string{"x", "y", "z"}[:rapid.IntRange(1, 3).Draw(t, "variables")]...)
		a, b, c := sample.Poly(t, r, 4, 3), sample.Poly(t, r, 4, 3), sample.Poly(t, r, 3, 2)
		_, err := sample.SameIfAdverse(t, func(j *parallel.Job) string {
			return fmt.Sprint(mgcd.GCD(j, a.Mul(j, c), b.Mul(j, c)), mfactor.Factor(j, a.Mul(j, b).Mul(j, c).Mul(j, c)))
		})
		require.NoError(t, err)
	})
}
