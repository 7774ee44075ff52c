package primary

import (
	"slices"

	"github.com/germlib/germ/internal/arith/coeff"
	"github.com/germlib/germ/internal/arith/zp"
	"github.com/germlib/germ/internal/factor/unifactor"
	"github.com/germlib/germ/internal/groebner/basis"
	"github.com/germlib/germ/internal/ring/modular"
	"github.com/germlib/germ/internal/ring/sparse"
	"github.com/germlib/germ/internal/run/parallel"
)

// Below this range of degrees a generic fibre is cheap. Above it a section, which is dense, is not.
const (
	minSectionDegree = 10
	maxSectionDegree = 600
)

// The search for sections that decide ends after so many reduced ones, or four times as many in all.
const maxSections = 12

func suitsSections(j *parallel.Job, a *basis.Basis) bool {
	volume := a.LeadingIdeal().Volume(j)
	return minSectionDegree <= volume && volume <= maxSectionDegree
}

// hasPrimeSections tries to prove that an unmixed ideal is prime, by cutting it with linear spaces of complementary dimension.
// One that misses it at infinity is a fibre of a finite map, whose degree is that of the ideal.
//
// Over Q that is done modulo primes that divide no leading coefficient. The basis stays one, so the projective closure
// is flat there, and each component reduces to a part of the same degree.
func hasPrimeSections(j *parallel.Job, a *basis.Basis) bool {
	var sieve unifactor.Sieve
	random, d, tries, used := newRandom(), dimension(j, a), 0, 0
	for m := range zp.Primes(j) {
		if tries++; tries > 4*maxSections || used == maxSections {
			break
		}
		image, ok := a, true
		if a.Ring().Field().IsQ() {
			if image, ok = modulo(j, a, m); !ok {
				continue
			}
		}
		r := image.Ring()
		forms, atInfinity := make([]sparse.Poly, d), image.Polys()
		for i := range forms {
			forms[i] = r.Const(scalar(random, r.Field(), 50))
			for _, x := range r.Vars() {
				forms[i] = forms[i].AddScaled(scalar(random, r.Field(), 50), x)
			}
		}
		for i, f := range atInfinity {
			atInfinity[i] = f.Form(f.Degree())
		}
		cone := image.Part(j, r, a.Order(), sparse.Vectors(atInfinity))
		linear := slices.Clone(forms)
		for i, f := range linear {
			linear[i] = f.Form(1)
		}
		if !basis.Add(j, cone, linear...).LeadingIdeal().IsFinite() {
			continue
		}
		section := basis.Add(j, image, forms...)
		if degree(j, section) != degree(j, a) {
			continue
		}
		if degrees, reduced := pointDegrees(j, section); reduced {
			if used++; sieve.Excludes(degrees) {
				return true
			}
		}
	}
	return false
}

// modulo reduces a basis over Q, unless the prime divides a leading coefficient.
func modulo(j *parallel.Job, a *basis.Basis, m zp.Modulus) (*basis.Basis, bool) {
	k := coeff.Residues(coeff.Integer(int64(m.P)).Num())
	to, polys := modular.Reduction{Ring: a.Ring().Over(k), Modulus: m}, a.Polys()
	for i, f := range polys {
		lead := to.Elem(a.Lead(i).Coef)
		if lead.IsZero() {
			return nil, false
		}
		polys[i] = to.Poly(f).Scale(j, k.Inv(j, lead))
	}
	return a.Part(j, to.Ring, a.Order(), sparse.Vectors(polys)), true
}
