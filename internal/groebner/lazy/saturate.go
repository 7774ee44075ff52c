package lazy

import (
	"cmp"
	"slices"

	"github.com/germlib/germ/internal/ring/sparse"
	"github.com/germlib/germ/internal/run/fault"
)

// saturate enlarges a list of syzygies by one division by each variable.
//
// Sparse generators are, as a rule, a regular sequence away from the coordinate hyperplanes. Then all their syzygies come from
// Koszul's by such divisions. Each computes on a hyperplane, where most terms and most of the zeros are gone.
func (s *search[C]) saturate(syzygies, koszul []*known, budget int64) []*known {
	if len(koszul) == 0 {
		return nil
	}
	budget /= int64(s.ring.NumVars())
	// A smaller budget may have dropped one by mistake.
	if dropped := slices.DeleteFunc(slices.Clone(koszul), func(z *known) bool { return slices.Contains(syzygies, z) }); len(dropped) > 0 {
		syzygies = s.prune(syzygies, dropped, budget)
	}
	for v := range s.ring.NumVars() {
		syzygies = s.divide(syzygies, v, budget)
	}
	return syzygies
}

// divide adds to syzygies the combinations of them that variable v divides, divided by it.
func (s *search[C]) divide(syzygies []*known, v int, budget int64) []*known {
	var shifts []int64
	for _, f := range s.gens {
		shifts = append(shifts, f[0].Degree())
	}
	quotient := func(combine func(value func(*known) sparse.Vector) sparse.Vector) *known {
		return &known{
			vector: withoutMonomial(combine(func(z *known) sparse.Vector { return z.vector })),
			derive: func() sparse.Vector { return withoutMonomial(combine(s.exact.of)) },
		}
	}
	parts := slices.Clone(syzygies)
	for i, z := range parts {
		if commonMonomial(z.vector)[v] > 0 {
			parts[i] = quotient(func(value func(*known) sparse.Vector) sparse.Vector { return value(z) })
		}
	}
	var found []*known
	var work int64
	for _, factors := range s.syzygiesOf(parts, shifts, v, budget) {
		for i, z := range parts {
			work += 20 * int64(factors.vector[i].Len()) * int64(sparse.TermCount(z.vector))
		}
		if work > budget {
			break
		}
		z := quotient(func(value func(*known) sparse.Vector) sparse.Vector {
			var vectors []sparse.Vector
			for _, z := range parts {
				vectors = append(vectors, value(z))
			}
			return combination(s.job, value(factors), vectors)
		})
		if !z.vector.IsZero() {
			found = append(found, z)
		}
	}
	if len(found) == 0 {
		return parts
	}
	return s.prune(parts, found, budget)
}

// prune drops the syzygies that the others seem to generate near the origin, judged by as many degrees as the budget allows.
// A mistake costs only time. It prefers the old ones, and then the short ones.
func (s *search[C]) prune(old, fresh []*known, budget int64) []*known {
	slices.SortStableFunc(fresh, func(a, b *known) int { return cmp.Compare(sparse.TermCount(a.vector), sparse.TermCount(b.vector)) })
	syzygies, trial := slices.Concat(old, fresh), *s
	trial.start(syzygies)
	r, z := trial.run, &trial.run.syzygies
	fault.WithinLimits(func() {
		for r.work = 0; r.work < budget && len(z.inputs) > 0 && r.degree < maxDegree; r.degree++ {
			z.complete(r.machine, r.degree+1, func() bool { return false })
		}
	})
	var kept []*known
	for i, input := range trial.inputs {
		if isNew, unseen := input.forms != nil, input.recipe[0].of.order > r.degree; isNew || i < len(old) && unseen {
			kept = append(kept, syzygies[i])
		}
	}
	return kept
}

// commonMonomial returns the exponents of the greatest monomial that divides a vector, or nil for 0.
func commonMonomial(v sparse.Vector) (common []uint32) {
	for _, f := range v {
		for exps := range f.Terms() {
			if common == nil {
				common = slices.Clone(exps)
			}
			for i, e := range exps {
				common[i] = min(common[i], e)
			}
		}
	}
	return common
}

func withoutMonomial(v sparse.Vector) sparse.Vector {
	common, w := commonMonomial(v), slices.Clone(v)
	for c := 0; c < len(w) && common != nil; c++ {
		w[c] = w[c].DivMonomial(common)
	}
	return w
}
