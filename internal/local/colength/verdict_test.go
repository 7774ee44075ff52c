package colength

import (
	"fmt"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/germlib/germ/internal/arith/coeff"
	"github.com/germlib/germ/internal/arith/zp"
	"github.com/germlib/germ/internal/dev/testkit/sample"
	"github.com/germlib/germ/internal/ring/sparse"
	"github.com/germlib/germ/internal/run/parallel"
)

// degenerating maps germs to their Milnor numbers. Each is worse modulo the primes that divide its parameter.
var degenerating = map[string]int64{
	"x^2+2*x*y+(1+%v)*y^2+z^3+y^9":           2, // of higher type
	"x^2+2*x*y+(1+%v)*y^2+z^3+(x+y)^2*z^2":   2, // not isolated
	"(x^2+y^2)^2+%v*(x+y)^4+x^4*z+z^6+y^5*z": 45,
	"(x+y+z)^3+%v*(x-y)^3+(x+2*z)^4+(x+y)^5": 12,
}

func TestUnluckyPrimesCostOnlyTime(t *testing.T) {
	for _, unlucky := range []int64{7, 7 * 11, 7 * 11 * 13 * 17 * 19 * 23 * 29 * 31 * 37} {
		for text, want := range degenerating {
			f := parse(coeff.Q, "x y z", fmt.Sprintf(text, unlucky))
			assert.Equal(t, want, runIn(t, parallel.Adverse(t.Context()), func(j *parallel.Job) (int64, bool) {
				assert.True(t, IsFinite(j, f.Ring(), f.Gradient()), text)
				return Milnor(j, f)
			}), text)
		}
	}
}

func TestAFailedLowerBoundTriesTheNextPrime(t *testing.T) {
	f := parse(coeff.Q, "x y z", "(x+y+z)^3+101*(x-y)^3+(x+2*z)^4+(x+y)^5")
	p, m := problem{System: ideal(f.Ring(), f.Gradient())}, zp.New(101)
	bound := &upperBound{p, p.System, withFunctionals(nil, p.System, m, sparse.Infinity)}
	require.Greater(t, bound.image.Colength, int64(12))
	assert.Equal(t, int64(12), runIn(t, parallel.Adverse(t.Context()), func(j *parallel.Job) (int64, bool) { return count(bound.tighten(j)) }))
	assert.Equal(t, int64(12), bound.image.Colength, "the answer must come from another prime, and not from a whole basis")
}

func TestPrimesDependOnTheCoefficients(t *testing.T) {
	f := parse(coeff.Q, "x y", "(x-y)^2+2147483647*2147483629*2147483587*2147483579*y^2")
	for m := range ideal(f.Ring(), f.Gradient()).Primes(nil) {
		assert.Less(t, m.P, uint32(2147483579))
	}
}

func TestAWaiverGivesABoundAndNeverInfinity(t *testing.T) {
	for text, want := range degenerating {
		f, waived := parse(coeff.Q, "x y z", fmt.Sprintf(text, 7*11*13*17*19*23*29*31*37)), false
		got := runIn(t, parallel.Adverse(t.Context()), func(j *parallel.Job) (int64, bool) {
			return Options{Waiver: func() { waived = true }}.Milnor(j, f)
		})
		assert.GreaterOrEqual(t, got, want, text)
		assert.True(t, waived || got == want, text)
	}
}

func TestTinyPrimesChangeNoColength(t *testing.T) {
	ctx := parallel.Adverse(t.Context())
	rapid.Check(t, func(t *rapid.T) {
		r := sample.Ring(t, 3)
		var gens []sparse.Poly
		common := sample.Vanishing(t, r, 1)[0]
		for range rapid.IntRange(3, 4).Draw(t, "generators") {
			// Modulo the primes that divide the scale, all share a factor.
			scale := r.Field().Int(rapid.SampledFrom([]int64{1, 5 * 7, 7 * 11 * 13, 11 * 13 * 17 * 19}).Draw(t, "scale"))
			gens = append(gens, common.Mul(nil, sample.Poly(t, r, 2, 1)).AddScaled(scale, sample.Vanishing(t, r, 1)[0]))
		}
		want := run(t, func(j *parallel.Job) (int64, bool) { return Of(j, r, gens) })
		require.Equal(t, want, runIn(t, ctx, func(j *parallel.Job) (int64, bool) {
			require.Equal(t, want != infiniteCount, IsFinite(j, r, gens))
			return Of(j, r, gens)
		}))
	})
}

func TestCorankOverALargeNumberField(t *testing.T) {
	minpoly := make([]coeff.Elem, dearInverseDegree+1)
	minpoly[0], minpoly[dearInverseDegree] = coeff.Integer(-2), coeff.One()
	k := coeff.Q.Extend("a", minpoly)
	r := sparse.NewRing(k, "x", "y")
	line := r.Var(0).AddScaled(k.Generator(), r.Var(1))
	square := line.Mul(nil, line)
	assert.Equal(t, 1, Corank(nil, square))
	assert.Equal(t, 0, Corank(nil, square.Add(r.VarPower(1, 2))))
	for m := range zp.Primes(nil) {
		if m.P < 1<<31-2000 {
			break
		}
		assert.Equal(t, 0, Corank(nil, square.AddScaled(k.Int(int64(m.P)), r.VarPower(1, 2))), "degenerate modulo %d", m.P)
	}
}
