package field_test

import (
	"encoding/json"
	"fmt"
	"math/big"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/germlib/germ/internal/dev/testkit"
	"github.com/germlib/germ/poly/field"
)

func TestCharacteristics(t *testing.T) {
	for _, p := range []uint64{0, 1, 561, 1<<32 + 1} {
		_, err := field.Fp(p)
		require.ErrorIs(t, err, field.ErrInvalid)
	}
	mersenne := func(n uint) *big.Int { return new(big.Int).Sub(new(big.Int).Lsh(big.NewInt(1), n), big.NewInt(1)) }
	assert.Equal(t, "1", testkit.Must(testkit.Must(field.BigFp(mersenne(127))).Parse("2^127")).String())
	_, err := field.BigFp(mersenne(4423))
	require.ErrorIs(t, err, field.ErrLimit)
	for _, p := range []*big.Int{nil, big.NewInt(-7)} {
		_, err = field.BigFp(p)
		require.ErrorIs(t, err, field.ErrInvalid)
	}
}

func TestExtendRefuses(t *testing.T) {
	for minpoly, want := range map[string]error{
		"a^4+4": field.ErrInvalid, "a^2": field.ErrInvalid, "3": field.ErrInvalid, "a-a": field.ErrInvalid,
		"a*b+1": field.ErrInvalid, "a^2+": field.ErrSyntax, "a^100000-2": field.ErrLimit,
	} {
		_, err := field.Q().Extend(t.Context(), minpoly)
		require.ErrorIs(t, err, want, minpoly)
	}
	_, err := testkit.Must(field.Fp(5)).Extend(t.Context(), "i^2+1")
	require.ErrorIs(t, err, field.ErrInvalid)
	_, err = testkit.Must(field.Q().Extend(t.Context(), "i^2+1")).Extend(t.Context(), "b^2-3")
	require.ErrorIs(t, err, field.ErrInvalid)
}

func TestMixedFields(t *testing.T) {
	seven := testkit.Must(field.Fp(7))
	k := testkit.Must(seven.Extend(t.Context(), "2*i^2+2"))
	i, _ := k.Generator()
	assert.Equal(t, "i^2+1", k.MinPoly())
	assert.True(t, testkit.Must(i.Mul(i)).Equal(field.Q().Int(-1)))
	assert.Equal(t, "i+3", testkit.Must(seven.Int(3).Add(i)).String())
	assert.Equal(t, "[0 -3]", fmt.Sprint(testkit.Must(i.Div(field.Q().Int(2))).Coords()))
	_, rational := i.Rat()
	assert.False(t, rational)
	_, err := i.Add(testkit.Must(field.Fp(5)).Int(1))
	require.ErrorIs(t, err, field.ErrInvalid)
	_, err = i.Div(field.Q().Int(7))
	require.ErrorIs(t, err, field.ErrInvalid)
	_, err = seven.Rat(big.NewRat(1, 14))
	require.ErrorIs(t, err, field.ErrInvalid)
}

func TestZeroValues(t *testing.T) {
	var a field.Elem
	assert.Equal(t, "0 Q Q", fmt.Sprint(a.Neg(), a.Field(), new(field.Field)))
	require.NoError(t, json.Unmarshal([]byte(`"-0.75"`), &a))
	assert.JSONEq(t, `"-3/4"`, string(testkit.Must(json.Marshal(a))))
	assert.Equal(t, `-\frac{3}{4}`, a.LaTeX())
}

func BenchmarkNumberField(b *testing.B) {
	x := testkit.Must(testkit.Must(field.Q().Extend(b.Context(), "a^5-a-1")).Parse("(a+2/3)^7"))
	for b.Loop() {
		testkit.Must(x.Mul(x))
	}
}
