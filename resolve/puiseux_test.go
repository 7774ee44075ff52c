package resolve_test

import (
	"errors"
	"math/big"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/germlib/germ/internal/dev/testkit"
	"github.com/germlib/germ/internal/ring/sparse"
	"github.com/germlib/germ/poly"
	"github.com/germlib/germ/resolve"
)

// requireRoot checks a series in s = base^(1/n), where n is negative at infinity. If it is right below s^k, and k parts it from
// the other roots, it leaves f of an order of at least k + ord f_y. One wrong term would leave less.
func requireRoot(t *rapid.T, f sparse.Poly, series resolve.Puiseux, n int64) {
	r, y := sparse.Poly(series.Base()).Ring(), slices.Index(sparse.Poly(series.Variable()).Exps(0), 1)
	x := 1 - y // which also stands for s
	power := func(e *big.Rat) int64 {
		product := new(big.Rat).Mul(e, big.NewRat(n, 1))
		require.True(t, product.IsInt(), "%s", series)
		return product.Num().Int64()
	}
	var images [2]sparse.Poly // each times s^pole
	var poles [2]int64
	images[x], images[y] = r.VarPower(x, uint32(max(0, n))).Add(r.Var(x).Sub(sparse.Poly(series.Base()))), r.Zero()
	poles[x] = max(0, -n)
	for _, term := range series.Terms() {
		poles[y] = max(poles[y], -power(term.Exponent))
		images[y] = images[y].Add(r.VarPower(x, uint32(poles[y]+power(term.Exponent))).Mul(nil, sparse.Poly(term.Coef)))
	}
	order := func(g sparse.Poly) int64 {
		value, cleared := r.Zero(), (poles[0]+poles[1])*g.Degree()
		for exps, c := range g.Terms() {
			term := r.VarPower(x, uint32(cleared-poles[0]*int64(exps[0])-poles[1]*int64(exps[1]))).Scale(nil, c)
			for v, e := range exps {
				for range e {
					term = reduce(term.Mul(nil, images[v]), series.Relations())
				}
			}
			value = value.Add(term)
		}
		if value.IsZero() {
			return sparse.Infinity
		}
		return int64(value.Collect(x)[0].Power) - cleared
	}
	slope := order(f.Derivative(y))
	require.Less(t, slope, int64(sparse.Infinity), "%s", series)
	require.GreaterOrEqual(t, order(f), power(series.Remainder())+slope, "%s", series)
}

func isWild(f poly.Poly, n int64) bool {
	p := f.Ring().Field().Char().Int64()
	return p > 0 && n%p == 0
}

func TestPuiseuxSeriesOfBranches(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		f, c := drawResolution(t, rings, 20)
		for _, b := range c.Classes() {
			series, err := b.Puiseux(ctx, rapid.Int64Range(0, 12).Draw(t, "precision"))
			if isWild(f, b.Multiplicity()) {
				require.True(t, err == nil || errors.Is(err, resolve.ErrUnsupported), err)
				continue
			}
			require.NoError(t, err)
			requireRoot(t, sparse.Poly(f), series, b.Multiplicity())
			if last := big.NewRat(slices.Max(b.Exponents()), b.Multiplicity()); b.Multiplicity() > 1 {
				require.Positive(t, series.Remainder().Cmp(last), "%s", series)
			}
		}
	})
}

func TestPuiseuxSeriesOfPlaces(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		f := drawCurve(t, drawRing(t, rings))
		for _, p := range usable[[]resolve.Place](t)(resolve.Places(ctx, f)) {
			n := p.Ramification()
			if isWild(f, n) || p.Conjugates() > 4 {
				continue
			}
			if pole, _ := p.Poles(); pole > 0 {
				n = -n
			}
			requireRoot(t, sparse.Poly(f), testkit.Must(p.Puiseux(ctx, rapid.Int64Range(0, 4).Draw(t, "precision"))), n)
		}
	})
}
