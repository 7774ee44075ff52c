package mfactor

import (
	"math"
	"math/rand/v2"
	"slices"

	"github.com/germlib/germ/internal/arith/coeff"
	"github.com/germlib/germ/internal/factor/mgcd"
	"github.com/germlib/germ/internal/ring/sparse"
	"github.com/germlib/germ/internal/run/parallel"
)

const (
	stepsPerTerm    = 16 // bound the search, so that a failure costs a few passes over the terms
	productsPerTerm = 2  // factors with more products of terms than that are not sparse
	productsPerLoss = 4  // of so many products of terms, one may have cancelled
)

// splitByTerms looks for f = g·h with factors so sparse that few products of their terms coincide. It lifts
// from a vertex of the Newton polytope, so its time depends on neither the degree nor the field.
//
// Divide f by its first term, so that g and h begin with 1. In the order of the terms, the first that the
// product of the known parts does not explain belongs to g or to h. It belongs to g if its products with the
// known terms of h occur in f. What the search finds is multiplied out. No variable may divide f.
func splitByTerms(j *parallel.Job, f sparse.Poly) ([]sparse.Poly, bool) {
	if f.Len() < 4 {
		return nil, false
	}
	s := termSearch{j: j, f: f, keys: make([]uint64, f.Len()), places: make(map[uint64]int32, f.Len())}
	random, weights := rand.NewPCG(1, 1), make([]uint64, f.Ring().NumVars())
	for v := range weights {
		weights[v] = random.Uint64()
	}
	for i := range s.keys {
		for v, e := range f.Exps(i) {
			s.keys[i] += weights[v] * uint64(e)
		}
		s.places[s.keys[i]] = int32(i)
		j.Tick(40 + len(weights))
	}
	// Terms that cancel at one end seldom do so at the other.
	if factors, ok := s.from(0, 1); ok {
		return factors, true
	}
	return s.from(f.Len()-1, -1)
}

// termSearch knows a monomial by a linear hash. A collision can only make it fail.
type termSearch struct {
	j      *parallel.Job
	f      sparse.Poly
	keys   []uint64
	places map[uint64]int32

	vertex, direction int
	steps             int        // that are left
	inverse           coeff.Elem // of the coefficient at the vertex, once it is needed
	sides             [2][]term  // g and h, each scaled to begin with the term at the vertex, which is left out
	products          []product  // of those terms, where they have a place in f
	latest            []int32    // for each place, one more than the index of its last product
	lost              int        // products that have no place
}

// term is a coefficient, and the place of a monomial in f.
type term struct {
	place int
	coef  coeff.Elem
}

// product is one of two terms. It is formed only when the search reaches its place, which a wrong guess seldom does.
type product struct {
	terms           [2]int32 // their indices in the sides
	place, previous int32
}

// from tries each term as the first of h, with all before it in g.
func (s *termSearch) from(vertex, direction int) ([]sparse.Poly, bool) {
	s.vertex, s.direction, s.inverse, s.steps = vertex, direction, coeff.Elem{}, stepsPerTerm*s.f.Len()
	var before []term
	for place := vertex + 2*direction; 0 <= place && place < s.f.Len() && s.steps > 0; place += direction {
		before = append(before, term{place - direction, s.f.Coef(place - direction)})
		for denser := range 2 {
			s.sides, s.lost = [2][]term{slices.Clip(before), nil}, 0
			if s.lost = s.losses(1, place); s.lost == tooMany {
				break
			}
			if s.steps -= s.f.Len() / 2; s.lift(place, denser) {
				factors := []sparse.Poly{s.factor(0), s.factor(1)}
				if isProduct(s.j, s.f, factors) {
					return factors, true
				}
			}
		}
	}
	return nil, false
}

// lift gives the term at a place to h, and each later one to the side that loses fewer products by it.
// In a tie it goes to the side that is taken to be denser. It reports whether all terms are explained.
func (s *termSearch) lift(place, denser int) bool {
	if s.latest == nil {
		s.latest, s.products = make([]int32, s.f.Len()), make([]product, 0, s.f.Len())
	}
	for _, p := range s.products {
		s.latest[p.place] = 0
	}
	s.products = s.products[:0]
	s.assign(1, term{place, s.f.Coef(place)})
	overlaps := 0 // terms that share their place with a product, as most do in a dense polynomial
	for place += s.direction; 0 <= place && place < s.f.Len(); place += s.direction {
		c := s.unexplained(place)
		if s.steps--; c.IsZero() {
			continue
		}
		side, lost := denser, s.losses(denser, place)
		if lost > s.lost {
			if other := s.losses(1-denser, place); other < lost {
				side, lost = 1-denser, other
			}
		}
		if s.latest[place] != 0 {
			overlaps++
		}
		if lost == tooMany || s.steps < 0 || overlaps > 1+(len(s.sides[0])+len(s.sides[1]))/productsPerLoss {
			return false
		}
		s.lost = lost
		s.assign(side, term{place, c})
	}
	return true
}

// unexplained returns the coefficient that a new term at a place must have.
func (s *termSearch) unexplained(place int) coeff.Elem {
	k, c, first := s.f.Field(), s.f.Coef(place), s.f.Coef(s.vertex)
	if s.latest[place] == 0 {
		return c
	}
	c = k.Mul(c, first)
	for at := s.latest[place]; at != 0; at = s.products[at-1].previous {
		a, b := s.sides[0][s.products[at-1].terms[0]].coef, s.sides[1][s.products[at-1].terms[1]].coef
		c = k.Sub(c, k.Mul(a, b))
		s.j.Tick(20 + a.Cost() + b.Cost())
	}
	if !c.IsZero() && s.inverse.IsZero() {
		s.inverse = k.Inv(s.j, first)
	}
	return k.Mul(c, s.inverse)
}

const tooMany = math.MaxInt

// losses returns how many products have no place once a side has a term at the given one, or tooMany.
func (s *termSearch) losses(side, place int) int {
	others, lost := s.sides[1-side], s.lost
	products := int64(len(s.sides[side])+1) * int64(len(others))
	if products > productsPerTerm*int64(s.f.Len()) {
		return tooMany
	}
	for _, other := range others {
		s.steps--
		s.j.Tick(20)
		if _, occurs := s.placeOf(place, other.place); !occurs {
			if lost++; int64(lost)*productsPerLoss > products {
				return tooMany
			}
		}
	}
	return lost
}

func (s *termSearch) placeOf(a, b int) (place int32, occurs bool) {
	place, occurs = s.places[s.keys[a]+s.keys[b]-s.keys[s.vertex]]
	return place, occurs
}

func (s *termSearch) assign(side int, t term) {
	var terms [2]int32
	terms[side], s.sides[side] = int32(len(s.sides[side])), append(s.sides[side], t)
	for i, other := range s.sides[1-side] {
		if place, occurs := s.placeOf(t.place, other.place); occurs {
			terms[1-side] = int32(i)
			s.products = append(s.products, product{terms, place, s.latest[place]})
			s.latest[place] = int32(len(s.products))
		}
	}
}

func (s *termSearch) factor(side int) sparse.Poly {
	b := s.f.Ring().Builder(len(s.sides[side]) + 1)
	b.Add(s.f.Coef(s.vertex), s.f.Exps(s.vertex))
	for _, t := range s.sides[side] {
		b.Add(t.coef, s.f.Exps(t.place))
	}
	g := b.Poly(s.j)
	return g.DivMonomial(mgcd.Monomial(g))
}
