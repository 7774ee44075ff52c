package poly

import (
	"context"

	"github.com/germlib/germ/internal/bridge"
	"github.com/germlib/germ/internal/bridge/settings"
	"github.com/germlib/germ/internal/ring/sparse"
	"github.com/germlib/germ/internal/run/fault"
	"github.com/germlib/germ/internal/run/parallel"
	"github.com/germlib/germ/poly/field"
)

func compute(ctx context.Context, opts []Option, task func(*parallel.Job) sparse.Poly) (Poly, error) {
	return settings.Run(ctx, opts, func(j *parallel.Job, _ settings.Settings) Poly { return Poly(task(j)) })
}

// operand returns g, and raises an error if it is not in the ring of f.
func (f Poly) operand(g Poly) sparse.Poly { return f.inner().Ring().Admit(g.inner()) }

// Neg returns −f.
func (f Poly) Neg() Poly { return Poly(f.inner().Neg()) }

// Add returns f+g, or [ErrInvalid] if their rings differ.
func (f Poly) Add(g Poly) (_ Poly, err error) {
	defer fault.Catch(&err)
	return Poly(f.inner().Add(f.operand(g))), nil
}

// Sub returns f−g, or [ErrInvalid] if their rings differ.
func (f Poly) Sub(g Poly) (Poly, error) { return f.Add(g.Neg()) }

// Scale returns c·f.
func (f Poly) Scale(c field.Elem) (_ Poly, err error) {
	defer fault.Catch(&err)
	return Poly(f.inner().Scale(nil, f.Ring().elem(c))), nil
}

// Mul returns f·g.
func (f Poly) Mul(ctx context.Context, g Poly, opts ...Option) (Poly, error) {
	return f.MulJet(ctx, g, sparse.Infinity, opts...)
}

// MulJet returns the terms of f·g of at most the given degree, without computing the others.
func (f Poly) MulJet(ctx context.Context, g Poly, degree int64, opts ...Option) (Poly, error) {
	return compute(ctx, opts, func(j *parallel.Job) sparse.Poly { return f.inner().MulJet(j, f.operand(g), degree) })
}

// Pow returns f^n for n ≥ 0, with 0^0 = 1.
func (f Poly) Pow(ctx context.Context, n int64, opts ...Option) (Poly, error) {
	return compute(ctx, opts, func(j *parallel.Job) sparse.Poly { return f.inner().Pow(j, exponent(n)) })
}

// Div returns f/g, or [ErrInvalid] if g does not divide f.
func (f Poly) Div(ctx context.Context, g Poly, opts ...Option) (Poly, error) {
	return compute(ctx, opts, func(j *parallel.Job) sparse.Poly {
		if g.IsZero() {
			fault.Raise(fault.Invalid, "division by zero")
		}
		quotient, exact := f.inner().DivideExact(j, f.operand(g))
		if !exact {
			fault.Raise(fault.Invalid, "the division leaves a remainder")
		}
		return quotient
	})
}

// Derivative returns the partial derivative by the named variable.
func (f Poly) Derivative(name string) (_ Poly, err error) {
	defer fault.Catch(&err)
	return Poly(f.inner().Derivative(f.Ring().variable(name))), nil
}

// Gradient returns the partial derivatives by all variables.
func (f Poly) Gradient() []Poly { return bridge.Export[Poly](f.inner().Gradient()) }

// Evaluate returns the value of f at a point.
func (f Poly) Evaluate(ctx context.Context, point []field.Elem, opts ...Option) (field.Elem, error) {
	return settings.Run(ctx, opts, func(j *parallel.Job, _ settings.Settings) field.Elem {
		return f.Ring().bind(f.inner().Evaluate(j, f.Ring().point(point)))
	})
}

// Substitute returns f(images). There is one image for each variable, and all lie
// in one ring, which may differ from that of f.
func (f Poly) Substitute(ctx context.Context, images []Poly, opts ...Option) (Poly, error) {
	return f.SubstituteJet(ctx, images, sparse.Infinity, opts...)
}

// SubstituteJet returns the terms of f(images) of at most the given degree, without computing the others.
func (f Poly) SubstituteJet(ctx context.Context, images []Poly, degree int64, opts ...Option) (Poly, error) {
	return compute(ctx, opts, func(j *parallel.Job) sparse.Poly {
		if f.Ring().checkCount("images", len(images)); len(images) == 0 {
			return f.inner().Jet(degree)
		}
		r, inner := bridge.Import(images...)
		return f.over(r.Field()).Substitute(j, r, inner, degree)
	})
}

// Translate returns f(x + point), which moves the point to the origin.
func (f Poly) Translate(ctx context.Context, point []field.Elem, opts ...Option) (Poly, error) {
	return f.TranslateJet(ctx, point, sparse.Infinity, opts...)
}

// TranslateJet returns the Taylor polynomial of f(x + point) of the given degree.
func (f Poly) TranslateJet(ctx context.Context, point []field.Elem, degree int64, opts ...Option) (Poly, error) {
	return compute(ctx, opts, func(j *parallel.Job) sparse.Poly { return f.inner().Translate(j, f.Ring().point(point), degree) })
}
