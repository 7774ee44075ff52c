package syzygy_test

import (
	"context"
	"fmt"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/germlib/germ/internal/arith/coeff"
	"github.com/germlib/germ/internal/bridge"
	"github.com/germlib/germ/internal/dev/testkit"
	"github.com/germlib/germ/internal/dev/testkit/sample"
	"github.com/germlib/germ/internal/groebner/basis"
	"github.com/germlib/germ/internal/ring/order"
	"github.com/germlib/germ/internal/ring/sparse"
	"github.com/germlib/germ/internal/ring/staircase"
	"github.com/germlib/germ/internal/run/parallel"
	"github.com/germlib/germ/poly"
	"github.com/germlib/germ/poly/field"
	"github.com/germlib/germ/stdbasis/syzygy"
)

func TestMain(m *testing.M) { testkit.Main(m) }

var global = poly.Ordered(poly.GlobalOrder())

func read(t testing.TB, k *field.Field, text string) []poly.Poly {
	reading, err := poly.Read(t.Context(), k, text)
	require.NoError(t, err)
	return reading.Polys
}

// drawMatrix draws columns that vanish at the origin, and are homogeneous if asked.
func drawMatrix(t *rapid.T, homogeneous bool) (*sparse.Ring, syzygy.Matrix) {
	r, rows := sample.Ring(t, 3), rapid.IntRange(1, 2).Draw(t, "rows")
	columns := make([][]poly.Poly, rapid.IntRange(2, 5-rows).Draw(t, "columns"))
	for c := range columns {
		for range rows {
			f := sample.Poly(t, r, 3-rows+c%2, 3-rows).Mul(nil, r.Var(c%r.NumVars()))
			if homogeneous {
				f = f.Form(int64(4 - rows - c%2))
			}
			columns[c] = append(columns[c], poly.Poly(f))
		}
	}
	m, err := syzygy.NewMatrix(columns...)
	require.NoError(t, err)
	return r, m
}

func vectors(m syzygy.Matrix) (vectors []sparse.Vector) {
	for column := range m.Columns() {
		_, v := bridge.Import(column...)
		vectors = append(vectors, v)
	}
	return vectors
}

func requireComplex(t *rapid.T, r *sparse.Ring, a, b syzygy.Matrix) {
	for row := range a.Rows() {
		for col := range b.Cols() {
			sum := r.Zero()
			for i, f := range b.Entries(col) {
				sum = sum.Add(sparse.Poly(a.At(row, i)).Mul(nil, sparse.Poly(f)))
			}
			require.True(t, sum.IsZero())
		}
	}
}

func TestGradedResolutionsAreExactAndMinimal(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		r, m := drawMatrix(t, true)
		resolution, err := m.Resolve(t.Context(), global)
		require.NoError(t, err)
		table, err := m.Betti(t.Context(), global)
		require.NoError(t, err)
		require.Equal(t, table.String(), resolution.Table().String())
		// A graded complex is exact if each cokernel has the Hilbert series of the next image.
		series := func(i int, gens []sparse.Vector) staircase.Series {
			shifts := resolution.Degrees(i)
			b := basis.Module(nil, r, order.Dp(r.NumVars()).OnModule(make([]int64, len(shifts)), shifts), gens)
			return b.Leading().Numerator(nil, nil, shifts)
		}
		require.Equal(t, series(0, vectors(m)), series(0, vectors(resolution.Map(1))))
		for i := 1; i <= resolution.Length(); i++ {
			requireComplex(t, r, resolution.Map(i), resolution.Map(i+1))
			sum := series(i, vectors(resolution.Map(i+1))).AddShifted(coeff.One(), 0, series(i-1, vectors(resolution.Map(i))))
			require.Equal(t, series(i-1, nil), sum)
		}
	})
}

// The table comes from a truncated lifting in a local order, and the resolution from a global one.
func TestLocalResolutionsAreExactAndHaveTheBettiNumbers(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		r, m := drawMatrix(t, false)
		resolution, err := m.Resolve(t.Context())
		require.NoError(t, err)
		table, err := m.Betti(t.Context())
		require.NoError(t, err)
		require.Equal(t, table.Totals(), resolution.Table().Totals())
		for i := 1; i <= resolution.Length(); i++ {
			requireComplex(t, r, resolution.Map(i), resolution.Map(i+1))
		}
		kernel, err := m.Syzygies(t.Context())
		require.NoError(t, err)
		requireComplex(t, r, m, kernel)
		require.Equal(t, m.Cols()-resolution.Rank(1)+resolution.Rank(2), kernel.Cols())
	})
}

