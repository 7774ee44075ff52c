package stdbasis

import (
	"context"
	"iter"

	"github.com/germlib/germ/internal/bridge"
	"github.com/germlib/germ/internal/bridge/computed"
	"github.com/germlib/germ/internal/bridge/settings"
	"github.com/germlib/germ/internal/groebner/basis"
	"github.com/germlib/germ/internal/ring/order"
	"github.com/germlib/germ/internal/ring/sparse"
	"github.com/germlib/germ/internal/run/fault"
	"github.com/germlib/germ/internal/run/parallel"
	"github.com/germlib/germ/poly"
)

// Vector is an element of a free module.
type Vector []poly.Poly

// String lists the components, as in [x, 0].
func (v Vector) String() string { return "[" + joined(v) + "]" }

// Precedence says how an order on monomials extends to the terms of vectors.
// Of two components, the earlier is the greater.
type Precedence int

// The two extensions.
const (
	TermFirst     Precedence = iota // compare monomials, then components
	PositionFirst                   // compare components, then monomials
)

// Module is a submodule of a free module, with a standard basis. It behaves like [Ideal].
type Module struct{ standard }

// NewModule computes a standard basis of the module that gens generate. They have one length, and lie in one ring.
func NewModule(ctx context.Context, gens []Vector, precedence Precedence, opts ...poly.Option) (Module, error) {
	return settings.Run(ctx, opts, func(j *parallel.Job, s settings.Settings) Module {
		if len(gens) == 0 {
			fault.Raise(fault.Invalid, "at least one vector is needed")
		}
		r, _ := bridge.Import(gens[0]...)
		var o *order.Module
		switch monomials := s.Order.On(r.NumVars()); precedence {
		case TermFirst:
			o = monomials.TermFirst(len(gens[0]))
		case PositionFirst:
			o = monomials.PositionFirst(len(gens[0]))
		default:
			fault.Raise(fault.Invalid, "the precedence %d is neither TermFirst nor PositionFirst", precedence)
		}
		m := computed.Export[Module](j, frameOf(s, r), basis.Module(j, r, o, nil))
		vectors := make([]sparse.Vector, len(gens))
		for i, v := range gens {
			vectors[i] = m.vector(j, v)
		}
		return computed.Export[Module](j, frameOf(s, r), basis.Options{Probabilistic: s.Probabilistic}.Module(j, r, o, vectors))
	})
}

func (m Module) vector(j *parallel.Job, v Vector) sparse.Vector {
	if len(v) != m.Rank() {
		fault.Raise(fault.Invalid, "a vector has %d components, but the free module has rank %d", len(v), m.Rank())
	}
	return m.centre(j, v...)
}

// Rank returns the rank of the free module.
func (m Module) Rank() int { return m.basis().Order().Rank() }

// Basis returns a minimal standard basis, normalized like [Ideal.Basis].
func (m Module) Basis() []Vector {
	var vectors []Vector
	for _, v := range m.content().Written {
		vectors = append(vectors, bridge.Export[poly.Poly](v))
	}
	return vectors
}

// String lists the basis, as in ([x, 0], [y, x]).
func (m Module) String() string { return "(" + joined(m.Basis()) + ")" }

// Leading yields the component and the exponents of the leading term of each element of the basis.
func (m Module) Leading() iter.Seq2[int, []int64] {
	return func(yield func(int, []int64) bool) {
		b := m.basis()
		for e := 0; e < b.Len() && yield(b.Lead(e).Component, exponents(b.Lead(e).Exps)); e++ {
		}
	}
}

// Monomials yields the component and the monomial of the terms outside the leading module, by ascending degree.
func (m Module) Monomials() iter.Seq2[int, poly.Poly] {
	return func(yield func(int, poly.Poly) bool) {
		b := m.basis()
		for degree, found := uint32(0), true; found; degree++ {
			found = false
			for component, leading := range b.Leading() {
				for exps := range leading.StandardOfDegree(degree) {
					if found = true; !yield(component, m.monomial(nil, exps)) {
						return
					}
				}
			}
		}
	}
}

// Contains reports whether v lies in the module.
func (m Module) Contains(ctx context.Context, v Vector, opts ...poly.Option) (bool, error) {
	return run(ctx, opts, func(j *parallel.Job) bool { return m.basis().ForQueries().ContainsVectors(j, m.vector(j, v)) })
}

// NormalForm is like [Ideal.NormalForm].
func (m Module) NormalForm(ctx context.Context, v Vector, opts ...poly.Option) (Vector, error) {
	return run(ctx, opts, func(j *parallel.Job) Vector { return m.write(j, m.basis().Reduce(j, m.vector(j, v))[0]...) })
}

// VectorDivision is a [Division] of a vector.
type VectorDivision struct {
	Unit      poly.Poly
	Cofactors []poly.Poly
	Remainder Vector
}

// Divide is like [Ideal.Divide].
func (m Module) Divide(ctx context.Context, v Vector, opts ...poly.Option) (VectorDivision, error) {
	return run(ctx, opts, func(j *parallel.Job) VectorDivision {
		d := m.basis().Divide(j, m.vector(j, v))
		return VectorDivision{m.write(j, d.Unit)[0], m.write(j, d.Cofactors...), m.write(j, d.Remainder...)}
	})
}
