// Package factor holds gcds and factorization of polynomials, and the fields that their roots
// generate: towers, real embeddings, and reductions at a prime.
package factor
