package stdbasis

import (
	"math/big"

	"github.com/germlib/germ/internal/bridge/wire"
	"github.com/germlib/germ/internal/run/fault"
	"github.com/germlib/germ/poly"
)

// MarshalJSON writes the result of the batch op stdbasis.
func (i Ideal) MarshalJSON() (_ []byte, err error) {
	defer fault.Catch(&err)
	return wire.NewIdeal(nil, i, i.Basis(), poly.Poly.Len).AppendJSON(nil), nil
}

// MarshalJSON writes the rank, and the fields of an ideal. An element of basis is a list of
// polynomials, and one of leading has a component and exponents.
func (m Module) MarshalJSON() ([]byte, error) {
	type term struct {
		Component int     `json:"component"`
		Exponents []int64 `json:"exponents"`
	}
	multiplicity, err := m.Multiplicity()
	if err != nil {
		return nil, err
	}
	var leading []term
	for component, exponents := range m.Leading() {
		leading = append(leading, term{component, exponents})
	}
	return wire.Marshal(struct {
		Rank          int      `json:"rank"`
		Basis         []Vector `json:"basis"`
		Leading       []term   `json:"leading"`
		Dimension     int      `json:"dimension"`
		Colength      *int64   `json:"colength"`
		Multiplicity  int64    `json:"multiplicity"`
		Probabilistic bool     `json:"probabilistic,omitempty"`
	}{m.Rank(), wire.List(m.Basis()), wire.List(leading), m.Dimension(), wire.Known(multiplicity, m.Dimension() <= 0), multiplicity, !m.Proved()})
}

// MarshalJSON writes the weights, and the numerator as pairs of a degree and a coefficient.
func (s HilbertSeries) MarshalJSON() ([]byte, error) {
	var numerator [][2]*big.Int
	for degree, c := range s.Numerator() {
		numerator = append(numerator, [2]*big.Int{big.NewInt(degree), c})
	}
	return wire.Marshal(struct {
		Numerator [][2]*big.Int `json:"numerator"`
		Weights   []int64       `json:"weights"`
	}{wire.List(numerator), wire.List(s.Weights())})
}
