package colength

import (
	"math/bits"
	"slices"

	"github.com/germlib/germ/internal/groebner/basis"
	"github.com/germlib/germ/internal/local/graded"
	"github.com/germlib/germ/internal/ring/order"
	"github.com/germlib/germ/internal/ring/sparse"
	"github.com/germlib/germ/internal/run/parallel"
)

var infinite = graded.Result{Verdict: graded.Infinite}

// maxSubspaceVars is the number of variables up to which every coordinate subspace is tried.
const maxSubspaceVars = 8

// hasSubspaceWitness reports whether fewer generators than its dimension survive on some
// coordinate subspace. By Krull's principal ideal theorem the origin is then not isolated.
func hasSubspaceWitness(s graded.System) bool {
	n := s.Ring.NumVars()
	switch {
	case !inMaximalIdeal(s):
		return false
	case s.Rank > 1 || len(s.Gens) < n:
		// The maximal minors of k vectors have height at most k − rank + 1 (Eagon and Northcott).
		return len(s.Gens) < n+s.Rank-1
	case n > maxSubspaceVars:
		return missesAnAxis(s)
	}
	var survivors [1 << maxSubspaceVars]int
	for _, v := range s.Gens {
		var survives [1 << maxSubspaceVars]bool
		for exps := range v[0].Terms() {
			support := 0
			for i, e := range exps {
				support |= int(min(e, 1)) << i
			}
			survives[support] = true
		}
		for set := range 1 << n {
			for rest := set; rest != 0 && !survives[set]; rest &= rest - 1 {
				survives[set] = survives[set&^(rest&-rest)]
			}
			if survives[set] {
				survivors[set]++
			}
		}
	}
	for set := range uint(1) << n {
		if survivors[set] < bits.OnesCount(set) {
			return true
		}
	}
	return false
}

func inMaximalIdeal(s graded.System) bool {
	for i := range s.Gens {
		if s.Order(i) == 0 {
			return false
		}
	}
	return true
}

func missesAnAxis(s graded.System) bool {
	met := make([]bool, s.Ring.NumVars())
	for _, v := range s.Gens {
		for exps := range v[0].Terms() {
			if top := slices.Max(exps); int64(top) == sparse.Degree(exps) {
				met[slices.Index(exps, top)] = true
			}
		}
	}
	return slices.Contains(met, false)
}

// wholeBasis decides every case, by a standard basis.
func (p problem) wholeBasis(j *parallel.Job) (graded.Result, bool) {
	o := order.Ds(p.Ring.NumVars()).TermFirst(p.Rank)
	leading := basis.Module(j, p.Ring, o, p.Gens).Leading()
	colength, finite := leading.Colength(j)
	if !finite {
		return infinite, true
	}
	found := graded.Result{Verdict: graded.Finite, Colength: colength, Corner: -1, Leading: leading}
	for _, ideal := range leading {
		corner, _ := ideal.CornerDegree(j, nil)
		found.Corner = max(found.Corner, corner)
	}
	return found, true
}
