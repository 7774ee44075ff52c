// Package groebner holds ideals and modules of a polynomial ring and its localizations: standard
// bases, ideal arithmetic, free resolutions and primary decomposition.
package groebner
