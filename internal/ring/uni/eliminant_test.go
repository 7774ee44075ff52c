package uni_test

import (
	"testing"

	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/germlib/germ/internal/dev/testkit/sample"
	"github.com/germlib/germ/internal/factor/zippel"
	"github.com/germlib/germ/internal/ring/sparse"
	"github.com/germlib/germ/internal/ring/uni"
)

func TestEliminantIsSylvestersDeterminant(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		r := sparse.NewRing(sample.Ring(t, 1).Field(), "x", "y")
		polys := []sparse.Poly{sample.Poly(t, r, 6, 5), sample.Poly(t, r, 6, 4)}
		size := int(polys[0].Degrees()[1] + polys[1].Degrees()[1])
		var sylvester [][]sparse.Poly
		for _, f := range polys {
			for shift := range size - int(f.Degrees()[1]) {
				row := make([]sparse.Poly, size)
				for _, part := range f.Collect(1) {
					row[shift+int(part.Power)] = part.Coef
				}
				sylvester = append(sylvester, row)
			}
		}
		got := uni.Eliminant(nil, r.Field(), zippel.Restrict(nil, polys[0], 1, 0, nil), zippel.Restrict(nil, polys[1], 1, 0, nil))
		require.Equal(t, r.Determinant(nil, sylvester, sparse.Infinity).Primitive(nil).String(), uni.ToSparse(nil, got, r, 0).Primitive(nil).String())
	})
}
