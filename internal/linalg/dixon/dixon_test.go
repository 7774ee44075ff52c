package dixon

import (
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/germlib/germ/internal/arith/bignum"
	"github.com/germlib/germ/internal/arith/zp"
	"github.com/germlib/germ/internal/dev/testkit"
)

func TestMain(m *testing.M) { testkit.Main(m) }

// drawProduct draws a matrix of the given rank at most, with entries of up to some hundred bits.
func drawProduct(t *rapid.T, rows, rank, cols int) [][]bignum.Int {
	shift := rapid.SampledFrom([]uint{0, 20, 150}).Draw(t, "shift")
	matrix, small := make([][]bignum.Int, rows), rapid.Int64Range(-3, 3)
	for i := range matrix {
		matrix[i] = make([]bignum.Int, cols)
	}
	for range rank {
		basis := make([]bignum.Int, cols)
		for col := range basis {
			basis[col].Lsh(bignum.New(small.Draw(t, "high")), shift).Add(&basis[col], bignum.New(small.Draw(t, "low")))
		}
		for _, row := range matrix {
			factor := bignum.New(small.Draw(t, "factor"))
			for col := range row {
				row[col].Add(&row[col], bignum.Product(factor, &basis[col]))
			}
		}
	}
	return matrix
}

func compress(dense [][]bignum.Int) Matrix {
	a := Matrix{Cols: len(dense[0])}
	for _, entries := range dense {
		row := Row{First: len(a.Values)}
		for col := range entries {
			if entries[col].Sign() != 0 {
				row.Cols, a.Values = append(row.Cols, uint32(col)), append(a.Values, entries[col])
			}
		}
		if row.Cols != nil {
			a.Rows = append(a.Rows, row)
		}
	}
	return a
}

func TestKernelLiftsUnlessAnEntryIsOffByAPowerOfP(t *testing.T) {
	m := zp.New(2147483629)
	rapid.Check(t, func(t *rapid.T) {
		rank := rapid.IntRange(1, 11).Draw(t, "rank")
		dense := drawProduct(t, rank+3, rank, rank+rapid.IntRange(1, 10).Draw(t, "nullity"))
		s, _ := Factor(nil, compress(dense), m, AnyRank)
		all := make([]uint32, s.Cols)
		for col := range all {
			all[col] = uint32(col)
		}
		for _, vector := range s.Kernel(nil, all) {
			for _, row := range dense {
				var sum uint32
				for col, x := range vector {
					sum = m.Add(sum, m.Mul(x, uint32(bignum.ModWord(&row[col], uint64(m.P)))))
				}
				require.Zero(t, sum)
			}
		}
		require.True(t, s.Lifts(nil, s.Free()))

		extra := make([]bignum.Int, s.Cols)
		extra[s.Free()[0]].Exp(bignum.New(int64(m.P)), bignum.New(rapid.Int64Range(1, 9).Draw(t, "power")), nil)
		s, ok := Factor(nil, compress(append(dense, extra)), m, s.rank())
		require.True(t, ok)
		require.False(t, s.Lifts(nil, s.Free()))
	})
}

func TestASecondPrimeThatDividesAPivotIsLeftOut(t *testing.T) {
	for _, factor := range []int64{1, zp.Max} {
		dense := [][]bignum.Int{make([]bignum.Int, 2)}
		dense[0][0].Exp(bignum.New(29), bignum.New(500), nil).Mul(&dense[0][0], bignum.New(factor))
		dense[0][1].Exp(bignum.New(31), bignum.New(500), nil)
		s, _ := Factor(nil, compress(dense), zp.New(2147483629), AnyRank)
		_, serves := s.moduloAnother(nil)
		require.Equal(t, factor == 1, serves)
		denominator, _, ok := s.newLiftings(nil).findDenominator(nil, s.Free(), rand.New(rand.NewPCG(1, 1)))
		require.True(t, ok)
		require.Equal(t, dense[0][0].String(), denominator.String())
	}
}
