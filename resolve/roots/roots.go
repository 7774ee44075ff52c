// Package roots finds the power series that are roots of a polynomial G(X, T), exactly, also where
// ∂G/∂T vanishes at the origin and [series.Implicit] does not apply.
//
// This is the constructive theorem of Artin and Mazur: a root lifts to the normalization of G = 0, which is
// étale over the X-space at the point that it passes through, so the equations there are a locally smooth system.
// See the appendix of M. E. Alonso, T. Mora and M. Raimondo, "A computational model for algebraic power series".
package roots

import (
	"context"
	"slices"

	"github.com/germlib/germ/internal/bridge/settings"
	"github.com/germlib/germ/internal/geometry/algseries"
	"github.com/germlib/germ/internal/geometry/artinmazur"
	"github.com/germlib/germ/internal/ring/sparse"
	"github.com/germlib/germ/internal/run/fault"
	"github.com/germlib/germ/internal/run/parallel"
	"github.com/germlib/germ/poly"
	"github.com/germlib/germ/series"
)

// Of returns the root of g in the named variable whose terms of at most the given total degree are initial.
// The root is a series in the other variables, over the field of g; initial may be written in the ring of
// either. It returns [poly.ErrInvalid] unless just one root fits. A multiple root counts once.
func Of(ctx context.Context, g poly.Poly, unknown string, initial poly.Poly, degree int64, opts ...poly.Option) (series.Series, error) {
	return settings.Run(ctx, opts, func(j *parallel.Job, s settings.Settings) series.Series {
		algseries.MustBeOrigin(s.At)
		equation, base := withUnknownLast(j, sparse.Poly(g), unknown)
		terms, err := (*poly.Ring)(base).Map(initial)
		switch {
		case err != nil:
			fault.Raise(fault.Invalid, "the initial terms must be a polynomial of %s: %v", base, err)
		case degree < max(0, terms.Degree()):
			fault.Raise(fault.Invalid, "the degree %d is negative or below that of the initial terms", degree)
		case equation.IsZero():
			fault.Raise(fault.Invalid, "the initial terms fit several roots: every series is a root of 0")
		}
		found := artinmazur.Roots(j, equation, sparse.Poly(terms), degree)
		if len(found) == 0 {
			fault.Raise(fault.Invalid, "the initial terms fit no root that is a power series over %s", base.Field())
		}
		if len(found) > 1 {
			fault.Raise(fault.Invalid, "the initial terms fit several roots, %d in all: give terms of a degree above %d", len(found), degree)
		}
		return series.Series(found[0])
	})
}

// withUnknownLast reorders the variables of g, and also returns the ring without the unknown.
func withUnknownLast(j *parallel.Job, g sparse.Poly, unknown string) (sparse.Poly, *sparse.Ring) {
	names := g.Ring().Names()
	t := slices.Index(names, unknown)
	if t < 0 {
		fault.Raise(fault.Invalid, "%.40q is not a variable of %s", unknown, g.Ring())
	}
	base := sparse.NewRing(g.Field(), slices.Delete(slices.Clone(names), t, t+1)...)
	r, target := base.Adjoin(unknown), make([]int, len(names))
	for v, name := range names {
		target[v] = slices.Index(r.Names(), name)
	}
	return g.Rename(j, r, target), base
}
