// Package dual describes a multiple root of a polynomial system by its inverse system: the
// differential functionals at the point that vanish on the ideal.
//
// [Of] returns the local algebra of an isolated zero, over any field and for any number of
// equations. Its multiplicity, Hilbert function, socle dimension and monomial basis are known at
// once. The functionals, multiplication matrices, normal forms and primary component cost more, and
// are computed when they are first asked for. [Annihilator] goes from functionals back to an ideal.
// Over Q a prime bounds the algebra from above, and exact functionals meet that bound.
//
// The point is chosen with [poly.At]. Polynomials go in and come out in the coordinates of
// their ring. Matrices and functionals refer to the monomials in x − point.
//
// The method of [Integrate] is from B. Mourrain, "Isolated points, duality and residues",
// Journal of Pure and Applied Algebra 117–118 (1996).
package dual

import "github.com/germlib/germ/internal/run/fault"

// The errors of this package, beside those of package poly, which any call can return.
var (
	ErrNotOnVariety error = fault.NotOnVariety // the point is not a zero of the system
	ErrNotIsolated  error = fault.NotIsolated  // the zero is not isolated, over the algebraic closure
)
