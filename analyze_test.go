package germ_test

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/germlib/germ"
	"github.com/germlib/germ/poly"
	"github.com/germlib/germ/poly/field"
)

const headline = "x^3*y^3+x^5*y^2+2*x^2*y^5+x^2*y^2*z^3+x*y^7+z^9+y^13+x^25"

func read(t testing.TB, k *field.Field, text string) poly.Poly {
	reading, err := poly.Read(t.Context(), k, text)
	require.NoError(t, err)
	return reading.Polys[0]
}

func prime(t testing.TB, p uint64) *field.Field {
	k, err := field.Fp(p)
	require.NoError(t, err)
	return k
}

func TestAnalyze(t *testing.T) {
	q := field.Q()
	for _, c := range []struct {
		k                    *field.Field
		text                 string
		at                   []field.Elem
		want                 string
		multiplicity, corank int64
	}{
		{q, headline, nil, "μ = 430, τ = 371", 6, 3},
		{q, "x+y^2", nil, "A0: μ = 0, τ = 0", 1, 0},
		{q, "y^2-x^2*(x-1)^2", []field.Elem{q.Int(1), {}}, "A1: μ = 1, τ = 1", 2, 0},
		{q, "y^2-x^2*(x-1)^3", []field.Elem{q.Int(1), {}}, "A2: μ = 2, τ = 2", 2, 1},
		{prime(t, 3), "y^2-x^3", nil, "μ = ∞, τ = 3", 2, 1},
	} {
		var opts []poly.Option
		if c.at != nil {
			opts = append(opts, poly.At(c.at...))
		}
		report, err := germ.Analyze(t.Context(), read(t, c.k, c.text), opts...)
		require.NoError(t, err)
		assert.Equal(t, c.want, report.String())
		assert.Equal(t, [2]int64{c.multiplicity, c.corank}, [2]int64{report.Multiplicity(), report.Corank()}, c.text)
		assert.True(t, report.Proved())
	}
}

func TestAnalyzeRefuses(t *testing.T) {
	for text, want := range map[string]error{"x^2+y^2+1": germ.ErrNotOnVariety, "x^2-y^2*z": germ.ErrNotIsolated, "0": poly.ErrInvalid} {
		_, err := germ.Analyze(t.Context(), read(t, field.Q(), text))
		assert.ErrorIs(t, err, want, text)
	}
	assert.Equal(t, "μ = 0, τ = 0", germ.Report{}.String())
}

func BenchmarkAnalyze(b *testing.B) {
	f := read(b, field.Q(), headline)
	for b.Loop() {
		_, err := germ.Analyze(b.Context(), f)
		require.NoError(b, err)
	}
}
