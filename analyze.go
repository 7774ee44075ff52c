package germ

import (
	"context"

	"github.com/germlib/germ/internal/colength"
	"github.com/germlib/germ/internal/fault"
	"github.com/germlib/germ/internal/parallel"
	"github.com/germlib/germ/internal/settings"
	"github.com/germlib/germ/internal/sparse"
	"github.com/germlib/germ/poly"
)

// The errors of a germ, beside those of package poly.
var (
	ErrNotIsolated  error = fault.NotIsolated  // the singularity is not isolated, which has been proved
	ErrNotOnVariety error = fault.NotOnVariety // the polynomial does not vanish at the point
)

// Report holds the invariants of a hypersurface germ.
type Report struct {
	germ            sparse.Poly
	corank          int
	milnor, tjurina int64
	probable        bool
}

// Analyze returns the invariants of the hypersurface f = 0 at the origin, or at the point
// given by [poly.At]. It returns [ErrNotOnVariety] if f does not vanish there, and
// [ErrNotIsolated] if the Milnor number is infinite.
func Analyze(ctx context.Context, f poly.Poly, opts ...poly.Option) (Report, error) {
	return settings.Run(ctx, opts, func(j *parallel.Job, s settings.Settings) Report {
		return analyze(j, s.Centre(j, sparse.Poly(f))[0], colength.Options{Probabilistic: s.Probabilistic})
	})
}

func analyze(j *parallel.Job, f sparse.Poly, o colength.Options) Report {
	colength.MustVanish(f)
	r := Report{germ: f, probable: o.Probabilistic && f.Field().Char().Sign() == 0}
	r.milnor = colength.Critical(o.Milnor(j, f))
	r.tjurina = colength.Singular(o.Tjurina(j, f))
	if r.milnor > 0 {
		r.corank = colength.Corank(j, f)
	}
	return r
}

// Multiplicity returns the least degree of a term of the germ. It is 1 at a smooth point.
func (r Report) Multiplicity() int64 { return poly.Poly(r.germ).Multiplicity() }

// Corank returns the corank of the Hessian matrix at a singular point, and 0 at a smooth one.
func (r Report) Corank() int { return r.corank }

// Milnor returns the Milnor number μ.
func (r Report) Milnor() int64 { return r.milnor }

// Tjurina returns the Tjurina number τ.
func (r Report) Tjurina() int64 { return r.tjurina }

// QuasiHomogeneous reports whether the germ is weighted homogeneous in some coordinates, which
// by Saito's theorem means μ = τ. In positive characteristic that test fails, and known is false.
func (r Report) QuasiHomogeneous() (is, known bool) {
	known = r.germ.Field().Char().Sign() == 0
	return known && r.milnor == r.tjurina, known
}

// Proved reports whether every number was proved, as it is unless [poly.Probabilistic] was given.
func (r Report) Proved() bool { return !r.probable }
