// Package normal computes the normalization of a reduced affine ring A = R/I of any
// dimension: its integral closure in its total ring of fractions.
//
// [Of] returns it as an A-module, by fractions over one denominator, with the invariant δ.
// [Normalization.Present] writes it as a quotient of a polynomial ring, and [IntegralBasis] gives a
// plane curve's as a free module over a line. The ring need not be a domain, or of pure dimension.
//
// The computation is global, so options for a point or an order have no effect. A ring is enlarged
// until the criterion of Grauert and Remmert proves it normal. The result is the same on every run and for
// every number of workers.
package normal

import "github.com/germlib/germ/internal/run/fault"

// The errors of this package, beside those of package poly, which any call can return.
var (
	ErrNotReduced  error = fault.NotReduced  // the ring has nilpotent elements
	ErrUnsupported error = fault.Unsupported // the question has a meaning, but germ has no method for it
)
