package resolve_test

import (
	"errors"
	"math/big"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/germlib/germ/internal/ring/sparse"
	"github.com/germlib/germ/resolve"
)

// A branch of f has the order of f_y along it, so a series that is right below s^k leaves f of an order
// of at least k + ord f_y, once k parts it from the other roots. One wrong term would leave less.
func TestPuiseuxSeriesAreRoots(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		f, c := drawResolution(t, rings, 40)
		for _, b := range c.Classes() {
			s, err := b.Puiseux(ctx, rapid.Int64Range(0, 20).Draw(t, "precision"))
			if p := f.Ring().Field().Char().Int64(); p > 0 && b.Multiplicity()%p == 0 {
				require.True(t, err == nil || errors.Is(err, resolve.ErrUnsupported), err)
				continue
			}
			require.NoError(t, err)
			r, n := sparse.Poly(s.Base()).Ring(), big.NewRat(b.Multiplicity(), 1)
			power := func(e *big.Rat) int64 { return new(big.Rat).Mul(e, n).Num().Int64() }
			base := slices.Index(sparse.Poly(s.Base()).Exps(0), 1)
			images := make([]sparse.Poly, 2)
			images[base], images[1-base] = r.VarPower(base, uint32(b.Multiplicity())), r.Zero()
			for _, term := range s.Terms() {
				images[1-base] = images[1-base].Add(r.VarPower(base, uint32(power(term.Exponent))).Mul(nil, sparse.Poly(term.Coef)))
			}
			order := func(g sparse.Poly) int64 {
				value := reduce(g.Substitute(nil, r, images, sparse.Infinity), s.Relations())
				if value.IsZero() {
					return sparse.Infinity
				}
				return int64(value.Collect(base)[0].Power)
			}
			slope := order(sparse.Poly(f).Derivative(1 - base))
			require.Less(t, slope, int64(sparse.Infinity), "%s", s)
			require.GreaterOrEqual(t, order(sparse.Poly(f)), power(s.Remainder())+slope, "%s", s)
			require.Greater(t, power(s.Remainder()), slices.Max(b.Exponents())-1, "%s", s)
		}
	})
}
