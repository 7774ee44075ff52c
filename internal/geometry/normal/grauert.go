package normal

import (
	"slices"

	"github.com/germlib/germ/internal/groebner/basis"
	"github.com/germlib/germ/internal/groebner/primary"
	"github.com/germlib/germ/internal/ring/order"
	"github.com/germlib/germ/internal/ring/sparse"
	"github.com/germlib/germ/internal/run/parallel"
)

// testPair is a radical ideal of R that contains I, with an element that is no zero divisor of A.
type testPair struct {
	ideal []sparse.Poly
	g     sparse.Poly
}

// grauertRemmert enlarges an overring B until B = Hom(J, J), for the radical J of the test ideal in B.
// Then B is normal wherever all the non-normal locus nearby lies in the test ideal's zero set.
//
// All but the radical is computed in A (Greuel, Laplagne and Seelisch): if B = U/d and J = H/d,
// then Hom(J, J) = (d·g·H : H)/(d·g).
func (a affine) grauertRemmert(j *parallel.Job, test testPair, o overring) overring {
	for step := int64(1); ; step++ {
		j.Report("normalization", step)
		u, larger := a.endomorphisms(j, test, o)
		if !larger {
			return o
		}
		d := o.denominator().Mul(j, test.g)
		if len(o) > 1 && a.ideal(j, test.g).Contains(j, u.Polys()...) {
			d, u = o.denominator(), basis.Quotient(j, u, test.g)
		}
		o = a.span(j, d, u)
	}
}

// radical returns numerators, over the denominator of the overring, that generate the radical of
// the test ideal in it as a module over A. As an ideal, some whole elements of A and some fractions generate it.
func (a affine) radical(j *parallel.Job, o overring, test []sparse.Poly) (module, whole, fractions []sparse.Poly) {
	if len(o) == 1 {
		return times(j, o.denominator(), test), test, nil
	}
	n := a.ring.NumVars()
	r, relations := a.present(j, o, test)
	// Every product of the fractions is a leading term, so the rest of the basis is linear in them.
	fractionsFirst := order.Dp(r.NumVars()).Refine(append(make([]int64, n), slices.Repeat([]int64{1}, len(o)-1)...))
	for _, f := range primary.Of(groebner(j, r, relations)).Radical(j).Reorder(j, fractionsFirst.TermFirst(1)).Polys() {
		numerator, degree := a.ring.Builder(0), int64(0)
		for exps, c := range f.Terms() {
			degree = max(degree, sparse.Degree(exps[n:]))
			numerator.AddPoly(o[1+slices.Index(exps[n:], 1)].MulTerm(j, c, exps[:n]))
		}
		switch degree {
		case 0:
			whole = append(whole, f.Resize(j, a.ring))
			module = append(module, times(j, f.Resize(j, a.ring), o)...)
		case 1:
			fractions = append(fractions, numerator.Poly(j))
		}
	}
	return append(module, fractions...), whole, fractions
}
