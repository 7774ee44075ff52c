package colength

import (
	"iter"
	"slices"

	"github.com/germlib/germ/internal/ring/sparse"
	"github.com/germlib/germ/internal/run/parallel"
)

// Linked returns the classes of variables that occur together in the given monomials.
func Linked(n int, monomials iter.Seq[[]uint32]) (classes [][]int) {
	parent, count := make([]int, n), n
	for v := range parent {
		parent[v] = v
	}
	root := func(v int) int {
		for parent[v] != v {
			parent[v], v = parent[parent[v]], parent[v]
		}
		return v
	}
	for exps := range monomials {
		last := -1
		for v, e := range exps {
			if e == 0 {
				continue
			}
			if last >= 0 && root(last) != root(v) {
				parent[max(root(last), root(v))], count = min(root(last), root(v)), count-1
			}
			last = v
		}
		if count == 1 {
			break
		}
	}
	class := make([]int, n)
	for v := range n {
		if root(v) == v {
			class[v], classes = len(classes), append(classes, nil)
		}
		classes[class[root(v)]] = append(classes[class[root(v)]], v)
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
