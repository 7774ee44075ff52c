package bridge

import (
	"iter"

	"github.com/germlib/germ/internal/arith/coeff"
	"github.com/germlib/germ/internal/ring/sparse"
	"github.com/germlib/germ/internal/ring/staircase"
	"github.com/germlib/germ/internal/run/fault"
	"github.com/germlib/germ/internal/run/parallel"
)

// Import converts a user's polynomials, of which there must be some, all in one ring.
func Import[P sparse.Public](polys ...P) (*sparse.Ring, []sparse.Poly) {
	if len(polys) == 0 {
		fault.Raise(fault.Invalid, "at least one polynomial is needed")
	}
	r, inner := sparse.Poly(polys[0]).Ring(), make([]sparse.Poly, len(polys))
	for i, f := range polys {
		inner[i] = r.Admit(sparse.Poly(f))
	}
	return r, inner
}

// Export converts polynomials for a user.
func Export[P sparse.Public](polys []sparse.Poly) []P {
	outer := make([]P, len(polys))
	for i, f := range polys {
		outer[i] = P(f)
	}
	return outer
}

// Monomials yields the monomials outside an ideal, for a user.
func Monomials[P sparse.Public](r *sparse.Ring, stairs *staircase.Ideal) iter.Seq[P] {
	return func(yield func(P) bool) {
		for exps := range stairs.Standard() {
			if !yield(P(r.Term(coeff.One(), exps))) {
				return
			}
		}
	}
}

// Uncentre returns the polynomials with the origin moved back to the point.
func Uncentre(j *parallel.Job, point []coeff.Elem, polys ...sparse.Poly) []sparse.Poly {
	moved, opposite := make([]sparse.Poly, len(polys)), make([]coeff.Elem, len(point))
	for i, f := range polys {
		for v, c := range point {
			opposite[v] = f.Field().Neg(c)
		}
		moved[i] = f.Translate(j, opposite, sparse.Infinity)
	}
	return moved
}
