package series

import (
	"github.com/germlib/germ/internal/bridge/wire"
	"github.com/germlib/germ/internal/run/fault"
)

// MarshalJSON writes the fields of the batch op stdbasis. Each element of the basis is written with its system, as by [Series.String].
func (a Ideal) MarshalJSON() (_ []byte, err error) {
	defer fault.Catch(&err)
	return wire.NewIdeal(nil, a.LeadingIdeal(), a.Basis(), func(Series) int { return 1 }).AppendJSON(nil), nil
}
