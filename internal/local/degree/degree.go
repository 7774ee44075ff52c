// Package degree computes the topological degree of a real map germ, and from it the number of
// real half-branches of a curve. Every function needs a field that passes [RequireReal].
package degree

import (
	"github.com/germlib/germ/internal/arith/coeff"
	"github.com/germlib/germ/internal/local/artin"
	"github.com/germlib/germ/internal/ring/sparse"
	"github.com/germlib/germ/internal/run/fault"
	"github.com/germlib/germ/internal/run/parallel"
)

// Of returns the degree at the origin of n polynomials in n variables, if that is an isolated zero.
// It is the signature of the residue pairing (Eisenbud and Levine; Khimshiashvili).
func Of(j *parallel.Job, r *sparse.Ring, polys []sparse.Poly) (value int64, isolated bool) {
	r, polys = sparse.OverSmallestField(r, polys)
	if r.Field().IsPrime() {
		if f := polys[0]; len(polys) == 1 && !f.IsZero() {
			return f.Order() % 2 * int64(f.Coef(0).Sign()), true
		}
		if blocks, reversed := artin.Blocks(j, r, polys); blocks != nil {
			return productDegree(j, blocks, reversed)
		}
	}
	// Initial forms with no common zero outweigh the other terms on a small sphere.
	if cone, ok := artin.Regular(j, r, polys); ok {
		if socleDegree := len(cone.Hilbert) - 1; socleDegree%2 == 1 {
			return 0, true
		}
		return signature(j, cone.Intersection(j).Form(j)), true
	}
	algebra, isolated := artin.NewIntersection(j, r, polys)
	if !isolated {
		return 0, false
	}
	return signature(j, algebra.Form(j)), true
}

// productDegree is the degree of a product of maps.
func productDegree(j *parallel.Job, blocks []artin.Block, reversed bool) (int64, bool) {
	product := coeff.One()
	for _, b := range blocks {
		factor, isolated := Of(j, b.Ring, b.Polys)
		if !isolated {
			return 0, false
		}
		product = coeff.Q.Mul(product, coeff.Integer(factor))
	}
	value, fits := product.Int64()
	if !fits {
		fault.Raise(fault.Limit, "the degree does not fit in 64 bits")
	}
	if reversed {
		return -value, true
	}
	return value, true
}
