package stdbasis

import (
	"context"
	"errors"
	"slices"

	"github.com/germlib/germ/internal/arith/coeff"
	"github.com/germlib/germ/internal/bridge/settings"
	"github.com/germlib/germ/internal/groebner/basis"
	"github.com/germlib/germ/internal/ring/order"
	"github.com/germlib/germ/internal/ring/sparse"
	"github.com/germlib/germ/internal/run/fault"
	"github.com/germlib/germ/internal/run/parallel"
	"github.com/germlib/germ/poly"
)

// standard is what ideals and modules share: a basis, and the size of its quotient.
type standard struct {
	computed     *basis.Basis // nil in the zero value, which is the zero ideal of Q
	order        order.Spec
	point        []coeff.Elem
	dimension    int
	multiplicity int64
	overflow     error
	unproved     bool // an operand was
}

// with returns the result for another basis with the same order and point.
func (s standard) with(j *parallel.Job, b *basis.Basis) standard {
	s.computed, s.dimension = b, b.Leading().Dimension(j)
	if s.overflow = fault.Try(func() { s.multiplicity = b.Leading().Degree(j) }); s.overflow != nil && !errors.Is(s.overflow, fault.Limit) {
		fault.Abort(s.overflow)
	}
	return s
}

func (s standard) basis() *basis.Basis {
	if s.computed == nil {
		return basis.Ideal(nil, sparse.Poly{}.Ring(), order.Ds(0), nil)
	}
	return s.computed
}

// centre checks that polynomials lie in the ring, and moves the point to the origin.
func (s standard) centre(j *parallel.Job, polys ...poly.Poly) []sparse.Poly {
	r, moved := s.basis().Ring(), make([]sparse.Poly, len(polys))
	for i, f := range polys {
		moved[i] = r.Admit(sparse.Poly(f)).Translate(j, s.point, sparse.Infinity)
	}
	return moved
}

// Ring returns the polynomial ring.
func (s standard) Ring() *poly.Ring { return (*poly.Ring)(s.basis().Ring()) }

// Order returns the monomial order.
func (s standard) Order() poly.Order { return poly.Order(s.order) }

// Proved reports whether the basis was proved, as it is unless [poly.Probabilistic] was given.
func (s standard) Proved() bool { return !s.unproved && s.basis().Proved() }

// IsReduced reports whether the basis is the reduced one, which is unique. It is under every global order, and
// under a local one if the colength is at most 2^17 (2^9 if the order does not compare degrees first).
func (s standard) IsReduced() bool { return s.basis().IsReduced() }

// Dimension returns the Krull dimension of the quotient by the leading terms, or −1 if that is zero.
func (s standard) Dimension() int { return s.dimension }

// Multiplicity returns the degree of the quotient by the leading terms. Under ds that is the Hilbert–Samuel
// multiplicity, and under dp the degree of the variety. It returns [poly.ErrLimit] past 2^63 − 1.
func (s standard) Multiplicity() (int64, error) {
	if s.computed == nil {
		return 1, nil
	}
	return s.multiplicity, s.overflow
}

// Colength returns the dimension of the quotient as a vector space, or [ErrNotIsolated] if that is infinite.
func (s standard) Colength() (int64, error) {
	if s.dimension > 0 {
		return 0, fault.New(fault.NotIsolated, "the colength is infinite: the quotient has dimension %d", s.dimension)
	}
	return s.Multiplicity()
}

// HilbertSeries returns the Hilbert series of the quotient by the leading terms. Degrees are weighted
// as the order weighs them, if it compares degrees first. Under ds it is the series of the tangent cone.
func (s standard) HilbertSeries(ctx context.Context, opts ...poly.Option) (HilbertSeries, error) {
	return run(ctx, opts, func(j *parallel.Job) HilbertSeries {
		b := s.basis()
		weights, graded := b.Order().Grading()
		if !graded {
			weights = slices.Repeat([]int64{1}, b.Ring().NumVars())
		}
		return HilbertSeries{b.Leading().Numerator(j, weights, nil), weights}
	})
}

// HilbertSamuel returns the values of the Hilbert–Samuel function at 0, …, degree: the lengths of M/m^(i+1)·M,
// for the quotient M and the maximal ideal m of the point.
func (s standard) HilbertSamuel(ctx context.Context, degree int64, opts ...poly.Option) ([]int64, error) {
	return run(ctx, opts, func(j *parallel.Job) []int64 {
		if degree < 0 {
			fault.Raise(fault.Invalid, "the Hilbert-Samuel function has no value at %d", degree)
		}
		j.Fit("the values of a Hilbert-Samuel function", 8*float64(degree))
		b, values := s.byDegree(j), make([]int64, degree+1)
		numerator := b.Leading().Numerator(j, nil, nil)
		for i := range values {
			j.Tick(20)
			values[i] = count(numerator.Coefficient(j, b.Ring().NumVars()+1, int64(i)))
		}
		return values
	})
}

// byDegree returns a basis at the point for an order that prefers the lower total degree.
func (s standard) byDegree(j *parallel.Job) *basis.Basis {
	b := s.basis()
	weights, _ := b.Order().Grading()
	if b.Order().IsLocal() && b.Order().ByDegree() && slices.Max(weights) == slices.Min(weights) {
		return b
	}
	return b.Reorder(j, order.Ds(b.Ring().NumVars()).TermFirst(b.Order().Rank()))
}

func count(n coeff.Elem) int64 {
	value, ok := n.Int64()
	if !ok {
		fault.Raise(fault.Limit, "a count of monomials exceeds the limit of 2^63-1")
	}
	return value
}

// run is for methods, which take their order and point from their receiver.
func run[T any](ctx context.Context, opts []poly.Option, task func(*parallel.Job) T) (T, error) {
	return settings.Run(ctx, opts, func(j *parallel.Job, _ settings.Settings) T { return task(j) })
}

func exponents(exps []uint32) []int64 {
	wide := make([]int64, len(exps))
	for v, e := range exps {
		wide[v] = int64(e)
	}
	return wide
}

func monomial(r *sparse.Ring, exps []uint32) poly.Poly { return poly.Poly(r.Term(coeff.One(), exps)) }
