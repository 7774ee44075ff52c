package artin

import (
	"slices"

	"github.com/germlib/germ/internal/linalg/linear"
	"github.com/germlib/germ/internal/local/colength"
	"github.com/germlib/germ/internal/ring/monomial"
	"github.com/germlib/germ/internal/ring/sparse"
	"github.com/germlib/germ/internal/run/parallel"
)

// Block is a square system in some of the variables, with its own ring.
type Block struct {
	Ring  *sparse.Ring
	Polys []sparse.Poly
	vars  []int
}

// Blocks splits a square system into square ones that share no variable, and reports whether that
// reverses the orientation. It returns nil if the system does not split.
func Blocks(j *parallel.Job, r *sparse.Ring, polys []sparse.Poly) (blocks []Block, reversed bool) {
	supports := make([][]uint32, len(polys))
	for i, f := range polys {
		supports[i] = f.Degrees()
	}
	classes := colength.Linked(r.NumVars(), slices.Values(supports))
	if len(classes) < 2 {
		return nil, false
	}
	var equations []int
	for _, vars := range classes {
		b, target := Block{Ring: r.Select(vars), vars: vars}, slices.Repeat([]int{-1}, r.NumVars())
		for i, v := range vars {
			target[v] = i
		}
		for i, f := range polys {
			if v := monomial.LastVar(supports[i]); v >= 0 && target[v] >= 0 {
				b.Polys, equations = append(b.Polys, f.Rename(j, b.Ring, target)), append(equations, i)
			}
			j.Tick(r.NumVars())
		}
		if blocks = append(blocks, b); len(b.Polys) != len(vars) {
			return nil, false
		}
	}
	return blocks, linear.IsOdd(equations) != linear.IsOdd(slices.Concat(classes...))
}
