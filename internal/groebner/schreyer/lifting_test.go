package schreyer

import (
	"testing"

	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/germlib/germ/internal/arith/kernel"
	"github.com/germlib/germ/internal/arith/zp"
	"github.com/germlib/germ/internal/dev/testkit"
)

func TestMain(m *testing.M) { testkit.Main(m) }

func TestLiftingByTreeAgreesWithTheHybrid(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		m := zp.New(rapid.SampledFrom([]uint32{3, 32003, zp.Max}).Draw(t, "prime"))
		drawRow := func(nodes int) (r row[uint32]) {
			for node := range uint32(nodes) {
				if rapid.IntRange(0, 2).Draw(t, "edge") == 0 {
					r.push(node, rapid.Uint32Range(1, m.P-1).Draw(t, "coefficient"))
				}
			}
			return r
		}
		nodes := rapid.IntRange(1, 12).Draw(t, "nodes")
		forest, roots := &tree[uint32]{reducers: make([]term, nodes), lowest: make([]uint32, nodes)}, make([]row[uint32], 10)
		for node := range nodes {
			forest.children = append(forest.children, drawRow(node))
		}
		for i := range roots {
			roots[i] = drawRow(nodes)
		}
		field := words{kernel.NewModulus(m)}
		hybrid := field.liftHybrid(nil, forest, roots)
		for i, tail := range forest.liftByTree(nil, field, roots) {
			want, got := make([]uint32, nodes), make([]uint32, nodes)
			hybrid[i].scatter(want)
			tail.scatter(got)
			require.Equal(t, want, got)
		}
	})
}
