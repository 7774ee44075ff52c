package coeff

import (
	"slices"
	"testing"

	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/germlib/germ/internal/arith/bignum"
)

// Packed words, short integers and cleared denominators must all give the product of polynomials in the generator.
func TestProductsInExtensions(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		base := rapid.SampledFrom([]*Field{Q, Q, Residues(bignum.New(2)), Residues(bignum.New(251))}).Draw(t, "base")
		degree := rapid.IntRange(2, 6).Draw(t, "degree")
		draw := func() (coords []Elem) {
			bound := int64(1) << rapid.SampledFrom([]int{1, 14, 28, 55}).Draw(t, "bits")
			for _, n := range rapid.SliceOfN(rapid.Int64Range(-bound, bound), degree, degree).Draw(t, "coords") {
				coords = append(coords, base.Int(n))
			}
			return coords
		}
		k, f, g := base.Extend("a", append(draw(), base.Int(rapid.SampledFrom([]int64{1, 3}).Draw(t, "lead")))), draw(), draw()
		want := base.Remainder(base.Convolve(f, g), k.MinPoly(), nil)
		got := k.Mul(k.FromCoords(f), k.FromCoords(g))
		require.True(t, slices.EqualFunc(want, got.Coords(), Elem.Equal))
		require.Equal(t, len(want) < 2, got.InPrimeField())
	})
}
