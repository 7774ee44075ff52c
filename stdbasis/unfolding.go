package stdbasis

import (
	"context"
	"strconv"

	"github.com/germlib/germ/internal/arith/coeff"
	"github.com/germlib/germ/internal/local/colength"
	"github.com/germlib/germ/internal/ring/sparse"
	"github.com/germlib/germ/internal/run/fault"
	"github.com/germlib/germ/internal/run/parallel"
	"github.com/germlib/germ/poly"
)

// Unfolding returns the miniversal unfolding f + t1·m1 + … + tμ·mμ of a function, where the
// monomials are a basis of its Milnor algebra, by ascending degree. Its ring has the
// parameters after the variables, and the chosen point is moved to the origin.
func Unfolding(ctx context.Context, f poly.Poly, opts ...poly.Option) (poly.Poly, error) {
	return onGerm(ctx, []poly.Poly{f}, opts, func(j *parallel.Job, o colength.Options, germ []sparse.Poly) poly.Poly {
		algebra, finite := o.Describe(j, germ[0].Ring(), germ[0].Gradient())
		colength.Critical(algebra.Colength, finite)
		return unfold(j, germ[0], algebra)
	})
}

// Deformation is like [Unfolding] with a basis of the Tjurina algebra. That is the
// miniversal deformation of the hypersurface f = 0.
func Deformation(ctx context.Context, f poly.Poly, opts ...poly.Option) (poly.Poly, error) {
	return onGerm(ctx, []poly.Poly{f}, opts, func(j *parallel.Job, o colength.Options, germ []sparse.Poly) poly.Poly {
		colength.MustVanish(germ...)
		algebra, finite := o.Describe(j, germ[0].Ring(), append(germ[0].Gradient(), germ[0]))
		colength.Singular(algebra.Colength, finite)
		return unfold(j, germ[0], algebra)
	})
}

func unfold(j *parallel.Job, f sparse.Poly, algebra colength.Quotient) poly.Poly {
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
	return poly.Poly(family.Poly(j))
}
