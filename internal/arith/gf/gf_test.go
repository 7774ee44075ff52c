package gf

import (
	"testing"

	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/germlib/germ/internal/arith/zp"
)

// byDefinition returns s + a·b, by Horner's rule on the coordinates of b.
func byDefinition(p zp.Modulus, m []uint32, s, a, b uint32) (result uint32) {
	n := len(m) - 1
	coords := func(a uint32) (list []uint32) {
		for range n {
			list, a = append(list, a%p.P), a/p.P
		}
		return list
	}
	sum := make([]uint32, n)
	for i := n - 1; i >= 0; i-- {
		sum = append([]uint32{0}, sum...)
		for l, c := range coords(a) {
			sum[l] = p.Add(p.Sub(sum[l], p.Mul(sum[n], m[l])), p.Mul(c, coords(b)[i]))
		}
		sum = sum[:n]
	}
	for i := n - 1; i >= 0; i-- {
		result = result*p.P + p.Add(sum[i], coords(s)[i])
	}
	return result
}

func TestArithmeticWithAndWithoutTables(t *testing.T) {
	tabled := 0
	rapid.Check(t, func(t *rapid.T) {
		shape := rapid.SampledFrom([][2]int{{2, 2}, {2, 5}, {2, 32}, {3, 2}, {3, 4}, {3, 20}, {7, 3}, {65521, 2}}).Draw(t, "shape")
		p := zp.New(uint32(shape[0]))
		m := append(rapid.SliceOfN(rapid.Uint32Range(0, p.P-1), shape[1], shape[1]).Draw(t, "m"), 1)
		k := New(p, m)
		for range 2 {
			elements := rapid.SliceOfN(rapid.Uint32Range(0, uint32(k.size-1)), 3, 3)
			for _, e := range rapid.SliceOfN(elements, 20, 20).Draw(t, "elements") {
				want, sum := byDefinition(p, m, e[0], e[1], e[2]), []uint32{e[0]}
				k.AddMultiple(sum, e[1], e[2:])
				require.Equal(t, want, sum[0])
				require.Equal(t, want, k.Add(e[0], k.Mul(e[1], e[2])))
				require.Zero(t, k.Add(e[0], k.Neg(e[0])))
				if inverse, ok := k.Inv(max(1, e[0])); ok {
					require.EqualValues(t, 1, byDefinition(p, m, 0, inverse, max(1, e[0])))
					tabled++
				}
			}
			k.spend(maxTabled)
		}
	})
	require.Positive(t, tabled)
}
