package dual

import (
	"slices"

	"github.com/germlib/germ/internal/bridge/wire"
	"github.com/germlib/germ/poly"
)

// MarshalJSON writes the result of the batch op dual. A basis of more than 2^18 monomials is null.
func (a Algebra) MarshalJSON() ([]byte, error) {
	var basis []poly.Poly
	if a.Multiplicity() <= wire.MaxListed {
		basis = slices.AppendSeq(make([]poly.Poly, 0, a.Multiplicity()), a.Basis())
	}
	return wire.Marshal(struct {
		Multiplicity int64       `json:"multiplicity"`
		Hilbert      []int64     `json:"hilbert"`
		NilIndex     int64       `json:"nilindex"`
		Breadth      int64       `json:"breadth"`
		Socle        int64       `json:"socle"`
		Basis        []poly.Poly `json:"basis"`
	}{a.Multiplicity(), wire.List(a.HilbertFunction()), a.NilIndex(), a.Breadth(), a.SocleDimension(), basis})
}
