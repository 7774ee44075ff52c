package bivariate

import (
	"slices"
	"testing"

	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/germlib/germ/internal/arith/coeff"
	"github.com/germlib/germ/internal/dev/testkit"
	"github.com/germlib/germ/internal/dev/testkit/sample"
	"github.com/germlib/germ/internal/ring/uni"
)

func TestMain(m *testing.M) { testkit.Main(m) }

// The factors are x − i + y·(…), and a cofactor whose degree drops at y = 0. Hensel's lifting is unique.
func TestHenselRecoversFactors(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		const precision = 6
		k := sample.Prime(101)
		r, count := uni.Over(nil, k), rapid.IntRange(1, 4).Draw(t, "factors")
		unit := func() coeff.Elem { return k.Int(rapid.Int64Range(1, 100).Draw(t, "coefficient")) }
		factors, seeds, f := make([]Series, count), make([]uni.Poly, count), Series{r.One()}
		for i := range factors {
			seeds[i] = uni.Poly{k.Int(int64(i)), coeff.One()}
			if factors[i] = (Series{seeds[i], {unit()}, {unit()}}); i == count-1 {
				factors[i][1] = uni.Poly{unit(), unit(), unit()}
			}
			product := make(Series, precision)
			for e := range product {
				product[e] = f.ProductAt(r, factors[i], e)
			}
			f = product
		}
		h, ok := NewHensel(r, f[0], seeds...)
		require.True(t, ok)
		h.Advance(f, 2)
		h.Advance(f, precision)
		for i, factor := range h.Factors {
			require.True(t, slices.EqualFunc(factors[i], factor.Trim(), uni.Equal))
		}
		_, ok = NewHensel(r, r.Mul(seeds[0], seeds[0]), seeds[0], seeds[0])
		require.False(t, ok)
	})
}
