package puiseux

import (
	"maps"
	"math"
	"math/bits"
	"slices"

	"github.com/germlib/germ/internal/arith/coeff"
	"github.com/germlib/germ/internal/ring/uni"
	"github.com/germlib/germ/internal/run/fault"
	"github.com/germlib/germ/internal/run/parallel"
)

// mul and add are arithmetic on counts, which raises a limit error past 2^63.
func mul(factors ...int64) int64 {
	product := int64(1)
	for _, n := range factors {
		high, low := bits.Mul64(uint64(product), uint64(n))
		product = count(high, low)
	}
	return product
}

func add(a, b int64) int64 { return count(0, uint64(a)+uint64(b)) }

func count(high, low uint64) int64 {
	if high != 0 || low > math.MaxInt64 {
		fault.Raise(fault.Limit, "an invariant of the curve is above the limit of 2^63")
	}
	return int64(low)
}

// load returns the number of branches on the divisor of e, weighted by their intersection numbers with it.
func (e *edge) load() (sum int64) {
	for _, p := range e.points {
		sum += p.count * p.power
	}
	return sum
}

// Multiplicity returns the order of the germ.
func (t *Tree) Multiplicity() (sum int64) {
	for _, e := range t.root.edges {
		sum += min(e.q, e.m) * e.load()
	}
	return sum
}

// Count returns the number of branches over the algebraic closure.
func (t *Tree) Count() (sum int64) {
	for _, c := range t.Classes {
		sum += c.Count()
	}
	return sum
}

// Delta returns δ, the sum of m(m−1)/2 over the multiplicities of all infinitely near points.
func (t *Tree) Delta() int64 { return t.root.conductor() / 2 }

// Crossings returns the sum of the intersection numbers of all pairs of branches.
func (t *Tree) Crossings() int64 {
	sum := t.Delta()
	for _, c := range t.Classes {
		sum -= c.Count() * Conductor(c.Exponents()) / 2
	}
	return sum
}

// conductor returns 2δ. On the way to the divisor of weights (q, m), the multiplicities
// of a curve that meets it once have the sum q + m − 1, and their squares the sum q·m.
func (n *node) conductor() (sum int64) {
	var earlier int64 // the order of Y along the branches of the earlier edges
	for _, e := range n.edges {
		q, m := e.weights()
		load := e.load()
		sum = add(sum, add(mul(q, m, load, load)-(q+m-1)*load, mul(2, earlier, q, load)))
		earlier += m * load
		for _, p := range e.points {
			if p.next != nil {
				sum = add(sum, mul(p.count, p.next.conductor()))
			}
		}
	}
	return sum
}

// divisor holds the orders along a divisor: of the curve, of the maximal ideal, and
// of dx∧dy plus 1.
type divisor struct{ curve, maximal, form int64 }

// visit calls f with the divisor of each edge at n and beyond. X = 0 is the divisor given.
func (n *node) visit(x divisor, f func(n *node, edge int, d divisor)) {
	for i, e := range n.edges {
		q, m := e.weights()
		d := divisor{add(mul(q, x.curve), e.weight), mul(q, x.maximal), add(mul(q, x.form), m)}
		if x.maximal == 0 {
			d.maximal = min(q, m)
		}
		f(n, i, d)
		for _, p := range e.points {
			if p.next != nil {
				p.next.visit(d, f)
			}
		}
	}
}

// Threshold returns the log canonical threshold, as a rational number.
func (t *Tree) Threshold() coeff.Elem {
	least := coeff.One()
	t.root.visit(divisor{form: 1}, func(_ *node, _ int, d divisor) {
		if ratio := coeff.Q.Div(nil, coeff.Integer(d.form), coeff.Integer(d.curve)); coeff.Q.Sub(ratio, least).Sign() < 0 {
			least = ratio
		}
	})
	return least
}

// Jet returns a degree past which no term of the equation changes the resolution: such terms
// vanish to a higher order than the curve along each divisor that meets three others.
func (t *Tree) Jet() int64 {
	order := t.Multiplicity()
	t.root.visit(divisor{form: 1}, func(n *node, i int, d divisor) {
		e := n.edges[i]
		q, m := e.weights()
		end := q == 1 && i == len(n.edges)-1 || m == 1 && i == 0 && n == t.root
		if !end || len(e.points) > 1 || e.points[0].count > 1 {
			order = max(order, d.curve/d.maximal)
		}
	})
	return order
}

// Cyclic is the polynomial (t^Order − 1)^Power.
type Cyclic struct{ Order, Power int64 }

// Monodromy returns the characteristic polynomial of the monodromy as a product, by
// ascending orders. By A'Campo's formula it is t − 1 times a factor for each divisor, whose
// order is the multiplicity of the divisor and whose power is its valence less 2.
func (t *Tree) Monodromy() (factors []Cyclic) {
	powers := map[int64]int64{1: 1}
	t.root.visit(divisor{form: 1}, func(n *node, i int, d divisor) {
		e, conjugates := n.edges[i], int64(n.algebra.Degree()/t.germ.algebra.Degree())
		for _, p := range e.points {
			powers[d.curve] += conjugates * p.count
		}
		q, m := e.weights()
		if i == len(n.edges)-1 {
			powers[d.curve/q] -= conjugates
		}
		if i == 0 && n == t.root {
			powers[d.curve/m]--
		}
	})
	for _, order := range slices.Sorted(maps.Keys(powers)) {
		if powers[order] != 0 {
			factors = append(factors, Cyclic{order, powers[order]})
		}
	}
	return factors
}

// Characteristic multiplies out the factors of [Tree.Monodromy], over Q.
func Characteristic(j *parallel.Job, factors []Cyclic) uni.Poly {
	var degree, bits float64
	for _, f := range factors {
		degree, bits = degree+float64(f.Order)*float64(f.Power), bits+float64(max(0, f.Power))
	}
	j.Fit("the characteristic polynomial", degree*(200+bits/4))
	// The polynomial is monic, so its reverse is the product of the series (1 − t^Order)^Power.
	k, series := coeff.Q, make(uni.Poly, int(degree)+1)
	series[0] = coeff.One()
	for _, f := range slices.Backward(factors) {
		order := int(min(f.Order, int64(len(series))))
		for range f.Power {
			for i := len(series) - 1; i >= order; i-- {
				series[i] = k.Sub(series[i], series[i-order])
				j.Tick(series[i].Cost())
			}
		}
		for range -f.Power {
			for i := order; i < len(series); i++ {
				series[i] = k.Add(series[i], series[i-order])
				j.Tick(series[i].Cost())
			}
		}
	}
	slices.Reverse(series)
	return series
}
