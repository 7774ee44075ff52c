package places

import (
	"testing"

	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/germlib/germ/internal/dev/testkit"
	"github.com/germlib/germ/internal/dev/testkit/sample"
	"github.com/germlib/germ/internal/factor/mgcd"
	"github.com/germlib/germ/internal/run/fault"
	"github.com/germlib/germ/internal/run/parallel"
)

func TestMain(m *testing.M) { testkit.Main(m) }

func TestTinyPrimesChangeNoGenus(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		r := sample.NumberRing(t, "x", "y")
		f := sample.Poly(t, r, 3, 2).Pow(nil, 2).Add(sample.Poly(t, r, 2, 1).Pow(nil, 3)).Mul(nil, sample.Poly(t, r, 3, 2))
		if f.IsConstant() {
			t.Skip()
		}
		_, err := sample.SameIfAdverse(t, func(j *parallel.Job) Topology { return Genus(j, f) })
		if mgcd.Repeated(nil, f).IsConstant() {
			require.NoError(t, err)
		} else {
			require.ErrorIs(t, err, fault.NotReduced)
		}
	})
}
