package sample

import (
	"context"

	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/germlib/germ/internal/arith/coeff"
	"github.com/germlib/germ/internal/ring/sparse"
	"github.com/germlib/germ/internal/run/parallel"
)

// SameIfAdverse requires that a task gives the same result, or error, when tiny primes come first. It returns that.
func SameIfAdverse[T any](t require.TestingT, task func(*parallel.Job) T) (T, error) {
	want, wantErr := parallel.Run(context.Background(), parallel.Config{}, task)
	got, err := parallel.Run(parallel.Adverse(context.Background()), parallel.Config{}, task)
	require.Equal(t, wantErr, err)
	require.Equal(t, want, got)
	return got, err
}

// NumberRing draws a ring in the given variables over Q or a number field.
func NumberRing(t *rapid.T, names ...string) *sparse.Ring {
	fields := []*coeff.Field{coeff.Q, coeff.Q, Extension(coeff.Q, 1, 0, 1), Extension(coeff.Q, -12, 0, 0, 1)}
	return sparse.NewRing(rapid.SampledFrom(fields).Draw(t, "field"), names...)
}
