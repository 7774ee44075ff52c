package arnold

import (
	"encoding/binary"
	"errors"
	"slices"

	"github.com/germlib/germ/internal/arith/coeff"
	"github.com/germlib/germ/internal/factor/unifactor"
	"github.com/germlib/germ/internal/geometry/puiseux"
	"github.com/germlib/germ/internal/linalg/linear"
	"github.com/germlib/germ/internal/ring/sparse"
	"github.com/germlib/germ/internal/ring/uni"
	"github.com/germlib/germ/internal/run/fault"
	"github.com/germlib/germ/internal/run/parallel"
)

// Weights returns Saito's weights, in descending order, of a singular germ that is quasi-homogeneous in some
// coordinates and has the given Milnor number. A square that splits off has the weight 1/2.
func Weights(j *parallel.Job, f sparse.Poly, milnor int64) []coeff.Elem {
	q, s := coeff.Q, newSplitting(j, admit(f))
	weights := slices.Repeat([]coeff.Elem{q.Inv(j, q.Int(2))}, len(s.pivots))
	if len(s.free) == 1 {
		return append(weights, q.Inv(j, q.Add(q.Int(milnor), coeff.One())))
	}
	for degree := int64(3); len(weights) < f.Ring().NumVars(); degree += 1 + degree/4 {
		switch g := s.residual(j, degree); {
		case g.IsZero():
		case len(s.free) == 2:
			weights = append(weights, rationalRoots(j, curveWeights(j, g, degree, milnor))...)
		default:
			weights = append(weights, rationalRoots(j, eulerWeights(j, g, degree))...)
		}
	}
	return weights
}

// curveWeights returns the polynomial whose roots are the two weights of a curve of order 3 or more, or 1 if its
// jet g does not decide them. Their sum is the log canonical threshold, and μ = (1/w₁ − 1)(1/w₂ − 1).
func curveWeights(j *parallel.Job, g sparse.Poly, degree, milnor int64) uni.Poly {
	var tree *puiseux.Tree
	err := fault.Try(func() { tree = puiseux.Resolve(j, puiseux.OfPolynomial(g, nil)) })
	if err != nil && !errors.Is(err, fault.NotReduced) {
		fault.Abort(err)
	}
	if err != nil || tree.Jet() > degree {
		return uni.Poly{coeff.One()}
	}
	q, sum := coeff.Q, tree.Threshold()
	return uni.Poly{q.Div(j, q.Sub(coeff.One(), sum), q.Int(milnor-1)), q.Neg(sum), coeff.One()}
}

// eulerWeights is like curveWeights in any number of variables.
//
// The germ has an Euler field: a vector field ξ with ξ·g = g, whose linear part has the weights as its eigenvalues (Saito).
// So if all solutions of that equation up to the degree have one linear part, it is the right one. From some degree on
// they do, since two Euler fields differ by Koszul relations of the partial derivatives, and those have order 2 or more.
func eulerWeights(j *parallel.Job, g sparse.Poly, degree int64) uni.Poly {
	k, n := g.Field(), g.Ring().NumVars()
	solved := eulerEquations(j, g, degree).Echelon(j)
	last := solved.Cols - 1
	first, found := slices.BinarySearch(solved.Pivots, last-n*n)
	if slices.Contains(solved.Pivots, last) {
		fault.Raise(fault.Invalid, "the germ is not quasi-homogeneous")
	}
	if !found || len(solved.Pivots)-first < n*n {
		return uni.Poly{coeff.One()}
	}
	var points, values []coeff.Elem
	for t := range int64(n + 1) {
		shifted := linear.New(j, k, n, n)
		for i, row := range solved.Rows[first:] {
			if shifted.Rows[i/n][i%n] = row[last]; i/n == i%n {
				shifted.Rows[i/n][i%n] = k.Sub(row[last], k.Int(t))
			}
		}
		points, values = append(points, k.Int(t)), append(values, shifted.Det(j))
	}
	return uni.Over(j, k).Interpolate(points, values)
}

