package colength

import (
	"slices"

	"github.com/germlib/germ/internal/ring/modular"
	"github.com/germlib/germ/internal/ring/sparse"
	"github.com/germlib/germ/internal/run/parallel"
)

// CornerOfJets returns the corner of an ideal, the greatest k such that m^k does not lie in it, if the jets of the
// given degree of its generators show it. Then all series with the same jets of degree k + 1 generate that ideal.
//
// Nakayama: m^N ⊂ I + m^(N+1) implies m^N ⊂ I. So powers of the variables past the jets change nothing if the
// corner lies below them, and they keep the colength finite if it does not.
func CornerOfJets(j *parallel.Job, r *sparse.Ring, jets []sparse.Poly, degree int64) (int64, bool) {
	gens := slices.Clone(jets)
	for v := range r.NumVars() {
		gens = append(gens, r.VarPower(v, sparse.Exponent(uint64(degree+1))))
	}
	// A prime spares the proof of a corner that is too high. It can only put the answer off.
	if r.Field().IsNumberField() && modular.Holds(j, r, func(to modular.Reduction) bool {
		images := make([]sparse.Poly, len(gens))
		for i, f := range gens {
			images[i] = to.Poly(f)
		}
		q, _ := Options{}.Describe(j, to.Ring, images)
		return q.Corner >= degree
	}) {
		return 0, false
	}
	q, _ := Options{}.Describe(j, r, gens)
	return q.Corner, q.Corner < degree
}
