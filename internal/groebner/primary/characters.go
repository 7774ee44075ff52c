package primary

import (
	"slices"

	"github.com/germlib/germ/internal/arith/coeff"
	"github.com/germlib/germ/internal/factor/unifactor"
	"github.com/germlib/germ/internal/groebner/basis"
	"github.com/germlib/germ/internal/ring/sparse"
	"github.com/germlib/germ/internal/ring/uni"
	"github.com/germlib/germ/internal/run/parallel"
)

// pureEquation is t^degree = value.
type pureEquation struct {
	degree uint32
	value  coeff.Elem
}

// purePrimes returns the primes of the ideal a of one pure equation for each variable.
func purePrimes(j *parallel.Job, a *basis.Basis, equations []pureEquation) []*basis.Basis {
	k := a.Ring().Field()
	if len(equations) == 1 || slices.ContainsFunc(equations, func(e pureEquation) bool { return !k.Mul(e.value, e.value).IsOne() }) {
		return primesOf(points(j, a, true))
	}
	// The coordinates of a point are roots of unity, and so powers of one monomial ζ. A prime is given by
	// those relations and a factor of the cyclotomic polynomial of ζ.
	cyclic, factors := cyclicPoints(j, k, equations), map[int64][]uni.Factor[coeff.Elem]{}
	for _, c := range cyclic {
		if factors[c.order] == nil {
			factors[c.order] = unifactor.Factor(j, k, unifactor.Cyclotomic(j, k, int(c.order)))
		}
	}
	r := a.Ring()
	return slices.Concat(parallel.All(j, len(cyclic), 1e5*float64(len(cyclic)), func(j *parallel.Job, i int) (primes []*basis.Basis) {
		c := cyclic[i]
		var relations []sparse.Poly
		for v, log := range c.logs {
			relations = append(relations, r.VarPower(v, uint32(c.order)).Sub(r.One()), r.Var(v).Sub(c.power(r, log)))
		}
		group := basis.Like(j, a, relations...)
		for _, factor := range factors[c.order] {
			f := r.Builder(len(factor.Poly))
			for e, coef := range factor.Poly {
				f.Add(coef, c.power(r, int64(e)).Exps(0))
			}
			primes = append(primes, basis.Add(j, group, f.Poly(j)))
		}
		return primes
	})...)
}

// cyclicPoint stands for the points whose coordinates are ζ^logs[v], for any root of unity ζ of one order.
type cyclicPoint struct {
	order    int64
	logs     []int64
	monomial []int64 // the exponents of a monomial whose value is ζ
}

// power returns a monomial whose value is ζ^e.
func (c cyclicPoint) power(r *sparse.Ring, e int64) sparse.Poly {
	exps := make([]uint32, len(c.monomial))
	for v, m := range c.monomial {
		exps[v] = uint32(m * e % c.order)
	}
	return r.Term(coeff.One(), exps)
}

// cyclicPoints sorts the solutions of equations t^d = ±1 into classes.
func cyclicPoints(j *parallel.Job, k *coeff.Field, equations []pureEquation) (classes []cyclicPoint) {
	// A solution is t = ω^(step·digit + offset), for a root of unity ω of order n and a digit below d.
	count, n := 1.0, int64(1)
	degrees, steps, offsets := make([]int64, len(equations)), make([]int64, len(equations)), make([]int64, len(equations))
	for v, e := range equations {
		// Frobenius is injective and fixes ±1.
		for degrees[v] = int64(e.degree); k.Int(degrees[v]).IsZero(); {
			degrees[v] /= k.Char().Int64()
		}
		count *= float64(degrees[v])
		j.Fit("the points of a binomial ideal", 256*count)
		if !e.value.IsOne() {
			offsets[v] = 1
		}
		order := degrees[v] << offsets[v]
		n = int64(sparse.Exponent(uint64(n / coeff.GCD(n, order) * order)))
	}
	for v, d := range degrees {
		steps[v] = n / d
		offsets[v] *= steps[v] / 2
	}
	seen := make([]bool, int(count))
	for index := range seen {
		if j.Tick(1); seen[index] {
			continue
		}
		logs, rest := make([]int64, len(degrees)), int64(index)
		for v, d := range degrees {
			logs[v], rest = steps[v]*(rest%d)+offsets[v], rest/d
		}
		c := newCyclicPoint(j, logs, n)
		classes = append(classes, c)
		for unit := range c.order {
			if j.Tick(50 * len(logs)); coeff.GCD(unit, c.order) == 1 {
				conjugate := int64(0)
				for v, d := range slices.Backward(degrees) {
					conjugate = conjugate*d + logs[v]*unit%n/steps[v]
				}
				seen[conjugate] = true
			}
		}
	}
	return classes
}

// newCyclicPoint returns the class of the point ω^logs[v], for ω of order n.
func newCyclicPoint(j *parallel.Job, logs []int64, n int64) cyclicPoint {
	c := cyclicPoint{logs: make([]int64, len(logs)), monomial: make([]int64, len(logs))}
	// The monomial so far has the value ω^log, which generates the coordinates so far.
	log := int64(0)
	for v := range logs {
		for wanted := coeff.GCD(coeff.GCD(log, n), logs[v]); coeff.GCD(log, n) != wanted; c.monomial[v]++ {
			log = (log + logs[v]) % n
			j.Tick(50)
		}
	}
	c.order = n / coeff.GCD(log, n)
	for v := range logs {
		for ; c.logs[v]*log%n != logs[v]; c.logs[v]++ {
			j.Tick(10)
		}
	}
	return c
}
