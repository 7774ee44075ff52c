package protocol

import (
	"fmt"
	"slices"
	"sync/atomic"

	"github.com/germlib/germ/internal/arith/coeff"
	"github.com/germlib/germ/internal/bridge/reading"
	"github.com/germlib/germ/internal/run/fault"
	"github.com/germlib/germ/poly"
	"github.com/germlib/germ/poly/field"
)

// problem is a request whose texts have been read, and checked against its op.
type problem struct {
	*Request
	op          *Op
	ring        *poly.Ring     // the variables, and after them the series of the system
	seriesNames []string       // their names
	input       reading.Result // the lists of all fields
	polys       []poly.Poly    // those of the field polys: at least one, unless the op takes modules
	order       poly.Order     // also in options
	hasOrder    bool           // the request or a text states it
	at          []field.Elem   // nil for the origin; also in options
	options     []poly.Option  // pass them to every call of the library
	notes       []string       // remarks for the user, to which an op may add

	skippedProof atomic.Bool
}

// variables returns the names of the ring other than those of the series.
func (p *problem) variables() []string { return p.ring.Names()[:p.ring.NumVars()-len(p.seriesNames)] }

func (p *problem) poly() poly.Poly { return p.polysOf(polyField)[0] }

func (p *problem) degree() int64 { return p.get(degreeField).integer }

func (p *problem) atOrigin() bool {
	return !slices.ContainsFunc(p.at, func(a field.Elem) bool { return !a.IsZero() })
}

func (p *problem) posePoint() {
	for _, a := range p.input.Point {
		p.at = append(p.at, field.Elem(coeff.Bind(p.input.Ring.Field(), a)))
	}
	p.options = append(p.options, poly.At(p.at...))
}

// check aborts with err, if there is one, and says which part of the request it concerns.
func check(part string, err error) {
	if err != nil && part != "" {
		err = fmt.Errorf("%s: %w", part, err)
	}
	if err != nil {
		fault.Abort(err)
	}
}

// must returns the value, or aborts with the error.
func must[T any](value T, err error) T {
	check("", err)
	return value
}