func TestBettiNumbers(t *testing.T) {
	f2, err := field.Fp(2)
	require.NoError(t, err)
	weighted, err := poly.ParseOrder("wp(3,4,5)")
	require.NoError(t, err)
	const projectivePlane = "a*b*c, a*b*e, a*c*f, a*d*e, a*d*f, b*c*d, b*d*f, b*e*f, c*d*e, c*e*f"
	for _, c := range []struct {
		field  *field.Field
		gens   string
		option poly.Option
		want   []int64
	}{
		{field.Q(), "0*x", global, []int64{1}},
		{field.Q(), "x, x+1", global, []int64{}},
		{field.Q(), "x+1", poly.Option{}, []int64{}},
		{field.Q(), "x+y^2, y^2", global, []int64{1, 2, 1}},
		{field.Q(), "y^2-x*z, x^3-y*z, z^2-x^2*y", poly.Ordered(weighted), []int64{1, 3, 2}},
		{field.Q(), "x^1000000000, x*y, y^1000000000", global, []int64{1, 3, 2}},
		{field.Q(), projectivePlane, global, []int64{1, 10, 15, 6}},
		{f2, projectivePlane, global, []int64{1, 10, 15, 7, 1}},
		// Modulo the first prime, the third element of the basis is no longer redundant.
		{field.Q(), "x^2+2147483647*y^2, x*y, y^3", global, []int64{1, 2, 1}},
		{field.Q(), "x^2+2147483647*y^2+x^3, x*y, y^3", poly.Option{}, []int64{1, 2, 1}},
	} {
		table, err := syzygy.Betti(t.Context(), read(t, c.field, c.gens), c.option)
		require.NoError(t, err, c.gens)
		require.Equal(t, c.want, table.Totals(), c.gens)
	}
}

// forms returns dense quadrics with pseudorandom coefficients.
func forms(t testing.TB, k *field.Field, vars, count int) []poly.Poly {
	text, state := "", 1
	for range count {
		for a := range vars {
			for b := range a + 1 {
				state = state * 1103 % 32003
				text += fmt.Sprintf("%+d*x%d*x%d", state%19-9, a, b)
			}
		}
		text += ";"
	}
	return read(t, k, text)
}

func TestGenericQuadrics(t *testing.T) {
	k, err := field.Fp(32003)
	require.NoError(t, err)
	for _, workers := range []int{1, 3} {
		table, err := syzygy.Betti(t.Context(), forms(t, k, 6, 7), poly.Workers(workers))
		require.NoError(t, err)
		require.Equal(t, []int64{1, 7, 35, 105, 132, 70, 14}, table.Totals())
	}
}

func TestBadInput(t *testing.T) {
	gens := read(t, field.Q(), "x+y^2, x*y")
	_, err := syzygy.Betti(t.Context(), gens, global)
	require.ErrorIs(t, err, poly.ErrInvalid)
	mixed, err := poly.ParseOrder("dp(1),ds(1)")
	require.NoError(t, err)
	_, err = syzygy.Resolve(t.Context(), gens, poly.Ordered(mixed))
	require.ErrorIs(t, err, syzygy.ErrUnsupported)
	_, err = syzygy.Of(t.Context(), nil)
	require.ErrorIs(t, err, poly.ErrInvalid)
	_, err = syzygy.NewMatrix(gens, gens[:1])
	require.ErrorIs(t, err, poly.ErrInvalid)
	_, err = syzygy.Betti(t.Context(), forms(t, field.Q(), 5, 7), poly.Memory(1000))
	require.ErrorIs(t, err, poly.ErrLimit)
	cancelled, cancel := context.WithCancel(t.Context())
	cancel()
	_, err = syzygy.Betti(cancelled, gens)
	require.ErrorIs(t, err, context.Canceled)
}

func TestZeroValues(t *testing.T) {
	require.Equal(t, "0", syzygy.Resolution{}.String())
	require.Empty(t, slices.Collect(syzygy.Resolution{}.Map(1).Columns()))
	require.Empty(t, syzygy.Table{}.Totals())
	require.True(t, syzygy.Matrix{}.At(0, 0).IsZero())
	_, err := syzygy.Matrix{}.Betti(t.Context())
	require.ErrorIs(t, err, poly.ErrInvalid)
}

func BenchmarkBetti(b *testing.B) {
	k, _ := field.Fp(32003)
	gens := forms(b, k, 7, 9)
	for b.Loop() {
		if _, err := syzygy.Betti(b.Context(), gens); err != nil {
			b.Fatal(err)
		}
	}
}

func TestTinyPrimesChangeNoBettiNumber(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		r, gens := sample.NumberRing(t, "x", "y", "z"), make([]poly.Poly, 4)
		for i := range gens {
			f := sample.Poly(t, r, 6, 2).Mul(nil, r.Var(i%3))
			gens[i] = poly.Poly(f.Form(max(1, f.Degree())))
		}
		want, err := syzygy.Betti(t.Context(), gens)
		require.NoError(t, err)
		got, err := syzygy.Betti(parallel.Adverse(t.Context()), gens)
		require.NoError(t, err)
		require.Equal(t, want, got)
	})
}
