package linear

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/germlib/germ/internal/arith/bignum"
	"github.com/germlib/germ/internal/arith/coeff"
	"github.com/germlib/germ/internal/arith/zp"
	"github.com/germlib/germ/internal/dev/testkit"
	"github.com/germlib/germ/internal/dev/testkit/sample"
	"github.com/germlib/germ/internal/ring/sparse"
	"github.com/germlib/germ/internal/run/parallel"
)

func TestMain(m *testing.M) { testkit.Main(m) }

func fields() []*coeff.Field {
	return []*coeff.Field{
		coeff.Q, coeff.Q, coeff.Residues(bignum.New(2)), coeff.Residues(bignum.New(7)), coeff.Residues(bignum.New(zp.Max)),
		coeff.Residues(bignum.New(1<<61 - 1)), coeff.Q.Extend("a", []coeff.Elem{coeff.Integer(-2), {}, coeff.One()}),
	}
}

func random(source *rand.Rand, k *coeff.Field, rows, cols int) Matrix {
	a, zeros := New(nil, k, rows, cols), source.Float64()
	for _, row := range a.Rows {
		for col := range row {
			if source.Float64() < zeros*zeros {
				continue
			}
			row[col] = k.Int(source.Int64N(19) - 9)
			switch source.IntN(12) {
			case 0:
				row[col] = k.Div(nil, row[col], k.Int(15))
			case 1:
				row[col] = k.Mul(row[col], k.Int(zp.Max))
			case 2:
				if k.Degree() > 1 {
					row[col] = k.Add(row[col], k.Generator())
				}
			}
		}
	}
	return a
}

func draw(t *rapid.T, k *coeff.Field, rows, cols int) Matrix {
	source := rand.New(rand.NewPCG(rapid.Uint64().Draw(t, "seed"), 1))
	inner := source.IntN(2*max(rows, cols) + 1)
	if inner >= min(rows, cols) {
		return random(source, k, rows, cols)
	}
	return random(source, k, rows, inner).Mul(nil, random(source, k, inner, cols))
}

func TestEveryMethodAgreesWithPlainElimination(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		k := rapid.SampledFrom(fields()).Draw(t, "field")
		size := rapid.IntRange(0, 20/k.Degree())
		a := draw(t, k, size.Draw(t, "rows"), size.Draw(t, "cols"))
		plain := a.Sparse(nil).span(nil)
		want, got := plain.Echelon(nil), a.Echelon(nil)
		require.True(t, want.Equal(got.Matrix))
		require.Equal(t, plain.Rank(), a.Rank(nil))
		rows, minor := a.Sparse(nil).FirstMinor(nil)
		require.Equal(t, plain.Independent(), rows)
		require.True(t, plain.Det().Equal(minor))
		kernel := a.Kernel(nil)
		require.Len(t, kernel.Rows, a.Cols-plain.Rank())
		require.True(t, a.Mul(nil, kernel.Transpose(nil)).Equal(New(nil, k, len(a.Rows), len(kernel.Rows))))
	})
}

func TestDeterminantsMultiplyAndInversesInvert(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		k, n := rapid.SampledFrom(fields()).Draw(t, "field"), rapid.IntRange(0, 10).Draw(t, "size")
		a, b := draw(t, k, n, n), draw(t, k, n, n)
		product := a.Mul(nil, b)
		require.True(t, k.Mul(a.Det(nil), b.Det(nil)).Equal(product.Det(nil)))
		require.True(t, a.Sparse(nil).span(nil).Det().Equal(a.Det(nil)))
		inverse, ok := a.Inverse(nil)
		require.Equal(t, !a.Det(nil).IsZero(), ok)
		require.True(t, !ok || a.Mul(nil, inverse).Equal(Identity(nil, k, n)))
		x, ok := a.Solve(nil, product)
		require.True(t, ok && a.Mul(nil, x).Equal(product))
	})
}

func TestUnluckyPrimesCostOnlyTime(t *testing.T) {
	unlucky, count := coeff.One(), 0
	for m := range zp.Primes(nil) {
		if unlucky, count = coeff.Q.Mul(unlucky, coeff.Integer(int64(m.P))), count+1; count == 7 {
			break
		}
	}
	a := Identity(nil, coeff.Q, 6)
	a.Rows[2][2], a.Rows[2][5], a.Rows[5][5] = unlucky, coeff.One(), coeff.Elem{}
	require.Equal(t, []int{0, 1, 2, 3, 4}, a.Echelon(nil).Pivots)
	a.Rows[5][5] = unlucky
	require.Equal(t, 6, a.Rank(nil))
}

func TestSylvestersLaw(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		n := rapid.IntRange(0, 14).Draw(t, "size")
		change, base := draw(t, coeff.Q, n, n), New(nil, coeff.Q, n, n)
		if change.Rank(nil) < n {
			change = Identity(nil, coeff.Q, n)
		}
		var positive, negative int
		for i := 0; i < n; i++ {
			size := coeff.Q.Pow(nil, coeff.Integer(3), rapid.Uint64Range(0, 400).Draw(t, "size"))
			switch kind := rapid.IntRange(0, 20).Draw(t, "kind"); {
			case kind < 4:
				base.Rows[i][i], positive = size, positive+1
			case kind < 10:
				base.Rows[i][i], negative = coeff.Q.Neg(size), negative+1
			case kind < 20 && i+1 < n:
				base.Rows[i][i+1], base.Rows[i+1][i] = size, size
				i, positive, negative = i+1, positive+1, negative+1
			}
		}
		p, q := change.Transpose(nil).Mul(nil, base).Mul(nil, change).Inertia(nil)
		require.Equal(t, []int{positive, negative}, []int{p, q})
	})
}

