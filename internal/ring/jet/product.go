// Package jet computes with power series up to a total degree: products, inverses and implicit
// functions. A jet is the polynomial of the terms up to that degree.
package jet

import (
	"math"
	"math/bits"

	"github.com/germlib/germ/internal/ring/sparse"
	"github.com/germlib/germ/internal/ring/uni"
	"github.com/germlib/germ/internal/run/parallel"
)

// productsPerSlot is the number of term products that cost as much as one coefficient of a fast product.
const productsPerSlot = 32

// Mul returns the terms of f·g of at most the given degree, in nearly linear time if they are dense.
func Mul(j *parallel.Job, f, g sparse.Poly, degree int64) sparse.Poly {
	if min(f.Len(), g.Len()) <= productsPerSlot || f.Order()+g.Order() > degree {
		return f.MulJet(j, g, degree)
	}
	degree = min(degree, f.Degree()+g.Degree())
	f, g = f.Jet(degree-g.Order()), g.Jet(degree-f.Order())
	k, order := newKronecker(f, g, degree), f.Order()+g.Order()
	slots := k.stride * float64(degree-order+1)
	if termProducts(f, g, degree) < productsPerSlot*slots {
		return f.MulJet(j, g, degree)
	}
	j.Fit("a product of power series", 200*slots)
	return k.unpack(j, f.Ring(), uni.Over(j, f.Field()).MulTrunc(k.pack(j, f), k.pack(j, g), int(slots)), order)
}

func termProducts(f, g sparse.Poly, degree int64) (count float64) {
	partners := g.Len()
	for exps := range f.Terms() {
		for partners > 0 && sparse.Degree(exps)+sparse.Degree(g.Exps(partners-1)) > degree {
			partners--
		}
		count += float64(partners)
	}
	return count
}

// kronecker writes a monomial as a power of one variable. The digits are the degree and all
// exponents but one, so a product of too high a degree lies past the truncation even if it carries.
type kronecker struct {
	implied int   // the variable without a digit
	radix   []int // of each variable
	stride  float64
}

func newKronecker(f, g sparse.Poly, degree int64) kronecker {
	fMax, gMax := f.Degrees(), g.Degrees()
	k := kronecker{implied: -1, radix: make([]int, len(fMax)), stride: 1}
	for v := range fMax {
		radix := min(int64(fMax[v])+int64(gMax[v]), degree) + 1
		if k.implied < 0 && radix > 1 {
			k.implied, radix = v, 1
		}
		k.radix[v], k.stride = int(radix), k.stride*float64(radix)
	}
	return k
}

// pack counts degrees from the order of f.
func (k kronecker) pack(j *parallel.Job, f sparse.Poly) uni.Poly {
	order := f.Order()
	dense := make(uni.Poly, int(f.Degree()-order+1)*int(k.stride))
	for exps, c := range f.Terms() {
		at := int(sparse.Degree(exps) - order)
		for v := len(exps) - 1; v > k.implied; v-- {
			at = at*k.radix[v] + int(exps[v])
		}
		dense[at] = c
		j.Tick(20)
	}
	return uni.Trim(dense)
}

func (k kronecker) unpack(j *parallel.Job, r *sparse.Ring, dense uni.Poly, order int64) sparse.Poly {
	b, exps := r.Builder(len(dense)/len(k.radix)), make([]uint32, len(k.radix))
	for at, c := range dense {
		if j.Tick(20); c.IsZero() {
			continue
		}
		others := 0
		for v := k.implied + 1; v < len(exps); v++ {
			exps[v], others, at = uint32(at%k.radix[v]), others+at%k.radix[v], at/k.radix[v]
		}
		exps[k.implied] = uint32(int64(at-others) + order)
		b.Add(c, exps)
	}
	return b.Poly(j)
}

// Inverse returns the terms of 1/f of at most the given degree, for a unit f.
func Inverse(j *parallel.Job, f sparse.Poly, degree int64) sparse.Poly {
	inverse := f.Ring().Const(f.Field().Inv(j, f.Constant()))
	for halvings := bits.Len64(uint64(max(0, degree))) - 1; halvings >= 0; halvings-- {
		next := degree >> halvings
		defect := f.Ring().One().Sub(Mul(j, f, inverse, next))
		inverse = inverse.Add(Mul(j, inverse, defect, next))
		Foresee(j, inverse, next, degree)
	}
	return inverse
}

// Foresee refuses an expansion at once if it would not fit in memory, should it go on growing as it does.
func Foresee(j *parallel.Job, jet sparse.Poly, degree, goal int64) {
	const enoughToTell = 256
	older, oldest := jet.Jet(degree/2), jet.Jet(degree/4)
	if jet.Len() < enoughToTell || oldest.IsZero() {
		return
	}
	growth := min(float64(jet.Len())/float64(older.Len()), float64(older.Len())/float64(oldest.Len()), math.Exp2(float64(jet.Ring().NumVars())))
	ratio, size := float64(goal)/float64(degree), 128.0
	if bits := jet.Bits(); 2*bits > 3*older.Bits() {
		size += float64(bits) * ratio / 8
	}
	j.Fit("the expansion of a series", float64(jet.Len())*math.Pow(ratio, math.Log2(growth))*size)
}
