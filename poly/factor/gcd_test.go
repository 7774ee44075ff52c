package factor_test

import (
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/germlib/germ/poly"
	"github.com/germlib/germ/poly/factor"
)

func TestGCDOfDegenerateInput(t *testing.T) {
	_, err := factor.GCD(t.Context(), nil)
	require.ErrorIs(t, err, poly.ErrInvalid)
	gcd, err := factor.GCD(t.Context(), []poly.Poly{{}, {}})
	require.NoError(t, err)
	require.True(t, gcd.IsZero())
}
