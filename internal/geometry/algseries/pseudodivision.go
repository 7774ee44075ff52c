package algseries

import (
	"github.com/germlib/germ/internal/arith/coeff"
	"github.com/germlib/germ/internal/ring/sparse"
	"github.com/germlib/germ/internal/run/parallel"
)

// pseudodivision is scale·f = quotient·g + remainder. The scale is a power of
// the leading coefficient of g, and 1 if that is a constant.
type pseudodivision struct{ scale, quotient, remainder sparse.Poly }

// leading returns the degree of f in variable v, and the coefficient of that power.
func leading(f sparse.Poly, v int) (uint32, sparse.Poly) {
	degree := f.Degrees()[v]
	return degree, f.DivMonomial(f.Ring().VarPower(v, degree).Exps(0))
}

// divideIn divides f by g, which has a positive degree in variable v, as polynomials in it.
func divideIn(j *parallel.Job, f, g sparse.Poly, v int) pseudodivision {
	r := f.Ring()
	d := pseudodivision{r.One(), r.Zero(), f}
	degree, lead := leading(g, v)
	for {
		top, term := leading(d.remainder, v)
		if j.Tick(200 + 2*r.NumVars()*(d.remainder.Len()+g.Len())); top < degree {
			return d
		}
		factor := coeff.One()
		if lead.IsConstant() {
			factor = r.Field().Inv(j, lead.Constant())
		} else {
			d = pseudodivision{d.scale.Mul(j, lead), d.quotient.Mul(j, lead), d.remainder.Mul(j, lead)}
		}
		term = term.MulTerm(j, factor, r.VarPower(v, top-degree).Exps(0))
		d.quotient, d.remainder = d.quotient.Add(term), d.remainder.Sub(term.Mul(j, g))
		size := d.quotient.Len() + d.remainder.Len()
		j.Tick(40 * size)
		j.Fit("a division of polynomials", 400*float64(size))
	}
}
