package germ_test

import (
	"fmt"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/germlib/germ"
	"github.com/germlib/germ/poly"
	"github.com/germlib/germ/poly/field"
)

// census counts the points by their reports, and checks that each is a singular point of f over a prime field.
func census(t *testing.T, f poly.Poly, found []germ.Singularity) map[string]int64 {
	counts := map[string]int64{}
	for _, s := range found {
		counts[s.Report().String()] += s.Conjugates()
		if _, extended := f.Ring().Field().Generator(); extended {
			continue
		}
		r, err := poly.NewRing(s.Field(), f.Ring().Names()...)
		require.NoError(t, err)
		for _, g := range append(f.Gradient(), f) {
			value, err := r.MustParse(g.String()).Evaluate(t.Context(), s.Point())
			require.NoError(t, err)
			assert.True(t, value.IsZero(), s)
		}
	}
	return counts
}

func TestSingularities(t *testing.T) {
	root2, err := field.Q().Extend(t.Context(), "a^2-2")
	require.NoError(t, err)
	const node, cusp = "A1: μ = 1, τ = 1", "A2: μ = 2, τ = 2"
	for _, c := range []struct {
		k    *field.Field
		text string
		want map[string]int64
	}{
		{field.Q(), "x^2+y^2-1", map[string]int64{}},
		{field.Q(), "(x^2-2)^2+(y^2-2)^3", map[string]int64{cusp: 4}},
		{field.Q(), "(x^3-2)^3*x^2+(y^2-3)^2", map[string]int64{cusp: 6, node: 2}},
		{root2, "y^2-(x-a)^3*(x^2-a)^2", map[string]int64{cusp: 1, node: 2}},
		{prime(t, 2), "(x^2+x+1)*(y^3+y+1)*(x+1)", map[string]int64{"μ = 1, τ = 1": 9}},
		{prime(t, 3), "y^2-(x^2+1)^3", map[string]int64{"μ = ∞, τ = 3": 2}},
	} {
		f := read(t, c.k, c.text)
		found, err := germ.Singularities(t.Context(), f)
		require.NoError(t, err, c.text)
		assert.Equal(t, c.want, census(t, f, found), c.text)
	}
}

func TestProjectiveSingularities(t *testing.T) {
	for text, want := range map[string]map[string]int64{
		"x*y*z+x*y*w+x*z*w+y*z*w": {"A1: μ = 1, τ = 1": 4},
		"y^2*z^3-x^5":             {"A4: μ = 4, τ = 4": 1, "E8: μ = 8, τ = 8": 1},
		"(x^2+y^2)^2-z^3*x":       {"A2: μ = 2, τ = 2": 2},
		"(x^2+y^2+z^2-2*w^2)^2-5*((w-z)^2-2*x^2)*((w+z)^2-2*y^2)": {"A1: μ = 1, τ = 1": 16},
	} {
		f := read(t, field.Q(), text)
		found, err := germ.ProjectiveSingularities(t.Context(), f)
		require.NoError(t, err, text)
		assert.Equal(t, want, census(t, f, found), text)
	}
}

func TestSingularitiesRefuses(t *testing.T) {
	_, err := germ.Singularities(t.Context(), read(t, field.Q(), "x^2-y^2*z"))
	require.ErrorIs(t, err, germ.ErrNotIsolated)
	_, err = germ.ProjectiveSingularities(t.Context(), read(t, field.Q(), "z^2*(x+y)"))
	require.ErrorIs(t, err, germ.ErrNotIsolated)
	_, err = germ.ProjectiveSingularities(t.Context(), read(t, field.Q(), "y^2-x^3"))
	require.ErrorIs(t, err, poly.ErrInvalid)
	assert.Equal(t, "μ = 0, τ = 0 at ()", fmt.Sprint(germ.Singularity{}))
}

func BenchmarkSingularities(b *testing.B) {
	f := read(b, field.Q(), "(-x^3+y^3+2*x+1)*(y+x-2*x*y+2)*(-x+2*y^2+3*y^3)")
	for b.Loop() {
		_, err := germ.Singularities(b.Context(), f)
		require.NoError(b, err)
	}
}
