package mgcd

import (
	"github.com/germlib/germ/internal/arith/coeff"
	"github.com/germlib/germ/internal/ring/sparse"
	"github.com/germlib/germ/internal/run/parallel"
)

// Over a proper number field, a polynomial with last coefficient 1 has a norm for its denominator, which is long.
// By Gauss's lemma a divisor of f is about as short as f if it is scaled to the last coefficient of f instead.

// Last returns the last coefficient of f ≠ 0.
func Last(f sparse.Poly) coeff.Elem { return f.Coef(f.Len() - 1) }

func isProperNumberField(k *coeff.Field) bool { return k.IsNumberField() && k.IsExtension() }

// Short returns a multiple with short coefficients of a divisor g of f.
func Short(j *parallel.Job, f, g sparse.Poly) sparse.Poly {
	if !isProperNumberField(f.Field()) {
		return g.Primitive(j)
	}
	if Last(f).Equal(Last(g)) {
		return g
	}
	return g.Scale(j, f.Field().Div(j, Last(f), Last(g)))
}

// ShortImages scales the images of divisors of f, which have last coefficient 1, to those of short multiples.
func ShortImages(j *parallel.Job, f sparse.Poly, images []sparse.Poly) []sparse.Poly {
	for i := 0; i < len(images) && f.Field().IsExtension(); i++ {
		images[i] = images[i].Scale(j, Last(f))
	}
	return images
}

// Cofactor returns a constant multiple of f/g with short coefficients, if g divides f ≠ 0.
func Cofactor(j *parallel.Job, f, g sparse.Poly) (sparse.Poly, bool) {
	if isProperNumberField(f.Field()) && sparse.Divides(g.Degrees(), f.Degrees()) {
		f, g = f.Scale(j, Last(f)), Short(j, f, g)
	}
	return f.DivideExact(j, g)
}
