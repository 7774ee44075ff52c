package series

import (
	"context"
	"slices"
	"strings"

	"github.com/germlib/germ/internal/arith/coeff"
	"github.com/germlib/germ/internal/bridge/settings"
	"github.com/germlib/germ/internal/geometry/algseries"
	"github.com/germlib/germ/internal/ring/sparse"
	"github.com/germlib/germ/internal/run/fault"
	"github.com/germlib/germ/internal/run/parallel"
	"github.com/germlib/germ/poly"
	"github.com/germlib/germ/poly/field"
)

// Series is an algebraic power series in the variables of a ring. It is immutable and safe
// to share. The zero value is 0 in Q, with no variables. Operands must lie in one ring.
type Series algseries.Series

// Operand lets the functions of this package take a polynomial in place of a series.
type Operand interface{ poly.Poly | Series }

// Of returns a polynomial as a series.
func Of(f poly.Poly) Series { return Series(algseries.Of(sparse.Poly(f))) }

func inner[T Operand](f T) algseries.Series {
	if g, ok := any(f).(Series); ok {
		return algseries.Series(g)
	}
	return algseries.Of(sparse.Poly(any(f).(poly.Poly)))
}

// innerList converts a list, which must not be empty.
func innerList[T Operand](list []T) []algseries.Series {
	if len(list) == 0 {
		fault.Raise(fault.Invalid, "at least one series is needed")
	}
	series := make([]algseries.Series, len(list))
	for i, f := range list {
		series[i] = inner(f)
	}
	return series
}

func outerList(list []algseries.Series) []Series {
	series := make([]Series, len(list))
	for i, f := range list {
		series[i] = Series(f)
	}
	return series
}

func runWith[T any](ctx context.Context, opts []poly.Option, task func(*parallel.Job, settings.Settings) T) (T, error) {
	return settings.Run(ctx, opts, func(j *parallel.Job, s settings.Settings) T {
		algseries.MustBeOrigin(s.At)
		return task(j, s)
	})
}

func run[T any](ctx context.Context, opts []poly.Option, task func(*parallel.Job) T) (T, error) {
	return runWith(ctx, opts, func(j *parallel.Job, _ settings.Settings) T { return task(j) })
}

func compute(ctx context.Context, opts []poly.Option, task func(*parallel.Job) algseries.Series) (Series, error) {
	f, err := run(ctx, opts, task)
	return Series(f), err
}

// variables returns the numbers of distinct variables.
func variables(r *sparse.Ring, names ...string) []int {
	vars := make([]int, len(names))
	for i, name := range names {
		if vars[i] = slices.Index(r.Names(), name); vars[i] < 0 {
			fault.Raise(fault.Invalid, "%.40q is not a variable of %s", name, r)
		}
		if slices.Contains(names[:i], name) {
			fault.Raise(fault.Invalid, "the unknown %s is named twice", name)
		}
	}
	return vars
}

// Ring returns the ring of the variables.
func (f Series) Ring() *poly.Ring { return (*poly.Ring)(inner(f).Ring()) }

// Constant returns the value at the origin. The series is a unit unless that is 0.
func (f Series) Constant() field.Elem {
	return field.Elem(coeff.Bind(inner(f).Ring().Field(), inner(f).Constant()))
}

// String writes f exactly, as in 1+r where -1/2*x+r+1/2*r^2 = 0.
func (f Series) String() string { return f.write(poly.Poly.String, "(", ")/(", ")", " where ") }

// LaTeX writes f for math mode.
func (f Series) LaTeX() string {
	return f.write(poly.Poly.LaTeX, `\frac{`, "}{", "}", `\text{ where }`)
}

// MarshalText returns the text of [Series.String].
func (f Series) MarshalText() ([]byte, error) { return []byte(f.String()), nil }

func (f Series) write(text func(poly.Poly) string, open, over, end, where string) string {
	num, den := f.Fraction()
	parts := []string{text(num)}
	if den.Degree() > 0 {
		parts = []string{open, text(num), over, text(den), end}
	}
	if equations := f.System().write(text); equations != "" {
		parts = append(parts, where, equations)
	}
	return strings.Join(parts, "")
}

