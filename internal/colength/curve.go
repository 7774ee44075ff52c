package colength

import (
	"math/rand/v2"
	"slices"

	"github.com/germlib/germ/internal/basis"
	"github.com/germlib/germ/internal/local"
	"github.com/germlib/germ/internal/mgcd"
	"github.com/germlib/germ/internal/order"
	"github.com/germlib/germ/internal/parallel"
	"github.com/germlib/germ/internal/sparse"
)

// maxSlices bounds the degree of the equations of a curve that are looked for.
const maxSlices = 128

// zeros returns an ideal with the same zeros as the support of the quotient.
func (p problem) zeros(j *parallel.Job) []sparse.Poly {
	if p.support != nil {
		return p.support(j)
	}
	return slices.Concat(p.Gens...)
}

// curveWitness proves that the origin is not isolated, by a hypersurface or a curve through
// it that lies in the zero set. It declines if it finds none.
func (p problem) curveWitness(j *parallel.Job) (local.Result, bool) {
	gens := p.zeros(j)
	if p.Ring.NumVars() < 2 {
		return local.Result{}, false
	}
	if mgcd.GCD(j, gens...).Order() > 0 {
		return infinite, true
	}
	// In the plane every curve is a hypersurface.
	for v := 0; v < p.Ring.NumVars() && p.Ring.NumVars() > 2; v++ {
		if curve, ok := dominantPart(j, gens, v); ok && approachesOrigin(j, curve, v) {
			return infinite, true
		}
	}
	return local.Result{}, false
}

// dominantPart returns an ideal that is proved to contain gens, and is meant to be that of the
// components on which variable v is not constant.
//
// A basis of gens itself would drag along every isolated zero, with huge coefficients. But s random
// levels of v miss those, and what vanishes on all of them with degree below s vanishes on the rest.
func dominantPart(j *parallel.Job, gens []sparse.Poly, v int) ([]sparse.Poly, bool) {
	r, random := gens[0].Ring(), rand.New(rand.NewPCG(uint64(v), 2))
	dp := order.Dp(r.NumVars())
	for s := uint32(4); s <= maxSlices; s += s / 2 {
		levels := r.VarPower(v, s).Add(r.One()).AddScaled(r.Field().Int(2+random.Int64N(7)), r.VarPower(v, 1+random.Uint32N(s-1)))
		slice := basis.Options{Probabilistic: true}.Module(j, r, dp.TermFirst(1), sparse.Vectors(append(slices.Clip(gens), levels)))
		if slice.IsUnit() {
			break
		}
		low := slices.DeleteFunc(slice.Polys(), func(f sparse.Poly) bool { return f.Degree() >= int64(s) })
		if len(low) == 0 {
			continue
		}
		if candidate := basis.Ideal(j, r, dp, low); candidate.Contains(j, gens...) {
			return candidate.Polys(), true
		}
	}
	return nil, false
}

// approachesOrigin reports whether the origin is a limit of zeros of gens at which variable v is not 0.
// For a reverse lexicographic order that ends in v, saturation by v is division by its powers (Bayer).
func approachesOrigin(j *parallel.Job, gens []sparse.Poly, v int) bool {
	r := gens[0].Ring().Adjoin("h")
	last := r.NumVars() - 1
	swap := make([]int, r.NumVars())
	for i := range swap {
		swap[i] = i
	}
	swap[v], swap[last] = last, v
	forms := make([]sparse.Poly, len(gens))
	for i, f := range gens {
		forms[i] = f.Homogenize(j, r).Rename(j, r, swap)
	}
	return !slices.ContainsFunc(basis.Ideal(j, r, order.Dp(r.NumVars()), forms).Polys(), func(f sparse.Poly) bool {
		lowest := f.Collect(last)[0].Coef
		return int64(lowest.Degrees()[v]) == lowest.Degree()
	})
}
