package f4

import (
	"math"
	"slices"

	"github.com/germlib/germ/internal/ring/sparse"
)

// Up to these colengths, tails are reduced in full. An order that does not compare degrees
// first has a far higher cut.
const (
	reducibleColength         = 1 << 17
	reducibleUngradedColength = 1 << 9
)

// isCut reports whether a term of this degree and all smaller terms lie in the module.
func (r *run) isCut(degree int64) bool { return degree > r.cut && r.Order.ByDegree() }

// cornerDegree returns a degree above which every term has a standard representation,
// if the order is local and the leading module so far has finite colength.
func (r *run) cornerDegree() (degree int64, small, ok bool) {
	if r.leading == nil || !r.leading.IsFinite() {
		return 0, false, false
	}
	degree, colength := int64(math.MinInt64/2), 0.0
	for c, ideal := range r.leading {
		height, _ := ideal.CornerDegree(r.job, r.weights)
		degree, colength = max(degree, height+r.Order.Shifts()[c]), colength+ideal.Volume(r.job)
	}
	if r.Order.ByDegree() {
		// Division raises the degree or keeps it, and no standard term is left to end on.
		return degree, colength <= reducibleColength, true
	}
	// Multiplication by a variable is strictly triangular on the standard terms,
	// so a product of as many variables as there are such terms reduces to zero.
	small = colength <= reducibleUngradedColength
	return int64(colength)*slices.Max(r.weights) + slices.Max(r.Order.Shifts()), small, small
}

// lookForCorner cuts the computation at the highest corner, once there is one.
func (r *run) lookForCorner() {
	degree, small, ok := r.cornerDegree()
	if !ok {
		return
	}
	r.cut, r.hilbert = min(r.cut, degree), nil
	r.pairs = slices.DeleteFunc(r.pairs, func(p pair) bool { return r.isCut(p.degree) })
	if small && !r.wellOrdered {
		r.wellOrdered = true
		r.dropEcart()
	}
}

// guessCorner computes modulo the terms above a degree, which it raises until the
// leading module holds them all. Then, by Nakayama's lemma, so does the module.
func guessCorner(start starter) *run {
	guess := int64(math.MinInt64)
	for {
		var degree int64
		var small, found bool
		r := start(func(r *run) {
			guess = max(guess, r.likelyCorner())
			r.cut, r.wellOrdered = guess, true
			r.dropEcart()
			r.complete()
			degree, small, found = r.cornerDegree()
		})
		if found && degree <= guess {
			r.wellOrdered = small
			return r
		}
		if guess += max(2, (guess-slices.Min(r.Order.Shifts()))/3); found {
			guess = min(guess, degree)
		}
	}
}

// likelyCorner is the socle degree that the initial forms of the generators would have if
// the lowest of them were a regular sequence, or the highest of their degrees.
func (r *run) likelyCorner() int64 {
	var orders []int64
	for _, e := range r.elements[1:] {
		orders = append(orders, e.degree)
	}
	slices.Sort(orders)
	var degree int64
	for v, w := range r.weights {
		degree += orders[v] - slices.Min(r.Order.Shifts()) - w
	}
	return max(degree+slices.Min(r.Order.Shifts()), orders[len(r.weights)-1]) + slices.Max(r.weights)
}

// MayHaveCorner is false if the order is not a local degree order, or the colength is plainly
// infinite: there are too few generators (Krull), or all vanish on a coordinate axis.
func (p *Problem) MayHaveCorner() bool {
	gens, n := slices.Concat(p.Known, p.Gens), p.Ring.NumVars()
	if !p.Order.IsLocal() || !p.Order.ByDegree() || len(gens) < n+p.Order.Rank()-1 {
		return false
	}
	met := make([]bool, n)
	for _, f := range slices.Concat(gens...) {
		for exps := range f.Terms() {
			degree := sparse.Degree(exps)
			for v, e := range exps {
				met[v] = met[v] || int64(e) == degree
			}
		}
	}
	return !slices.Contains(met, false)
}
