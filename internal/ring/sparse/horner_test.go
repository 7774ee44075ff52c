package sparse

import (
	"testing"

	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/germlib/germ/internal/arith/coeff"
)

func TestDenseSubstitutionAgreesWithSparse(t *testing.T) {
	accepted := 0
	rapid.Check(t, func(t *rapid.T) {
		names := []string{"x", "y", "z", "w"}
		from := NewRing(coeff.Q, names[:rapid.IntRange(1, 4).Draw(t, "from")]...)
		to := NewRing(coeff.Q, names[:rapid.IntRange(1, 3).Draw(t, "to")]...)
		f := drawPoly(t, from, 8, 3).Add(from.One().Add(from.Var(0)).Pow(nil, 4))
		images := make([]Poly, from.NumVars())
		for v := range images {
			g := drawPoly(t, to, 6, 2)
			images[v] = g.Slice(g.Jet(0).Len(), g.Len())
		}
		degree := rapid.Int64Range(3, 10).Draw(t, "degree")
		if got, ok := f.substituteDense(nil, to, images, degree); ok {
			accepted++
			require.Equal(t, f.substitute(nil, to, images, degree).String(), got.String())
		}
	})
	require.Greater(t, accepted, 50)
}
