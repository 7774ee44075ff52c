package dual

import (
	"context"
	"fmt"
	"iter"
	"slices"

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

// Algebra is the local algebra of an isolated zero: the local ring at the point modulo the
// equations. It is safe for concurrent use. The zero value has multiplicity 0, and its
// methods that take a context return [poly.ErrInvalid].
type Algebra struct {
	inner *artin.Algebra
	point []coeff.Elem
}

// Of returns the local algebra of the system at the origin, or at the point of [poly.At].
// It returns [ErrNotOnVariety] if that is not a zero, and [ErrNotIsolated] if it is not isolated.
func Of(ctx context.Context, system []poly.Poly, opts ...poly.Option) (Algebra, error) {
	return localize(ctx, system, opts, artin.New)
}

// Integrate is like [Of], but builds all functionals at once, degree by degree, by Mourrain's
// integration. It uses no standard basis for its result, and so is an independent check.
func Integrate(ctx context.Context, system []poly.Poly, opts ...poly.Option) (Algebra, error) {
	return localize(ctx, system, opts, artin.Integrate)
}

func localize(ctx context.Context, system []poly.Poly, opts []poly.Option, method func(*parallel.Job, *sparse.Ring, []sparse.Poly) *artin.Algebra) (Algebra, error) {
	return settings.Run(ctx, opts, func(j *parallel.Job, s settings.Settings) Algebra {
		r, polys := bridge.Import(system...)
		return Algebra{method(j, r, s.CentreFor(j, analytic.Ideal, polys...)), s.Point(r)}
	})
}

// Annihilator returns the local algebra whose inverse system is spanned by the functionals and
// their derivatives. Its [Algebra.Primary] is the largest ideal on which they all vanish.
// They must share a ring and a point, and one must not be zero.
func Annihilator(ctx context.Context, functionals []Functional, opts ...poly.Option) (Algebra, error) {
	return settings.Run(ctx, opts, func(j *parallel.Job, _ settings.Settings) Algebra {
		if !slices.ContainsFunc(functionals, func(l Functional) bool { return !l.inner().Values().IsZero() }) {
			fault.Raise(fault.Invalid, "a functional other than 0 is needed")
		}
		r, point := functionals[0].inner().Values().Ring(), functionals[0].inner().Point()
		values := make([]sparse.Poly, len(functionals))
		for i, l := range functionals {
			if values[i] = r.Admit(l.inner().Values()); !slices.EqualFunc(point, l.inner().Point(), coeff.Elem.Equal) {
				fault.Raise(fault.Invalid, "functionals 1 and %d are at different points", i+1)
			}
		}
		return Algebra{artin.Annihilator(j, r, values), point}
	})
}

func (a Algebra) known() *artin.Algebra {
	if a.inner == nil {
		return new(artin.Algebra)
	}
	return a.inner
}

// Multiplicity returns the dimension μ of the algebra.
func (a Algebra) Multiplicity() int64 { return a.known().Len() }

// HilbertFunction returns the local Hilbert function: the dimensions of m^k/m^(k+1), as long as they are not 0.
func (a Algebra) HilbertFunction() []int64 { return slices.Clone(a.known().Hilbert) }

// NilIndex returns the greatest k for which m^k is not 0, which is the highest order of a functional.
func (a Algebra) NilIndex() int64 { return int64(len(a.known().Hilbert) - 1) }

// Breadth returns the dimension of m/m², which is the corank of the Jacobian matrix.
func (a Algebra) Breadth() int64 {
	if a.NilIndex() < 1 {
		return 0
	}
	return a.inner.Hilbert[1]
}

// SocleDimension returns the dimension of the socle, which is the least number of functionals
// that generate the inverse system. It is 1 exactly if the algebra is Gorenstein.
func (a Algebra) SocleDimension() int64 { return a.known().SocleDim }

// Basis yields μ monomials x^b by ascending degree, and with each its divisors. Both they and the
// (x − point)^b are a basis, and those of the latter with degree k are a basis of m^k/m^(k+1).
func (a Algebra) Basis() iter.Seq[poly.Poly] {
	if a.inner == nil {
		return slices.Values([]poly.Poly{})
	}
	return bridge.Monomials[poly.Poly](a.inner.Ring, a.inner.Stairs)
}

// String summarizes the algebra.
func (a Algebra) String() string {
	return fmt.Sprintf("multiplicity %d, Hilbert function %v, socle dimension %d", a.Multiplicity(), a.HilbertFunction(), a.SocleDimension())
}

func run[T any](ctx context.Context, a Algebra, opts []poly.Option, task func(*parallel.Job) T) (T, error) {
	return settings.Run(ctx, opts, func(j *parallel.Job, _ settings.Settings) T {
		if a.inner == nil {
			fault.Raise(fault.Invalid, "the algebra was never computed")
		}
		return task(j)
	})
}

// Functionals returns the basis of the inverse system that is dual to the (x − point)^b of [Algebra.Basis].
func (a Algebra) Functionals(ctx context.Context, opts ...poly.Option) ([]Functional, error) {
	return run(ctx, a, opts, func(j *parallel.Job) (functionals []Functional) {
		for _, values := range a.inner.Table(j).Functionals(j, func(int) bool { return true }) {
			functionals = append(functionals, Functional(artin.NewFunctional(values, a.point)))
		}
		return functionals
	})
}

// Multiplication returns the matrix of multiplication by a variable less its value at the point.
// Entry [i][l] is coordinate i of the product with basis element l. It is 0 unless i > l.
func (a Algebra) Multiplication(ctx context.Context, variable string, opts ...poly.Option) ([][]field.Elem, error) {
	return run(ctx, a, opts, func(j *parallel.Job) [][]field.Elem {
		v := slices.Index(a.inner.Ring.Names(), variable)
		if v < 0 {
			fault.Raise(fault.Invalid, "%.40q is not a variable of %s", variable, a.inner.Ring)
		}
		t := a.inner.Table(j)
		matrix := linear.New(j, a.inner.Ring.Field(), t.Len(), t.Len())
		for b := range t.Len() {
			product := t.Product(v, b)
			for i, row := range product.Cols {
				matrix.Rows[row][b] = product.Coefs[i]
			}
			j.Tick(10 * len(product.Cols))
		}
		return linear.Export(j, matrix, func(c coeff.Bound) field.Elem { return field.Elem(c) })
	})
}

// NormalForm returns the combination of [Algebra.Basis] that equals f in the algebra.
// It is 0 exactly if f lies in the primary component.
func (a Algebra) NormalForm(ctx context.Context, f poly.Poly, opts ...poly.Option) (poly.Poly, error) {
	return run(ctx, a, opts, func(j *parallel.Job) poly.Poly {
		centred := a.inner.Ring.Admit(sparse.Poly(f)).Translate(j, a.point, a.NilIndex())
		t := a.inner.Table(j)
		return poly.Poly(bridge.Uncentre(j, a.point, t.Poly(j, t.Coordinates(j, centred)))[0])
	})
}

// Socle returns a basis, in normal form, of the elements that the maximal ideal kills.
func (a Algebra) Socle(ctx context.Context, opts ...poly.Option) ([]poly.Poly, error) {
	return run(ctx, a, opts, func(j *parallel.Job) []poly.Poly {
		return bridge.Export[poly.Poly](bridge.Uncentre(j, a.point, a.inner.Table(j).Socle(j)...))
	})
}

// Primary returns generators of the primary component at the point: the ideal of the polynomial
// ring that has this quotient, and no other zero. They need not be minimal.
func (a Algebra) Primary(ctx context.Context, opts ...poly.Option) ([]poly.Poly, error) {
	return run(ctx, a, opts, func(j *parallel.Job) []poly.Poly {
		return bridge.Export[poly.Poly](bridge.Uncentre(j, a.point, a.inner.Primary(j)...))
	})
}
