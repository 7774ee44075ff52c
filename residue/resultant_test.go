package residue

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/germlib/germ/internal/arith/coeff"
	"github.com/germlib/germ/internal/dev/testkit"
	"github.com/germlib/germ/internal/dev/testkit/sample"
	"github.com/germlib/germ/internal/linalg/linear"
	"github.com/germlib/germ/internal/ring/sparse"
)

// The resultant of products of linear forms is the product of all determinants with one factor from each.
// Sparse factors make the usual quotient of Macaulay's determinants 0/0.
func TestResultantOfProductsOfLinearForms(t *testing.T) {
	nonZero := 0
	rapid.Check(t, func(t *rapid.T) {
		r := sample.Ring(t, 4)
		k, n := r.Field(), r.NumVars()
		matrices, forms := [][][]coeff.Elem{nil}, make([]sparse.Poly, n)
		for i, v := range rapid.Permutation(linear.Complement(nil, n)).Draw(t, "variables") {
			var longer [][][]coeff.Elem
			forms[i] = r.One()
			for range rapid.IntRange(1, 6-n).Draw(t, "degree") {
				factor := sample.Poly(t, r, 2, 1).Form(1).Add(r.Var(v).Scale(nil, k.Inv(nil, k.Int(7))))
				row := make([]coeff.Elem, n)
				for w := range row {
					row[w] = factor.Derivative(w).Constant()
				}
				for _, rows := range matrices {
					longer = append(longer, append(slices.Clip(rows), row))
				}
				forms[i] = forms[i].Mul(nil, factor)
			}
			matrices = longer
		}
		want := coeff.One()
		for _, rows := range matrices {
			want = k.Mul(want, linear.Matrix{Field: k, Cols: n, Rows: rows}.Det(nil))
		}
		require.Equal(t, k.Text(want), testkit.Must(Resultant(ctx, export(forms))).String())
		if !want.IsZero() {
			nonZero++
		}
	})
	require.Greater(t, nonZero, 30)
}

func TestDegenerateResultants(t *testing.T) {
	var cycle []string
	for v := range 11 {
		cycle = append(cycle, fmt.Sprintf("x%d+2*x%d", v, (v+1)%11))
	}
	many := strings.Join(cycle, ", ")
	for text, want := range map[string]string{
		"5*x^7":                   "5",
		"y^3, x":                  "-1",
		"y^2, z^2, x^2":           "1",
		"x*y, y*z, z*x":           "0",
		"x^2+y^2, 0":              "0",
		"3, x^2+y*z, x*y*z":       "729",
		"3, 5, x*y*z":             "1",
		"2147483647*x^2, x*y+y^2": "4611686014132420609",
		many:                      "2049",
		"(x0+2*x1)^2" + strings.TrimPrefix(many, cycle[0]): "4198401",
	} {
		require.Equal(t, want, testkit.Must(Resultant(ctx, read(text))).String(), text)
	}
}

func BenchmarkResultant(b *testing.B) {
	forms := sample.DenseSystem(sparse.NewRing(coeff.Q, "x", "y", "z"), 8)
	for i, f := range forms {
		forms[i] = f.Form(8)
	}
	for b.Loop() {
		testkit.Must(Resultant(ctx, export(forms)))
	}
}
