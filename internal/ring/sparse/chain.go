package sparse

import (
	"math"
	"slices"

	"github.com/germlib/germ/internal/arith/bignum"
	"github.com/germlib/germ/internal/arith/coeff"
	"github.com/germlib/germ/internal/run/parallel"
)

// IsShort reports whether f is not 0, and has a few terms with small integer coefficients over Q.
func (f Poly) IsShort() bool {
	const terms = 12
	return f.Len() > 0 && f.Len() <= terms && f.Field().IsQ() && !slices.ContainsFunc(f.coefs, func(c coeff.Elem) bool {
		n, ok := c.Int64()
		return !ok || n != int64(int32(n))
	})
}

// ShortProduct multiplies one or more short polynomials, such as the lines of an arrangement.
// The partial products stay packed, and each is merged from shifts of the one before.
func ShortProduct(j *parallel.Job, factors []Poly) Poly {
	const few = 4
	r, degree := factors[0].ring, int64(0)
	for _, f := range factors {
		degree += f.Degree()
	}
	if len(factors) > few {
		if p, ok := newPacking(degree, factors...); ok {
			return mergedProduct(j, r, p, factors)
		}
	}
	product := factors[0]
	for _, f := range factors[1:] {
		product = product.Mul(j, f)
	}
	return product
}

func mergedProduct(j *parallel.Job, r *Ring, p packing, factors []Poly) Poly {
	keys, sums, length := []uint64{0}, bignum.NewSums(1), 1.0
	sums.Grow(1)
	sums.AddProduct(0, bignum.New(1), bignum.New(1))
	for _, f := range factors {
		coefs, norm := make([]int32, f.Len()), 0.0
		for i, c := range f.coefs {
			n, _ := c.Int64()
			coefs[i], norm = int32(n), norm+math.Abs(float64(n))
		}
		// The product of the 1-norms bounds every sum.
		length += math.Log2(norm)
		shifts, places := p.pack(f), make([]int, f.Len())
		nextKeys, next := make([]uint64, 0, 2*len(keys)), bignum.NewSums(int(length)+2)
		for places[len(places)-1] < len(keys) {
			least := uint64(math.MaxUint64)
			for i, at := range places {
				if at < len(keys) {
					least = min(least, keys[at]+shifts[i])
				}
			}
			slot := len(nextKeys)
			next.Grow(slot + 1)
			for i, at := range places {
				if at < len(keys) && keys[at]+shifts[i] == least {
					next.AddMultiple(slot, coefs[i], sums, at)
					places[i]++
				}
			}
			if !next.Cancels(slot) {
				nextKeys = append(nextKeys, least)
			}
			if slot%1024 == 0 {
				r.fit(j, float64(slot), length)
			}
			j.Tick(len(places) * (10 + int(length)/32))
		}
		keys, sums = nextKeys, next
	}
	product, exps := r.reserve(len(keys)), make([]uint32, r.NumVars())
	for slot, key := range keys {
		p.unpack(key, exps)
		product.push(coeff.Q.Big(sums.Take(slot)), exps)
		j.Tick(100 + int(length)/32)
	}
	return product
}
