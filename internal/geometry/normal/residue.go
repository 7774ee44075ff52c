package normal

import (
	"slices"

	"github.com/germlib/germ/internal/arith/bignum"
	"github.com/germlib/germ/internal/groebner/basis"
	"github.com/germlib/germ/internal/linalg/linear"
	"github.com/germlib/germ/internal/ring/sparse"
	"github.com/germlib/germ/internal/run/parallel"
)

// residues finds the radical of a prime P of height 1 in an overring B, with no presentation of B.
//
// Let g lie in P, and let t be a transcendence basis modulo P. The form dg/g ∧ dt has a simple pole along each
// divisor of the normalization above P, with the order of g as its residue. Its product with b lies in ω : B if
// the residues of all multiples of b cancel, and so if b vanishes on each divisor of B above P.
// This is the radical of the trace form over K(t)[g].
type residues struct {
	affine
	prime []sparse.Poly
	g     sparse.Poly
	form  sparse.Poly // dg ∧ dt as an element of ω, times a function that cancels the other poles
}

// residues declines unless the characteristic is 0 or above the degree of g = 0, which bounds those sums of orders.
func (d duality) residues(j *parallel.Job, p *basis.Basis, g sparse.Poly) (residues, bool) {
	zeros := d.ideal(j, g)
	if char := d.ring.Field().Char(); char.Sign() > 0 && char.Cmp(bignum.New(zeros.LeadingIdeal().Degree(j))) <= 0 {
		return residues{}, false
	}
	others := linear.Complement(slices.Sorted(slices.Values(p.LeadingIdeal().Independent(j))), d.ring.NumVars())
	var matrix [][]sparse.Poly
	for _, f := range append(slices.Clip(d.link), g) {
		row := make([]sparse.Poly, len(others))
		for i, v := range others {
			row[i] = f.Derivative(v)
		}
		matrix = append(matrix, row)
	}
	elsewhere := leastOutside(j, basis.Saturate(j, zeros, p.Polys()...), p)
	return residues{d.affine, p.Polys(), g, d.ring.Determinant(j, matrix, sparse.Infinity).Mul(j, elsewhere)}, true
}

// radical takes the overring with its dual.
func (r residues) radical(j *parallel.Job, o overring, dual *basis.Basis) radical {
	gDual, extended := r.ideal(j, times(j, r.g, dual.Polys())...), r.ideal(j, allProducts(j, r.prime, o)...)
	target := r.ideal(j, times(j, o.denominator(), gDual.Polys())...)
	h := r.cut(j, r.ideal(j, o...), extended, target, nonzero(j, gDual.NormalForms(j, r.form)))
	return radical{h, r.prime, nonzero(j, extended.NormalForms(j, h.Polys()...))}
}
