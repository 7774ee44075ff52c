package artin

import (
	"slices"

	"github.com/germlib/germ/internal/ring/sparse"
)

// times returns x_v·x^exps as a new slice.
func times(exps []uint32, v int) []uint32 {
	product := slices.Clone(exps)
	product[v] = sparse.Exponent(uint64(product[v]) + 1)
	return product
}

// lastVar returns the last variable that divides a monomial, or −1.
func lastVar(exps []uint32) int {
	v := len(exps) - 1
	for v >= 0 && exps[v] == 0 {
		v--
	}
	return v
}
