//go:build !amd64 || purego

package uni

func vectorized() bool { return false }

func addMultipleBlocks(_, _ Words, _, _, _ uint32) int { return 0 }

func addProductsBlocks(_, _, _ Words, _, _ uint32) int { return 0 }

func sumPairs(block, pairs, coefs Words) { sumPairsPortable(block, pairs, coefs) }
