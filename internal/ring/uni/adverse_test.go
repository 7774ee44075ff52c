package uni_test

import (
	"testing"

	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/germlib/germ/internal/dev/testkit/sample"
	"github.com/germlib/germ/internal/factor/zippel"
	"github.com/germlib/germ/internal/ring/sparse"
	"github.com/germlib/germ/internal/ring/uni"
	"github.com/germlib/germ/internal/run/parallel"
)

func TestTinyPrimesChangeNothing(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		line := sample.NumberRing(t, "x")
		k, plane := line.Field(), sparse.NewRing(line.Field(), "x", "y")
		draw := func() uni.Poly { return uni.FromSparse(nil, sample.Poly(t, line, 4, 5), 0) }
		f, g, common := draw(), draw(), draw()
		u, v := zippel.Restrict(nil, sample.Poly(t, plane, 5, 3), 1, 0, nil), zippel.Restrict(nil, sample.Poly(t, plane, 5, 3), 1, 0, nil)
		_, err := sample.SameIfAdverse(t, func(j *parallel.Job) (texts []string) {
			r := uni.Over(j, k)
			gcd, s, _ := r.ExtendedGCD(r.Mul(f, common), r.Mul(g, common))
			for _, h := range []uni.Poly{gcd, s, {r.Resultant(f, g)}, uni.Eliminant(j, k, u.Trim(), v.Trim())} {
				texts = append(texts, uni.ToSparse(j, h, line, 0).String())
			}
			return texts
		})
		require.NoError(t, err)
	})
}
