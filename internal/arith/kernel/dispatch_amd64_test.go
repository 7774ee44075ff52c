//go:build !purego

package kernel

// variants returns the exported kernels, and those of each instruction set that this CPU has.
func variants() []variant {
	all := []variant{{"chosen", SubMul, SubMulExact, Take, Dot}}
	for set := portable; set <= best; set++ {
		all = append(all, variant{set.String(), set.subMul, set.subMulExact, set.take, set.dot})
	}
	return all
}
