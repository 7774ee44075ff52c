package colength

import (
	"slices"

	"github.com/germlib/germ/internal/arith/zp"
	"github.com/germlib/germ/internal/local/graded"
	"github.com/germlib/germ/internal/ring/sparse"
	"github.com/germlib/germ/internal/run/parallel"
)

// generic returns the quotient modulo a prime if the initial forms are semi-regular: their Hilbert series
// is ∏(1 − t^order)/(1 − t)^n, up to its first coefficient that is not positive. For n forms that is Bézout's count.
//
// The first degree in which forms have a relation other than Koszul's raises their Hilbert function above
// that series. So these forms have none up to the corner, and generate the initial ideal. Generic series of
// the same orders, over any field that reduces to this one, then have the same Hilbert function, and
// special ones can only have a larger quotient. That is a lower bound over Q, once the orders hold there.
func generic(j *parallel.Job, s graded.System, m zp.Modulus) (graded.Result, bool) {
	if s.Rank > 1 {
		return graded.Result{}, false
	}
	found := graded.Generic(j, s, m)
	if found.Verdict != graded.Finite {
		return found, false
	}
	var bound int64
	for _, count := range graded.GenericHilbert(s.Ring.NumVars(), found.Orders, found.Corner) {
		bound += count
	}
	return found, bound == found.Colength
}

// hasPlainOrders reports whether an image is from [generic], for the orders that the generators have as they stand.
func hasPlainOrders(s graded.System, image graded.Result) bool {
	for i, order := range image.Orders {
		if s.Order(i) < order {
			return false
		}
	}
	return image.Orders != nil
}

// SemiRegular returns the quotient by an ideal over Q, as [Options.Graded] describes it, if one prime shows
// that it is that of generic series. It also returns the generators modulo that prime, which have the same.
func SemiRegular(j *parallel.Job, r *sparse.Ring, gens []sparse.Poly) (q Quotient, image []sparse.Poly, ok bool) {
	s := ideal(r, gens)
	if hasSubspaceWitness(s) {
		return q, nil, false
	}
	m := firstPrime(j, s)
	found, ok := generic(j, s, m)
	if !ok || !graded.HasOrders(j, s, found.Orders) {
		return q, nil, false
	}
	return quotientOf(found), slices.Concat(reduced(s, m).Gens...), true
}
