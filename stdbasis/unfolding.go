package stdbasis

import (
	"context"
	"strconv"

	"github.com/germlib/germ/internal/arith/coeff"
	"github.com/germlib/germ/internal/bridge/settings"
	"github.com/germlib/germ/internal/local/colength"
	"github.com/germlib/germ/internal/ring/sparse"
	"github.com/germlib/germ/internal/run/fault"
	"github.com/germlib/germ/internal/run/parallel"
	"github.com/germlib/germ/poly"
)

// Unfolding returns the miniversal unfolding f + t1·m1 + … + tμ·mμ of a function, where the
// monomials are a basis of its Milnor algebra, by ascending degree. Its ring has the
// parameters after the variables, and the chosen point is moved to the origin, unless [Uncentred] is given.
func Unfolding(ctx context.Context, f poly.Poly, opts ...poly.Option) (poly.Poly, error) {
	return unfoldBy(ctx, f, opts, func(j *parallel.Job, o colength.Options, germ sparse.Poly) colength.Quotient {
		algebra, finite := o.Describe(j, germ.Ring(), germ.Gradient())
		colength.Critical(algebra.Colength, finite)
		return algebra
	})
}

// Deformation is like [Unfolding] with a basis of the Tjurina algebra. That is the
// miniversal deformation of the hypersurface f = 0.
func Deformation(ctx context.Context, f poly.Poly, opts ...poly.Option) (poly.Poly, error) {
	return unfoldBy(ctx, f, opts, func(j *parallel.Job, o colength.Options, germ sparse.Poly) colength.Quotient {
		colength.MustVanish(germ)
		algebra, finite := o.Describe(j, germ.Ring(), append(germ.Gradient(), germ))
		colength.Singular(algebra.Colength, finite)
		return algebra
	})
}

// unfoldBy returns the family of f by a basis of the algebra that describe finds for its germ.
func unfoldBy(ctx context.Context, f poly.Poly, opts []poly.Option, describe func(*parallel.Job, colength.Options, sparse.Poly) colength.Quotient) (poly.Poly, error) {
	return settings.Run(ctx, opts, func(j *parallel.Job, s settings.Settings) poly.Poly {
		germ := s.Centre(j, sparse.Poly(f))[0]
		family, frame := unfold(j, germ, describe(j, colength.Options{Waiver: s.Waiver()}, germ)), frameOf(s, germ.Ring())
		frame.Point = append(frame.Point, make([]coeff.Elem, family.Ring().NumVars()-len(frame.Point))...)
		return poly.Poly(frame.Write(j, family)[0])
	})
}

func unfold(j *parallel.Job, f sparse.Poly, algebra colength.Quotient) sparse.Poly {
	r, n := f.Ring(), f.Ring().NumVars()
	if algebra.Colength > int64(sparse.MaxVars-n) {
		fault.Raise(fault.Limit, "the family has %d parameters, and a ring at most %d variables", algebra.Colength, sparse.MaxVars)
	}
	for i := range algebra.Colength {
		r = r.Adjoin("t" + strconv.FormatInt(i+1, 10))
	}
	family, parameter := r.Builder(0), n
	family.AddPoly(f.Resize(j, r))
	for monomial := range algebra.Basis.Standard() {
		exps := make([]uint32, r.NumVars())
		copy(exps, monomial)
		exps[parameter], parameter = 1, parameter+1
		family.Add(coeff.One(), exps)
	}
	return family.Poly(j)
}
