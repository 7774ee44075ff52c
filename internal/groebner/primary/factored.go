package primary

import (
	"slices"

	"github.com/germlib/germ/internal/arith/coeff"
	"github.com/germlib/germ/internal/factor/unifactor"
	"github.com/germlib/germ/internal/groebner/basis"
	"github.com/germlib/germ/internal/ring/sparse"
	"github.com/germlib/germ/internal/ring/uni"
	"github.com/germlib/germ/internal/run/parallel"
)

// factored is the minimal polynomial of an element f modulo an ideal of dimension 0.
type factored struct {
	whole   *basis.Basis
	factors []uni.Factor[coeff.Elem]
	value   func(j *parallel.Job, g []coeff.Elem) sparse.Poly // g(f), up to a constant and the ideal
	parts   []*basis.Basis                                    // if they are known already
}

func factorIn(j *parallel.Job, a *basis.Basis, f sparse.Poly) factored {
	by, k, v := factored{whole: a}, f.Field(), slices.IndexFunc(f.Ring().Vars(), f.Equal)
	if v >= 0 {
		by.value = func(j *parallel.Job, g []coeff.Elem) sparse.Poly { return uni.ToSparse(j, g, f.Ring(), v).Primitive(j) }
		// An element of a minimal basis in one variable is the minimal polynomial of that.
		for _, g := range a.Polys() {
			if onlyVariable(g) == v {
				by.factors = unifactor.Factor(j, k, uni.FromSparse(j, g, v))
				return by
			}
		}
	}
	powers := a.Algebra(j).PowersUnless(j, f, func(guess []coeff.Elem) bool {
		by.factors = unifactor.Factor(j, k, guess)
		return v >= 0 && by.splitsAtOnce(j)
	})
	if by.factors == nil {
		by.factors = unifactor.Factor(j, k, powers.MinPoly)
	}
	if by.parts == nil {
		by.value = powers.Value
	}
	return by
}

// part adds the power of a factor to the ideal.
func (by factored) part(j *parallel.Job, factor uni.Factor[coeff.Elem]) *basis.Basis {
	power := uni.Over(j, by.whole.Ring().Field()).Pow(factor.Poly, factor.Power)
	return basis.Add(j, by.whole, by.value(j, power))
}

// splitsAtOnce finds the parts for a guessed polynomial with multiple factors, which spares its proof: they are
// pairwise coprime and contain the ideal, so they intersect to it if their colengths add up.
func (by *factored) splitsAtOnce(j *parallel.Job) bool {
	length := degree(j, by.whole)
	// The powers are not reduced first, so there must be few monomials below them.
	highest, multiple, monomials := 0, false, 1.0
	for _, factor := range by.factors {
		highest, multiple = max(highest, factor.Power*uni.Degree(factor.Poly)), multiple || factor.Power > 1
	}
	for i := range by.whole.Ring().NumVars() {
		monomials *= float64(highest+i+1) / float64(i+1)
	}
	if len(by.factors) < 2 || !multiple || monomials > 32*float64(length) {
		return false
	}
	parts := parallel.All(j, len(by.factors), size(by.whole), func(j *parallel.Job, i int) *basis.Basis { return by.part(j, by.factors[i]) })
	for _, part := range parts {
		if part.IsUnit() {
			return false
		}
		length -= degree(j, part)
	}
	if length == 0 {
		by.parts = parts
	}
	return length == 0
}

// onlyVariable returns the variable of a polynomial that has just one, and otherwise −1.
func onlyVariable(f sparse.Poly) int {
	degrees := f.Degrees()
	return slices.IndexFunc(degrees, func(e uint32) bool { return e > 0 && int64(e) == sparse.Degree(degrees) })
}
