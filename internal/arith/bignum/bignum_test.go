package bignum

import (
	"math"
	"testing"

	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/germlib/germ/internal/dev/testkit"
)

func TestMain(m *testing.M) { testkit.Main(m) }

func integer(t *rapid.T) *Int {
	x := new(Int).SetBytes(rapid.SliceOfN(rapid.Byte(), 0, 40).Draw(t, "bytes"))
	if rapid.Bool().Draw(t, "negative") {
		x.Neg(x)
	}
	return x
}

func TestModWord(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		x, p := integer(t), rapid.Uint64Range(1, math.MaxUint64).Draw(t, "p")
		require.Equal(t, new(Int).Mod(x, new(Int).SetUint64(p)).Uint64(), ModWord(x, p))
	})
}

func TestBalance(t *testing.T) {
	for m := int64(1); m < 70; m++ {
		for x := range m {
			want := x
			if 2*x > m {
				want -= m
			}
			require.Equal(t, want, Balance(New(x), New(m)).Int64())
		}
	}
}

func TestRemoveContent(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		common, want := integer(t), new(Int)
		xs := make([]Int, rapid.IntRange(0, 5).Draw(t, "count"))
		before := make([]*Int, len(xs))
		for i := range xs {
			before[i] = Product(common, integer(t))
			xs[i].Set(before[i])
			want.GCD(nil, nil, want, before[i])
		}
		require.Zero(t, want.Cmp(RemoveContent(xs, func(int) {})))
		for i := range xs {
			require.Zero(t, before[i].Cmp(Product(&xs[i], want)))
		}
	})
}

func TestSumsEqualPlainArithmetic(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		var factors [8][2]*Int
		length := 0
		for i := range factors {
			factors[i] = [2]*Int{integer(t), integer(t)}
			length = max(length, factors[i][0].BitLen()+factors[i][1].BitLen())
		}
		sums, want := NewSums(length), make([]Int, 2)
		sums.Grow(len(want))
		for i, pair := range factors {
			sums.AddProduct(i%2, pair[0], pair[1])
			want[i%2].Add(&want[i%2], Product(pair[0], pair[1]))
		}
		for i := range want {
			require.Zero(t, want[i].Cmp(sums.Take(i)))
		}
	})
}