// fieldTerm is the vector field x^exps·∂/∂x_v.
type fieldTerm struct {
	exps []uint32
	v    int
}

// eulerEquations returns ξ·g = g up to a degree, with a row for each monomial. The columns are the terms of ξ,
// the linear ones last, and then g. Terms that no chain of equations links to those columns are left out.
func eulerEquations(j *parallel.Job, g sparse.Poly, degree int64) linear.Sparse {
	var (
		r, gradient    = g.Ring(), g.Gradient()
		columns        = []sparse.Poly{g}
		monomials      [][]uint32
		rowOf, hasTerm = map[string]int{}, map[string]bool{}
		entryBytes     = float64((40 + g.Bits()/4) * g.Field().Degree() * g.Field().Degree())
	)
	add := func(t fieldTerm) {
		if key := exponentKey(t.exps, t.v); !hasTerm[key] {
			hasTerm[key] = true
			columns = append(columns, gradient[t.v].Jet(degree-sparse.Degree(t.exps)).MulTerm(j, coeff.One(), t.exps))
		}
	}
	for v := range gradient {
		for _, x := range r.Vars() {
			add(fieldTerm{x.Exps(0), v})
		}
	}
	for done := 0; done != len(columns); done++ { // the list grows on the way
		for exps := range columns[done].Terms() {
			key := exponentKey(exps, 0)
			if _, known := rowOf[key]; known {
				continue
			}
			rowOf[key], monomials = len(monomials), append(monomials, exps)
			for _, t := range termsThatReach(j, gradient, exps) {
				add(t)
			}
			j.Fit("the equations of an Euler field", entryBytes*float64(len(monomials))*float64(len(columns)))
		}
	}
	slices.Reverse(columns)
	equations := linear.Sparse{Field: g.Field(), Cols: len(columns), Rows: make([]linear.Row, len(monomials))}
	for col, image := range columns {
		for exps, c := range image.Terms() {
			equations.Rows[rowOf[exponentKey(exps, 0)]].Push(col, c)
		}
		j.Tick(100 * image.Len())
	}
	return equations
}

// termsThatReach returns the fields that vanish at the origin, and whose image has a term with the given monomial.
func termsThatReach(j *parallel.Job, gradient []sparse.Poly, monomial []uint32) (terms []fieldTerm) {
	for v, derivative := range gradient {
		for exps := range derivative.Jet(sparse.Degree(monomial) - 1).Terms() {
			if sparse.Divides(exps, monomial) {
				quotient := slices.Clone(monomial)
				for i, e := range exps {
					quotient[i] -= e
				}
				terms = append(terms, fieldTerm{quotient, v})
			}
		}
		j.Tick(100 * derivative.Len())
	}
	return terms
}

func exponentKey(exps []uint32, v int) string {
	key := binary.AppendUvarint(nil, uint64(v))
	for _, e := range exps {
		key = binary.AppendUvarint(key, uint64(e))
	}
	return string(key)
}

// rationalRoots returns the roots of the polynomial of the weights, with repeats and in descending order.
func rationalRoots(j *parallel.Job, f uni.Poly) (roots []coeff.Elem) {
	q := coeff.Q
	if slices.ContainsFunc(f, func(c coeff.Elem) bool { return !c.InPrimeField() }) {
		fault.Raise(fault.Invalid, "the germ is not quasi-homogeneous")
	}
	for _, factor := range unifactor.Factor(j, q, f) {
		if uni.Degree(factor.Poly) > 1 {
			fault.Raise(fault.Invalid, "the germ is not quasi-homogeneous")
		}
		roots = append(roots, slices.Repeat([]coeff.Elem{q.Neg(factor.Poly[0])}, factor.Power)...)
	}
	slices.SortFunc(roots, func(a, b coeff.Elem) int { return q.Sub(b, a).Sign() })
	return roots
}
