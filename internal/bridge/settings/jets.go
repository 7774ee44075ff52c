package settings

import (
	"github.com/germlib/germ/internal/arith/coeff"
	"github.com/germlib/germ/internal/local/analytic"
	"github.com/germlib/germ/internal/ring/sparse"
	"github.com/germlib/germ/internal/run/parallel"
)

const (
	shortExpansion = 5000 // the size in words up to which polynomials are moved to the origin whole
	jetShare       = 4    // a jet is tried only if the whole expansion is this many times larger
)

// CentreFor is like [Settings.Centre], but if the expansions are long it may return jets that
// are proved to decide the question. A question about functions takes one polynomial.
func (s Settings) CentreFor(j *parallel.Job, q analytic.Question, polys ...sparse.Poly) []sparse.Poly {
	r := polys[0].Ring()
	point := s.Point(r)
	if point == nil {
		return polys
	}
	// By Krull's theorem a proper ideal of finite colength has a generator for each variable.
	tooFew := (q == analytic.Ideal || q == analytic.Residue) && len(polys) < r.NumVars()
	whole := expansionSize(j, polys, point, sparse.Infinity)
	if tooFew || whole <= shortExpansion && !j.IsAdverse() {
		return s.Centre(j, polys...)
	}
	for degree := int64(2); degree < sparse.MaxExponent/2 && jetShare*expansionSize(j, polys, point, degree) <= whole; degree *= 2 {
		if enough, ok := q.DecidedBy(j, r, sparse.TranslateAll(j, polys, point, degree), degree); ok {
			return sparse.TranslateAll(j, polys, point, enough)
		}
	}
	return s.Centre(j, polys...)
}

// expansionSize estimates the words of the jets of the polynomials at a point.
func expansionSize(j *parallel.Job, polys []sparse.Poly, point []coeff.Elem, degree int64) (size float64) {
	for _, f := range polys {
		top, terms, dense := float64(min(degree, f.Degree())), 0.0, 1.0
		j.Tick(5 * f.Len() * len(point))
		for exps := range f.Terms() {
			count := 1.0
			for v, a := range point {
				if !a.IsZero() {
					count *= 1 + min(top, float64(exps[v]))
				}
			}
			terms += count
		}
		for v := range point {
			dense *= 1 + max(0, top)/float64(v+1)
		}
		if terms = min(terms, dense); f.Field().HasCharZero() {
			terms *= 1 + top/64
		}
		size += terms
	}
	return size
}
