package protocol

import "github.com/germlib/germ/internal/arith/coeff"

// certainty is the part of a result that says when its proof was skipped.
type certainty struct {
	Probabilistic bool `json:"probabilistic,omitempty"`
}

// certainty is for a result whose proof the request may waive. Only characteristic 0 has one.
func (p *problem) certainty() certainty {
	return certainty{p.has(probabilisticField) && (*coeff.Field)(p.ring.Field()).HasCharZero()}
}

func (c certainty) describe(r *report) {
	if c.Probabilistic {
		r.yesNo("proved", false)
	}
}
