package basis

import (
	"github.com/germlib/germ/internal/arith/coeff"
	"github.com/germlib/germ/internal/ring/sparse"
	"github.com/germlib/germ/internal/run/parallel"
)

// Express writes each of the polynomials as a polynomial in the element, by ascending powers.
// The element must generate the algebra.
func (p Powers) Express(j *parallel.Job, polys []sparse.Poly) [][]coeff.Elem {
	a, size := p.algebra, len(p.algebra.monomials)
	k, elements := a.basis.ring.Field(), p.powers[:size:size]
	for _, form := range a.basis.NormalForms(j, polys...) {
		coords := make([]coeff.Elem, size)
		for i, monomial := range a.monomials {
			coords[i] = form.Coefficient(monomial.Exps(0))
		}
		elements = append(elements, a.newElement(j, coords, coeff.One()))
	}
	relations := a.relations(j, elements)
	for i, relation := range relations {
		factor := k.Neg(k.Inv(j, relation[size+i]))
		for power := range size {
			relation[power] = k.Mul(relation[power], factor)
			j.Tick(relation[power].Cost())
		}
		relations[i] = relation[:size]
	}
	return relations
}
