package series

import (
	"context"
	"slices"
	"strings"

	"github.com/germlib/germ/internal/arith/coeff"
	"github.com/germlib/germ/internal/bridge"
	"github.com/germlib/germ/internal/bridge/settings"
	"github.com/germlib/germ/internal/geometry/algseries"
	"github.com/germlib/germ/internal/local/colength"
	"github.com/germlib/germ/internal/ring/order"
	"github.com/germlib/germ/internal/ring/sparse"
	"github.com/germlib/germ/internal/run/parallel"
	"github.com/germlib/germ/poly"
	"github.com/germlib/germ/stdbasis"
)

// Ideal is an ideal of algebraic series with a standard basis. It is immutable, and the zero value is the zero ideal of Q.
type Ideal struct {
	ideal   *algseries.Ideal
	basis   []Series
	leading stdbasis.Ideal
}

// NewIdeal computes a standard basis of the ideal that gens generate, for ds or the local order of [poly.Ordered].
func NewIdeal[T Operand](ctx context.Context, gens []T, opts ...poly.Option) (Ideal, error) {
	var monomials []poly.Poly
	a, err := runWith(ctx, opts, func(j *parallel.Job, s settings.Settings) Ideal {
		list := innerList(gens)
		r := list[0].Ring()
		ideal := algseries.NewIdeal(j, r, s.Order.On(r.NumVars()), list)
		basis, leading := ideal.Basis(j)
		monomials = []poly.Poly{poly.Poly(r.Zero())}
		for _, exps := range leading {
			monomials = append(monomials, poly.Poly(r.Term(coeff.One(), exps)))
		}
		return Ideal{ideal: ideal, basis: outerList(basis)}
	})
	if err != nil {
		return Ideal{}, err
	}
	a.leading, err = stdbasis.NewIdeal(ctx, monomials, opts...)
	return a, err
}

func (a Ideal) inner() *algseries.Ideal {
	if a.ideal == nil {
		return algseries.NewIdeal(nil, sparse.Poly{}.Ring(), order.Ds(0), nil)
	}
	return a.ideal
}

// Basis returns a minimal standard basis, by ascending leading terms.
// Under ds, its initial forms generate the ideal of the tangent cone.
func (a Ideal) Basis() []Series { return slices.Clone(a.basis) }

// LeadingIdeal returns the ideal of the leading monomials. It has the dimension and the colength
// of a, and under ds also its multiplicity, Hilbert series and Hilbert–Samuel function.
func (a Ideal) LeadingIdeal() stdbasis.Ideal { return a.leading }

// Dimension returns the Krull dimension of the quotient, or −1 for the unit ideal.
func (a Ideal) Dimension() int { return a.leading.Dimension() }

// Multiplicity returns the degree of the leading ideal, which under ds is the Hilbert–Samuel multiplicity.
func (a Ideal) Multiplicity() (int64, error) { return a.leading.Multiplicity() }

// HilbertFunction returns the numbers of monomials of each degree up to the given one outside the
// leading ideal. Under ds they are the dimensions of m^i/m^(i+1) in the quotient.
func (a Ideal) HilbertFunction(ctx context.Context, degree int64, opts ...poly.Option) ([]int64, error) {
	values, err := a.leading.HilbertSamuel(ctx, degree, opts...)
	for i := len(values) - 1; i > 0; i-- {
		values[i] -= values[i-1]
	}
	return values, err
}

// String lists the basis.
func (a Ideal) String() string {
	texts := []string{"0"}[min(1, len(a.basis)):]
	for _, f := range a.basis {
		texts = append(texts, f.String())
	}
	return "(" + strings.Join(texts, "; ") + ")"
}

// Contains reports whether f lies in the ideal.
func (a Ideal) Contains(ctx context.Context, f Series, opts ...poly.Option) (bool, error) {
	return run(ctx, opts, func(j *parallel.Job) bool { return a.inner().Contains(j, inner(f)) })
}

// NormalForm returns a series that is congruent to f, and is 0 or has its leading term outside the leading
// ideal. Only that term is unique: the form with no term in the leading ideal need not be algebraic.
func (a Ideal) NormalForm(ctx context.Context, f Series, opts ...poly.Option) (Series, error) {
	return compute(ctx, opts, func(j *parallel.Job) algseries.Series { return a.inner().NormalForm(j, inner(f)) })
}

// Noether is an ideal in Noether position: after a change of coordinates, its
// quotient is a finite extension of the series in the first Dimension variables.
type Noether struct {
	// Change is the image of each variable. It is linear, unless the field is too small for that to be found.
	Change    []poly.Poly
	Dimension int
	// Sequence has a Weierstrass polynomial in each later variable, free of those after it.
	// With Rest it generates the changed ideal. All are polynomials in the later variables.
	Sequence, Rest []Series
}

// Noether returns a Noether normalization of a proper ideal. It keeps the coordinates if they will do.
func (a Ideal) Noether(ctx context.Context, opts ...poly.Option) (Noether, error) {
	return run(ctx, opts, func(j *parallel.Job) Noether {
		n := a.inner().Noether(j)
		return Noether{bridge.Export[poly.Poly](n.Change), n.Dimension, outerList(n.Sequence), outerList(n.Rest)}
	})
}

// Elimination is the part of an ideal in its first variables, after a change of coordinates.
type Elimination struct {
	Change     []poly.Poly // as for [Noether]
	Ring       *poly.Ring  // of the first variables
	Generators []Series    // in that ring; none for the zero ideal
}

// Eliminate returns the series in the first count variables that lie in the ideal, in coordinates that make the projection
// to them finite. It keeps the coordinates if they will do. The result is zero exactly if count is at most the dimension.
func (a Ideal) Eliminate(ctx context.Context, count int, opts ...poly.Option) (Elimination, error) {
	return run(ctx, opts, func(j *parallel.Job) Elimination {
		change, r, gens := a.inner().Eliminate(j, count)
		return Elimination{bridge.Export[poly.Poly](change), (*poly.Ring)(r), outerList(gens)}
	})
}

// Milnor returns the Milnor number of f at the origin. It returns [ErrNotIsolated] if that is infinite.
func Milnor(ctx context.Context, f Series, opts ...poly.Option) (int64, error) {
	return run(ctx, opts, func(j *parallel.Job) int64 {
		return colength.Critical(algseries.Colength(j, inner(f).Ring(), inner(f).Gradient(j)))
	})
}

// Tjurina returns the Tjurina number of the hypersurface f = 0 at the origin. It returns
// [ErrNotOnVariety] if f is a unit, and [ErrNotIsolated] if the number is infinite.
func Tjurina(ctx context.Context, f Series, opts ...poly.Option) (int64, error) {
	return run(ctx, opts, func(j *parallel.Job) int64 {
		g := inner(f)
		colength.MustVanish(g.Jet(j, 0))
		return colength.Singular(algseries.Colength(j, g.Ring(), append(g.Gradient(j), g)))
	})
}
