package stdbasis

import (
	"context"
	"slices"

	"github.com/germlib/germ/internal/arith/coeff"
	"github.com/germlib/germ/internal/bridge"
	"github.com/germlib/germ/internal/bridge/computed"
	"github.com/germlib/germ/internal/bridge/settings"
	"github.com/germlib/germ/internal/groebner/basis"
	"github.com/germlib/germ/internal/ring/order"
	"github.com/germlib/germ/internal/ring/sparse"
	"github.com/germlib/germ/internal/run/fault"
	"github.com/germlib/germ/internal/run/parallel"
	"github.com/germlib/germ/poly"
)

// standard is what ideals and modules share: a basis, and the size of its quotient.
type standard struct{ sealed }

// sealed gives the embedded field a name that is not exported.
type sealed = computed.Sealed

// Uncentred makes an ideal, a module, a family or a matrix of syzygies that is computed [poly.At] a point write its results
// in the coordinates of the ring, like its input. Without it they are in coordinates centred at the point.
func Uncentred() poly.Option {
	return poly.Option(settings.Choose(func(s *settings.Settings) { s.Uncentred = true }))
}

func frameOf(s settings.Settings, r *sparse.Ring) computed.Frame {
	return computed.Frame{Order: s.Order, Point: s.Point(r), Uncentred: s.Uncentred}
}

func (s standard) content() computed.Content { return computed.Open(s.sealed) }

func (s standard) basis() *basis.Basis { return s.content().Basis }

// centre checks that polynomials lie in the ring, and moves the point to the origin.
func (s standard) centre(j *parallel.Job, polys ...poly.Poly) []sparse.Poly {
	c, moved := s.content(), make([]sparse.Poly, len(polys))
	for i, f := range polys {
		moved[i] = c.Basis.Ring().Admit(sparse.Poly(f)).Translate(j, c.Point, sparse.Infinity)
	}
	return moved
}

// write returns centred results in the coordinates that the caller has chosen.
func (s standard) write(j *parallel.Job, polys ...sparse.Poly) []poly.Poly {
	return bridge.Export[poly.Poly](s.content().Write(j, polys...))
}

func (s standard) monomial(j *parallel.Job, exps []uint32) poly.Poly {
	return s.write(j, s.basis().Ring().Term(coeff.One(), exps))[0]
}

// Ring returns the polynomial ring.
func (s standard) Ring() *poly.Ring { return (*poly.Ring)(s.basis().Ring()) }

// Order returns the monomial order.
func (s standard) Order() poly.Order { return poly.Order(s.content().Order) }

// Proved reports whether the basis was proved. It is false only if [poly.Probabilistic] was given and a proof was
// in fact skipped, here or for an operand. What the methods answer about a proved basis is proved too.
func (s standard) Proved() bool { return s.basis().Proved() }

// IsReduced reports whether the basis is the reduced one, which is unique. It is under every global order, and
// under a local one if the colength is at most 2^17 (2^9 if the order does not compare degrees first).
func (s standard) IsReduced() bool { return s.basis().IsReduced() }

// Dimension returns the Krull dimension of the quotient by the leading terms, or −1 if that is zero.
func (s standard) Dimension() int { return s.content().Dimension }

// Multiplicity returns the degree of the quotient by the leading terms. Under ds that is the Hilbert–Samuel
// multiplicity, and under dp the degree of the variety. It returns [poly.ErrLimit] past 2^63 − 1.
func (s standard) Multiplicity() (int64, error) {
	return s.content().Multiplicity, s.content().Overflow
}

// Colength returns the dimension of the quotient as a vector space, or [ErrNotIsolated] if that is infinite.
func (s standard) Colength() (int64, error) {
	if err := s.requireFinite(); err != nil {
		return 0, err
	}
	return s.Multiplicity()
}

// requireFinite rests on the leading module alone: under every order the terms outside it are independent in the quotient.
func (s standard) requireFinite() error {
	switch {
	case s.Dimension() <= 0:
		return nil
	case !s.Proved():
		return fault.New(fault.NotIsolated, "the colength is probably infinite: the quotient has dimension %d by a basis that was not proved", s.Dimension())
	}
	return fault.New(fault.NotIsolated, "the colength is infinite: the quotient has dimension %d", s.Dimension())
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
	return b.ForQueries().Reorder(j, order.Ds(b.Ring().NumVars()).TermFirst(b.Order().Rank()))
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
