package normal

import (
	"github.com/germlib/germ/internal/arith/coeff"
	"github.com/germlib/germ/internal/factor/unifactor"
	"github.com/germlib/germ/internal/ring/bivariate"
	"github.com/germlib/germ/internal/ring/uni"
	"github.com/germlib/germ/internal/run/parallel"
)

// contribution holds fractions that generate the normalization of a plane curve at some points,
// and lie in the curve's ring at all others. Each is a list by powers of y.
type contribution struct {
	fractions []bivariate.Plane
	delta     int64
}

// add adds fractions from other points. Their poles are disjoint, so a sum generates each of its terms.
func (c *contribution) add(r uni.Ring[coeff.Elem], other contribution) {
	c.delta += other.delta
	for i, fraction := range other.fractions {
		if i == len(c.fractions) {
			c.fractions = append(c.fractions, nil)
		}
		for power, coef := range fraction {
			if power == len(c.fractions[i]) {
				c.fractions[i] = append(c.fractions[i], nil)
			}
			c.fractions[i][power] = r.Add(c.fractions[i][power], coef)
		}
	}
}

// fibre is a plane curve near the line t = x − α = 0, for a place α.
type fibre struct {
	place
	curve bivariate.Plane // by powers of y, without a factor in x alone
}

// series returns the equation modulo t^precision, by powers of t.
func (f fibre) series(j *parallel.Job, precision int) bivariate.Plane {
	return f.curve.Map(func(c uni.Poly) uni.Poly { return f.expand(j, c, precision) }).Transpose()
}

// normalize returns the numerators, and their denominator, at the singular points over all roots of q.
// The trace of a principal part at α has the conjugate principal part at each root.
func (f fibre) normalize(j *parallel.Job) (contribution, uni.Poly) {
	r, base := uni.Over(j, f.field), uni.Over(j, f.base)
	jet := append(f.series(j, 2), nil)
	var local contribution
	for _, points := range unifactor.Factor(j, f.field, r.GCD(r.GCD(jet[0], jet[1]), r.Derivative(jet[0]))) {
		local.add(r, f.atPoints(j, points.Poly))
	}
	top := 0
	for _, fraction := range local.fractions {
		top = max(top, fraction.Height()-1)
	}
	conjugates := r.Pow(f.otherRoots(j), top)
	for i, fraction := range local.fractions {
		local.fractions[i] = f.trace(j, fraction.Map(func(c uni.Poly) uni.Poly {
			return r.Shift(r.Mul(uni.Reverse(c, top), conjugates), r.K.Neg(f.root))
		}))
	}
	local.delta *= int64(uni.Degree(f.q))
	return local, base.Pow(f.q, top)
}

// otherRoots returns q/t as a polynomial in t.
func (f fibre) otherRoots(j *parallel.Job) uni.Poly { return f.expand(j, f.q, len(f.q))[1:] }

// atPoints returns principal parts, as polynomials in 1/t, at the roots of an irreducible polynomial in y.
//
// Over the series in t the equation splits as w·h, where w is monic and passes through just
// one of the points. If b is integral modulo w, then h·b is integral on the curve.
func (f fibre) atPoints(j *parallel.Job, points uni.Poly) contribution {
	point, ok := newPlace(j, f.field, points)
	through := uni.Poly{point.field.Neg(point.root), coeff.One()}
	if !ok {
		point, _ = newPlace(j, f.field, uni.Poly{{}, coeff.One()})
		through = points
	}
	r := uni.Over(j, point.field)
	for precision := 4; ; precision *= 2 {
		series := f.series(j, precision).Map(point.lift)
		w, h := splitOff(r, series, greatestPower(r, through, series[0]), precision)
		w = w.Map(func(c uni.Poly) uni.Poly { return r.Shift(c, point.root) })
		basis, ok := localBasis(j, point.field, w.Transpose(), precision)
		if !ok || poleOf(basis[len(basis)-1]) > precision {
			continue
		}
		c := principalParts(r, basis, h, point.root, point.lift(f.otherRoots(j)))
		for i, fraction := range c.fractions {
			c.fractions[i] = point.trace(j, fraction)
		}
		c.delta *= int64(uni.Degree(point.q))
		return c
	}
}

// greatestPower returns the greatest power of g that divides f.
func greatestPower(r uni.Ring[coeff.Elem], g, f uni.Poly) uni.Poly {
	power := r.One()
	for rest, ok := r.Divide(f, g); ok; rest, ok = r.Divide(rest, g) {
		power = r.Mul(power, g)
	}
	return power
}

// splitOff lifts a monic factor of f at t = 0 that is prime to its cofactor. All are series in t.
func splitOff(r uni.Ring[coeff.Elem], f bivariate.Series, w0 uni.Poly, precision int) (w, h bivariate.Series) {
	lifted, _ := bivariate.NewHensel(r, f[0], w0, r.Quo(f[0], w0))
	lifted.Advance(f, precision)
	return lifted.Factors[0], lifted.Factors[1]
}

// principalParts returns those of h·b(y − centre) for the basis elements b. One with the pole of the
// element before it is left out, since y times that one serves as well. Each is multiplied by the unit
// that makes it begin with a power of y over a power of t·others.
func principalParts(r uni.Ring[coeff.Elem], basis []bivariate.Plane, h bivariate.Plane, centre coeff.Elem, others uni.Poly) (c contribution) {
	lead, h := len(h[0])-1, h.Transpose()
	for i := 1; i < len(basis); i++ {
		pole := poleOf(basis[i])
		if c.delta += int64(pole); pole == poleOf(basis[i-1]) {
			continue
		}
		unit := r.InvSeries(r.MulTrunc(h[lead], r.PowTrunc(others, pole, pole), pole), pole)
		b := basis[i].Transpose().Map(func(c uni.Poly) uni.Poly { return r.Shift(c, r.K.Neg(centre)) }).Transpose()
		product := make(bivariate.Plane, len(h)+i)
		for power, coef := range b {
			coef = r.MulTrunc(uni.Reverse(coef, pole), unit, pole)
			for other := 0; other < len(h) && len(coef) > 0; other++ {
				product[power+other] = r.Add(product[power+other], r.MulTrunc(coef, h[other], pole))
			}
		}
		c.fractions = append(c.fractions, product.Map(func(c uni.Poly) uni.Poly { return uni.Reverse(c, pole) }))
	}
	return c
}

// poleOf returns the power of t in the denominator of an element of a [localBasis].
func poleOf(b bivariate.Plane) int { return uni.Degree(b.Lead()) }
