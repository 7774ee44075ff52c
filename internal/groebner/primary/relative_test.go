package primary

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/germlib/germ/internal/arith/coeff"
	"github.com/germlib/germ/internal/ring/sparse"
)

func TestPointsOverTheirFieldSolveTheSystem(t *testing.T) {
	k := coeff.Q.Extend("w", []coeff.Elem{coeff.Integer(-2), {}, coeff.One()})
	r := sparse.NewRing(k, "x", "y")
	x, y, w := r.Var(0), r.Var(1), r.Const(k.Generator())
	square := func(f sparse.Poly) sparse.Poly { return f.Mul(nil, f) }
	for _, system := range [][]sparse.Poly{
		{square(x).Sub(w), y.Sub(x.Mul(nil, w))},
		{x.Sub(w), square(y).Sub(r.Int(3))},
		{square(x).Sub(w), square(y).Sub(r.Int(3))},
	} {
		points, finite := Zeros(nil, r, system)
		require.True(t, finite)
		require.Len(t, points, 1)
		minpoly, coords := points[0].Over(nil, k)
		assert.Equal(t, points[0].Count, minpoly.Degree())
		for _, f := range system {
			value := f.Substitute(nil, minpoly.Ring(), coords, sparse.Infinity)
			_, divides := value.DivideExact(nil, minpoly)
			assert.True(t, divides, "%s", f)
		}
	}
}
