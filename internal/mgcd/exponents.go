package mgcd

import (
	"github.com/germlib/germ/internal/coeff"
	"github.com/germlib/germ/internal/parallel"
	"github.com/germlib/germ/internal/sparse"
)

// mapExponents returns f with the exponents of each term changed in place by change.
func mapExponents(j *parallel.Job, f sparse.Poly, change func(exps []uint32)) sparse.Poly {
	b, image := f.Ring().Builder(f.Len()), make([]uint32, f.Ring().NumVars())
	for exps, c := range f.Terms() {
		copy(image, exps)
		change(image)
		b.Add(c, image)
	}
	return b.Poly(j)
}

// Dehomogenize sets variable v to 1.
func Dehomogenize(j *parallel.Job, f sparse.Poly, v int) sparse.Poly {
	return mapExponents(j, f, func(exps []uint32) { exps[v] = 0 })
}

// Homogenize makes f homogeneous by variable v, which does not occur in it.
func Homogenize(j *parallel.Job, f sparse.Poly, v int) sparse.Poly {
	degree := f.Degree()
	return mapExponents(j, f, func(exps []uint32) { exps[v] = sparse.Exponent(uint64(degree - sparse.Degree(exps))) })
}

// stridesOf returns for each variable the gcd of its exponents, or 1 if it does not occur.
func stridesOf(polys ...sparse.Poly) []uint32 {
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

func deflate(j *parallel.Job, f sparse.Poly, strides []uint32) sparse.Poly {
	return mapExponents(j, f, func(exps []uint32) {
		for v := range exps {
			exps[v] /= strides[v]
		}
	})
}

func inflate(j *parallel.Job, f sparse.Poly, strides []uint32) sparse.Poly {
	return mapExponents(j, f, func(exps []uint32) {
		for v := range exps {
			exps[v] *= strides[v]
		}
	})
}
