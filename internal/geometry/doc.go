// Package geometry holds the subjects: resolution of curves, normalization, classification and
// algebraic power series. A new subject gets a package here.
package geometry
