package arnold

import (
	"slices"

	"github.com/germlib/germ/internal/arith/coeff"
	"github.com/germlib/germ/internal/linalg/linear"
	"github.com/germlib/germ/internal/ring/sparse"
	"github.com/germlib/germ/internal/run/parallel"
)

// semiquasihomogeneous returns the coefficients of a residual part whose principal part is made of
// the terms of the normal form of t that have no parameter.
func (s *splitting) semiquasihomogeneous(j *parallel.Job, t Type) (Type, moduli) {
	var m moduli
	r := s.section.ring
	for i, term := range t.terms() {
		if term.role == parameter {
			m.coefs[i] = s.socleCoefficient(j, t, r.Term(coeff.One(), term.exps.in(r)))
		} else {
			m.coefs[i] = s.coefficient(j, term.exps)
		}
	}
	return t, m
}

// socleCoefficient returns the c for which the residual part, of the exceptional type t, is
// equivalent to its principal part plus c·socle.
//
// The terms above the principal part lie in its Jacobian ideal, except for the socle. They are
// removed weight by weight, up to that one; later ones do not change it (Arnold's theorem).
func (s *splitting) socleCoefficient(j *parallel.Job, t Type, socle sparse.Poly) coeff.Elem {
	r := s.section.ring
	weights, diagonal := t.weights(j)
	top := socle.WeightedOrder(weights)
	degree := top / slices.Min(weights)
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
			return express(j, part, append(spanning, socle))[len(spanning)]
		}
		images := r.Vars()
		for i, c := range express(j, part, spanning) {
			images[variables[i]] = images[variables[i]].Sub(multipliers[i].Scale(j, c))
		}
		g = g.Substitute(j, r, images, degree).WeightedJet(weights, top)
	}
}

// weights returns those for which the principal part of an exceptional type is homogeneous, and its weight.
func (t Type) weights(j *parallel.Job) (weights []int64, diagonal int64) {
	n := t.corank()
	system := exponentMatrix(j, t.terms()[:n])
	for i, row := range system.Rows {
		system.Rows[i] = append(row[:n:n], coeff.Integer(-1))
	}
	system.Cols = n + 1
	for _, w := range coeff.Primitive(j, system.Kernel(j).Rows[0]) {
		weights = append(weights, w.Int64())
	}
	return weights[:n], weights[n]
}

// monomialsOfWeight returns those in the first variables of r, one for each of the weights.
func monomialsOfWeight(r *sparse.Ring, weights []int64, weight int64) (monomials []sparse.Poly) {
	if weight == 0 {
		return []sparse.Poly{r.One()}
	}
	for v, w := range weights {
		if w <= weight {
			for _, m := range monomialsOfWeight(r, weights[:v+1], weight-w) {
				monomials = append(monomials, m.Mul(nil, r.Var(v)))
			}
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
