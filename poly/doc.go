// Package poly provides sparse polynomials in several variables over the fields of
// package [field], their monomial orders, and the options and errors that all of
// germ's packages share.
//
//	r, err := poly.NewRing(field.Q(), "x", "y")
//	f, err := r.Parse("x^3 + y^7 + x*y^5")
//
// The parser reads what people type and paste: Python, LaTeX, Unicode, Singular's
// short form, decimals as exact rationals, and equations. A spelling with two
// readings is an error that says how to make it clear.
//
// Rings and polynomials are immutable, and safe to share between goroutines. All
// arithmetic is exact. A ring has up to 1024 variables, and an exponent is at most 2^31.
package poly
