package residue

import (
	"github.com/germlib/germ/dual"
	"github.com/germlib/germ/internal/bridge/wire"
)

// MarshalJSON writes the multiplicity, and the functional as a differential operator.
func (r Residue) MarshalJSON() ([]byte, error) {
	return wire.Marshal(struct {
		Functional   dual.Functional `json:"functional"`
		Multiplicity int64           `json:"multiplicity"`
	}{r.Functional(), r.Multiplicity()})
}
