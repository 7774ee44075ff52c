package poly

import (
	"github.com/germlib/germ/internal/bridge/wire"
	"github.com/germlib/germ/poly/field"
)

// MarshalJSON writes field and vars, as the batch op read does.
func (r *Ring) MarshalJSON() ([]byte, error) {
	return wire.Marshal(struct {
		Field *field.Field `json:"field"`
		Vars  []string     `json:"vars"`
	}{r.Field(), wire.List(r.Names())})
}
