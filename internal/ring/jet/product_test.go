package jet

import (
	"testing"

	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/germlib/germ/internal/dev/testkit"
	"github.com/germlib/germ/internal/dev/testkit/sample"
	"github.com/germlib/germ/internal/ring/uni"
)

func TestMain(m *testing.M) { testkit.Main(m) }

func TestKroneckerProduct(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		r := sample.Ring(t, 3)
		f, g := sample.Poly(t, r, 6, 5).Mul(nil, r.Var(r.NumVars()-1)), sample.Poly(t, r, 6, 4)
		order := f.Order() + g.Order()
		degree := order + rapid.Int64Range(0, 6).Draw(t, "room")
		f, g = f.Jet(degree-g.Order()), g.Jet(degree-f.Order())
		k := newKronecker(f, g, degree)
		dense := uni.Over(nil, r.Field()).MulTrunc(k.pack(nil, f), k.pack(nil, g), int(k.stride)*int(degree-order+1))
		require.Equal(t, f.MulJet(nil, g, degree).String(), k.unpack(nil, r, dense, order).String())
	})
}
