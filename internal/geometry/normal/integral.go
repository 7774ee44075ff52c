package normal

import (
	"github.com/germlib/germ/internal/factor/mgcd"
	"github.com/germlib/germ/internal/groebner/basis"
	"github.com/germlib/germ/internal/ring/order"
	"github.com/germlib/germ/internal/ring/sparse"
	"github.com/germlib/germ/internal/run/fault"
	"github.com/germlib/germ/internal/run/parallel"
)

// IntegralBasis returns the basis over K[x] of the normalization of a plane curve f that is
// monic in y, in triangular form: numerators[i] is monic of degree i in y, over a monic polynomial in x.
func IntegralBasis(j *parallel.Job, f sparse.Poly, y int) (numerators, denominators []sparse.Poly) {
	r, x := f.Ring(), 1-y
	parts := f.Collect(y)
	if f.IsConstant() || parts[len(parts)-1].Coef.Degree() > 0 {
		fault.Raise(fault.Invalid, "an integral basis needs a curve whose leading coefficient in %s is a constant", r.Names()[y])
	}
	requireSquarefree(j, f)
	result, ok := overLine(j, f, x, y)
	if !ok {
		result = Of(j, r, []sparse.Poly{f}, Automatic)
	}
	a, u, d := affine{ring: r, equations: []sparse.Poly{f}}, result.Numerators, result.Numerators[0]
	if d.Degrees()[y] > 0 {
		norm := basis.Eliminate(j, a.ideal(j, d), y).Polys()[0]
		u, d = basis.Quotient(j, a.ideal(j, times(j, norm, u)...), d).Polys(), norm
	}
	// Over a leading term x^a·y^i of the lexicographic basis stands a fraction of degree i with the greatest pole.
	weights := make([]int64, 2)
	weights[y] = 1
	lex := basis.Ideal(j, r, order.Lp(2).Refine(weights), append(u, f))
	j.Fit("an integral basis", 200*float64(f.Degrees()[y]))
	for i, at := uint32(0), 0; i < f.Degrees()[y]; i++ {
		if at+1 < lex.Len() && lex.Lead(at + 1).Exps[y] == i {
			at++
		}
		g := lex.Polys()[at]
		common := mgcd.Content(j, g, y)
		numerator, denominator := mgcd.Quotient(j, g, common), mgcd.Quotient(j, d, common)
		numerator = numerator.Mul(j, r.VarPower(y, i-lex.Lead(at).Exps[y]))
		numerators = append(numerators, numerator.Scale(j, r.Field().Inv(j, numerator.Coefficient(r.VarPower(y, i).Exps(0)))))
		denominators = append(denominators, denominator.Scale(j, r.Field().Inv(j, denominator.Coef(denominator.Len()-1))))
	}
	return numerators, denominators
}
