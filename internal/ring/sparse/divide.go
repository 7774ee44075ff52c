package sparse

import "github.com/germlib/germ/internal/run/parallel"

// DivideExact returns f/g if g ≠ 0 divides f.
func (f Poly) DivideExact(j *parallel.Job, g Poly) (Poly, bool) {
	if f.IsZero() {
		return f, true
	}
	fMax, gMax := f.Degrees(), g.Degrees()
	if !Divides(gMax, fMax) {
		return Poly{}, false
	}
	if g.Len() == 1 {
		j.Tick(int(min(int64(f.Len())*int64(20+g.coefs[0].Cost()), 1<<28)))
		quotient := f.DivMonomial(g.Exps(0))
		return quotient.Scale(j, f.ring.field.Inv(j, g.coefs[0])), quotient.Len() == f.Len()
	}
	if g.IsHomogeneous() && f.IsHomogeneous() {
		return divideForms(j, f, g)
	}
	for v := range fMax {
		fMax[v] -= gMax[v]
	}
	// The forms of the quotient come by ascending degree.
	quotient, initial, top := f.ring.Builder(0), g.Form(g.Order()), f.Degree()-g.Degree()
	for !f.IsZero() {
		form, ok := f.Form(f.Order()).DivideExact(j, initial)
		if !ok || form.Degree() > top || !Divides(form.Degrees(), fMax) {
			return Poly{}, false
		}
		quotient.AddPoly(form)
		f = f.Sub(form.Mul(j, g))
		j.Tick(100 + 30*f.Len())
	}
	return quotient.Poly(j), true
}

// divideForms sets to 1 a variable in which the first two terms of g differ, so that g is no longer a form.
func divideForms(j *parallel.Job, f, g Poly) (Poly, bool) {
	v, degree := 0, f.Degree()-g.Degree()
	for g.Exps(0)[v] == g.Exps(1)[v] {
		v++
	}
	quotient, ok := f.Dehomogenize(j, v).DivideExact(j, g.Dehomogenize(j, v))
	if !ok || quotient.Degree() > degree {
		return Poly{}, false
	}
	return quotient.MapExponents(j, func(exps []uint32) { exps[v] = Exponent(uint64(degree - Degree(exps))) }), true
}

// Dehomogenize sets variable v to 1.
func (f Poly) Dehomogenize(j *parallel.Job, v int) Poly {
	return f.MapExponents(j, func(exps []uint32) { exps[v] = 0 })
}

// MapExponents returns f with the exponents of each term changed in place by change.
func (f Poly) MapExponents(j *parallel.Job, change func(exps []uint32)) Poly {
	b, image := f.Ring().Builder(f.Len()), make([]uint32, f.Ring().NumVars())
	for exps, c := range f.Terms() {
		copy(image, exps)
		change(image)
		b.Add(c, image)
	}
	return b.Poly(j)
}
