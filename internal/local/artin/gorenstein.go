package artin

import (
	"slices"

	"github.com/germlib/germ/internal/linalg/linear"
	"github.com/germlib/germ/internal/local/colength"
	"github.com/germlib/germ/internal/ring/sparse"
	"github.com/germlib/germ/internal/ring/staircase"
	"github.com/germlib/germ/internal/run/parallel"
)

// Intersection is the local algebra of n equations in n variables. One functional, of the
// highest degree, generates its inverse system.
type Intersection struct {
	Colength  int64
	Stairs    *staircase.Ideal // the monomials outside it are a basis
	polys     []sparse.Poly
	generator sparse.Poly
}

// NewIntersection returns the algebra of a square system, or false if the origin is not an isolated zero.
func NewIntersection(j *parallel.Job, r *sparse.Ring, polys []sparse.Poly) (Intersection, bool) {
	// Linear terms are cleared, or they would fill in both the elimination and the Bezoutian.
	if slices.ContainsFunc(polys, func(f sparse.Poly) bool { return f.Order() == 1 }) {
		polys = linear.DiagonalPolys(j, polys, sparse.Infinity)
	}
	blocks, _ := Blocks(j, r, polys)
	if blocks == nil && r.NumVars() > 1 {
		quotient, generator, finite := colength.Gorenstein(j, r, polys)
		return Intersection{quotient.Colength, quotient.Basis, polys, generator}, finite
	}
	quotient, finite := colength.Options{}.Describe(j, r, polys)
	if !finite {
		return Intersection{}, false
	}
	generator := r.One()
	if r.NumVars() == 1 {
		generator = r.VarPower(0, uint32(quotient.Corner))
	}
	for _, b := range blocks {
		factor, _ := NewIntersection(j, b.Ring, b.Polys)
		generator = generator.Mul(j, factor.generator.Rename(j, r, b.vars))
	}
	return Intersection{quotient.Colength, quotient.Basis, polys, generator}, true
}

// Intersection returns the graded algebra of the cone.
func (c Cone) Intersection(j *parallel.Job) Intersection {
	algebra, _ := NewIntersection(j, c.Forms[0].Ring(), c.Forms)
	return algebra
}

// Residue returns the functional τ with τ(Δ(x, ·)) = 1 for the Bezoutian Δ. Since Λ ↦ Λ(Δ(x, ·))
// is linear over the algebra, it is any generator divided by its own image.
func (c Intersection) Residue(j *parallel.Job) sparse.Poly {
	return Divide(j, c.generator, ApplyBezoutian(j, c.polys, c.generator, c.generator.Degree()))
}

// Form returns a symmetric matrix with the same signature, in every ordering of the field, as (a, b) ↦ Res(a·b).
//
// Any functional with the sign of the residue on the socle will do (Eisenbud and Levine).
func (c Intersection) Form(j *parallel.Job) linear.Matrix {
	sign := ApplyBezoutian(j, c.polys, c.generator, 0).Constant()
	functional, top := c.generator, c.generator.Degree()
	switch {
	case !functional.Field().IsQ():
		functional = functional.Scale(j, sign)
	case sign.Sign() < 0:
		functional = functional.Neg()
	}
	j.Fit("a monomial basis", 200*float64(c.Colength))
	var monomials [][]uint32
	isHomogeneous := functional.IsHomogeneous()
	for exps := range c.Stairs.Standard() {
		if j.Tick(100); !isHomogeneous || 2*sparse.Degree(exps) == top { // other degrees pair off with each other
			monomials = append(monomials, slices.Clone(exps))
		}
	}
	return Hankel(j, functional, monomials, monomials).WithoutHyperbolic(j)
}
