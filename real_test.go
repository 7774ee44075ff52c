package germ_test

import (
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/germlib/germ"
	"github.com/germlib/germ/classify"
	"github.com/germlib/germ/internal/dev/testkit"
	"github.com/germlib/germ/poly"
	"github.com/germlib/germ/poly/field"
)

func TestDecimalsOfRealPoints(t *testing.T) {
	for text, want := range map[string]string{
		"y^2-(x^2+1)^2":                                "",
		"(y-1/8)^2-(3*x+1)^2":                          "-0.3333 0.125",
		"(y-12345/10000)^2-(x-123456)^2":               "123456 1.235",
		"(y-x^3+10^30*x)^2-(x^3-2)^2":                  "1.260 -1259921049894873164767210607276",
		"(y-x+14142135623730950488/10^19)^2-(x^2-2)^2": "-1.414 -2.828; 1.414 0.000000000000000000001689",
		"y^2-(x^2-99999/100000)^2":                     "-1.000 0; 1.000 0",
		"y^2-(x^3-2*10^90)^2":                          "1259921049894873164767210607278 0",
	} {
		var got []string
		for _, s := range testkit.Must(germ.Singularities(t.Context(), read(t, field.Q(), text))) {
			for _, p := range testkit.Must(s.RealPoints(t.Context())) {
				got = append(got, strings.Join(testkit.Must(p.Decimals(t.Context(), 4)), " "))
			}
		}
		slices.Sort(got)
		assert.Equal(t, want, strings.Join(got, "; "), text)
	}
}

func TestRealPointsRefuse(t *testing.T) {
	ctx := t.Context()
	node := func(k *field.Field) germ.Singularity {
		return testkit.Must(germ.Singularities(ctx, read(t, k, "x*y")))[0]
	}
	for _, s := range []germ.Singularity{{}, node(prime(t, 7)), node(testkit.Must(field.Q().Extend(ctx, "a^2-2")))} {
		_, err := s.RealPoints(ctx)
		require.ErrorIs(t, err, poly.ErrInvalid)
		_, err = s.RealPointsIn(ctx, classify.Int(1))
		require.ErrorIs(t, err, poly.ErrInvalid)
	}
	origin := testkit.Must(node(field.Q()).RealPoints(ctx))[0]
	assert.Equal(t, "[0,0]", string(testkit.Must(origin.MarshalJSON())))
	for digits, want := range map[int64]error{0: poly.ErrInvalid, 1 << 40: poly.ErrLimit} {
		_, err := origin.Decimals(ctx, digits)
		require.ErrorIs(t, err, want)
	}
	_, err := germ.RealPoint{}.Decimals(ctx, 3)
	require.ErrorIs(t, err, poly.ErrInvalid)
}
