package arnold

import (
	"slices"

	"github.com/germlib/germ/internal/coeff"
	"github.com/germlib/germ/internal/linear"
	"github.com/germlib/germ/internal/parallel"
	"github.com/germlib/germ/internal/sparse"
)

// semiquasihomogeneous returns the coefficients of a residual part in x and y whose principal
// part is made of the first two terms of the normal form of t.
//
// The terms above it lie in its Jacobian ideal, except for the one with the parameter. They are
// removed weight by weight, up to that one; later ones do not change it (Arnold's theorem).
func (s *splitting) semiquasihomogeneous(j *parallel.Job, t Type) (Type, moduli) {
	var m moduli
	terms := t.terms()
	for i, term := range terms {
		if term.role != parameter {
			m.coefs[i] = s.coefficient(j, term.exps)
		}
	}
	if !t.HasParameter() {
		return t, m
	}
	r, first, second := s.section.ring, terms[0].exps, terms[1].exps
	weights := []int64{second[1] - first[1], first[0] - second[0]}
	socle := r.Term(coeff.One(), terms[2].exps.in(r))
	diagonal, top := cross(first, second), socle.WeightedOrder(weights)
	degree := top / weights[1]
	g := s.residual(j, degree).WeightedJet(weights, top)
	slopes := g.WeightedJet(weights, diagonal).Gradient()
	for weight := diagonal + 1; ; weight++ {
		part := g.Filter(func(exps []uint32) bool { return sparse.Weight(weights, exps) == weight })
		if part.IsZero() && weight < top {
			continue
		}
		var spanning, multipliers []sparse.Poly
		var variables []int
		for v, slope := range slopes {
			for _, multiplier := range monomialsOfWeight(r, weights, weight-diagonal+weights[v]) {
				spanning, multipliers, variables = append(spanning, multiplier.Mul(j, slope)), append(multipliers, multiplier), append(variables, v)
			}
		}
		if weight == top {
			m.coefs[2] = express(j, part, append(spanning, socle))[len(spanning)]
			return t, m
		}
		images := r.Vars()
		for i, c := range express(j, part, spanning) {
			images[variables[i]] = images[variables[i]].Sub(multipliers[i].Scale(c))
		}
		g = g.Substitute(j, r, images, degree).WeightedJet(weights, top)
	}
}

func monomialsOfWeight(r *sparse.Ring, weights []int64, weight int64) []sparse.Poly {
	var monomials []sparse.Poly
	for i := int64(0); i*weights[0] <= weight; i++ {
		if rest := weight - i*weights[0]; rest%weights[1] == 0 {
			monomials = append(monomials, r.Term(coeff.One(), monomial{i, rest / weights[1]}.in(r)))
		}
	}
	return monomials
}

// express returns the coefficients of f as a linear combination of polynomials that span it.
func express(j *parallel.Job, f sparse.Poly, spanning []sparse.Poly) []coeff.Elem {
	var support [][]uint32
	for _, g := range spanning {
		for exps := range g.Terms() {
			support = append(support, exps)
		}
	}
	system, target := linear.New(j, f.Field(), len(support), len(spanning)), linear.New(j, f.Field(), len(support), 1)
	for i, exps := range support {
		target.Rows[i][0] = f.Coefficient(exps)
		for l, g := range spanning {
			system.Rows[i][l] = g.Coefficient(exps)
		}
	}
	solution, _ := system.Solve(j, target)
	return slices.Concat(solution.Rows...)
}
