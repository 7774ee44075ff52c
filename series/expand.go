package series

import (
	"context"
	"math/bits"
	"slices"

	"github.com/germlib/germ/internal/arith/coeff"
	"github.com/germlib/germ/internal/ring/sparse"
	"github.com/germlib/germ/internal/run/fault"
	"github.com/germlib/germ/internal/run/parallel"
	"github.com/germlib/germ/poly"
	"github.com/germlib/germ/poly/field"
)

// Jet returns the terms of at most the given total degree. Expansions are kept: a shorter
// one is then free, and a longer one starts from them, also for series that share unknowns with f.
func (f Series) Jet(ctx context.Context, degree int64, opts ...poly.Option) (poly.Poly, error) {
	return run(ctx, opts, func(j *parallel.Job) poly.Poly { return poly.Poly(inner(f).Jet(j, degree)) })
}

// Coefficient returns the coefficient of the monomial with the given exponents.
// It expands a little ahead, so that asking for one after the other stays cheap.
func (f Series) Coefficient(ctx context.Context, exponents []int64, opts ...poly.Option) (field.Elem, error) {
	return run(ctx, opts, func(j *parallel.Job) field.Elem {
		r, exps := inner(f).Ring(), make([]uint32, len(exponents))
		if len(exponents) != r.NumVars() || slices.ContainsFunc(exponents, func(e int64) bool { return e < 0 }) {
			fault.Raise(fault.Invalid, "a monomial of %s needs %d exponents, none negative", r, r.NumVars())
		}
		for v, e := range exponents {
			exps[v] = sparse.Exponent(uint64(e))
		}
		degree := sparse.Degree(exps)
		ahead := degree | (1<<bits.Len64(uint64(degree/4)) - 1)
		jet := inner(f).Jet(j, max(degree, min(ahead, sparse.MaxExponent)))
		return field.Elem(coeff.Bind(r.Field(), jet.Coefficient(exps)))
	})
}

// Oracle gives the coefficients of a series in two variables. It is a [github.com/germlib/germ/resolve.Oracle].
type Oracle func(i, j int64) (field.Elem, error)

// Coefficient returns the coefficient of x^i·y^j.
func (o Oracle) Coefficient(i, j int64) (field.Elem, error) {
	if o == nil {
		return field.Elem{}, fault.New(fault.Invalid, "the oracle is nil")
	}
	return o(i, j)
}

// Oracle returns the coefficients of f, a series in two variables. It expands f on demand, under ctx and the options.
func (f Series) Oracle(ctx context.Context, opts ...poly.Option) Oracle {
	return func(i, j int64) (field.Elem, error) { return f.Coefficient(ctx, []int64{i, j}, opts...) }
}
