package normal

import (
	"github.com/germlib/germ/internal/arith/coeff"
	"github.com/germlib/germ/internal/groebner/basis"
	"github.com/germlib/germ/internal/ring/order"
	"github.com/germlib/germ/internal/ring/sparse"
	"github.com/germlib/germ/internal/ring/uni"
	"github.com/germlib/germ/internal/run/parallel"
)

// largestTable bounds the rank of a multiplication table, whose size is its cube.
const largestTable = 160

// spaceCurve normalizes a curve at those of its singular points that suit [affine.overSeries], and returns the others too.
func (a affine) spaceCurve(j *parallel.Job, points []*basis.Basis) (parts []overring, others []*basis.Basis) {
	for i, part := range parallel.All(j, len(points), 1e6, func(j *parallel.Job, i int) overring { return a.overSeries(j, points[i]) }) {
		if part == nil {
			others = append(others, points[i])
		} else {
			parts = append(parts, part)
		}
	}
	return parts, others
}

// overSeries normalizes a curve at a rational point. It maps the curve to a line by a coordinate t that vanishes there,
// and enlarges its ring as a free module over K[[t]]. A step then needs no standard basis, but its
// matrices see the whole fibre. So it returns nil unless half of some fibre lies at the point.
func (a affine) overSeries(j *parallel.Job, point *basis.Basis) overring {
	if point.LeadingIdeal().Volume(j) != 1 {
		return nil
	}
	r := a.ring
	there, back := make([]coeff.Elem, r.NumVars()), make([]coeff.Elem, r.NumVars())
	for v, value := range point.NormalForms(j, r.Vars()...) {
		there[v], back[v] = value.Constant(), r.Field().Neg(value.Constant())
	}
	centred := affine{ring: r, equations: sparse.TranslateAll(j, a.equations, there, sparse.Infinity)}
	var best *expansion
	for _, t := range r.Vars() {
		fibre := centred.ideal(j, t)
		if !fibre.LeadingIdeal().IsFinite() {
			continue
		}
		rank := fibre.LeadingIdeal().Volume(j)
		if rank > largestTable || best != nil && int(rank) >= len(best.basis) {
			continue
		}
		if 2*basis.Saturate(j, fibre, r.Vars()...).LeadingIdeal().Volume(j) <= rank {
			best = &expansion{t, fibre.Algebra(j).Monomials()}
		}
	}
	if best == nil {
		return nil
	}
	o := best.normalize(j, centred)
	return sparse.TranslateAll(j, centred.span(j, o.denominator(), centred.ideal(j, o...)), back, sparse.Infinity)
}

// expansion writes elements of a curve's ring as series in t, which is no zero divisor.
// The completion of the ring along t = 0 is free over K[[t]], and monomials that are a basis modulo t are its basis.
type expansion struct {
	t     sparse.Poly
	basis []sparse.Poly
}

// normalize returns an overring that is normal where t vanishes.
func (e *expansion) normalize(j *parallel.Job, a affine) overring {
	rank, r := len(e.basis), a.ring
	var products []sparse.Poly
	place, which := map[string]int{}, make([][]int, rank)
	for i, m := range e.basis {
		for _, product := range times(j, m, e.basis[:i+1]) {
			at, seen := place[product.String()]
			if !seen {
				at, products = len(products), append(products, product)
				place[product.String()] = at
			}
			which[i] = append(which[i], at)
		}
	}
	series := e.expand(j, a, products)
	for precision := 4; ; precision *= 2 {
		known := series(precision)
		o := newLocalOrder(j, r.Field(), rank, func(i, l int) []uni.Poly { return known[which[i][l]] }, precision)
		if o.maximize() {
			return e.fractions(j, o)
		}
	}
}

// expand returns a function that gives the coordinates of the polynomials to a growing precision.
func (e *expansion) expand(j *parallel.Job, a affine, polys []sparse.Poly) func(precision int) [][]uni.Poly {
	byT := a.divider(j, e.t)
	place := map[string]int{}
	for at, m := range e.basis {
		place[m.String()] = at
	}
	coords, power := make([][]uni.Poly, len(polys)), 0
	for i := range polys {
		coords[i] = make([]uni.Poly, len(e.basis))
	}
	return func(precision int) [][]uni.Poly {
		for ; power < precision; power++ {
			var digits []sparse.Poly
			polys, digits = byT.divide(j, polys)
			for i, digit := range digits {
				for exps, c := range digit.Terms() {
					coord := &coords[i][place[a.ring.Term(coeff.One(), exps).String()]]
					*coord = append(append(*coord, make(uni.Poly, power-len(*coord))...), c)
				}
				j.Tick(300 * digit.Len())
			}
		}
		return coords
	}
}

// fractions returns the basis of the order over a power of t. Terms without a pole are left out.
func (e *expansion) fractions(j *parallel.Job, o *localOrder) overring {
	r, powers := e.t.Ring(), []sparse.Poly{e.t.Ring().One()}
	for _, b := range o.basis {
		for len(powers) < b.Height() {
			powers = append(powers, powers[len(powers)-1].Mul(j, e.t))
		}
	}
	top := len(powers) - 1
	fractions := overring{powers[top]}
	for _, b := range o.basis {
		numerator := r.Builder(0)
		for at, principal := range b {
			for pole, c := range principal {
				if pole > 0 && !c.IsZero() {
					numerator.AddPoly(powers[top-pole].MulTerm(j, c, e.basis[at].Exps(0)))
				}
			}
		}
		if numerator.Len() > 0 {
			fractions = append(fractions, numerator.Poly(j))
		}
	}
	return fractions
}

// divider divides in A by an element t that is no zero divisor.
type divider struct{ graph *basis.Basis }

func (a affine) divider(j *parallel.Job, t sparse.Poly) divider {
	zero := a.ring.Zero()
	gens := []sparse.Vector{{t, a.ring.One().Neg()}}
	for _, f := range a.equations {
		gens = append(gens, sparse.Vector{f, zero}, sparse.Vector{zero, f})
	}
	return divider{basis.Module(j, a.ring, order.Dp(a.ring.NumVars()).OnModule([]int64{1, 0}, []int64{0, t.Degree()}), gens)}
}

// divide writes each polynomial as t·quotient + rest, where the rest is its normal form modulo t.
func (d divider) divide(j *parallel.Job, polys []sparse.Poly) (quotients, rests []sparse.Poly) {
	vectors := make([]sparse.Vector, len(polys))
	for i, f := range polys {
		vectors[i] = sparse.Vector{f, f.Ring().Zero()}
	}
	for _, v := range d.graph.Reduce(j, vectors...) {
		quotients, rests = append(quotients, v[1]), append(rests, v[0])
	}
	return quotients, rests
}
