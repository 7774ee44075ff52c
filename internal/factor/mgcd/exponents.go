package mgcd

import (
	"github.com/germlib/germ/internal/arith/coeff"
	"github.com/germlib/germ/internal/ring/sparse"
	"github.com/germlib/germ/internal/run/parallel"
)

// Strides returns for each variable the gcd of its exponents, or 1 if it does not occur.
func Strides(polys ...sparse.Poly) []uint32 {
	strides := make([]uint32, polys[0].Ring().NumVars())
	for v := range strides {
		for _, f := range polys {
			for i := 0; i < f.Len() && strides[v] != 1; i++ {
				strides[v] = uint32(coeff.GCD(int64(strides[v]), int64(f.Exps(i)[v])))
			}
		}
		strides[v] = max(strides[v], 1)
	}
	return strides
}

// Deflate divides the exponents of each variable by its stride.
func Deflate(j *parallel.Job, f sparse.Poly, strides []uint32) sparse.Poly {
	return f.MapExponents(j, func(exps []uint32) {
		for v := range exps {
			exps[v] /= strides[v]
		}
	})
}

func inflate(j *parallel.Job, f sparse.Poly, strides []uint32) sparse.Poly {
	return f.MapExponents(j, func(exps []uint32) {
		for v := range exps {
			exps[v] *= strides[v]
		}
	})
}
