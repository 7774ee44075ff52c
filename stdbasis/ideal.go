package stdbasis

import (
	"context"
	"fmt"
	"iter"
	"slices"
	"strings"

	"github.com/germlib/germ/internal/bridge"
	"github.com/germlib/germ/internal/bridge/computed"
	"github.com/germlib/germ/internal/bridge/settings"
	"github.com/germlib/germ/internal/groebner/basis"
	"github.com/germlib/germ/internal/local/analytic"
	"github.com/germlib/germ/internal/ring/sparse"
	"github.com/germlib/germ/internal/run/fault"
	"github.com/germlib/germ/internal/run/parallel"
	"github.com/germlib/germ/poly"
)

// Ideal is an ideal with a standard basis, in the ring that its order defines. It is immutable.
//
// If it was made at a point, polynomials passed to its methods are written like its generators. With [Uncentred]
// so are those that it returns. Without, they are in coordinates centred at the point, and cannot be passed back.
// Leading terms, monomials and degrees always refer to the centred coordinates.
// Methods take the order and the point from the ideal, and ignore options for them.
type Ideal struct{ standard }

// NewIdeal computes a standard basis of the ideal that gens generate, for the order ds or that of [poly.Ordered].
func NewIdeal(ctx context.Context, gens []poly.Poly, opts ...poly.Option) (Ideal, error) {
	return settings.Run(ctx, opts, func(j *parallel.Job, s settings.Settings) Ideal {
		r, polys := bridge.Import(gens...)
		o := s.Order.On(r.NumVars()).TermFirst(1)
		if o.IsLocal() {
			polys = s.CentreFor(j, analytic.Ideal, polys...)
		} else {
			polys = s.Centre(j, polys...)
		}
		b := basis.Options{Probabilistic: s.Probabilistic}.Module(j, r, o, sparse.Vectors(polys))
		return computed.Export[Ideal](j, frameOf(s, r), b)
	})
}

// Basis returns a minimal standard basis, by ascending leading terms. Over Q an element has coprime
// integer coefficients and the leading one is positive; over other fields that is 1.
func (i Ideal) Basis() []poly.Poly {
	return bridge.Export[poly.Poly](slices.Concat(i.content().Written...))
}

// String lists the basis, as in (x^2, y).
func (i Ideal) String() string { return "(" + joined(i.Basis()) + ")" }

func joined[T fmt.Stringer](items []T) string {
	if len(items) == 0 {
		return "0"
	}
	texts := make([]string, len(items))
	for i, item := range items {
		texts[i] = item.String()
	}
	return strings.Join(texts, ", ")
}

// Leading returns the exponents of the leading monomials of the basis: the minimal generators of the leading ideal.
func (i Ideal) Leading() [][]int64 {
	b := i.basis()
	leading := make([][]int64, b.Len())
	for e := range leading {
		leading[e] = exponents(b.Lead(e).Exps)
	}
	return leading
}

// IsUnit reports whether the ideal is the whole ring.
func (i Ideal) IsUnit() bool { return i.basis().IsUnit() }

// Monomials yields the monomials outside the leading ideal by ascending degree. They are a basis
// of the quotient if its colength is finite, and else the sequence does not end.
func (i Ideal) Monomials() iter.Seq[poly.Poly] {
	return func(yield func(poly.Poly) bool) {
		for exps := range i.basis().LeadingIdeal().Standard() {
			if !yield(i.monomial(nil, exps)) {
				return
			}
		}
	}
}

// HighestCorner returns the least monomial outside the leading ideal: all smaller ones lie in the ideal.
// The order must be local and the ideal proper. It returns [ErrNotIsolated] if the colength is infinite.
func (i Ideal) HighestCorner(ctx context.Context, opts ...poly.Option) (poly.Poly, error) {
	return run(ctx, opts, func(j *parallel.Job) poly.Poly {
		b := i.basis()
		if !b.Order().IsLocal() || b.IsUnit() {
			fault.Raise(fault.Invalid, "only a proper ideal under a local order has a highest corner")
		}
		if err := i.requireFinite(); err != nil {
			fault.Abort(err)
		}
		corner, _ := b.LeadingIdeal().Corner(j, b.Order().Order)
		return i.monomial(j, corner)
	})
}

// TangentCone returns generators of the ideal of the forms of lowest degree of all elements.
func (i Ideal) TangentCone(ctx context.Context, opts ...poly.Option) ([]poly.Poly, error) {
	return run(ctx, opts, func(j *parallel.Job) []poly.Poly {
		var forms []poly.Poly
		for _, f := range i.byDegree(j).Polys() {
			forms = append(forms, i.write(j, f.Form(f.Order()))...)
		}
		return forms
	})
}

// centreClass returns a centred polynomial that is congruent to f. A local ideal of colength N has all monomials of degree N.
func (i Ideal) centreClass(j *parallel.Job, f poly.Poly) sparse.Poly {
	c := i.content()
	if b := c.Basis; c.Point != nil && c.Dimension <= 0 && b.Order().IsLocal() && b.IsReduced() {
		return b.Ring().Admit(sparse.Poly(f)).Translate(j, c.Point, c.Multiplicity)
	}
	return i.centre(j, f)[0]
}

// Contains reports whether f lies in the ideal.
func (i Ideal) Contains(ctx context.Context, f poly.Poly, opts ...poly.Option) (bool, error) {
	return run(ctx, opts, func(j *parallel.Job) bool { return i.basis().ForQueries().Contains(j, i.centreClass(j, f)) })
}

// NormalForm returns a normal form of f, which is 0 exactly if f lies in the ideal. If the basis is reduced, it is the
// unique combination of [Ideal.Monomials] that is congruent to f. Otherwise it is the remainder of [Ideal.Divide].
func (i Ideal) NormalForm(ctx context.Context, f poly.Poly, opts ...poly.Option) (poly.Poly, error) {
	return run(ctx, opts, func(j *parallel.Job) poly.Poly {
		return i.write(j, i.basis().NormalForms(j, i.centreClass(j, f))...)[0]
	})
}

// Division is the identity Unit·f = Σ Cofactors[i]·g[i] + Remainder for the basis g. The leading term of
// Unit is 1, that of Remainder is outside the leading terms, and no summand has a greater one than f.
// Under a global order Unit is 1, and Remainder is the normal form.
type Division struct {
	Unit      poly.Poly
	Cofactors []poly.Poly
	Remainder poly.Poly
}

// Divide returns Mora's weak normal form of f, with its unit and cofactors.
func (i Ideal) Divide(ctx context.Context, f poly.Poly, opts ...poly.Option) (Division, error) {
	return run(ctx, opts, func(j *parallel.Job) Division {
		d := i.basis().Divide(j, i.centre(j, f))
		return Division{i.write(j, d.Unit)[0], i.write(j, d.Cofactors...), i.write(j, d.Remainder...)[0]}
	})
}
