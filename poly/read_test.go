package poly_test

import (
	"context"
	"fmt"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/germlib/germ/internal/dev/testkit"
	"github.com/germlib/germ/poly"
	"github.com/germlib/germ/poly/field"
)

func TestRingReadsInItsOwnVariables(t *testing.T) {
	r := testkit.Must(poly.NewRing(testkit.Must(field.Fp(7)), "y", "x", "unused"))
	reading, err := r.Read(t.Context(), "8x^2 = y; xy\n(x+y)^7")
	require.NoError(t, err)
	assert.Same(t, r, reading.Ring)
	assert.Equal(t, "[-y+x^2 y*x y^7+x^7]", fmt.Sprint(reading.Polys))

	cancelled, cancel := context.WithCancel(t.Context())
	cancel()
	assert.ErrorIs(t, errorOf(r.Read(cancelled, "x")), context.Canceled)
	assert.ErrorIs(t, errorOf(r.Read(t.Context(), "x, z")), poly.ErrInvalid)
	assert.ErrorIs(t, errorOf(r.Read(t.Context(), "x, y^")), poly.ErrSyntax)
	assert.ErrorIs(t, errorOf(r.Read(t.Context(), "(1+x+y)^48", poly.Memory(1<<10))), poly.ErrLimit)
}
