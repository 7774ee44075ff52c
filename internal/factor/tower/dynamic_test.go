package tower

import (
	"fmt"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/germlib/germ/internal/arith/bignum"
	"github.com/germlib/germ/internal/arith/coeff"
	"github.com/germlib/germ/internal/ring/sparse"
	"github.com/germlib/germ/internal/ring/uni"
)

func ints(k *coeff.Field, numbers ...int64) (f uni.Poly) {
	for _, n := range numbers {
		f = append(f, k.Int(n))
	}
	return f
}

func relations(a *Algebra) string {
	return fmt.Sprint(a.Present(sparse.NewRing(a.Field(), "t")).Relations(nil))
}

func TestZeroDivisorsSplitEveryFloor(t *testing.T) {
	// Of the roots a of x³ − x and b of x² − 1, two pairs have a = b.
	var equal, different int
	for _, counts := range EachRoot(nil, Ground(coeff.Q), ints(coeff.Q, 0, -1, 0, 1), func(a Root) [][2]int {
		return EachRoot(nil, a.In, ints(coeff.Q, -1, 0, 1), func(b Root) [2]int {
			k := b.In.Ring(nil).K
			difference := k.Sub(b.Value, a.Value)
			if difference.IsZero() {
				return [2]int{b.In.Degree(), 0}
			}
			require.True(t, k.Mul(difference, k.Inv(nil, difference)).IsOne())
			return [2]int{0, b.In.Degree()}
		})
	}) {
		for _, count := range counts {
			equal, different = equal+count[0], different+count[1]
		}
	}
	assert.Equal(t, [2]int{2, 4}, [2]int{equal, different})
}

func TestPrimitiveElement(t *testing.T) {
	a := Ground(coeff.Q).Adjoin(nil, ints(coeff.Q, -2, 0, 1))
	b := a.In.Adjoin(nil, ints(coeff.Q, -3, 0, 1))
	assert.Equal(t, "[-2+a^2 -3+b^2]", relations(b.In))
	simple, images, ok := b.In.Primitive(nil, uni.Poly{a.Value, b.Value})
	require.True(t, ok)
	assert.Equal(t, "[1-10*a^2+a^4]", relations(simple))
	assert.True(t, simple.Pow(nil, images[0][0], 2).Equal(coeff.Integer(2)))
	assert.True(t, simple.Pow(nil, images[0][1], 2).Equal(coeff.Integer(3)))

	// The algebra F_2^4 has no generator.
	k := coeff.Residues(bignum.New(2))
	_, _, ok = Ground(k).Adjoin(nil, ints(k, 0, 1, 1)).In.Adjoin(nil, ints(k, 0, 1, 1)).In.Primitive(nil)
	assert.False(t, ok)
}

func TestSquarefreePartsTakeRootsInAProductOfFields(t *testing.T) {
	k := coeff.Residues(bignum.New(2))
	q := uni.Over(nil, k).Mul(ints(k, 1, 1, 1), ints(k, 1, 1, 0, 1))
	total := 0
	for _, count := range EachRoot(nil, Ground(k), q, func(a Root) int {
		r := a.In.Ring(nil)
		square := uni.Poly{a.Value, {}, coeff.One()}
		factor := r.Squarefree(square)[0]
		require.Equal(t, 2, factor.Power)
		require.True(t, uni.Equal(square, r.Pow(factor.Poly, 2)))
		return a.Count
	}) {
		total += count
	}
	assert.Equal(t, 5, total)
}
