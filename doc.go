// Package germ computes the invariants of singular points exactly, and proves them.
//
// [Analyze] gives everything about one hypersurface germ in one call. Polynomials, fields
// and the options of every call come from packages [github.com/germlib/germ/poly] and
// [github.com/germlib/germ/poly/field].
package germ
