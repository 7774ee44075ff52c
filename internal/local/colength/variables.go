package colength

import (
	"iter"
	"slices"

	"github.com/germlib/germ/internal/ring/partition"
	"github.com/germlib/germ/internal/ring/sparse"
	"github.com/germlib/germ/internal/run/parallel"
)

// Linked returns the classes of variables that occur together in the given monomials.
func Linked(n int, monomials iter.Seq[[]uint32]) (classes [][]int) {
	linked, count := partition.New(n), n
	for exps := range monomials {
		_, merges := linked.JoinSupport(exps)
		if count -= merges; count == 1 {
			break
		}
	}
	class := make([]int, n)
	for v := range n {
		if linked.Least(v) == v {
			class[v], classes = len(classes), append(classes, nil)
		}
		classes[class[linked.Least(v)]] = append(classes[class[linked.Least(v)]], v)
	}
	return classes
}

// restrict sets the variables of f to zero, except those of sub.
func restrict(j *parallel.Job, f sparse.Poly, sub *sparse.Ring, vars []int) sparse.Poly {
	target := slices.Repeat([]int{-1}, f.Ring().NumVars())
	for i, v := range vars {
		target[v] = i
	}
	j.Tick((f.Len() + 1) * len(target))
	return f.Rename(j, sub, target)
}
