package protocol

import "github.com/germlib/germ/poly"

// certainty is the part of a result that says when its proof was skipped.
type certainty struct {
	Probabilistic bool `json:"probabilistic,omitempty"`
}

func (p *problem) waiveProof() {
	p.options = append(p.options, poly.Probabilistic(), poly.OnUnproved(func() { p.skippedProof.Store(true) }))
}

// certainty is that of the calls so far.
func (p *problem) certainty() certainty { return certainty{p.skippedProof.Load()} }

func (c certainty) describe(r *report) {
	if c.Probabilistic {
		r.yesNo("proved", false)
	}
}
