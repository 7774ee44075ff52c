// Package residue computes the local residue of n equations in n variables at an isolated zero,
// and what follows from it: the topological degree of a real map germ, the index of a gradient,
// the number of real half-branches of a curve, and the resultant of n forms.
//
// The residue is a functional. [Of] computes it once, over any field, and [Residue.Apply] then
// costs a dot product. The point is chosen with [poly.At]. The residue comes from a functional
// that is checked exactly, and a degree is the exact signature of its pairing (Eisenbud and Levine).
//
// The real invariants need the field Q, or a number field with a real embedding. If there are
// several embeddings, they must agree on the result.
//
// The methods follow section 5 of B. Mourrain, "Isolated points, duality and residues",
// Journal of Pure and Applied Algebra 117–118 (1996).
package residue

import "github.com/germlib/germ/internal/run/fault"

// The errors of this package, beside those of package poly, which any call can return.
var (
	ErrNotOnVariety error = fault.NotOnVariety // the point is not a zero of the system
	ErrNotIsolated  error = fault.NotIsolated  // the zero is not isolated, over the algebraic closure
	ErrNotReduced   error = fault.NotReduced   // a curve has a multiple component through the point
)
