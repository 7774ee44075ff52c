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
	stepsPerTerm    = 12 // bound the search, so that a failure costs a few passes over the terms
	productsPerTerm = 2  // factors with more products of terms than that are not sparse
	productsPerLoss = 4  // of so many products of terms, one may have cancelled
)

// splitByTerms looks for f = g·h with factors so sparse that few products of their terms coincide. It lifts
// from a vertex of the Newton polytope, so its time depends on neither the degree nor the field.
//
// Divide f by its first term, so that g and h begin with 1. In the order of the terms, the first that the
// product of the known parts does not explain belongs to g or to h. It belongs to g if its products with the
// known terms of h occur in f. What the search finds is multiplied out. No variable may divide f.
func splitByTerms(j *parallel.Job, f sparse.Poly) (g, h sparse.Poly, ok bool) {
	if f.Len() < 4 {
		return g, h, false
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
	ok = s.from(0, 1) || s.from(f.Len()-1, -1)
	return s.found[0], s.found[1], ok
}

// termSearch knows a monomial by a linear hash. A collision can only make it fail.
type termSearch struct {
	j      *parallel.Job
	f      sparse.Poly
	keys   []uint64
	places map[uint64]int32
	found  [2]sparse.Poly

	vertex, direction int
	inverse           coeff.Elem   // of the coefficient at the vertex
	rest              []coeff.Elem // of f, less the product so far
	sides             [2][]term    // the two factors times the vertex, without that term itself
	steps             int
}

// term is a coefficient, and the place of a monomial in f.
type term struct {
	place int
	coef  coeff.Elem
}

func (s *termSearch) from(vertex, direction int) bool {
	s.vertex, s.direction, s.inverse = vertex, direction, coeff.Elem{}
	s.rest, s.steps = slices.Clone(s.f.Coefs()), stepsPerTerm*s.f.Len()
	s.sides[0], s.sides[1] = []term{{vertex + direction, s.rest[vertex+direction]}}, nil
	return s.extend(vertex+2*direction, 0)
}

// extend explains the terms from a place on. So many products of terms are missing from f.
func (s *termSearch) extend(place, lost int) bool {
	for ; 0 <= place && place < len(s.rest) && s.rest[place].IsZero(); place += s.direction {
		s.steps -= place & 1
	}
	if place < 0 || place == len(s.rest) {
		return len(s.sides[1]) > 0 && s.isProduct()
	}
	t, losses := term{place, s.rest[place]}, [2]int{s.losses(0, place, lost), s.losses(1, place, lost)}
	// The side with the fewer losses comes first, or else the one that had more products to pass.
	first := 0
	if losses[1] < losses[0] || losses[1] == losses[0] && len(s.sides[0]) > len(s.sides[1]) {
		first = 1
	}
	for _, side := range [2]int{first, 1 - first} {
		if losses[side] == tooMany || s.steps < 0 {
			continue
		}
		s.sides[side] = append(s.sides[side], t)
		s.addProducts(term{place, s.f.Field().Neg(t.coef)}, s.sides[1-side])
		if s.extend(place+s.direction, losses[side]) {
			return true
		}
		if s.sides[side] = s.sides[side][:len(s.sides[side])-1]; s.steps >= 0 {
			s.addProducts(t, s.sides[1-side])
		}
	}
	return false
}

const tooMany = math.MaxInt

// losses returns how many products are missing once a side has the term at a place, or tooMany.
func (s *termSearch) losses(side, place, lost int) int {
	others := s.sides[1-side]
	products := int64(len(s.sides[side])+1) * int64(len(others))
	if s.steps--; products > productsPerTerm*int64(len(s.rest)) || len(s.sides[side]) >= maxSide {
		return tooMany
	}
	for _, other := range others {
		s.steps--
		s.j.Tick(20)
		if _, occurs := s.product(place, other.place); !occurs {
			if lost++; int64(lost)*productsPerLoss > products {
				return tooMany
			}
		}
	}
	return lost
}

// maxSide bounds the terms of a factor, and with them the depth of the recursion.
const maxSide = 1 << 16

func (s *termSearch) product(a, b int) (place int32, occurs bool) {
	place, occurs = s.places[s.keys[a]+s.keys[b]-s.keys[s.vertex]]
	return place, occurs
}

func (s *termSearch) addProducts(t term, others []term) {
	k := s.f.Field()
	if len(others) == 0 {
		return
	}
	if s.inverse.IsZero() {
		s.inverse = k.Inv(s.j, s.f.Coef(s.vertex))
	}
	scale := k.Mul(t.coef, s.inverse)
	for _, other := range others {
		if place, occurs := s.product(t.place, other.place); occurs {
			s.rest[place] = k.Add(s.rest[place], k.Mul(scale, other.coef))
			// The coefficients of a wrong guess swell, which must soon end it.
			s.steps -= s.rest[place].Bits() / (128 + 2*s.f.Coef(int(place)).Bits())
			s.j.Tick(20 + scale.Cost() + other.coef.Cost())
		}
	}
}

func (s *termSearch) isProduct() bool {
	for side, terms := range s.sides {
		b := s.f.Ring().Builder(len(terms) + 1)
		b.Add(s.f.Coef(s.vertex), s.f.Exps(s.vertex))
		for _, t := range terms {
			b.Add(t.coef, s.f.Exps(t.place))
		}
		g := b.Poly(s.j)
		s.found[side] = g.DivMonomial(mgcd.Monomial(g)).Primitive(s.j)
	}
	s.steps -= s.f.Len()
	return isProduct(s.j, s.f, s.found[:])
}
