package sparse_test

import (
	"testing"

	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/germlib/germ/internal/dev/testkit/sample"
	"github.com/germlib/germ/internal/ring/sparse"
)

func TestDot(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		r, degree := sample.Ring(t, 4), rapid.SampledFrom([]int64{-1, 0, 3, 6, sparse.Infinity}).Draw(t, "degree")
		fs, gs, want := []sparse.Poly{r.Zero()}, []sparse.Poly{r.One()}, r.Zero()
		for range rapid.IntRange(0, 4).Draw(t, "pairs") {
			f, g := sample.Poly(t, r, 5, 4), sample.Poly(t, r, 4, 5)
			fs, gs, want = append(fs, f), append(gs, g), want.Add(f.MulJet(nil, g, degree))
		}
		require.Equal(t, want.String(), r.Dot(nil, fs, gs, degree).String())
	})
}
