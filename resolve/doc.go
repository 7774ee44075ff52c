// Package resolve resolves the singularities of plane curves, over Q, finite fields and
// their extensions, in every characteristic.
//
// [Curve] resolves the germ of a polynomial at a point, and [CurveOfSeries] that of a power series
// whose coefficients are read as they are needed. A [Resolution] gives the branches, their
// invariants and parametrizations, the dual graph and the adjoint ideal. [Genus], [Places]
// and [Expansions] treat a whole curve, points at infinity included.
//
// All answers are over the algebraic closure, and no polynomial is factored to get them. They come
// from Newton polygons in exact arithmetic. Each term of a series is computed when it is needed.
//
// Branches and places that behave alike come as one class. Its coefficients are written in
// further variables a, b, …, and each solution of their relations gives one member. A class
// is a union of orbits of the Galois group: the lines y = ±x of y² − x² are y = a·x with a² = 1.
//
// The first variable of a ring is called x here, and the second y.
package resolve

import "github.com/germlib/germ/internal/run/fault"

// The errors of this package, beside those of package poly, which any call can return.
var (
	ErrNotOnVariety error = fault.NotOnVariety // the point is not on the curve
	ErrNotReduced   error = fault.NotReduced   // the curve has a multiple component
	ErrNotIsolated  error = fault.NotIsolated  // an intersection number or a Milnor number is infinite
	ErrUnsupported  error = fault.Unsupported  // the question has no answer for this curve or field
)
