// Package computed holds the content of a public ideal or module, so that every public package can return one.
package computed

import (
	"errors"

	"github.com/germlib/germ/internal/arith/coeff"
	"github.com/germlib/germ/internal/bridge"
	"github.com/germlib/germ/internal/groebner/basis"
	"github.com/germlib/germ/internal/ring/order"
	"github.com/germlib/germ/internal/ring/sparse"
	"github.com/germlib/germ/internal/run/fault"
	"github.com/germlib/germ/internal/run/parallel"
)

// Frame says where a basis was computed, and how results are written.
type Frame struct {
	Order     order.Spec
	Point     []coeff.Elem // nil is the origin
	Uncentred bool         // results are moved back from the origin to the point
}

// Write returns results, which are centred at the point, as the caller has asked for them.
func (f Frame) Write(j *parallel.Job, polys ...sparse.Poly) []sparse.Poly {
	if !f.Uncentred {
		return polys
	}
	return bridge.Uncentre(j, f.Point, polys...)
}

// Content is a basis, with what is read off it at once.
type Content struct {
	Frame
	Basis        *basis.Basis    // centred at the point
	Written      []sparse.Vector // its elements, as the frame writes them
	Dimension    int
	Multiplicity int64
	Overflow     error // of the multiplicity
}

// Sealed is embedded in a public type, to which it adds no exported name. The zero value is the zero ideal of Q.
type Sealed struct{ content *Content }

func (s *Sealed) fill(c *Content) { s.content = c }

// Open returns the content.
func Open(s Sealed) Content {
	if s.content == nil {
		return Content{Basis: basis.Ideal(nil, sparse.Poly{}.Ring(), order.Ds(0), nil), Multiplicity: 1}
	}
	return *s.content
}

// public points to a type that embeds [Sealed].
type public[T any] interface {
	*T
	fill(*Content)
}

// Export returns the public ideal or module with the basis b.
func Export[T any, P public[T]](j *parallel.Job, f Frame, b *basis.Basis) (result T) {
	c := &Content{Frame: f, Basis: b, Dimension: b.Leading().Dimension(j)}
	if c.Overflow = fault.Try(func() { c.Multiplicity = b.Leading().Degree(j) }); c.Overflow != nil && !errors.Is(c.Overflow, fault.Limit) {
		fault.Abort(c.Overflow)
	}
	for _, v := range b.Vectors() {
		c.Written = append(c.Written, f.Write(j, v...))
	}
	P(&result).fill(c)
	return result
}
