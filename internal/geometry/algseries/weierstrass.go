package algseries

import (
	"slices"
	"strconv"

	"github.com/germlib/germ/internal/ring/sparse"
	"github.com/germlib/germ/internal/run/fault"
	"github.com/germlib/germ/internal/run/parallel"
)

// Preparation holds a series f that is regular of order d in a variable t, and some dividends.
//
// Modulo f, both t^d and each unknown Y_i that depends on t are polynomials in t of lower degree. Their
// coefficients are new unknowns U: put P = t^d − Σ U_k·t^k and P_i = Y_i − Σ U_ik·t^k. The remainders of
// f and of the equations modulo P and the P_i must vanish, which is a locally smooth system without t.
type Preparation struct {
	system    *System
	v, d      int
	f         Series
	dividends []Series
	moving    []int
	divisors  []sparse.Poly // P, then the P_i
}

// Prepare prepares f in variable v, for the division of the given series.
func Prepare(j *parallel.Job, f Series, v int, dividends ...Series) *Preparation {
	d := f.RegularOrder(j, v)
	s, all := f.system.include(j, dividends...)
	if d > 0 {
		s, all = s.steadyDenominators(j, v, all)
	}
	s, all = s.include(j, append(all, f)...)
	p := &Preparation{system: s, v: v, f: all[len(dividends)], dividends: all[:len(dividends)]}
	if d == 0 {
		return p
	}
	p.moving = s.moving(v)
	if count := d * int64(len(p.moving)+1); count > int64(sparse.MaxVars-s.ring.NumVars()) {
		fault.Raise(fault.Limit, "an exact preparation of order %d needs %d more unknowns, but a system has at most %d variables", d, count, sparse.MaxVars)
	}
	p.d = int(d)
	r := p.chooseDivisors(j)
	var equations []sparse.Poly
	for _, g := range append([]sparse.Poly{p.f.num}, p.movingEquations()...) {
		_, remainder := p.divide(j, g.Resize(j, r))
		equations = append(equations, coefficients(remainder, v, p.d)...)
	}
	p.system = s.solve(j, r, equations)
	expandByHensel(f, v, p.system.solutions[len(s.solutions):][:d])
	return p
}

// steadyDenominators replaces each denominator that depends on variable v by an unknown for its inverse.
func (s *System) steadyDenominators(j *parallel.Job, v int, series []Series) (*System, []Series) {
	moving := s.moving(v)
	return s.include(j, mapped(series, func(g Series) Series {
		if g.den.Degrees()[v] == 0 && !slices.ContainsFunc(s.occurring(g.den), func(i int) bool { return slices.Contains(moving, i) }) {
			return g
		}
		r := s.ring.Adjoin("i")
		inverse := r.One().Add(r.Var(r.NumVars() - 1))
		equation := inverse.Mul(j, g.den.Resize(j, r)).Sub(r.One())
		return s.adjoin(j, r, []sparse.Poly{equation}).Series(j, g.num.Resize(j, r).Mul(j, inverse))
	})...)
}

func (p *Preparation) movingEquations() []sparse.Poly {
	return mapped(p.moving, func(i int) sparse.Poly { return p.system.equations[i] })
}

// chooseDivisors returns the ring with the unknowns U. Each P_i has the
// jet of Y_i on the axis taken out, so that they all vanish at the origin.
func (p *Preparation) chooseDivisors(j *parallel.Job) *sparse.Ring {
	s, r := p.system, p.system.ring
	for _, stem := range append([]string{"w"}, mapped(p.moving, func(i int) string { return s.ring.Names()[s.variable(i)] + "_" })...) {
		for k := range p.d {
			r = r.Adjoin(stem + strconv.Itoa(k))
		}
	}
	generic := func(number int) sparse.Poly {
		return sum(j, r, mapped(upTo(p.d), func(k int) sparse.Poly {
			return r.VarPower(p.v, uint32(k)).Mul(j, r.Var(s.ring.NumVars()+number*p.d+k))
		}))
	}
	axis := s.onAxis(j, p.v)
	p.divisors = []sparse.Poly{r.VarPower(p.v, uint32(p.d)).Sub(generic(0))}
	for at, i := range p.moving {
		jet := axis.solution(j, i, int64(p.d)-1).Resize(j, r)
		p.divisors = append(p.divisors, r.Var(s.variable(i)).Sub(jet).Sub(generic(at+1)))
	}
	return r
}

