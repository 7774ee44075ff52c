package mfactor

import (
	"cmp"
	"slices"

	"github.com/germlib/germ/internal/arith/coeff"
	"github.com/germlib/germ/internal/factor/mgcd"
	"github.com/germlib/germ/internal/factor/unifactor"
	"github.com/germlib/germ/internal/ring/sparse"
	"github.com/germlib/germ/internal/ring/uni"
	"github.com/germlib/germ/internal/run/parallel"
)

// splitter takes polynomials apart. Its lists of irreducible factors are not normalized, and may have repeats.
type splitter struct {
	j         *parallel.Job
	inflating bool // the polynomial divides one that was inflated, so deflation would go in a circle
}

// split returns the factors of f, which no variable divides. The steps that look only at the terms come first.
func (s splitter) split(f sparse.Poly) []mgcd.Factor {
	j, degrees := s.j, f.Degrees()
	vars := variables(degrees)
	switch {
	case len(vars) == 0:
		return nil
	case f.Degree() == 1:
		return once(f)
	case len(vars) == 1:
		if factors, ok := s.byDeflation(f, degrees); ok {
			return factors
		}
		return univariate(j, f, vars[0])
	}
	if parts, ok := splitByTerms(j, f); ok {
		return refine(once(parts...), func(g sparse.Poly) []mgcd.Factor { return s.split(shortened(j, g)) })
	}
	if isIndecomposable(j, f, vars) {
		return once(f)
	}
	if f.IsHomogeneous() {
		x := slices.Index(degrees, slices.Max(degrees))
		return refine(s.split(f.Dehomogenize(j, x)), func(g sparse.Poly) []mgcd.Factor { return once(g.Homogenize(j, x)) })
	}
	for _, v := range vars {
		j.Tick(5 * f.Len())
		if content := mgcd.Content(j, f, v); !content.IsConstant() {
			primitive, _ := mgcd.Cofactor(j, f, content)
			return refine(once(mgcd.Short(j, f, content), primitive), s.split)
		}
	}
	if slices.ContainsFunc(vars, func(v int) bool { return isRadicalExtension(j, f, v, degrees[v]) }) {
		return once(f)
	}
	if slices.Max(degrees) >= highDegree {
		if factors, ok := s.byDeflation(f, degrees); ok {
			return factors
		}
		if factors, ok := s.byCompression(f, vars); ok {
			return factors
		}
	}
	return s.splitPrimitive(f, vars)
}

// splitPrimitive takes an f whose factors all involve all of its variables.
func (s splitter) splitPrimitive(f sparse.Poly, vars []int) (factors []mgcd.Factor) {
	j, degrees := s.j, f.Degrees()
	slices.SortStableFunc(vars, func(v, w int) int { return cmp.Compare(degrees[v], degrees[w]) })
	for at, x := range vars {
		derivative := f.Derivative(x)
		if derivative.IsZero() {
			continue
		}
		if rest := mgcd.GCD(j, f, derivative); !rest.IsConstant() {
			// The quotient has each factor once that is separable in x, unless the characteristic divides its power.
			distinct, _ := mgcd.Cofactor(j, f, rest)
			factors, rest = s.split(distinct), mgcd.Short(j, f, rest)
			for i, factor := range factors {
				for quotient, ok := mgcd.Cofactor(j, rest, factor.Poly); ok; quotient, ok = mgcd.Cofactor(j, rest, factor.Poly) {
					rest = quotient
					factors[i].Power++
				}
			}
			return append(factors, s.split(rest)...)
		}
		return once(separable{f, x, slices.Delete(vars, at, at+1)}.factors(j)...)
	}
	// All derivatives vanish, so f is a p-th power.
	return refine(mgcd.Squarefree(j, f), s.split)
}

// isRadicalExtension reports whether f = a·x^n + b, with coprime a and b, is irreducible since
// −b/a is no l-th power for any prime l that divides n, not even up to a constant (Capelli).
func isRadicalExtension(j *parallel.Job, f sparse.Poly, x int, n uint32) bool {
	for exps := range f.Terms() {
		if exps[x] != 0 && exps[x] != n {
			return false
		}
	}
	common := int64(n)
	for _, part := range f.Collect(x) {
		if common > 1 {
			for _, factor := range mgcd.Squarefree(j, part.Coef) {
				common = coeff.GCD(common, factor.Power)
			}
		}
	}
	return common == 1
}

// shortened removes the content over Q.
func shortened(j *parallel.Job, f sparse.Poly) sparse.Poly {
	if f.Field().IsQ() {
		return f.Primitive(j)
	}
	return f
}

// variables returns those of positive degree.
func variables(degrees []uint32) (vars []int) {
	for v, degree := range degrees {
		if degree > 0 {
			vars = append(vars, v)
		}
	}
	return vars
}

// once returns the first powers.
func once(polys ...sparse.Poly) []mgcd.Factor {
	factors := make([]mgcd.Factor, len(polys))
	for i, f := range polys {
		factors[i] = mgcd.Factor{Poly: f, Power: 1}
	}
	return factors
}

// refine replaces each factor by its parts.
func refine(factors []mgcd.Factor, parts func(sparse.Poly) []mgcd.Factor) (refined []mgcd.Factor) {
	for _, factor := range factors {
		for _, part := range parts(factor.Poly) {
			refined = append(refined, mgcd.Factor{Poly: part.Poly, Power: part.Power * factor.Power})
		}
	}
	return refined
}

func univariate(j *parallel.Job, f sparse.Poly, x int) (factors []mgcd.Factor) {
	for _, g := range unifactor.Factor(j, f.Field(), uni.FromSparse(j, f, x)) {
		factors = append(factors, mgcd.Factor{Poly: uni.ToSparse(j, g.Poly, f.Ring(), x), Power: int64(g.Power)})
	}
	return factors
}

// isProduct reports whether the factors have positive degree and multiply to f, up to a constant.
func isProduct(j *parallel.Job, f sparse.Poly, factors []sparse.Poly) bool {
	product := f.Ring().One()
	for _, g := range factors {
		if g.IsConstant() || product.Degree()+g.Degree() > f.Degree() {
			return false
		}
		product = product.Mul(j, shortened(j, g))
	}
	if product.Len() != f.Len() {
		return false
	}
	k := f.Field()
	for i, c := range f.Coefs() {
		j.Tick(2 * (c.Cost() + product.Coef(i).Cost()))
		if !slices.Equal(f.Exps(i), product.Exps(i)) || !k.Mul(c, mgcd.Last(product)).Equal(k.Mul(product.Coef(i), mgcd.Last(f))) {
			return false
		}
	}
	return true
}
