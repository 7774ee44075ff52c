package zp

import (
	"math/big"
	"testing"

	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/germlib/germ/internal/dev/testkit"
)

func TestMain(m *testing.M) { testkit.Main(m) }

func TestArithmeticAgreesWithBigIntegers(t *testing.T) {
	for _, p := range []uint32{2, 3, 32003, 1<<30 + 3, Max} {
		m, modulus := New(p), big.NewInt(int64(p))
		reduced := func(x *big.Int) uint32 { return uint32(x.Mod(x, modulus).Uint64()) }
		rapid.Check(t, func(t *rapid.T) {
			a, b := rapid.Uint32Max(p-1).Draw(t, "a"), rapid.Uint32Max(p-1).Draw(t, "b")
			word, signed := rapid.Uint64().Draw(t, "word"), rapid.Int64().Draw(t, "signed")
			x, y := int64(a), int64(b)
			require.Equal(t, reduced(big.NewInt(x+y)), m.Add(a, b))
			require.Equal(t, reduced(big.NewInt(x-y)), m.Sub(a, b))
			require.Equal(t, reduced(big.NewInt(-x)), m.Neg(a))
			require.Equal(t, reduced(big.NewInt(x*y)), m.Mul(a, b))
			require.Equal(t, reduced(new(big.Int).SetUint64(word)), m.Reduce(word))
			require.Equal(t, reduced(big.NewInt(signed)), m.Signed(signed))
			require.Equal(t, reduced(new(big.Int).Exp(big.NewInt(x), new(big.Int).SetUint64(word), modulus)), m.Pow(a, word))
			if a != 0 {
				require.Equal(t, uint32(1), m.Mul(a, m.Inv(a)))
			}
		})
	}
}

func TestPrimesSkipsNone(t *testing.T) {
	next := int64(Max)
	for m := range Primes(nil) {
		for !big.NewInt(next).ProbablyPrime(0) {
			next--
		}
		require.Equal(t, next, int64(m.P))
		if next--; next < Max-20_000 {
			break
		}
	}
}

func TestStrongPseudoprimesAreComposite(t *testing.T) {
	for _, n := range []uint32{2047, 1373653, 25326001, 161304001, 960946321, 1157839381} {
		require.False(t, isPrime(n), n)
	}
}
