package series

import (
	"context"

	"github.com/germlib/germ/internal/geometry/algseries"
	"github.com/germlib/germ/internal/run/parallel"
	"github.com/germlib/germ/poly"
)

// Preparation is a series written as a unit times a Weierstrass polynomial in the last variable t.
type Preparation struct {
	Unit       Series
	Polynomial Series // t^d + Σ Coefficients[k]·t^k
	// Coefficients vanish at the origin and do not depend on t. Their number d is the order of the series on the axis of t.
	Coefficients []Series
}

// Prepare returns the Weierstrass preparation of f in the last variable, exactly.
// It returns [ErrNotRegular] if f vanishes on that axis.
//
// The new system has d unknowns, d more for each unknown of f that depends on the
// last variable, and some that name long expressions in those.
// If a truncation will do, [WeierstrassJet] needs no system.
func Prepare[T Operand](ctx context.Context, f T, opts ...poly.Option) (Preparation, error) {
	return run(ctx, opts, func(j *parallel.Job) Preparation {
		p := algseries.Prepare(j, inner(f), inner(f).Ring().NumVars()-1)
		return Preparation{Series(p.Unit(j)), Series(p.Polynomial(j)), outerList(p.Coefficients(j))}
	})
}

// WeierstrassJet returns the terms of at most the given total degree of the Weierstrass polynomial of f in
// the last variable, and the order of f on that axis. It returns [ErrNotRegular] if f vanishes there.
func WeierstrassJet[T Operand](ctx context.Context, f T, degree int64, opts ...poly.Option) (jet poly.Poly, order int64, err error) {
	jet, err = run(ctx, opts, func(j *parallel.Job) poly.Poly {
		g := inner(f)
		last := g.Ring().NumVars() - 1
		order = g.RegularOrder(j, last)
		return poly.Poly(g.WeierstrassJet(j, last, order, degree))
	})
	return jet, order, err
}

// Divide returns the q and r with g = q·f + r, where r is a polynomial in the last variable whose degree
// is below the order of f on that axis. Both are exact. It returns [ErrNotRegular] if f vanishes there.
func Divide[S, T Operand](ctx context.Context, g S, f T, opts ...poly.Option) (q, r Series, err error) {
	results, err := run(ctx, opts, func(j *parallel.Job) [2]Series {
		p := algseries.Prepare(j, inner(f), inner(f).Ring().NumVars()-1, inner(g))
		return [2]Series{Series(p.Quotient(j, 0)), Series(p.Remainder(j, 0))}
	})
	return results[0], results[1], err
}
