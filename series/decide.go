package series

import (
	"context"

	"github.com/germlib/germ/internal/ring/sparse"
	"github.com/germlib/germ/internal/run/parallel"
	"github.com/germlib/germ/poly"
)

// IsZero reports whether f is 0, to every order.
func (f Series) IsZero(ctx context.Context, opts ...poly.Option) (bool, error) {
	return run(ctx, opts, inner(f).IsZero)
}

// Equal reports whether f and g are the same series, however they are written.
func (f Series) Equal(ctx context.Context, g Series, opts ...poly.Option) (bool, error) {
	return run(ctx, opts, func(j *parallel.Job) bool { return inner(f).Equal(j, inner(g)) })
}

// InitialForm returns the terms of least degree, or 0 for 0.
func (f Series) InitialForm(ctx context.Context, opts ...poly.Option) (poly.Poly, error) {
	return run(ctx, opts, func(j *parallel.Job) poly.Poly { return poly.Poly(inner(f).InitialForm(j)) })
}

// Multiplicity returns the order: the least degree of a term, or −1 for 0.
func (f Series) Multiplicity(ctx context.Context, opts ...poly.Option) (int64, error) {
	form, err := f.InitialForm(ctx, opts...)
	return form.Degree(), err
}

// Rational reports whether f is a rational function, and if so returns it
// in lowest terms, with a denominator that is 1 at the origin.
func (f Series) Rational(ctx context.Context, opts ...poly.Option) (num, den poly.Poly, ok bool, err error) {
	ok, err = run(ctx, opts, func(j *parallel.Job) bool {
		above, below, rational := inner(f).Rational(j)
		num, den = poly.Poly(above), poly.Poly(below)
		return rational
	})
	return num, den, ok, err
}

// Polynomial reports whether f is a polynomial, and if so returns it.
func (f Series) Polynomial(ctx context.Context, opts ...poly.Option) (poly.Poly, bool, error) {
	num, den, ok, err := f.Rational(ctx, opts...)
	if !ok || den.Degree() > 0 {
		return f.Ring().Int(0), false, err
	}
	return num, true, nil
}

// MinimalPolynomial returns the irreducible polynomial G with G(X, f) = 0, which divides every
// annihilating polynomial. Its ring has the variables of f, and after them one of the given name.
func (f Series) MinimalPolynomial(ctx context.Context, name string, opts ...poly.Option) (poly.Poly, error) {
	r, err := poly.NewRing(f.Ring().Field(), append(f.Ring().Names(), name)...)
	if err != nil {
		return poly.Poly{}, err
	}
	return run(ctx, opts, func(j *parallel.Job) poly.Poly { return poly.Poly(inner(f).MinimalPolynomial(j, (*sparse.Ring)(r))) })
}
