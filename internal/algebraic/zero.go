package algebraic

import (
	"slices"

	"github.com/germlib/germ/internal/basis"
	"github.com/germlib/germ/internal/coeff"
	"github.com/germlib/germ/internal/mgcd"
	"github.com/germlib/germ/internal/order"
	"github.com/germlib/germ/internal/parallel"
	"github.com/germlib/germ/internal/sparse"
)

const (
	glance    = 2       // the degree of the jet that a zero test looks at first
	headStart = 300_000 // the work that the first method of a race does alone
)

// IsZero reports whether f is 0.
func (f Series) IsZero(j *parallel.Job) bool { return f.System().vanishes(j, f.num) }

// Equal reports whether f and g are the same series.
func (f Series) Equal(j *parallel.Job, g Series) bool {
	s, f, g := f.beside(j, g)
	return s.vanishes(j, f.num.Mul(j, g.den).Sub(g.num.Mul(j, f.den)))
}

// InitialForm returns the terms of least degree, or 0 for 0.
func (f Series) InitialForm(j *parallel.Job) sparse.Poly {
	if f.IsZero(j) {
		return f.Ring().Zero()
	}
	for degree := f.num.Order(); ; degree += 1 + degree/2 {
		if jet := f.system.expand(j, f.num, degree); !jet.IsZero() {
			return jet.Form(jet.Order())
		}
	}
}

// vanishes reports whether the polynomial h stands for the series 0.
func (s *System) vanishes(j *parallel.Job, h sparse.Poly) bool {
	if len(s.occurring(h)) == 0 {
		return h.IsZero()
	}
	s, move := s.prune(j, h)
	if h = move(h); !s.expand(j, h, glance).IsZero() {
		return false
	}
	zero, _ := parallel.Favour(j, headStart,
		func(j *parallel.Job) (bool, bool) { return s.vanishesByAlgebra(j, h), true },
		func(j *parallel.Job) (bool, bool) { return s.vanishesByBezout(j, h) })
	return zero
}

// vanishesByBezout expands h. Unless that is 0, its order is an intersection
// multiplicity on a generic line, and so at most the product of all degrees.
func (s *System) vanishesByBezout(j *parallel.Job, h sparse.Poly) (zero, decided bool) {
	bound := float64(h.Degree())
	for _, f := range s.equations {
		bound *= float64(f.Degree())
	}
	for degree := 2.0 * glance; degree <= sparse.MaxExponent; degree *= 2 {
		if !s.expand(j, h, int64(min(degree, bound))).IsZero() {
			return false, true
		}
		if degree >= bound {
			return true, true
		}
	}
	return false, false
}

// vanishesByAlgebra decides whether h lies in the ideal of the equations in the local ring.
func (s *System) vanishesByAlgebra(j *parallel.Job, h sparse.Poly) bool {
	for v, degree := range h.Degrees()[:s.base.NumVars()] {
		if degree > 0 && len(s.moving(v)) == 0 {
			return !slices.ContainsFunc(h.Collect(v), func(part sparse.Part) bool { return !s.vanishes(j, part.Coef) })
		}
	}
	for i := range s.equations {
		if !slices.ContainsFunc(upTo(len(s.needs)), func(k int) bool { return k != i && slices.Contains(s.needs[k], i) }) {
			return s.vanishesByEuclid(j, h, i)
		}
	}
	member, _ := parallel.First(j, headStart,
		func(j *parallel.Job) (bool, bool) {
			// A global basis is often the quickest proof, but the variety may have further components.
			return true, basis.Ideal(j, s.ring, order.Dp(s.ring.NumVars()), s.equations).Contains(j, h)
		},
		func(j *parallel.Job) (bool, bool) {
			o := s.uniform(order.Ds(s.base.NumVars())).TermFirst(1)
			return basis.Known(j, s.ring, o, sparse.Vectors(s.equations)).Contains(j, h), true
		})
	return member
}

// vanishesByEuclid takes an unknown y that no other needs, and the gcd of h and its equation over the
// field of the others. As y is a simple root, it is a root of just one of the gcd and its cofactor.
func (s *System) vanishesByEuclid(j *parallel.Job, h sparse.Poly, i int) bool {
	v := s.variable(i)
	equation := s.trimmed(j, s.equations[i], v)
	gcd := equation
	for {
		rest := s.trimmed(j, divideIn(j, h, gcd, v).remainder, v)
		if rest.IsZero() {
			break
		}
		if rest.Degrees()[v] == 0 {
			return false
		}
		h, gcd = gcd, mgcd.Quotient(j, rest, mgcd.Content(j, rest, v))
	}
	return gcd.Equal(equation) || s.onlyZero(j, []sparse.Poly{gcd, divideIn(j, equation, gcd, v).quotient}) == 0
}

// trimmed drops the leading coefficients in variable v that stand for 0.
func (s *System) trimmed(j *parallel.Job, f sparse.Poly, v int) sparse.Poly {
	for !f.IsZero() {
		degree, lead := leading(f, v)
		if !s.vanishes(j, lead) {
			break
		}
		f = f.Sub(lead.MulTerm(coeff.One(), s.ring.VarPower(v, degree).Exps(0)))
	}
	return f
}

// onlyZero returns the place of the polynomial that stands for 0, given that just one does.
func (s *System) onlyZero(j *parallel.Job, polys []sparse.Poly) int {
	left := upTo(len(polys))
	for degree := int64(1); len(left) > 1; degree += 1 + degree/2 {
		left = slices.DeleteFunc(left, func(i int) bool { return !s.expand(j, polys[i], degree).IsZero() })
	}
	return left[0]
}
