package uni

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/germlib/germ/internal/arith/zp"
)

func TestNarrowProductsAreThoseOfTheSchoolbook(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		m := zp.New(rapid.SampledFrom([]uint32{2, 3, 101, 4093, 32749}).Draw(t, "prime"))
		k, rng := &words{Modulus: m}, rand.New(rand.NewPCG(rapid.Uint64().Draw(t, "seed"), 1))
		short := rapid.IntRange(1, min(256, int(1<<32/uint64(m.P*m.P)))).Draw(t, "short")
		f, g := randomWords(rng, m, short+rapid.IntRange(0, 100).Draw(t, "excess")), randomWords(rng, m, short)
		if rapid.Bool().Draw(t, "extreme") {
			f, g = slices.Repeat(Words{m.P - 1}, len(f)), slices.Repeat(Words{m.P - 1}, len(g))
		}
		sum := make(Words, len(f)+len(g)-1)
		k.addNarrowProduct(nil, sum, f, g)
		require.Equal(t, k.schoolbook(nil, f, g), sum)
	})
}

func TestSumPairsIsItsPortableTwin(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 1))
	for count := 1; count < 40; count++ {
		data := make(Words, pairedBlock+3*count)
		for i := range data {
			data[i] = rng.Uint32() & 0x7fff7fff
		}
		got, want := make(Words, pairedBlock+1), make(Words, pairedBlock+1)
		sumPairs(got[:pairedBlock], data[count:], data[:count])
		sumPairsPortable(want[:pairedBlock], data[count:], data[:count])
		require.Equal(t, want, got)
	}
}
