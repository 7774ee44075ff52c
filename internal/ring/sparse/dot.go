package sparse

import "github.com/germlib/germ/internal/run/parallel"

// Dot returns the terms of Σ fs[i]·gs[i] of at most the given degree. All products share one accumulator.
func (r *Ring) Dot(j *parallel.Job, fs, gs []Poly, degree int64) Poly {
	top := int64(-1)
	for i, f := range fs {
		top = max(top, f.Degree()+gs[i].Degree())
	}
	f, g := r.concatenate(fs), r.concatenate(gs)
	if degree = min(degree, top); degree < 0 || f.IsZero() || g.IsZero() {
		return r.Zero()
	}
	if keys, ok := newPacking(degree, f, g); ok {
		return packedProducts(j, f, g, fs, gs, degree, keys)
	}
	sum := r.Zero()
	for i, f := range fs {
		sum = sum.Add(f.MulJet(j, gs[i], degree))
	}
	return sum
}

// concatenate lists the terms of the polynomials, out of order.
func (r *Ring) concatenate(polys []Poly) Poly {
	b := r.Builder(TermCount(polys))
	for _, f := range polys {
		b.AddPoly(f)
	}
	return b.terms
}
