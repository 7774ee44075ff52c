// Package linalg holds exact linear algebra over the coefficient fields: dense matrices, and sparse
// systems by p-adic lifting.
package linalg
