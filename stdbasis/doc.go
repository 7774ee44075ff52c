// Package stdbasis computes standard bases of ideals and modules, and the invariants that they give.
//
// The order decides the ring. Under a global order such as dp it is the polynomial ring, and a standard
// basis is a Gröbner basis. Under a local order such as ds, the default, it is the local ring at the origin,
// where every polynomial that does not vanish there is a unit. A mixed order inverts the polynomials whose
// leading term is 1.
//
// To work at another point, pass [poly.At] and [Uncentred]: input and results are then both in the coordinates of the ring.
//
// [NewIdeal] and [NewModule] compute a basis, and their results answer questions about it. [Milnor] and
// [Tjurina] need none. Over Q every result is found modulo primes and then proved, unless
// [poly.Probabilistic] waives the proof.
package stdbasis
