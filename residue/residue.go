package residue

import (
	"context"
	"iter"
	"slices"

	"github.com/germlib/germ/dual"
	"github.com/germlib/germ/internal/arith/coeff"
	"github.com/germlib/germ/internal/bridge"
	"github.com/germlib/germ/internal/bridge/settings"
	"github.com/germlib/germ/internal/linalg/linear"
	"github.com/germlib/germ/internal/local/analytic"
	"github.com/germlib/germ/internal/local/artin"
	"github.com/germlib/germ/internal/ring/sparse"
	"github.com/germlib/germ/internal/run/fault"
	"github.com/germlib/germ/internal/run/parallel"
	"github.com/germlib/germ/poly"
	"github.com/germlib/germ/poly/field"
)

// Residue is the functional g ↦ Res g dx/(f_1 ⋯ f_n) at a point. It vanishes on the ideal of the
// f_i, and takes their Jacobian determinant to the multiplicity. It is safe for concurrent use.
// The zero value is the functional 0.
type Residue struct {
	algebra    artin.Intersection
	functional artin.Functional
}

// Of returns the residue of n polynomials in n variables at the origin, or at the point of [poly.At].
// It returns [ErrNotOnVariety] if that is not a zero, and [ErrNotIsolated] if it is not isolated.
func Of(ctx context.Context, system []poly.Poly, opts ...poly.Option) (Residue, error) {
	return settings.Run(ctx, opts, func(j *parallel.Job, s settings.Settings) Residue {
		r, polys := equations(system, 0, "a residue")
		polys = s.CentreFor(j, analytic.Residue, polys...)
		artin.RequireZero(polys)
		smallest, polys := sparse.OverSmallestField(r, polys)
		algebra, isolated := artin.NewIntersection(j, smallest, polys)
		if !isolated {
			artin.NotIsolated()
		}
		return Residue{algebra, artin.NewFunctional(algebra.Residue(j).In(r), s.Point(r))}
	})
}

// equations imports a system that must have fewer equations than variables by the given number.
func equations(system []poly.Poly, fewer int, what string) (*sparse.Ring, []sparse.Poly) {
	r, polys := bridge.Import(system...)
	if len(polys)+fewer != r.NumVars() {
		rule := [...]string{"as many polynomials as variables", "one polynomial fewer than variables"}[fewer]
		fault.Raise(fault.Invalid, "%s needs %s, but has %d in %s", what, rule, len(polys), r)
	}
	return r, polys
}

// Multiplicity returns the multiplicity μ of the zero.
func (r Residue) Multiplicity() int64 { return r.algebra.Colength }

// Apply returns the residue of g dx/(f_1 ⋯ f_n).
func (r Residue) Apply(ctx context.Context, g poly.Poly, opts ...poly.Option) (field.Elem, error) {
	return r.Functional().Apply(ctx, g, opts...)
}

// Functional returns the residue as a differential operator. With its derivatives it spans the inverse system.
func (r Residue) Functional() dual.Functional { return dual.Functional(r.functional) }

// String writes the residue as a differential operator.
func (r Residue) String() string { return r.Functional().String() }

// Basis yields μ monomials x^b by ascending degree, such that the (x − point)^b are a basis of the local algebra.
func (r Residue) Basis() iter.Seq[poly.Poly] {
	if r.algebra.Stairs == nil {
		return slices.Values([]poly.Poly{})
	}
	return bridge.Monomials[poly.Poly](r.functional.Values().Ring(), r.algebra.Stairs)
}

// gram returns the basis and its pairing.
func (r Residue) gram(j *parallel.Job) ([][]uint32, linear.Matrix) {
	j.Fit("the residue pairing", 64*float64(r.Multiplicity())*float64(r.Multiplicity()))
	var basis [][]uint32
	for monomial := range r.Basis() {
		basis = append(basis, sparse.Poly(monomial).Exps(0))
	}
	return basis, artin.Hankel(j, r.functional.Values(), basis, basis)
}

// Pairing returns the matrix of (a, b) ↦ Res(a·b) on the (x − point)^b of [Residue.Basis]. It is
// symmetric and invertible. Over the reals it is the Eisenbud–Levine form, and [Degree] is its signature.
func (r Residue) Pairing(ctx context.Context, opts ...poly.Option) ([][]field.Elem, error) {
	return settings.Run(ctx, opts, func(j *parallel.Job, _ settings.Settings) [][]field.Elem {
		_, gram := r.gram(j)
		return linear.Export(j, gram, func(c coeff.Bound) field.Elem { return field.Elem(c) })
	})
}

// DualBases returns the (x − point)^b of [Residue.Basis], expanded, and the basis that is dual to
// them: Res(basis[i]·duals[l]) is 1 if i = l, and 0 otherwise.
func (r Residue) DualBases(ctx context.Context, opts ...poly.Option) (basis, duals []poly.Poly, err error) {
	both, err := settings.Run(ctx, opts, func(j *parallel.Job, _ settings.Settings) []poly.Poly {
		monomials, gram := r.gram(j)
		inverse, _ := gram.Inverse(j)
		ring, polys := r.functional.Values().Ring(), make([]sparse.Poly, 2*len(monomials))
		for i, row := range inverse.Rows {
			b := ring.Builder(0)
			for l, c := range row {
				b.Add(c, monomials[l])
			}
			polys[i], polys[len(monomials)+i] = ring.Term(coeff.One(), monomials[i]), b.Poly(j)
			j.Tick(20 * len(row))
		}
		return bridge.Export[poly.Poly](bridge.Uncentre(j, r.functional.Point(), polys...))
	})
	half := len(both) / 2
	return both[:half:half], both[half:], err
}

// Bezoutian returns the determinant Δ(x, y) of the divided differences of n polynomials in n
// variables. Its ring has the variables x and then their copies y, whose names end in an
// underscore. Δ(x, x) is the Jacobian determinant, and the residue in y takes Δ to 1 in the local algebra.
func Bezoutian(ctx context.Context, system []poly.Poly, opts ...poly.Option) (poly.Poly, error) {
	return settings.Run(ctx, opts, func(j *parallel.Job, _ settings.Settings) poly.Poly {
		r, polys := equations(system, 0, "a Bezoutian")
		double := r
		for _, name := range r.Names() {
			double = double.Adjoin(name)
		}
		return poly.Poly(artin.Bezoutian(j, double, polys))
	})
}