// Neg returns −f.
func (f Series) Neg() Series { return Series(inner(f).Neg()) }

// Scale returns c·f.
func (f Series) Scale(c field.Elem) (_ Series, err error) {
	defer fault.Catch(&err)
	return Series(inner(f).Scale(coeff.Bound(c).In(inner(f).Ring().Field()))), nil
}

// Add returns f+g.
func (f Series) Add(ctx context.Context, g Series, opts ...poly.Option) (Series, error) {
	return compute(ctx, opts, func(j *parallel.Job) algseries.Series { return inner(f).Add(j, inner(g)) })
}

// Sub returns f−g.
func (f Series) Sub(ctx context.Context, g Series, opts ...poly.Option) (Series, error) {
	return f.Add(ctx, g.Neg(), opts...)
}

// Mul returns f·g.
func (f Series) Mul(ctx context.Context, g Series, opts ...poly.Option) (Series, error) {
	return compute(ctx, opts, func(j *parallel.Job) algseries.Series { return inner(f).Mul(j, inner(g)) })
}

// Div returns f/g. It returns [poly.ErrInvalid] unless g is a unit.
func (f Series) Div(ctx context.Context, g Series, opts ...poly.Option) (Series, error) {
	return compute(ctx, opts, func(j *parallel.Job) algseries.Series { return inner(f).Mul(j, inner(g).Inverse(j)) })
}

// Pow returns f^n, for |n| up to 2^31. If n is negative, f must be a unit.
func (f Series) Pow(ctx context.Context, n int64, opts ...poly.Option) (Series, error) {
	return compute(ctx, opts, func(j *parallel.Job) algseries.Series { return inner(f).Pow(j, n) })
}

// Derivative returns the partial derivative by the named variable.
func (f Series) Derivative(ctx context.Context, name string, opts ...poly.Option) (Series, error) {
	return compute(ctx, opts, func(j *parallel.Job) algseries.Series {
		return inner(f).Derivative(j, variables(inner(f).Ring(), name)[0])
	})
}

// Compose returns f(images). There is an image for each variable, and all lie in one ring over
// the field of f. They must vanish at the origin, except for variables in which f is written as a polynomial.
func (f Series) Compose(ctx context.Context, images []Series, opts ...poly.Option) (Series, error) {
	return compute(ctx, opts, func(j *parallel.Job) algseries.Series {
		list := innerList(images)
		return inner(f).Compose(j, list[0].Ring(), list)
	})
}

// Sqrt returns the square root of a unit, as [Root] chooses it.
func Sqrt[T Operand](ctx context.Context, f T, opts ...poly.Option) (Series, error) {
	return Root(ctx, f, 2, opts...)
}

// Root returns an n-th root of a unit, for n up to 4096 that the characteristic does not divide. Its constant
// term is 1 if that of f is, and otherwise positive if it can be. It returns [poly.ErrInvalid] if the field has no such number.
func Root[T Operand](ctx context.Context, f T, n int64, opts ...poly.Option) (Series, error) {
	return compute(ctx, opts, func(j *parallel.Job) algseries.Series { return inner(f).Root(j, n) })
}

// Implicit solves f = 0 for the named variable. The solution vanishes at the origin, and is a series in
// the other variables. It returns [poly.ErrInvalid] unless f vanishes there and its derivative by the unknown does not.
func Implicit[T Operand](ctx context.Context, f T, unknown string, opts ...poly.Option) (Series, error) {
	solutions, err := Solve(ctx, []T{f}, []string{unknown}, opts...)
	if err != nil {
		return Series{}, err
	}
	return solutions[0], nil
}

// Solve is [Implicit] for several equations and as many unknowns.
func Solve[T Operand](ctx context.Context, equations []T, unknowns []string, opts ...poly.Option) ([]Series, error) {
	return run(ctx, opts, func(j *parallel.Job) []Series {
		list := innerList(equations)
		return outerList(algseries.Implicit(j, list, variables(list[0].Ring(), unknowns...)))
	})
}
