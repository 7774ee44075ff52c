package artin

import (
	"slices"

	"github.com/germlib/germ/internal/factor/reduction"
	"github.com/germlib/germ/internal/linalg/linear"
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

// Regular returns the cone of a system over a number field that vanishes at the origin, if one prime shows that it is regular.
func Regular(j *parallel.Job, r *sparse.Ring, polys []sparse.Poly) (Cone, bool) {
	if len(polys) != r.NumVars() || !r.Field().IsNumberField() {
		return Cone{}, false
	}
	if reduced := linear.TriangularPolys(j, polys); totalOrder(reduced) > totalOrder(polys) {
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
	var image reduction.Image
	for image = range reduction.Images(j, r, cone.Forms...) {
		if !slices.ContainsFunc(image.Polys, sparse.Poly.IsZero) {
			break
		}
	}
	found := graded.Generic(j, system(image.Ring, image.Polys), image.Modulus)
	if found.Verdict != graded.Finite || found.Corner != top {
		return Cone{}, false
	}
	cone.Stairs, cone.Hilbert = found.Leading[0], graded.GenericHilbert(len(polys), orders, top)
	for _, count := range cone.Hilbert {
		colength += count
	}
	return cone, colength == found.Colength
}

func totalOrder(polys []sparse.Poly) (total float64) {
	for _, f := range polys {
		total += float64(f.Order())
	}
	return total
}