func BenchmarkKernel(b *testing.B) {
	for _, k := range []*coeff.Field{coeff.Q, coeff.Residues(bignum.New(32003))} {
		a := random(rand.New(rand.NewPCG(1, 1)), k, 100, 101)
		b.Run(fmt.Sprint(k), func(b *testing.B) {
			for b.Loop() {
				a.Kernel(nil)
			}
		})
	}
}

func TestSumAgreesWithAProduct(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		k := rapid.SampledFrom(fields()).Draw(t, "field")
		a := draw(t, k, 6, 6)
		a = a.Mul(nil, a).Mul(nil, a)
		sum, want := NewSum(k), a.Mul(nil, a).Sparse(nil)
		for i, factors := range a.Rows {
			for l, row := range a.Sparse(nil).Rows {
				sum.AddRow(nil, factors[l], row)
			}
			got := sum.Take(nil, Row{})
			require.True(t, slices.Equal(want.Rows[i].Cols, got.Cols) && slices.EqualFunc(want.Rows[i].Coefs, got.Coefs, coeff.Elem.Equal))
		}
	})
}

func TestTinyPrimesChangeNothing(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		size := rapid.IntRange(1, 9)
		a := draw(t, coeff.Q, size.Draw(t, "rows"), size.Draw(t, "cols"))
		square := draw(t, coeff.Q, a.Cols, a.Cols)
		plain := a.Sparse(nil).span(nil)
		agrees, err := sample.SameIfAdverse(t, func(j *parallel.Job) []bool {
			return []bool{plain.Echelon(nil).Equal(a.Echelon(j).Matrix), plain.Rank() == a.Rank(j), square.Sparse(nil).span(nil).Det().Equal(square.Det(j))}
		})
		require.NoError(t, err)
		require.NotContains(t, agrees, false)
	})
}

func TestPolynomialsAsRows(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		r := sample.Ring(t, 2)
		polys, sum := make([]sparse.Poly, 4), r.Zero()
		for i := range polys {
			polys[i] = sample.Poly(t, r, 4, 2)
			sum = sum.AddScaled(r.Field().Int(int64(i)), polys[i])
		}
		diagonal, rest := DiagonalPolys(nil, polys, sparse.Infinity), sample.Poly(t, r, 2, 2)
		for i, pivot := range diagonal {
			for l, f := range diagonal {
				require.True(t, l == i || pivot.IsZero() || f.Coefficient(pivot.Exps(0)).IsZero())
			}
		}
		require.True(t, SpansPoly(nil, diagonal, sum))
		require.Equal(t, TriangularPolys(nil, append(polys, rest))[4].IsZero(), SpansPoly(nil, polys, sum.Add(rest)))
	})
}

// drawSparse draws a small matrix over Q, most of whose entries are 0.
func drawSparse(t *rapid.T, rows, cols int) Matrix {
	a := New(nil, coeff.Q, rows, cols)
	for _, row := range a.Rows {
		for col := range row {
			row[col] = coeff.Q.Div(nil, coeff.Integer(rapid.SampledFrom([]int64{0, 0, 0, 0, 1, -1, 6, 35}).Draw(t, "entry")), coeff.Integer(rapid.Int64Range(1, 2).Draw(t, "denominator")))
		}
	}
	return a
}

func TestHyperbolicPlanesKeepTheSignature(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		size := rapid.IntRange(1, 9).Draw(t, "size")
		a := drawSparse(t, size, size)
		for r, row := range a.Rows {
			row[size-1-r] = coeff.Integer(3)
		}
		for r, row := range a.Rows {
			for c := range r {
				row[c] = a.Rows[c][r]
			}
		}
		if a.Det(nil).IsZero() {
			t.Skip("degenerate")
		}
		require.Equal(t, a.Signature(nil), a.WithoutHyperbolic(nil).Signature(nil))
	})
}

func TestRelationsAreTheKernel(t *testing.T) {
	ctx := parallel.Adverse(t.Context())
	rapid.Check(t, func(t *rapid.T) {
		a := drawSparse(t, rapid.IntRange(1, 9).Draw(t, "vectors"), rapid.IntRange(1, 6).Draw(t, "length"))
		got, err := parallel.Run(ctx, parallel.Config{}, func(j *parallel.Job) (all []Row) {
			relations := NewRelations(coeff.Q)
			for vectors := range slices.Chunk(a.Sparse(j).Rows, 2) {
				all = append(all, relations.Add(j, vectors)...)
			}
			return all
		})
		require.NoError(t, err)
		require.True(t, slices.EqualFunc(a.Transpose(nil).Kernel(nil).Sparse(nil).Rows, got, func(u, v Row) bool {
			return slices.Equal(u.Cols, v.Cols) && slices.EqualFunc(u.Coefs, v.Coefs, coeff.Elem.Equal)
		}))
	})
}
