package resultant

import (
	"testing"

	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/germlib/germ/internal/dev/testkit"
	"github.com/germlib/germ/internal/dev/testkit/sample"
	"github.com/germlib/germ/internal/local/artin"
	"github.com/germlib/germ/internal/ring/sparse"
)

func TestMain(m *testing.M) { testkit.Main(m) }

func TestBinaryFormsAgreeWithTheKoszulComplex(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		r := sparse.NewRing(sample.Ring(t, 1).Field(), "x", "y")
		forms := make([]sparse.Poly, 2)
		for i := range forms {
			f := sample.Poly(t, r.Select([]int{0}), 4, 4).Resize(nil, r)
			forms[i] = f.Homogenize(nil, 1).Mul(nil, r.VarPower(1, rapid.Uint32Range(0, 2).Draw(t, "at infinity")))
			if forms[i].Degree() < 1 {
				t.Skip("a constant")
			}
		}
		require.Equal(t, r.Const(artin.NewKoszul(nil, r, forms).Resultant(nil, r, forms)).String(), r.Const(Of(nil, r, forms)).String())
	})
}
