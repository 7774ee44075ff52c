package factor

import (
	"context"

	"github.com/germlib/germ/internal/bridge"
	"github.com/germlib/germ/internal/bridge/settings"
	"github.com/germlib/germ/internal/factor/mgcd"
	"github.com/germlib/germ/internal/ring/sparse"
	"github.com/germlib/germ/internal/run/parallel"
	"github.com/germlib/germ/poly"
)

// GCD returns the greatest common divisor of one or more polynomials, scaled as the factors
// of a [Factorization] are. It is 1 if they are coprime, and 0 if all are 0.
func GCD(ctx context.Context, polys []poly.Poly, opts ...poly.Option) (poly.Poly, error) {
	return settings.Run(ctx, opts, func(j *parallel.Job, _ settings.Settings) poly.Poly {
		_, inner := bridge.Import(polys...)
		return poly.Poly(mgcd.GCD(j, inner...))
	})
}

// LCM returns the least common multiple of one or more polynomials, scaled like a [GCD].
func LCM(ctx context.Context, polys []poly.Poly, opts ...poly.Option) (poly.Poly, error) {
	return settings.Run(ctx, opts, func(j *parallel.Job, _ settings.Settings) poly.Poly {
		r, inner := bridge.Import(polys...)
		lcm := r.One()
		for _, f := range inner {
			lcm = mgcd.LCM(j, lcm, f)
		}
		return poly.Poly(lcm)
	})
}

// Squarefree writes f as a product of powers of squarefree and coprime polynomials, by
// strictly ascending powers. It is cheaper than [Of], and returns [poly.ErrInvalid] for 0.
func Squarefree(ctx context.Context, f poly.Poly, opts ...poly.Option) (Factorization, error) {
	return decompose(ctx, f, opts, mgcd.Squarefree)
}

// SquarefreePart returns the product of the distinct irreducible factors of f,
// which generates the radical of its ideal. For 0 it returns 0.
func SquarefreePart(ctx context.Context, f poly.Poly, opts ...poly.Option) (poly.Poly, error) {
	return settings.Run(ctx, opts, func(j *parallel.Job, _ settings.Settings) poly.Poly {
		return poly.Poly(mgcd.SquarefreePart(j, sparse.Poly(f)))
	})
}
