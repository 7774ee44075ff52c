package normal

import (
	"slices"

	"github.com/germlib/germ/internal/arith/bignum"
	"github.com/germlib/germ/internal/arith/coeff"
	"github.com/germlib/germ/internal/arith/zp"
	"github.com/germlib/germ/internal/ring/bivariate"
	"github.com/germlib/germ/internal/ring/modular"
	"github.com/germlib/germ/internal/ring/uni"
	"github.com/germlib/germ/internal/run/parallel"
)

// doublePointsDegree is the degree from which the number field of a place costs more than [doublePoints].
const doublePointsDegree = 6

// doublePoints normalizes a curve over Q at those places of large degree whose fibre has one double
// point and no other multiple root. It needs no number field, and returns the other places too.
//
// Let B·∂f/∂y be the discriminant modulo f. Over a root α of it, of order v, where f keeps its degree,
// B vanishes unless the fibre is of that kind. Then the point has type A(v−1), and B has order v/2 on the curve.
// So B/(x − α)^⌊v/2⌋ is integral, and has the greatest possible pole.
func doublePoints(j *parallel.Job, f bivariate.Plane, places []uni.Poly) (c contribution, denominator uni.Poly, others []uni.Poly) {
	r := uni.Over(j, coeff.Q)
	denominator = r.One()
	if !slices.ContainsFunc(places, func(q uni.Poly) bool { return uni.Degree(q) >= doublePointsDegree }) {
		return c, denominator, places
	}
	b, orders := cofactor(j, f), r.Squarefree(discriminant(j, coeff.Q, f))
	for _, q := range places {
		isUnit := func(c uni.Poly) bool { return len(r.GCD(q, c)) == 1 }
		if uni.Degree(q) < doublePointsDegree || !isUnit(f.Lead()) || !slices.ContainsFunc(b, isUnit) {
			others = append(others, q)
			continue
		}
		for _, part := range orders {
			if !isUnit(part.Poly) {
				denominator = r.Mul(denominator, r.Pow(q, part.Power/2))
			}
		}
	}
	if c.delta = int64(uni.Degree(denominator)); c.delta > 0 {
		c.fractions = []bivariate.Plane{b}
	}
	return c, denominator, others
}

// cofactor returns a multiple of B by a constant. Its coefficients are minors of Sylvester's matrix,
// which bounds their degrees and sizes.
func cofactor(j *parallel.Job, f bivariate.Plane) bivariate.Plane {
	n, integers, norm := len(f)-1, coeff.Primitive(j, slices.Concat(f...)), new(bignum.Int)
	total, whole := 0, make(bivariate.Plane, len(f))
	for power, c := range f {
		for range c {
			norm.Add(norm, new(bignum.Int).Abs(&integers[0]))
			whole[power], integers = append(whole[power], coeff.Q.Big(&integers[0])), integers[1:]
		}
		total = max(total, power+uni.Degree(c))
	}
	count := min(2*(n-1)*(f.Height()-1), (total-1)*(total-1)) + 1
	bits := 2 * (n - 1) * norm.Mul(norm, bignum.New(int64(n))).BitLen()
	j.Fit("the cofactor of a discriminant", float64(n)*float64(count)*float64(bits))
	integers = modular.Integers(j, bits, 3e3*float64(n*count), func(j *parallel.Job, m zp.Modulus) ([]uint32, bool) {
		return cofactorModulo(j, m, whole, count)
	})
	b := make(bivariate.Plane, n)
	for at := range integers {
		b[at/count] = append(b[at/count], coeff.Q.Big(&integers[at]))
	}
	return b.Map(uni.Trim)
}

// cofactorModulo lists count coefficients in x for each power of y, unless the prime divides the discriminant
// or has too few points.
func cofactorModulo(j *parallel.Job, m zp.Modulus, f bivariate.Plane, count int) ([]uint32, bool) {
	r, columns, values := uni.Mod(j, m), make([]uni.Words, len(f)), make([]uni.Words, len(f)-1)
	for power, c := range f {
		columns[power], _ = uni.ToWords(c, m)
	}
	var points uni.Words
	for a, line := uint32(0), make(uni.Words, len(f)); len(points) < count; a++ {
		if a == m.P || int(a) > 4*count+4*f.Height() {
			return nil, false
		}
		for power, c := range columns {
			line[power] = r.Evaluate(c, a)
		}
		derivative := r.Derivative(uni.Trim(line))
		resultant := r.Resultant(uni.Trim(line), derivative)
		if len(derivative) < len(values) || resultant == 0 {
			continue
		}
		inverse, _ := r.InvMod(derivative, line)
		points = append(points, a)
		for power := range values {
			values[power] = append(values[power], m.Mul(resultant, uni.Coef(inverse, power)))
		}
	}
	nodes, residues := r.Nodes(points), make([]uint32, len(values)*count)
	for power, v := range values {
		copy(residues[power*count:], nodes.Interpolate(v))
	}
	return residues, true
}
