//go:build !purego

package uni

import "golang.org/x/sys/cpu"

const lanes = 8

func vectorized() bool { return cpu.X86.HasAVX2 }

// addMultipleBlocks does the whole blocks of [addMultiplePortable], and returns their length.
func addMultipleBlocks(f, g Words, c, scaled, p uint32) int {
	if len(f) < lanes || !vectorized() {
		return 0
	}
	addMultipleAVX2(&f[0], &g[0], len(f)/lanes, c, scaled, p)
	return len(f) &^ (lanes - 1)
}

// addProductsBlocks does the whole blocks of [addProductsPortable], and returns their length.
func addProductsBlocks(f, g, h Words, negInv, p uint32) int {
	if len(f) < lanes || !vectorized() {
		return 0
	}
	addProductsAVX2(&f[0], &g[0], &h[0], len(f)/lanes, negInv, p)
	return len(f) &^ (lanes - 1)
}

//go:noescape
func addMultipleAVX2(dst, src *uint32, blocks int, c, scaled, p uint32)

//go:noescape
func addProductsAVX2(dst, left, right *uint32, blocks int, negInv, p uint32)

// sumPairs is [sumPairsPortable], for one or more coefs, and half words below 2^15.
func sumPairs(block, pairs, coefs Words) {
	if !vectorized() {
		sumPairsPortable(block, pairs, coefs)
		return
	}
	sumPairsAVX2(&block[0], &pairs[len(pairs)-pairedBlock], &coefs[0], len(coefs))
}

//go:noescape
func sumPairsAVX2(block, lastPairs, coefs *uint32, count int)
