package modular

import (
	"testing"

	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/germlib/germ/internal/arith/bignum"
	"github.com/germlib/germ/internal/arith/coeff"
	"github.com/germlib/germ/internal/arith/zp"
	"github.com/germlib/germ/internal/dev/testkit"
)

func TestMain(m *testing.M) { testkit.Main(m) }

func firstPrimes(n int) (primes []zp.Modulus) {
	for m := range zp.Primes(nil) {
		if primes = append(primes, m); len(primes) == n {
			break
		}
	}
	return primes
}

func drawFraction(t *rapid.T, bytes int) coeff.Elem {
	number := rapid.Map(rapid.SliceOfN(rapid.Byte(), bytes/2, bytes), func(b []byte) *bignum.Int { return new(bignum.Int).SetBytes(b) })
	num, den := number.Draw(t, "numerator"), number.Draw(t, "denominator")
	if rapid.Bool().Draw(t, "negative") {
		num.Neg(num)
	}
	return coeff.Fraction(num, den.Lsh(den.SetBit(den, 0, 1), 1))
}

func residues(t *rapid.T, a coeff.Elem, primes []zp.Modulus) []uint32 {
	images := make([]uint32, len(primes))
	for i, m := range primes {
		var ok bool
		if images[i], ok = a.Mod(m); !ok {
			t.Skip("a prime divides the denominator")
		}
	}
	return images
}

func TestReconstructionSurvivesWrongResidues(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		bytes, wrong := rapid.IntRange(1, 200).Draw(t, "bytes"), rapid.IntRange(0, 2).Draw(t, "wrong")
		a, primes := drawFraction(t, bytes), firstPrimes((16*bytes+60)/30+2*wrong)
		images := residues(t, a, primes)
		for i := range wrong {
			images[i] = primes[i].Add(images[i], 12345)
		}
		r := NewRemainders(primes)
		got, ok := Rational(nil, r.Combine(nil, images), r.Modulus())
		require.True(t, ok && got.Equal(a))
	})
}

func TestVectorSharesOneDenominator(t *testing.T) {
	primes := firstPrimes(60)
	r := NewRemainders(primes)
	rapid.Check(t, func(t *rapid.T) {
		want := []coeff.Elem{drawFraction(t, 20), {}, drawFraction(t, 20), drawFraction(t, 5)}
		nums, den, ok := Vector(nil, r.Modulus(), len(want), func(i int) *bignum.Int { return r.Combine(nil, residues(t, want[i], primes)) })
		require.True(t, ok)
		for i, a := range want {
			require.True(t, a.Equal(coeff.Fraction(&nums[i], den)))
		}
	})
}

func TestKnownDenominatorHalvesTheModulus(t *testing.T) {
	power := func(base, n int64) *bignum.Int { return new(bignum.Int).Exp(bignum.New(base), bignum.New(n), nil) }
	modulus, known, num := power(101, 200), power(3, 700), power(-5, 471)
	den := bignum.Product(known, power(7, 20))
	x := bignum.Product(num, new(bignum.Int).ModInverse(den, modulus))
	at := func(int) *bignum.Int { return x.Mod(x, modulus) }
	_, _, ok := StrictVector(nil, modulus, 1, at)
	require.False(t, ok)
	nums, found, ok := VectorOver(nil, modulus, known, 1, at)
	require.True(t, ok)
	require.Equal(t, num.String()+"/"+den.String(), nums[0].String()+"/"+found.String())
}
