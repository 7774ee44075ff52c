package coeff

import (
	"math"
	"math/big"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/germlib/germ/internal/arith/zp"
	"github.com/germlib/germ/internal/dev/testkit"
	"github.com/germlib/germ/internal/run/fault"
)

func TestMain(m *testing.M) { testkit.Main(m) }

// edgy draws integers near the sizes where the representation changes.
func edgy(t *rapid.T) *big.Int {
	x := new(big.Int).Lsh(big.NewInt(rapid.Int64Range(-2, 2).Draw(t, "lead")), rapid.SampledFrom([]uint{0, 3, 31, 32, 62, 63, 64, 130}).Draw(t, "shift"))
	return x.Add(x, big.NewInt(rapid.Int64Range(-3, 3).Draw(t, "offset")))
}

func rational(t *rapid.T) *big.Rat {
	den := edgy(t)
	if den.Sign() == 0 || rapid.Bool().Draw(t, "integer") {
		den.SetInt64(1)
	}
	return new(big.Rat).SetFrac(edgy(t), den)
}

func fromRat(x *big.Rat) Elem { return Fraction(x.Num(), x.Denom()) }

func TestRationalsAgreeWithBigRat(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		for range 100 {
			x, y := rational(t), rational(t)
			a, b := fromRat(x), fromRat(y)
			same := func(want *big.Rat, got Elem) {
				require.Equal(t, want.RatString(), Q.Text(got))
				require.True(t, fromRat(want).Equal(got), "the form is canonical")
				require.Equal(t, want.Sign(), got.Sign())
			}
			same(new(big.Rat).Add(x, y), Q.Add(a, b))
			same(new(big.Rat).Sub(x, y), Q.Sub(a, b))
			same(new(big.Rat).Mul(x, y), Q.Mul(a, b))
			if y.Sign() != 0 {
				same(new(big.Rat).Quo(x, y), Q.Div(nil, a, b))
			}
		}
	})
}

func primeFields() []*Field {
	var fields []*Field
	for _, text := range []string{"2", "7", "2147483647", "2147483659", "18446744073709551557", "618970019642690137449562111"} {
		p, _ := new(big.Int).SetString(text, 10)
		fields = append(fields, Residues(p))
	}
	return fields
}

func TestResiduesAgreeWithBigInt(t *testing.T) {
	for _, k := range primeFields() {
		rapid.Check(t, func(t *rapid.T) {
			x, y, n := edgy(t), edgy(t), rapid.Int64().Draw(t, "n")
			a, b := k.Big(x), k.Big(y)
			same := func(want *big.Int, got Elem) { require.Zero(t, want.Mod(want, k.Char()).Cmp(k.Lift(got)), k.String()) }
			same(new(big.Int).Add(x, y), k.Add(a, b))
			same(new(big.Int).Sub(x, y), k.Sub(a, b))
			same(new(big.Int).Mul(x, y), k.Mul(a, b))
			same(big.NewInt(n), k.Int(n))
			same(new(big.Int).Set(k.Balanced(a).Num()), a)
			if !a.IsZero() {
				same(new(big.Int).ModInverse(x, k.Char()), k.Inv(nil, a))
			}
		})
	}
}

func TestReductionOfRationals(t *testing.T) {
	k := Residues(big.NewInt(7))
	rapid.Check(t, func(t *rapid.T) {
		a := fromRat(rational(t))
		want, defined := k.Rational(a)
		got, ok := a.Mod(zp.New(7))
		require.Equal(t, defined, ok)
		require.Equal(t, defined, !k.Big(a.Den()).IsZero())
		if ok {
			require.Equal(t, want, FromResidue(got))
			require.Equal(t, k.Big(a.Num()), k.Mul(want, k.Big(a.Den())))
		}
	})
}

func TestExtensionsAreFields(t *testing.T) {
	extend := func(k *Field, minpoly ...int64) *Field {
		coefs := make([]Elem, len(minpoly))
		for i, c := range minpoly {
			coefs[i] = k.Int(c)
		}
		return k.Extend("a", coefs)
	}
	finite := primeFields()
	for _, k := range []*Field{extend(Q, -3, 0, 0, 2), extend(Q, 5, 2), extend(finite[0], 1, 1, 0, 1), extend(finite[2], 1, 0, 1), extend(finite[5], 1, 0, 1)} {
		require.True(t, k.FromCoords(append([]Elem{}, k.MinPoly()...)).IsZero())
		rapid.Check(t, func(t *rapid.T) {
			draw := func() Elem {
				return k.FromCoords([]Elem{k.Big(edgy(t)), k.Big(edgy(t)), k.Big(edgy(t)), k.Big(edgy(t))}[:rapid.IntRange(0, 4).Draw(t, "n")])
			}
			a, b, c := draw(), draw(), draw()
			require.True(t, k.Mul(a, k.Add(b, c)).Equal(k.Add(k.Mul(a, b), k.Mul(c, a))))
			require.True(t, k.Mul(a, k.Mul(b, c)).Equal(k.Mul(k.Mul(a, b), c)))
			require.True(t, k.Sub(k.Add(a, b), b).Equal(a))
			require.True(t, k.Pow(nil, a, 3).Equal(k.Mul(a, k.Mul(a, a))))
			require.True(t, a.IsZero() || k.Mul(a, k.Inv(nil, a)).IsOne())
		})
	}
	k := extend(Q, -3, 0, 0, 2)
	assert.Equal(t, "Q[a]/(a^3-3/2)", k.String())
	assert.Equal(t, "2/3*a^2", k.Text(k.Inv(nil, k.Generator())))
}

func TestWordGCD(t *testing.T) {
	words := rapid.Int64Range(-math.MaxInt64, math.MaxInt64)
	rapid.Check(t, func(t *rapid.T) {
		a, b := words.Draw(t, "a"), words.Draw(t, "b")
		require.Equal(t, new(big.Int).GCD(nil, nil, big.NewInt(a), big.NewInt(b)).Int64(), GCD(a, b))
	})
}

func TestFailures(t *testing.T) {
	seven := Residues(big.NewInt(7))
	require.ErrorIs(t, fault.Try(func() { Q.Inv(nil, Elem{}) }), fault.Invalid)
	require.ErrorIs(t, fault.Try(func() { Q.Pow(nil, Q.Int(3), 1<<40) }), fault.Limit)
	require.ErrorIs(t, fault.Try(func() { Bind(Q, Q.Inv(nil, Q.Int(14))).In(seven) }), fault.Invalid)
	require.ErrorIs(t, fault.Try(func() { Bind(seven, One()).In(Q) }), fault.Invalid)
}
