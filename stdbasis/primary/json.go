package primary

import (
	"cmp"

	"github.com/germlib/germ/internal/bridge/wire"
	"github.com/germlib/germ/poly"
)

// MarshalJSON writes a component as the batch op primdec does. Its dimension and degree are those
// of the prime, and its multiplicity is the length of the primary ideal at that prime.
func (c Component) MarshalJSON() ([]byte, error) {
	degree, overflow := c.Prime.Multiplicity()
	total, totalOverflow := c.Primary.Multiplicity()
	if err := cmp.Or(overflow, totalOverflow); err != nil {
		return nil, err
	}
	return wire.Marshal(struct {
		Primary      []poly.Poly `json:"primary"`
		Prime        []poly.Poly `json:"prime"`
		Dimension    int         `json:"dimension"`
		Degree       int64       `json:"degree"`
		Multiplicity int64       `json:"multiplicity"`
		Embedded     bool        `json:"embedded"`
	}{c.Primary.Basis(), c.Prime.Basis(), c.Prime.Dimension(), degree, total / max(1, degree), c.Embedded})
}
