// Package factor factors polynomials in any number of variables, over Q, number fields
// and finite fields of any characteristic.
//
// [Of] returns the irreducible factors over the field of the polynomial's ring. To factor
// over a larger field, map the polynomial into a ring over it with [poly.Ring.Map].
//
// Every result is proved: factors multiply to the input, and an image bounds their number.
// Random choices are seeded and affect only the time, and the
// order and the scaling of the factors are canonical.
package factor
