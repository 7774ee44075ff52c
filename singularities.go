package germ

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"github.com/germlib/germ/internal/arith/coeff"
	"github.com/germlib/germ/internal/bridge/settings"
	"github.com/germlib/germ/internal/groebner/primary"
	"github.com/germlib/germ/internal/ring/sparse"
	"github.com/germlib/germ/internal/run/fault"
	"github.com/germlib/germ/internal/run/parallel"
	"github.com/germlib/germ/poly"
	"github.com/germlib/germ/poly/field"
)

// Singularity is a singular point together with its conjugates, which all have the same invariants.
type Singularity struct {
	point  primary.Point
	chart  int // the coordinate that is 1, or affine
	report Report

	ground *coeff.Field // of the hypersurface
}

const affine = -1

// Singularities returns the singular points of the affine hypersurface f = 0 over the algebraic
// closure, each analyzed over the field of its coordinates. It returns [ErrNotIsolated] if
// there are infinitely many.
func Singularities(ctx context.Context, f poly.Poly, opts ...poly.Option) ([]Singularity, error) {
	return singularitiesOf(ctx, sparse.Poly(f), affine, opts)
}

// ProjectiveSingularities is like [Singularities] for the projective hypersurface of a form. Each
// point is scaled so that its last coordinate other than 0 is 1, and analyzed in that affine chart.
func ProjectiveSingularities(ctx context.Context, form poly.Poly, opts ...poly.Option) ([]Singularity, error) {
	if !form.IsHomogeneous() || form.Ring().NumVars() < 2 {
		return nil, fault.New(fault.Invalid, "a projective hypersurface needs a homogeneous polynomial in two or more variables")
	}
	var all []Singularity
	for chart := form.Ring().NumVars() - 1; chart >= 0; chart-- {
		found, err := singularitiesOf(ctx, sparse.Poly(form), chart, opts)
		if err != nil {
			return nil, err
		}
		all = append(all, found...)
	}
	return all, nil
}

// singularitiesOf covers a chart, less the charts of the later coordinates.
func singularitiesOf(ctx context.Context, f sparse.Poly, chart int, opts []poly.Option) ([]Singularity, error) {
	var found []Singularity
	germs, err := settings.Run(ctx, opts, func(j *parallel.Job, s settings.Settings) (germs []sparse.Poly) {
		if s.At != nil {
			fault.Raise(fault.Invalid, "the search for singular points takes no point")
		}
		var stratum []sparse.Poly
		if chart != affine {
			f = inChart(j, f, chart)
			stratum = f.Ring().Vars()[chart:]
		}
		points, finite := primary.Zeros(j, f.Ring(), slices.Concat(stratum, f.Gradient(), []sparse.Poly{f}))
		if !finite {
			fault.Raise(fault.NotIsolated, "the singular locus has positive dimension")
		}
		for _, p := range points {
			found, germs = append(found, Singularity{point: p, chart: chart, ground: f.Field()}), append(germs, p.Embed(j, f))
		}
		return germs
	})
	for i := 0; i < len(found) && err == nil; i++ {
		found[i].report, err = Analyze(ctx, poly.Poly(germs[i]), append(slices.Clip(opts), poly.At(found[i].affinePoint()...))...)
	}
	if err != nil {
		return nil, err
	}
	return found, nil
}

// inChart sets one variable to 1.
func inChart(j *parallel.Job, form sparse.Poly, chart int) sparse.Poly {
	r := sparse.NewRing(form.Field(), slices.Delete(slices.Clone(form.Ring().Names()), chart, chart+1)...)
	return form.Substitute(j, r, slices.Insert(r.Vars(), chart, r.One()), sparse.Infinity)
}

func (s Singularity) bind(a coeff.Elem) field.Elem { return field.Elem(coeff.Bind(s.point.Field, a)) }

func (s Singularity) affinePoint() []field.Elem {
	point := make([]field.Elem, len(s.point.Coords))
	for v, a := range s.point.Coords {
		point[v] = s.bind(a)
	}
	return point
}

// Field returns the field of the coordinates. It is that of the hypersurface if the point has no other conjugate.
func (s Singularity) Field() *field.Field { return s.bind(coeff.Elem{}).Field() }

// Point returns the coordinates.
func (s Singularity) Point() []field.Elem {
	if s.chart == affine || s.point.Field == nil {
		return s.affinePoint()
	}
	return slices.Insert(s.affinePoint(), s.chart, s.bind(coeff.One()))
}

// Generator returns, for a hypersurface over an extension field, the generator of that as an
// element of [Singularity.Field]. Over a prime field it is 0.
func (s Singularity) Generator() field.Elem { return s.bind(s.point.Base) }

// Conjugates returns the number of conjugates over the field of the hypersurface, the point itself included.
func (s Singularity) Conjugates() int64 { return s.point.Count }

// Report returns the analysis of the germ at the point.
func (s Singularity) Report() Report { return s.report }

// String gives the report and the place, as in "A1: μ = 1, τ = 1 at 2 points (a, 0) with a^2-2 = 0".
func (s Singularity) String() string {
	var coords []string
	for _, a := range s.Point() {
		coords = append(coords, a.String())
	}
	separator := " : "
	if s.chart == affine {
		separator = ", "
	}
	place := strings.Join(coords, separator)
	if s.Conjugates() > 1 {
		return fmt.Sprintf("%s at %d points (%s) with %s = 0", s.report, s.Conjugates(), place, s.Field().MinPoly())
	}
	return fmt.Sprintf("%s at (%s)", s.report, place)
}
