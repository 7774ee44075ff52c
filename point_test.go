package germ_test

import (
	"context"
	"fmt"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/germlib/germ/classify"
	"github.com/germlib/germ/dual"
	"github.com/germlib/germ/internal/dev/testkit"
	"github.com/germlib/germ/internal/run/parallel"
	"github.com/germlib/germ/poly"
	"github.com/germlib/germ/poly/field"
	"github.com/germlib/germ/residue"
	"github.com/germlib/germ/stdbasis"
)

func TestHighDegreesAtAPoint(t *testing.T) {
	ctx, r := t.Context(), testkit.Must(poly.NewRing(field.Q(), "x", "y"))
	at := poly.At(r.Int(1).Constant(), r.Int(1).Constant())
	// At the point, u = x^100000 − 1 and v = x·y^5000 − 1 are coordinates, and du∧dv = 5·10^8·dx∧dy.
	u, v := "(x^100000-1)", "(x*y^5000-1)"
	f := r.MustParse(u + "^3+" + v + "^7+" + u + "*" + v + "^5")
	assert.Equal(t, int64(12), testkit.Must(stdbasis.Milnor(ctx, f, at)))
	assert.Equal(t, int64(11), testkit.Must(stdbasis.Tjurina(ctx, f, at)))
	assert.Equal(t, int64(12), testkit.Must(classify.Complex(ctx, f, at)).Milnor())

	system := []poly.Poly{r.MustParse(u + "^3"), r.MustParse(v + "^2")}
	assert.Equal(t, int64(6), testkit.Must(dual.Of(ctx, system, at)).Multiplicity())
	ideal := testkit.Must(stdbasis.NewIdeal(ctx, system, at))
	assert.True(t, testkit.Must(ideal.Contains(ctx, r.MustParse("(x^7777*y-1)^4"))))
	assert.False(t, testkit.Must(ideal.Contains(ctx, r.MustParse(u+"^2*"+v))))
	value := testkit.Must(testkit.Must(residue.Of(ctx, system, at)).Apply(ctx, r.MustParse(u+"^2*"+v)))
	assert.Equal(t, "1/500000000", value.String())
}

// An adverse job takes jets of small inputs too.
func TestJetsAgreeWithWholeExpansions(t *testing.T) {
	r := testkit.Must(poly.NewRing(field.Q(), "x", "y"))
	point := []field.Elem{r.Int(1).Constant(), r.Int(-1).Constant()}
	rapid.Check(t, func(t *rapid.T) {
		small := func(name string) int { return rapid.IntRange(1, 3).Draw(t, name) }
		u, v := fmt.Sprintf("(x^%d*y^2-1)", 8+small("a")), fmt.Sprintf("(y^%d+x)", 7+2*small("b"))
		system := []poly.Poly{
			r.MustParse(fmt.Sprintf("%s^%d+(y+1)^%d", u, small("c"), 1+small("d"))),
			r.MustParse(fmt.Sprintf("%s^%d+(x-1)^%d*%s", v, small("e"), small("f"), u)),
		}
		answers := func(ctx context.Context, system []poly.Poly, opts ...poly.Option) string {
			res, err := residue.Of(ctx, system, opts...)
			require.NoError(t, err)
			form := testkit.Must(res.Functional().Apply(ctx, r.Int(1)))
			return fmt.Sprint(form, testkit.Must(stdbasis.NewIdeal(ctx, system, opts...)))
		}
		moved := slices.Clone(system)
		for i, f := range system {
			moved[i] = testkit.Must(f.Translate(t.Context(), point))
		}
		require.Equal(t, answers(t.Context(), moved), answers(parallel.Adverse(t.Context()), system, poly.At(point...)))
	})
}

func BenchmarkMilnorAtAPoint(b *testing.B) {
	r := testkit.Must(poly.NewRing(field.Q(), "x", "y"))
	at := poly.At(r.Int(1).Constant(), r.Int(1).Constant())
	for _, degree := range []int{10, 1000, 100_000} {
		f := r.MustParse(fmt.Sprintf("(x^%d-1)^3+(x*y^%d-1)^7", degree, degree))
		b.Run(fmt.Sprint(degree), func(b *testing.B) {
			for b.Loop() {
				testkit.Must(stdbasis.Milnor(b.Context(), f, at))
			}
		})
	}
}
