package staircase

import (
	"slices"
	"testing"

	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/germlib/germ/internal/arith/coeff"
	"github.com/germlib/germ/internal/dev/testkit"
	"github.com/germlib/germ/internal/ring/order"
	"github.com/germlib/germ/internal/ring/sparse"
	"github.com/germlib/germ/internal/run/fault"
)

func TestMain(m *testing.M) { testkit.Main(m) }

func powers(exponents ...uint32) *Ideal {
	m := New(nil, len(exponents))
	for v, e := range exponents {
		exps := make([]uint32, len(exponents))
		exps[v] = e
		m.Add(exps)
	}
	return m
}

func addSome(t *rapid.T, m *Ideal) *Ideal {
	for _, exps := range rapid.SliceOfN(rapid.SliceOfN(rapid.Uint32Range(0, 3), m.vars, m.vars), 0, 12).Draw(t, "gens") {
		m.Add(exps)
	}
	return m
}

func TestFiniteStaircasesAgreeWithEnumeration(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		m := addSome(t, powers(rapid.SliceOfN(rapid.Uint32Range(1, 4), 1, 8).Draw(t, "powers")...))
		weights := rapid.SliceOfN(rapid.Int64Range(1, 5), m.vars, m.vars).Draw(t, "weights")
		o, size, height := order.Ws(weights), int64(0), int64(-1)
		var least []uint32
		for exps := range m.Standard() {
			size, height = size+1, max(height, sparse.Weight(weights, exps))
			if least == nil || o.Compare(exps, least) < 0 {
				least = slices.Clone(exps)
			}
		}
		colength, _ := m.Colength(nil)
		degree, _ := m.CornerDegree(nil, weights)
		corner, _ := m.Corner(nil, o)
		require.Equal(t, size, colength)
		require.Equal(t, height, degree)
		require.Equal(t, least, corner)
	})
}

func TestHilbertSeriesCountsStandardMonomials(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		m := addSome(t, New(nil, rapid.IntRange(1, 5).Draw(t, "vars")))
		s := m.Numerator(nil, nil)
		for degree := range uint32(8) {
			size := len(slices.Collect(m.StandardOfDegree(degree)))
			require.Equal(t, coeff.Integer(int64(size)), s.Coefficient(nil, m.vars, int64(degree)))
		}
		if !m.IsUnit() {
			// Past the last term, s/(1−t)^(codim+1) has the constant coefficient deg I.
			dimension := m.Dimension(nil)
			require.Equal(t, coeff.Integer(m.Degree(nil)), s.Coefficient(nil, m.vars-dimension+1, 100))
			exps := make([]uint32, m.vars)
			for _, v := range m.Independent(nil) {
				exps[v] = 9
			}
			require.False(t, m.Contains(exps))
			require.Equal(t, dimension, supportSize(exps))
		}
	})
}

func TestLargeStaircases(t *testing.T) {
	require.Equal(t, int64(1004*1001*1006), powers(1004, 1001, 1006).Degree(nil))
	chain := powers(slices.Repeat([]uint32{2}, 40)...)
	require.Equal(t, int64(1)<<40, chain.Degree(nil))
	for v := range 39 {
		exps := make([]uint32, 40)
		exps[v], exps[v+1] = 1, 1
		chain.Add(exps)
	}
	require.Equal(t, int64(267914296), chain.Degree(nil), "the Fibonacci number F(42)")
	for _, vars := range []int{3, 9} {
		huge := powers(slices.Repeat([]uint32{1 << 30}, vars)...)
		require.ErrorIs(t, fault.Try(func() { huge.Colength(nil) }), fault.Limit)
		require.Zero(t, huge.Dimension(nil))
	}
}

func TestSmallStaircasesDoNotAllocate(t *testing.T) {
	m := powers(3, 4, 5)
	m.Add([]uint32{1, 1, 1})
	require.Zero(t, testing.AllocsPerRun(10, func() {
		m.Colength(nil)
		m.CornerDegree(nil, nil)
	}))
}
