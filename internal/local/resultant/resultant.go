// Package resultant computes the resultant of n forms in n variables, as the determinant of
// their Koszul complex.
package resultant

import (
	"math"
	"slices"

	"github.com/germlib/germ/internal/arith/bignum"
	"github.com/germlib/germ/internal/arith/coeff"
	"github.com/germlib/germ/internal/arith/zp"
	"github.com/germlib/germ/internal/local/artin"
	"github.com/germlib/germ/internal/ring/modular"
	"github.com/germlib/germ/internal/ring/sparse"
	"github.com/germlib/germ/internal/ring/uni"
	"github.com/germlib/germ/internal/run/fault"
	"github.com/germlib/germ/internal/run/parallel"
)

// Of returns the resultant, which is 1 for powers of the variables. Over Q it is found modulo primes.
func Of(j *parallel.Job, r *sparse.Ring, forms []sparse.Poly) coeff.Elem {
	hasZero := slices.ContainsFunc(forms, sparse.Poly.IsZero)
	if at := slices.IndexFunc(forms, func(f sparse.Poly) bool { return f.Degree() == 0 }); at >= 0 {
		if hasZero {
			fault.Raise(fault.Invalid, "with a constant among the forms the resultant depends on all degrees, and 0 has none")
		}
		return degreePower(j, forms, at, forms[at].Constant())
	}
	if hasZero {
		return coeff.Elem{}
	}
	if len(forms) == 2 {
		return binary(j, forms[0], forms[1])
	}
	c := artin.NewKoszul(j, r, forms)
	if !r.Field().IsQ() {
		return c.Resultant(j, r, forms)
	}
	whole, scale, bits := slices.Clone(forms), coeff.One(), 1.0
	for i, f := range forms {
		whole[i] = f.Primitive(j)
		scale = coeff.Q.Mul(scale, degreePower(j, forms, i, coeff.Q.Div(j, f.Coef(0), whole[i].Coef(0))))
		bits += heightBound(whole[i]) * otherDegrees(forms, i)
	}
	if bits > coeff.MaxBits {
		fault.Raise(fault.Limit, "the resultant may have more than %d bits", coeff.MaxBits)
	}
	// The resultant commutes with reduction, so no prime is unlucky.
	value := modular.Integers(j, int(bits)+1, c.Work(), func(j *parallel.Job, m zp.Modulus) ([]uint32, bool) {
		modular, images := r.Over(coeff.Residues(bignum.New(int64(m.P)))), make([]sparse.Poly, len(whole))
		for i, f := range whole {
			images[i] = f.MapCoefs(modular, func(c coeff.Elem) coeff.Elem { return modular.Field().Big(c.Num()) })
		}
		residue, _ := c.Resultant(j, modular, images).Mod(m)
		return []uint32{residue}, true
	})
	return coeff.Q.Mul(scale, coeff.Q.Big(&value[0]))
}

// binary uses Euclid's algorithm at y = 1. A root at infinity of one form contributes the value of the other there.
func binary(j *parallel.Job, f, g sparse.Poly) coeff.Elem {
	k := f.Field()
	affine := func(form sparse.Poly) (line uni.Poly, atInfinity int64) {
		j.Fit("a resultant", 64*float64(form.Degree()))
		line = make(uni.Poly, form.Degree()+1)
		for exps, c := range form.Terms() {
			line[exps[0]] = c
		}
		return uni.Trim(line), int64(len(line) - len(uni.Trim(line)))
	}
	a, fRoots := affine(f)
	b, gRoots := affine(g)
	if fRoots > 0 && gRoots > 0 {
		return coeff.Elem{}
	}
	scale := k.Mul(k.Pow(j, b[len(b)-1], uint64(fRoots)), k.Pow(j, a[len(a)-1], uint64(gRoots)))
	if fRoots*g.Degree()%2 == 1 {
		scale = k.Neg(scale)
	}
	return k.Mul(scale, uni.Over(j, k).Resultant(a, b))
}

// otherDegrees is the degree of the resultant in the coefficients of form i.
func otherDegrees(forms []sparse.Poly, i int) float64 {
	product := 1.0
	for _, f := range slices.Concat(forms[:i], forms[i+1:]) {
		product *= float64(f.Degree())
	}
	return product
}

// degreePower returns the factor by which the resultant changes if form i is multiplied by c.
func degreePower(j *parallel.Job, forms []sparse.Poly, i int, c coeff.Elem) coeff.Elem {
	others := slices.Concat(forms[:i], forms[i+1:])
	if slices.ContainsFunc(others, sparse.Poly.IsConstant) {
		return coeff.One()
	}
	for _, f := range others {
		c = f.Field().Pow(j, c, uint64(f.Degree()))
	}
	return c
}

// heightBound bounds the logarithm of the sum of the absolute values of integer coefficients. The resultant
// is at most the product of these sums, each to the power of its degree in that form (Sombra).
func heightBound(f sparse.Poly) float64 {
	sum := new(bignum.Int)
	for _, c := range f.Coefs() {
		sum.Add(sum, new(bignum.Int).Abs(c.Num()))
	}
	if sum.IsInt64() {
		return math.Log2(float64(sum.Int64())) * (1 + 1e-9)
	}
	return float64(sum.BitLen())
}
