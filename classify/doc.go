// Package classify tells what a singularity is: its place in Arnold's lists, for a function
// in any number of variables and in any coordinates, over Q or a number field.
//
// [Complex] finds the type of every germ of modality 0 or 1:
//
//	simple       A_k, D_k, E6, E7, E8
//	parabolic    P8, X9, J10
//	hyperbolic   T_pqr
//	exceptional  E12, E13, E14, Z11, Z12, Z13, W12, W13, Q10, Q11, Q12, S11, S12, U12
//
// [Real] adds, for corank at most 2, every real normal form that is right equivalent to the
// germ, with its parameter as an exact real algebraic [Number]. A germ beyond these lists gets
// no type, never the nearest one, and still its invariants.
//
// Normal forms are not unique. [Form.Equivalents], [Form.Twists] and [Parameters] give the
// structure of their equivalence classes, and [EquivalentOverR] and [EquivalentOverC] compare two
// germs. [Split] and [Determinacy] are the tools that the classification begins with.
//
// The germ is that of f − f(p) at the origin, or at the point p that [poly.At] chooses. Its type is read,
// by exact changes of coordinates, from its terms up to a degree past which no term can change it.
//
// The names and normal forms are those of chapters 5 and 6 of Steenpaß,
// "Algorithms in Singular: Parallelization, Syzygies, and Singularities".
package classify

import "github.com/germlib/germ/internal/run/fault"

// The errors of this package, beside those of package poly, which any call can return.
var (
	ErrNotIsolated error = fault.NotIsolated // the critical point is not isolated
	ErrUnsupported error = fault.Unsupported // the characteristic is positive, or the question is open for this type
)
