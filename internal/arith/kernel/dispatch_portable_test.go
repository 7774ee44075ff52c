//go:build !amd64 || purego

package kernel

func variants() []variant { return []variant{{Name(), SubMul, SubMulExact, Take, Dot}} }
