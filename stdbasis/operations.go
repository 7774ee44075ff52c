package stdbasis

import (
	"context"
	"slices"

	"github.com/germlib/germ/internal/arith/coeff"
	"github.com/germlib/germ/internal/bridge/computed"
	"github.com/germlib/germ/internal/groebner/basis"
	"github.com/germlib/germ/internal/groebner/primary"
	"github.com/germlib/germ/internal/ring/order"
	"github.com/germlib/germ/internal/ring/sparse"
	"github.com/germlib/germ/internal/run/fault"
	"github.com/germlib/germ/internal/run/parallel"
	"github.com/germlib/germ/poly"
)

// Add returns the sum of two ideals. Here and in the other operations they must have one ring, order and point.
// The result is written like i.
func (i Ideal) Add(ctx context.Context, other Ideal, opts ...poly.Option) (Ideal, error) {
	return i.combine(ctx, other, opts, func(j *parallel.Job, a, b *basis.Basis) *basis.Basis { return basis.Add(j, a, b.Polys()...) })
}

// Mul returns the product of two ideals.
func (i Ideal) Mul(ctx context.Context, other Ideal, opts ...poly.Option) (Ideal, error) {
	return i.combine(ctx, other, opts, func(j *parallel.Job, a, b *basis.Basis) *basis.Basis {
		var products []sparse.Poly
		for _, f := range a.Polys() {
			for _, g := range b.Polys() {
				products = append(products, f.Mul(j, g))
			}
		}
		return basis.Like(j, a, products...)
	})
}

// Intersect returns the intersection of two ideals.
func (i Ideal) Intersect(ctx context.Context, other Ideal, opts ...poly.Option) (Ideal, error) {
	return i.combine(ctx, other, opts, basis.Intersect)
}

// Quotient returns i : other, the ideal of the elements whose product with other lies in i.
func (i Ideal) Quotient(ctx context.Context, other Ideal, opts ...poly.Option) (Ideal, error) {
	return i.combine(ctx, other, opts, func(j *parallel.Job, a, b *basis.Basis) *basis.Basis { return basis.Quotient(j, a, b.Polys()...) })
}

// Saturate returns i : other^∞, which is i without its components inside the zero set of other.
func (i Ideal) Saturate(ctx context.Context, other Ideal, opts ...poly.Option) (Ideal, error) {
	return i.combine(ctx, other, opts, func(j *parallel.Job, a, b *basis.Basis) *basis.Basis { return basis.Saturate(j, a, b.Polys()...) })
}

// Equal reports whether two ideals are equal.
func (i Ideal) Equal(ctx context.Context, other Ideal, opts ...poly.Option) (bool, error) {
	return run(ctx, opts, func(j *parallel.Job) bool { return basis.Equal(j, i.basis().ForQueries(), i.admit(other)) })
}

// Includes reports whether i contains the other ideal.
func (i Ideal) Includes(ctx context.Context, other Ideal, opts ...poly.Option) (bool, error) {
	return run(ctx, opts, func(j *parallel.Job) bool { return basis.Includes(j, i.basis().ForQueries(), i.admit(other)) })
}

// Eliminate returns the ideal that the elements without the named variables generate. Those variables must
// be global in the order, as x is in dp(1),ds(2): a local one cannot be eliminated by polynomials.
// If they come after a local variable, as in ds(2),dp(1), they occur in units, and it takes a primary decomposition.
func (i Ideal) Eliminate(ctx context.Context, names []string, opts ...poly.Option) (Ideal, error) {
	return run(ctx, opts, func(j *parallel.Job) Ideal {
		b, vars := i.basis(), make([]int, len(names))
		for k, name := range names {
			if vars[k] = slices.Index(b.Ring().Names(), name); vars[k] < 0 {
				fault.Raise(fault.Invalid, "%.40q is not a variable of %s", name, b.Ring())
			}
			if b.Order().IsLocalVar(vars[k]) {
				fault.Raise(fault.Invalid, "%s cannot be eliminated, since it is local in the order %s", name, i.Order())
			}
		}
		return computed.Export[Ideal](j, i.content().Frame, primary.Eliminate(j, b, vars...))
	})
}

// Reorder returns the ideal with a basis for another order. Between global orders it goes by linear algebra
// (FGLM) or is driven by the Hilbert series. The new order must be local if the old one is not global;
// the result is then the ideal in the local ring.
func (i Ideal) Reorder(ctx context.Context, o poly.Order, opts ...poly.Option) (Ideal, error) {
	return run(ctx, opts, func(j *parallel.Job) Ideal {
		b := i.basis()
		target := order.Spec(o).On(b.Ring().NumVars())
		if !b.Order().IsGlobal() && !target.IsLocal() && o.String() != i.Order().String() {
			fault.Raise(fault.Invalid, "an ideal under the order %s can only pass to a local order, not to %s", i.Order(), o)
		}
		frame := i.content().Frame
		frame.Order = order.Spec(o)
		return computed.Export[Ideal](j, frame, b.Reorder(j, target.TermFirst(1)))
	})
}

func (i Ideal) combine(ctx context.Context, other Ideal, opts []poly.Option, operation func(j *parallel.Job, a, b *basis.Basis) *basis.Basis) (Ideal, error) {
	return run(ctx, opts, func(j *parallel.Job) Ideal {
		result := basis.Watch(func(operands []*basis.Basis) []*basis.Basis {
			return []*basis.Basis{operation(j, operands[0], operands[1])}
		}, i.basis(), i.admit(other))
		return computed.Export[Ideal](j, i.content().Frame, result[0])
	})
}

// admit returns the basis of an ideal with the same ring, order and point.
func (i Ideal) admit(other Ideal) *basis.Basis {
	a, b := i.basis(), other.basis()
	switch {
	case !a.Ring().Equal(b.Ring()):
		fault.Raise(fault.Invalid, "an ideal of %s cannot be used with one of %s", b.Ring(), a.Ring())
	case !a.Order().SameRows(b.Order().Order):
		fault.Raise(fault.Invalid, "an ideal under the order %s cannot be used with one under %s", other.Order(), i.Order())
	case !slices.EqualFunc(coeff.Trim(i.content().Point), coeff.Trim(other.content().Point), coeff.Elem.Equal):
		fault.Raise(fault.Invalid, "two ideals at different points cannot be used together")
	}
	return b
}
