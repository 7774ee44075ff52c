package artin

import (
	"slices"

	"github.com/germlib/germ/internal/arith/bignum"
	"github.com/germlib/germ/internal/arith/coeff"
	"github.com/germlib/germ/internal/arith/zp"
	"github.com/germlib/germ/internal/factor/unifactor"
	"github.com/germlib/germ/internal/local/graded"
	"github.com/germlib/germ/internal/ring/sparse"
	"github.com/germlib/germ/internal/ring/staircase"
	"github.com/germlib/germ/internal/run/parallel"
)

// Cone is the tangent cone of n equations whose initial forms have no common zero but the origin.
// The forms are then a regular sequence, and generate the initial ideal.
type Cone struct {
	Forms   []sparse.Poly // of the equations after a change of determinant 1
	Stairs  *staircase.Ideal
	Hilbert []int64
}

// Regular returns the cone of a system in characteristic 0 that vanishes at the origin, if one prime shows that it is regular.
func Regular(j *parallel.Job, r *sparse.Ring, polys []sparse.Poly) (Cone, bool) {
	if len(polys) != r.NumVars() || r.Field().Char().Sign() != 0 {
		return Cone{}, false
	}
	if reduced := triangular(j, polys); totalOrder(reduced) > totalOrder(polys) {
		polys = reduced
	}
	var cone Cone
	var orders []int64
	meetsAxis := make([]bool, len(polys))
	var top, colength int64
	for _, f := range polys {
		if f.IsZero() {
			return Cone{}, false
		}
		form := f.Form(f.Order())
		for v, degree := range form.Degrees() {
			meetsAxis[v] = meetsAxis[v] || int64(degree) == f.Order()
		}
		cone.Forms = append(cone.Forms, form)
		orders, top = append(orders, f.Order()), top+f.Order()-1
	}
	if slices.Contains(meetsAxis, false) {
		return Cone{}, false
	}
	// Forms that have no common zero modulo a prime have none before reduction, and the same Hilbert function.
	s, m, ok := modulo(j, r, cone.Forms)
	if !ok {
		return Cone{}, false
	}
	found := graded.Generic(j, s, m)
	if found.Verdict != graded.Finite || found.Corner != top {
		return Cone{}, false
	}
	cone.Stairs, cone.Hilbert = found.Leading[0], graded.GenericHilbert(len(polys), orders, top)
	for _, count := range cone.Hilbert {
		colength += count
	}
	return cone, colength == found.Colength
}

// modulo reduces polynomials at a prime of degree 1 at which they are integral, unless one of them vanishes there.
func modulo(j *parallel.Job, r *sparse.Ring, polys []sparse.Poly) (graded.System, zp.Modulus, bool) {
	for m := range zp.Primes(j) {
		fp, integral := coeff.Residues(bignum.New(int64(m.P))), true
		evaluate := func(coords []coeff.Elem, root coeff.Elem) (value coeff.Elem) {
			for _, c := range slices.Backward(coords) {
				x, ok := c.Mod(m)
				value, integral = fp.Add(fp.Mul(value, root), coeff.FromResidue(x)), integral && ok
				j.Tick(20 + c.Bits()/16)
			}
			return value
		}
		roots := []coeff.Elem{{}}
		if minpoly := slices.Clone(r.Field().MinPoly()); minpoly != nil {
			for i, c := range minpoly {
				minpoly[i] = evaluate(c.Coords(), coeff.Elem{})
			}
			roots = unifactor.Roots(j, fp, minpoly)
		}
		if len(roots) == 0 {
			continue
		}
		modular, images := r.Over(fp), make([]sparse.Poly, len(polys))
		for i, f := range polys {
			images[i] = f.MapCoefs(modular, func(c coeff.Elem) coeff.Elem { return evaluate(c.Coords(), roots[0]) })
		}
		if integral {
			return system(modular, images), m, !slices.ContainsFunc(images, sparse.Poly.IsZero)
		}
	}
	return graded.System{}, zp.Modulus{}, false
}

func totalOrder(polys []sparse.Poly) (total float64) {
	for _, f := range polys {
		total += float64(f.Order())
	}
	return total
}

// triangular subtracts from each polynomial constant multiples of earlier ones, to clear their first terms.
func triangular(j *parallel.Job, polys []sparse.Poly) []sparse.Poly {
	polys = slices.Clone(polys)
	for i, pivot := range polys {
		clearTerm(j, polys[i+1:], pivot)
	}
	return polys
}

// diagonal is like triangular, and clears the first terms of later polynomials too.
func diagonal(j *parallel.Job, polys []sparse.Poly) []sparse.Poly {
	polys = triangular(j, polys)
	for i, pivot := range polys {
		clearTerm(j, polys[:i], pivot)
	}
	return polys
}

func clearTerm(j *parallel.Job, polys []sparse.Poly, pivot sparse.Poly) {
	for i := 0; i < len(polys) && !pivot.IsZero(); i++ {
		if k, c := pivot.Field(), polys[i].Coefficient(pivot.Exps(0)); !c.IsZero() {
			c = k.Neg(k.Div(j, c, pivot.Coef(0)))
			polys[i] = polys[i].AddScaled(c, pivot)
			j.Tick(min(polys[i].Len(), 1<<12) * min(c.Cost(), 1<<16))
		}
	}
}
