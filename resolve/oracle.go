package resolve

import (
	"context"
	"fmt"

	"github.com/germlib/germ/internal/arith/coeff"
	"github.com/germlib/germ/internal/bridge/settings"
	"github.com/germlib/germ/internal/geometry/puiseux"
	"github.com/germlib/germ/internal/ring/sparse"
	"github.com/germlib/germ/internal/run/fault"
	"github.com/germlib/germ/internal/run/parallel"
	"github.com/germlib/germ/poly"
	"github.com/germlib/germ/poly/field"
)

// Oracle is a power series in two variables. It must give the same answer each time, and be
// safe for concurrent use if its [Resolution] is used so.
type Oracle interface {
	// Coefficient returns the coefficient of x^i·y^j.
	Coefficient(i, j int64) (field.Elem, error)
}

// OracleFunc makes a function an [Oracle].
type OracleFunc func(i, j int64) (field.Elem, error)

// Coefficient returns f(i, j).
func (f OracleFunc) Coefficient(i, j int64) (field.Elem, error) {
	if f == nil {
		return field.Elem{}, fault.New(fault.Invalid, "the oracle is nil")
	}
	return f(i, j)
}

// CurveOfSeries resolves the germ at the origin of a power series in the two variables of r.
// It asks only for the coefficients that it needs, each once.
//
// No finite part of a series shows that it is not reduced. So nothing of a total degree
// above limit is read, by CurveOfSeries or by a method of its result: they return [poly.ErrLimit] instead.
func CurveOfSeries(ctx context.Context, r *poly.Ring, f Oracle, limit int64, opts ...poly.Option) (Resolution, error) {
	return settings.Run(ctx, opts, func(j *parallel.Job, s settings.Settings) Resolution {
		if r == nil || f == nil {
			fault.Raise(fault.Invalid, "a series needs a ring and an oracle")
		}
		source := limited{(*sparse.Ring)(r), f, min(limit, puiseux.MaxOrder)}
		mustBePlane(source.ring)
		for _, a := range s.Point(source.ring) {
			if !a.IsZero() {
				fault.Raise(fault.Invalid, "a power series has a germ only at the origin")
			}
		}
		germ := puiseux.OfOracle(source.ring.Field(), source.coef)
		return newResolution(j, germ, equation{ring: source.ring, jet: source.jet, degree: sparse.Infinity})
	})
}

type limited struct {
	ring   *sparse.Ring
	oracle Oracle
	limit  int64
}

func (f limited) coef(i, j int64) coeff.Elem {
	if i+j > f.limit {
		fault.Raise(fault.Limit, "terms above the order limit of %d are needed: the series is not reduced, or the limit is too low", f.limit)
	}
	c, err := f.oracle.Coefficient(i, j)
	if err != nil {
		fault.Abort(fmt.Errorf("the coefficient (%d, %d) of the series: %w", i, j, err))
	}
	return coeff.Bound(c).In(f.ring.Field())
}

func (f limited) jet(job *parallel.Job, degree int64) sparse.Poly {
	b := f.ring.Builder(0)
	for d := range degree + 1 {
		for j := range d + 1 {
			b.Add(f.coef(d-j, j), []uint32{uint32(d - j), uint32(j)})
			job.Tick(5000)
		}
		job.Fit("a jet of the series", 100*float64(b.Len()))
	}
	return b.Poly(job)
}
