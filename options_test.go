package germ_test

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/germlib/germ/dual"
	"github.com/germlib/germ/internal/dev/testkit"
	"github.com/germlib/germ/poly"
	"github.com/germlib/germ/poly/field"
	"github.com/germlib/germ/resolve"
	"github.com/germlib/germ/series"
)

func TestProgressFollowsAnIntegration(t *testing.T) {
	r := testkit.Must(poly.NewRing(field.Q(), "x", "y"))
	var degrees []int64
	algebra, err := dual.Integrate(t.Context(), []poly.Poly{r.MustParse("x^4+y^5"), r.MustParse("y^3+x^5")}, poly.Progress(func(stage string, count int64) {
		if stage == "degree" {
			degrees = append(degrees, count)
		}
	}))
	require.NoError(t, err)
	assert.EqualValues(t, 5, algebra.NilIndex())
	assert.Subset(t, degrees, []int64{1, 2, 3, 4, 5})
}

func TestNilOracleIsInvalid(t *testing.T) {
	r := testkit.Must(poly.NewRing(field.Q(), "x", "y"))
	for _, oracle := range []resolve.Oracle{nil, resolve.OracleFunc(nil), series.Oracle(nil)} {
		_, err := resolve.CurveOfSeries(t.Context(), r, oracle, 20)
		assert.ErrorIs(t, err, poly.ErrInvalid, "%T", oracle)
	}
}
