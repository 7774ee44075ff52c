// Package artinmazur finds the power series that are roots of a polynomial. By the theorem of Artin and
// Mazur each lifts to the normalization, whose equations are a locally smooth system at that point.
package artinmazur

import (
	"slices"

	"github.com/germlib/germ/internal/arith/coeff"
	"github.com/germlib/germ/internal/factor/mfactor"
	"github.com/germlib/germ/internal/factor/unifactor"
	"github.com/germlib/germ/internal/geometry/algseries"
	"github.com/germlib/germ/internal/geometry/normal"
	"github.com/germlib/germ/internal/groebner/basis"
	"github.com/germlib/germ/internal/linalg/linear"
	"github.com/germlib/germ/internal/ring/order"
	"github.com/germlib/germ/internal/ring/sparse"
	"github.com/germlib/germ/internal/ring/uni"
	"github.com/germlib/germ/internal/run/parallel"
)

// Roots returns the distinct roots of g, in its last variable, that begin with the initial terms.
func Roots(j *parallel.Job, g, initial sparse.Poly, degree int64) (found []algseries.Series) {
	base := initial.Ring()
	for _, factor := range mfactor.Factor(j, g) {
		// A root in K[[X]] is separable over K(X), and its jet is a root to the same degree.
		if factor.Poly.Derivative(base.NumVars()).IsZero() || !factor.Poly.Substitute(j, base, append(base.Vars(), initial), degree).IsZero() {
			continue
		}
		for _, root := range through(j, factor.Poly, initial.Constant()) {
			if root.Jet(j, degree).Equal(initial) {
				found = append(found, root)
			}
		}
	}
	return found
}

// through returns the roots with the constant term c of the irreducible g, in its last variable, given g(0, c) = 0.
// They match the rational points of the normalization over (0, c) at which it is étale over the other variables.
func through(j *parallel.Job, g sparse.Poly, c coeff.Elem) (found []algseries.Series) {
	n := g.Ring().NumVars() - 1
	point := append(make([]coeff.Elem, n), c)
	r, relations := g.Ring(), []sparse.Poly{g}
	if g.Derivative(n).Evaluate(j, point).IsZero() {
		r, relations = normal.Present(j, r, relations, normal.Of(j, r, relations, normal.Automatic).Numerators)
	}
	slices.SortStableFunc(relations, func(f, g sparse.Poly) int { return f.Len() - g.Len() })
	for _, point := range pointsOver(j, r, relations, point) {
		if root, ok := solveAt(j, r, relations, point, n); ok {
			found = append(found, root)
		}
	}
	return found
}

// pointsOver returns the rational points of a variety with the given first coordinates, which must be finitely many.
func pointsOver(j *parallel.Job, r *sparse.Ring, relations []sparse.Poly, known []coeff.Elem) (points [][]coeff.Elem) {
	next := len(known)
	if next == r.NumVars() {
		return [][]coeff.Elem{known}
	}
	gens, weights := slices.Clone(relations), make([]int64, r.NumVars())
	for v, a := range known {
		gens = append(gens, r.Var(v).Sub(r.Const(a)))
	}
	for v := range weights {
		if v != next {
			weights[v] = 1
		}
	}
	eliminant := basis.Ideal(j, r, order.Dp(r.NumVars()).Refine(weights), gens).Polys()[0]
	for _, a := range unifactor.Roots(j, r.Field(), uni.FromSparse(j, eliminant, next)) {
		points = append(points, pointsOver(j, r, relations, append(slices.Clip(known), a))...)
	}
	return points
}

// solveAt returns variable n as a series in those before it, if the relations determine all later variables at the
// point. Those with independent differentials cut out a smooth germ of the variety's dimension, and so the variety.
func solveAt(j *parallel.Job, r *sparse.Ring, relations []sparse.Poly, point []coeff.Elem, n int) (algseries.Series, bool) {
	var equations []algseries.Series
	var unknowns []int
	span := linear.NewSpan(r.Field(), r.NumVars()-n)
	for _, f := range relations {
		if span.Add(j, algseries.Differential(j, r, []sparse.Poly{f.Translate(j, point, 1)}, n).Rows[0]) {
			equations, unknowns = append(equations, algseries.Of(f.Translate(j, point, sparse.Infinity))), append(unknowns, n+len(unknowns))
		}
	}
	if n+len(unknowns) < r.NumVars() {
		return algseries.Series{}, false
	}
	root := algseries.Implicit(j, equations, unknowns)[0]
	return root.Add(j, algseries.Of(root.Ring().Const(point[n]))), true
}
