package classify

import (
	"github.com/germlib/germ/internal/bridge/wire"
	"github.com/germlib/germ/poly"
)

// MarshalJSON writes squares, residual, corank and index, which is null over a number field.
func (s Splitting) MarshalJSON() ([]byte, error) {
	return wire.Marshal(struct {
		Squares  poly.Poly `json:"squares"`
		Residual poly.Poly `json:"residual"`
		Corank   int64     `json:"corank"`
		Index    *int64    `json:"index"`
	}{s.Squares(), s.Residual(), s.Corank(), wire.Known(s.Index())})
}
