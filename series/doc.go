// Package series computes exactly with algebraic power series at the origin, over every field.
//
// A [Series] is a finite object, not a truncation: a fraction in the solutions of a locally smooth
// [System]. So "is this zero?" has an answer, and [Series.Jet] expands to any degree afterwards.
//
//   - [Of], [Sqrt], [Root] and [Implicit] make series, and the methods combine them. Systems are
//     merged and trimmed as needed. [NewSystem] takes one that is written out.
//   - [Series.IsZero], [Series.Equal], [Series.InitialForm], [Series.Rational] and
//     [Series.MinimalPolynomial] are exact decisions.
//   - [NewIdeal] computes standard bases, and [Milnor] and [Tjurina] the invariants of a germ.
//   - [Prepare] and [Divide] are Weierstrass's theorems, with results that are again series, and
//     [Ideal.Noether] and [Ideal.Eliminate] follow from them. [WeierstrassJet] is the fast way to a truncation.
//   - [Series.Oracle] hands a series to the package resolve.
//
// A root of a polynomial at which the implicit function theorem fails is a series too, by the theorem
// of Artin and Mazur. That needs a normalization, so it lives in a higher layer: the package
// [github.com/germlib/germ/resolve/roots].
//
// A decision comes from exact algebra on the system, never from a truncation, so [poly.Probabilistic]
// has no effect. A point other than the origin is invalid.
//
// The model is that of M. E. Alonso, T. Mora and M. Raimondo, "A computational model for algebraic
// power series", Journal of Pure and Applied Algebra 77 (1992).
package series

import "github.com/germlib/germ/internal/run/fault"

// The errors of this package, beside those of package poly, which any call can return.
var (
	ErrNotRegular   error = fault.NotRegular   // the series vanishes on the last axis
	ErrNotIsolated  error = fault.NotIsolated  // a colength is infinite
	ErrNotOnVariety error = fault.NotOnVariety // the hypersurface misses the origin
)
