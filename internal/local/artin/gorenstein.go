package artin

import (
	"slices"

	"github.com/germlib/germ/internal/linalg/linear"
	"github.com/germlib/germ/internal/local/colength"
	"github.com/germlib/germ/internal/local/graded"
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
	quotient, finite := colength.Options{}.Describe(j, r, polys)
	if !finite {
		return Intersection{}, false
	}
	return withGenerator(j, r, polys, quotient), true
}

// Intersection returns the graded algebra of the cone.
func (c Cone) Intersection(j *parallel.Job) Intersection {
	quotient := colength.Quotient{Colength: c.Stairs.Degree(j), Corner: int64(len(c.Hilbert) - 1), Basis: c.Stairs}
	return withGenerator(j, c.Forms[0].Ring(), c.Forms, quotient)
}

func withGenerator(j *parallel.Job, r *sparse.Ring, polys []sparse.Poly, quotient colength.Quotient) Intersection {
	// Linear terms are cleared, or they would fill in both the elimination and the Bezoutian.
	if slices.ContainsFunc(polys, func(f sparse.Poly) bool { return f.Order() == 1 }) {
		polys = linear.DiagonalPolys(j, polys, sparse.Infinity)
	}
	return Intersection{quotient.Colength, quotient.Basis, polys, findGenerator(j, r, polys, quotient)}
}

func findGenerator(j *parallel.Job, r *sparse.Ring, polys []sparse.Poly, quotient colength.Quotient) sparse.Poly {
	if r.NumVars() == 1 || quotient.Corner == 0 {
		return r.VarPower(0, uint32(quotient.Corner))
	}
	if blocks, _ := Blocks(j, r, polys); blocks != nil {
		product := r.One()
		for _, b := range blocks {
			factor, _ := NewIntersection(j, b.Ring, b.Polys)
			product = product.Mul(j, factor.generator.Rename(j, r, b.vars))
		}
		return product
	}
	if generator, ok := graded.Generator(j, system(r, polys), quotient.Colength, quotient.Corner); ok {
		return generator
	}
	t := (&Algebra{Ring: r, Stairs: quotient.Basis, gens: polys}).canonicalTable(j)
	return t.Functionals(j, t.Len()-1)[0].Primitive(j)
}

// Residue returns the functional τ with τ(Δ(x, ·)) = 1 for the Bezoutian Δ. Since Λ ↦ Λ(Δ(x, ·))
// is linear over the algebra, it is any generator divided by its own image.
func (c Intersection) Residue(j *parallel.Job) sparse.Poly {
	return Divide(j, c.generator, ApplyBezoutian(j, c.polys, c.generator, c.generator.Degree()))
}

// Form returns a symmetric matrix with the same signature, in every ordering of the field, as (a, b) ↦ Res(a·b).
//
// Any functional with the sign of the residue on the socle will do (Eisenbud and Levine). The monomials
// above half the socle degree span an isotropic space W, and the signature is that of W^⊥/W.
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
	var low, high [][]uint32
	for exps := range c.Stairs.Standard() {
		switch degree := sparse.Degree(exps); {
		case functional.IsHomogeneous() && 2*degree != top: // other degrees pair off with each other
		case 2*degree > top:
			high = append(high, slices.Clone(exps))
		default:
			low = append(low, slices.Clone(exps))
		}
		j.Tick(100)
	}
	form := Hankel(j, functional, low, low)
	if len(high) == 0 {
		return form
	}
	return form.Restrict(j, Hankel(j, functional, high, low).Kernel(j))
}
