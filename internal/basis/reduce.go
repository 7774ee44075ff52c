package basis

import (
	"slices"

	"github.com/germlib/germ/internal/mora"
	"github.com/germlib/germ/internal/parallel"
	"github.com/germlib/germ/internal/sparse"
)

// Divide returns a weak normal form of v with its unit, and a cofactor for each element of the basis.
func (b *Basis) Divide(j *parallel.Job, v sparse.Vector) mora.Division {
	return mora.Divide(j, b.ring, b.order, v, b.elements)
}

// Reduce returns the normal forms of the vectors. They are the unique reduced ones, and linear
// in the vector, if the basis is reduced. Otherwise they are weak normal forms.
func (b *Basis) Reduce(j *parallel.Job, vectors ...sparse.Vector) []sparse.Vector {
	forms := make([]sparse.Vector, len(vectors))
	for i, v := range vectors {
		forms[i] = b.Divide(j, v).Remainder
	}
	return forms
}

// NormalForms is [Basis.Reduce] for an ideal. Many at once are cheaper than one by one.
func (b *Basis) NormalForms(j *parallel.Job, polys ...sparse.Poly) []sparse.Poly {
	forms := make([]sparse.Poly, len(polys))
	for i, v := range b.Reduce(j, sparse.Vectors(polys)...) {
		forms[i] = v[0]
	}
	return forms
}

// ContainsVectors reports whether all the vectors lie in the module, over the ring that the order defines.
func (b *Basis) ContainsVectors(j *parallel.Job, vectors ...sparse.Vector) bool {
	return !slices.ContainsFunc(vectors, func(v sparse.Vector) bool { return !mora.Reduce(j, b.order, v, b.elements).IsZero() })
}

// Contains is [Basis.ContainsVectors] for an ideal.
func (b *Basis) Contains(j *parallel.Job, polys ...sparse.Poly) bool {
	return b.ContainsVectors(j, sparse.Vectors(polys)...)
}

// Extend returns a basis of the sum of the module and the one that more generates.
func (b *Basis) Extend(j *parallel.Job, more ...sparse.Vector) *Basis {
	return Module(j, b.ring, b.order, slices.Concat(b.elements, more))
}
