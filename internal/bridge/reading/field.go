package reading

import (
	"github.com/germlib/germ/internal/arith/bignum"
	"github.com/germlib/germ/internal/arith/coeff"
	"github.com/germlib/germ/internal/factor/unifactor"
	"github.com/germlib/germ/internal/ring/sparse"
	"github.com/germlib/germ/internal/run/fault"
	"github.com/germlib/germ/internal/run/parallel"
)

const (
	// maxCharBits keeps the test of primality within some milliseconds.
	maxCharBits = 2048
	// maxDegree bounds the degree of an extension.
	maxDegree = 1 << 10
)

// PrimeField returns the field with p elements, and raises an error if p is not prime.
func PrimeField(p *bignum.Int) *coeff.Field {
	switch {
	case p != nil && p.BitLen() > maxCharBits:
		fault.Raise(fault.Limit, "a characteristic has at most %d bits", maxCharBits)
	case p == nil || !p.ProbablyPrime(0):
		fault.Raise(fault.Invalid, "the characteristic %v is not a prime", p)
	}
	return coeff.Residues(p)
}

// Extension adjoins a root of f to its field, under the name of its one variable. It proves that f is irreducible.
func Extension(j *parallel.Job, f sparse.Poly) *coeff.Field {
	base, names := f.Field(), f.Ring().Names()
	if len(names) != 1 {
		fault.Raise(fault.Invalid, "a minimal polynomial has one variable, as in a^2-2, not %d", len(names))
	}
	if f.Degree() > maxDegree {
		fault.Raise(fault.Limit, "a minimal polynomial has degree at most %d", maxDegree)
	}
	dense := make([]coeff.Elem, f.Degree()+1)
	for exps, c := range f.Terms() {
		dense[exps[0]] = c
	}
	if !unifactor.IsIrreducible(j, base, dense) {
		fault.Raise(fault.Invalid, "%.80s is not irreducible over %s", f, base)
	}
	return base.Extend(names[0], dense)
}
