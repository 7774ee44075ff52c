package lazy

import (
	"math/bits"
	"slices"

	"github.com/germlib/germ/internal/ring/order"
	"github.com/germlib/germ/internal/ring/sparse"
	"github.com/germlib/germ/internal/run/fault"
)

// The lowest bits of a key are its tag, which is 0 in a term of the module. In a term x^a·e_i of a
// syzygy it is i, and the rest of the key is x^a times the leading term of element i. A higher
// tag leads, so that keys are compared by Schreyer's order.
const (
	tagBits = 10
	tagMask = 1<<tagBits - 1
)

// maxDegree bounds the weighted degrees, each of which takes a step and a place in every series.
const maxDegree = 1 << 13

// layout writes a term as one word, its key, with a guard bit above each exponent.
// Keys add under multiplication. Among terms of one degree, the least key^flip leads.
type layout struct {
	weights, shifts []int64
	places          []int // of the exponents
	componentPlace  int
	exponentMask    uint64
	guards, flip    uint64
	labels          uint64 // the bits of the component and the tag
}

// newLayout serves local degree orders whose ties are broken by single exponents, as those of ds, Ds, ws and Ws are.
func newLayout(o *order.Module) (*layout, bool) {
	n, componentBits := o.NumVars(), bits.Len(uint(o.Rank()-1))
	if n == 0 || !o.IsLocal() || !o.ByDegree() {
		return nil, false
	}
	width := min(16, (64-tagBits-componentBits)/n)
	if width < 3 {
		return nil, false
	}
	l := &layout{shifts: o.Shifts(), places: make([]int, n), exponentMask: 1<<(width-1) - 1, flip: tagMask}
	l.weights, _ = o.Grading()
	place := tagBits + componentBits + n*width
	assign := func(v int, greaterLeads bool) {
		if l.places[v] == 0 {
			place -= width
			l.places[v], l.guards = place, l.guards|1<<(place+width-1)
			if greaterLeads {
				l.flip |= l.exponentMask << place
			}
		}
	}
	isWeight := func(w int64) bool { return w != 0 }
	for _, row := range o.Rows()[1:] {
		i := slices.IndexFunc(row.Weights, isWeight)
		if i < 0 || slices.ContainsFunc(row.Weights[i+1:], isWeight) {
			return nil, false
		}
		assign(row.Start+i, row.Weights[i] > 0)
	}
	place -= componentBits
	l.componentPlace, l.labels = place, (1<<componentBits-1)<<place|tagMask
	for v := range n {
		assign(v, false)
	}
	return l, true
}

func outOfRange() {
	fault.Raise(fault.Limit, "a local standard basis has too many elements or too high a degree")
}

func (l *layout) pack(exps []uint32, component int) uint64 {
	key := uint64(component) << l.componentPlace
	for v, e := range exps {
		if uint64(e) > l.exponentMask {
			outOfRange()
		}
		key |= uint64(e) << l.places[v]
	}
	return key
}

func (l *layout) unpack(key uint64, exps []uint32) []uint32 {
	for v, place := range l.places {
		exps[v] = uint32(key >> place & l.exponentMask)
	}
	return exps
}

func (l *layout) component(key uint64) int { return int(key & l.labels &^ tagMask >> l.componentPlace) }

func (l *layout) degree(exps []uint32, component int) int {
	degree := sparse.Weight(l.weights, exps) + l.shifts[component]
	if max(degree, -degree) > maxDegree {
		outOfRange()
	}
	return int(degree)
}

// divides relies on a borrow clearing the guard of an exponent that is too small.
func (l *layout) divides(a, b uint64) bool {
	return (a^b)&l.labels == 0 && ((b|l.guards)-a)&l.guards == l.guards
}

// excess returns the monomial lcm(a, b)/b, and its degree.
func (l *layout) excess(a, b uint64) (shift uint64, degree int) {
	for v, place := range l.places {
		if x, y := a>>place&l.exponentMask, b>>place&l.exponentMask; x > y {
			shift, degree = shift|(x-y)<<place, degree+int(x-y)*int(l.weights[v])
		}
	}
	return shift, degree
}