// divide returns a cofactor for each divisor, and the remainder.
func (p *Preparation) divide(j *parallel.Job, g sparse.Poly) (cofactors []sparse.Poly, remainder sparse.Poly) {
	cofactors, remainder = make([]sparse.Poly, len(p.divisors)), g
	vars := append([]int{p.v}, mapped(p.moving, p.system.variable)...)
	for at, divisor := range slices.Backward(p.divisors) {
		division := divideIn(j, remainder, divisor, vars[at])
		cofactors[at], remainder = division.quotient, division.remainder
	}
	return cofactors, remainder
}

// expandByHensel makes the unknowns of P, the Weierstrass polynomial of f, expand without their system.
func expandByHensel(f Series, v int, coefs []*expansion) {
	extend := func(j *parallel.Job, degree int64) {
		d := int64(len(coefs))
		for k, jet := range coefficients(f.WeierstrassJet(j, v, d, degree+d-1), v, len(coefs)) {
			coefs[k].store(jet.Jet(degree).Neg(), degree)
		}
	}
	for _, e := range coefs {
		e.extend = extend
	}
}

// Polynomial returns the Weierstrass polynomial.
func (p *Preparation) Polynomial(j *parallel.Job) Series {
	if p.d == 0 {
		return Of(p.system.base.One())
	}
	return p.system.fraction(j, p.divisors[0], p.system.ring.One())
}

// Coefficients returns those of the Weierstrass polynomial by ascending powers, without the leading 1.
func (p *Preparation) Coefficients(j *parallel.Job) []Series {
	if p.d == 0 {
		return nil
	}
	return mapped(coefficients(p.divisors[0], p.v, p.d), func(c sparse.Poly) Series { return p.system.fraction(j, c, p.system.ring.One()) })
}

// cofactors returns those of g, a polynomial from before the preparation.
func (p *Preparation) cofactors(j *parallel.Job, g sparse.Poly) []sparse.Poly {
	cofactors, _ := p.divide(j, g.Resize(j, p.system.ring))
	return cofactors
}

// relations returns the cofactors of the equations. On the solution they are linear relations among
// P and the P_i, so by Cramer's rule a combination of those is its Schur complement times P.
func (p *Preparation) relations(j *parallel.Job) bordered {
	return bordered{p.system.ring, mapped(p.movingEquations(), func(g sparse.Poly) []sparse.Poly { return p.cofactors(j, g) })}
}

// Unit returns f over its Weierstrass polynomial.
func (p *Preparation) Unit(j *parallel.Job) Series {
	s := p.system
	if p.d == 0 {
		return s.pruned(j, p.f.num, p.f.den)
	}
	rows := p.relations(j)
	return s.fraction(j, rows.det(j, p.cofactors(j, p.f.num)), rows.minor(j).Mul(j, p.f.den.Resize(j, s.ring)))
}

// Remainder returns that of dividend i: a polynomial in t of degree below d.
func (p *Preparation) Remainder(j *parallel.Job, i int) Series {
	s, g := p.system, p.dividends[i]
	if p.d == 0 {
		return Of(s.base.Zero())
	}
	_, remainder := p.divide(j, g.num.Resize(j, s.ring))
	return s.fraction(j, remainder, g.den.Resize(j, s.ring))
}

// Quotient returns that of dividend i by f.
func (p *Preparation) Quotient(j *parallel.Job, i int) Series {
	s, g := p.system, p.dividends[i]
	if p.d == 0 {
		return g.Mul(j, p.f.Inverse(j))
	}
	rows := p.relations(j)
	num := rows.det(j, p.cofactors(j, g.num)).Mul(j, p.f.den.Resize(j, s.ring))
	return s.fraction(j, num, rows.det(j, p.cofactors(j, p.f.num)).Mul(j, g.den.Resize(j, s.ring)))
}
