package settings

import (
	"slices"

	"github.com/germlib/germ/internal/arith/coeff"
	"github.com/germlib/germ/internal/local/colength"
	"github.com/germlib/germ/internal/ring/sparse"
	"github.com/germlib/germ/internal/run/parallel"
)

const (
	shortExpansion = 5000 // the size in words up to which polynomials are moved to the origin whole
	jetShare       = 4    // a jet is tried only if the whole expansion is this many times larger
)

// CentreZero is like [Settings.Centre], for questions about the zero of the polynomials. If that is isolated and
// the expansions are long, it may return jets that generate the same local ideal I.
//
// They have the same residue and mapping degree too. If m^N ⊂ I, they differ from the
// polynomials by terms in m^2N, and so by a matrix that is the identity modulo I.
func (s Settings) CentreZero(j *parallel.Job, polys ...sparse.Poly) []sparse.Poly {
	return s.centreJets(j, polys, func(jets []sparse.Poly) []sparse.Poly { return jets })
}

// CentreCritical is like [Settings.CentreZero] for one function. A jet has the same Jacobian ideal J, and is
// right-equivalent to f: if m^N ⊂ J, then f is 2N-determined in every characteristic (Boubakri, Greuel and Markwig).
func (s Settings) CentreCritical(j *parallel.Job, f sparse.Poly) sparse.Poly {
	return s.centreJets(j, []sparse.Poly{f}, func(jets []sparse.Poly) []sparse.Poly { return jets[0].Gradient() })[0]
}

// CentreSingular is like [Settings.CentreCritical], for the ideal of the function and its derivatives.
func (s Settings) CentreSingular(j *parallel.Job, f sparse.Poly) sparse.Poly {
	return s.centreJets(j, []sparse.Poly{f}, func(jets []sparse.Poly) []sparse.Poly { return append(jets[0].Gradient(), jets[0]) })[0]
}

// centreJets doubles the degree of the jets until they determine an ideal, whose generators may lose one degree.
func (s Settings) centreJets(j *parallel.Job, polys []sparse.Poly, ideal func(jets []sparse.Poly) []sparse.Poly) []sparse.Poly {
	r := polys[0].Ring()
	point := s.Point(r)
	if point == nil {
		return polys
	}
	whole := expansionSize(j, polys, point, sparse.Infinity)
	if whole <= shortExpansion && !j.IsAdverse() {
		return s.Centre(j, polys...)
	}
	for degree := int64(2); degree < sparse.MaxExponent/2 && jetShare*expansionSize(j, polys, point, degree) <= whole; degree *= 2 {
		gens := ideal(translate(j, polys, point, degree+1))
		// By Krull's theorem a proper ideal of finite colength has a generator for each variable.
		if len(gens) < r.NumVars() && !slices.ContainsFunc(gens, func(f sparse.Poly) bool { return f.Order() == 0 }) {
			break
		}
		if corner, ok := colength.CornerOfJets(j, r, gens, degree); ok {
			return translate(j, polys, point, max(2, 2*corner+2))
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

func translate(j *parallel.Job, polys []sparse.Poly, point []coeff.Elem, degree int64) []sparse.Poly {
	moved := make([]sparse.Poly, len(polys))
	for i, f := range polys {
		moved[i] = f.Translate(j, point, degree)
	}
	return moved
}
