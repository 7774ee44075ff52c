package resolve

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"github.com/germlib/germ/internal/arith/coeff"
	"github.com/germlib/germ/internal/bridge"
	"github.com/germlib/germ/internal/bridge/settings"
	"github.com/germlib/germ/internal/geometry/places"
	"github.com/germlib/germ/internal/ring/sparse"
	"github.com/germlib/germ/internal/run/fault"
	"github.com/germlib/germ/internal/run/parallel"
	"github.com/germlib/germ/poly"
	"github.com/germlib/germ/poly/field"
)

// Topology describes the smooth projective model of a curve over the algebraic closure.
type Topology struct {
	Components int64 // the number of absolutely irreducible components
	Genus      int64 // the sum of their geometric genera
}

// Genus returns the geometric genus of the curve f = 0 and the number of its components.
//
// It returns [poly.ErrInvalid] unless f is a polynomial of positive degree in two variables, and
// [ErrNotReduced] if f has a repeated factor.
func Genus(ctx context.Context, f poly.Poly, opts ...poly.Option) (Topology, error) {
	return settings.Run(ctx, opts, func(j *parallel.Job, _ settings.Settings) Topology {
		return Topology(places.Genus(j, wholeCurve(f)))
	})
}

func wholeCurve(f poly.Poly) sparse.Poly {
	g := planeCurve(f)
	if g.IsConstant() {
		fault.Raise(fault.Invalid, "a constant defines no curve")
	}
	return g
}

// Place is a class of conjugate places of a curve: points of its smooth projective model.
type Place struct {
	place places.Outline
	ring  *sparse.Ring
}

// Places returns the places of the curve f = 0 that are ramified over the x-line or lie at a
// singular point. The curve is closed in P¹×P¹, so x, y or both may have a pole at a place.
//
// Besides the errors of [Genus], it returns [ErrUnsupported] if ∂f/∂y vanishes on a whole
// component, such as a vertical line.
func Places(ctx context.Context, f poly.Poly, opts ...poly.Option) ([]Place, error) {
	return findPlaces(ctx, f, opts, places.Exceptional)
}

// Expansions returns all places of the curve f = 0 above a value of x, with the poles of y. Their
// parametrizations are the Puiseux expansions of y; vertical lines have none, and are left out.
func Expansions(ctx context.Context, f poly.Poly, x field.Elem, opts ...poly.Option) ([]Place, error) {
	return findPlaces(ctx, f, opts, func(j *parallel.Job, g sparse.Poly) []places.Outline {
		return places.Above(j, g, new(coeff.Bound(x).In(g.Field())))
	})
}

// ExpansionsAtInfinity is like [Expansions] for the poles of x.
func ExpansionsAtInfinity(ctx context.Context, f poly.Poly, opts ...poly.Option) ([]Place, error) {
	return findPlaces(ctx, f, opts, func(j *parallel.Job, g sparse.Poly) []places.Outline { return places.Above(j, g, nil) })
}

func findPlaces(ctx context.Context, f poly.Poly, opts []poly.Option, find func(*parallel.Job, sparse.Poly) []places.Outline) ([]Place, error) {
	return settings.Run(ctx, opts, func(j *parallel.Job, _ settings.Settings) (found []Place) {
		g := wholeCurve(f)
		for _, p := range find(j, g) {
			found = append(found, Place{p, g.Ring()})
		}
		return found
	})
}

// Conjugates returns the number of places in the class, which is 0 for the zero value.
func (p Place) Conjugates() int64 { return p.place.Count }

// Ramification returns the ramification index over the x-line.
func (p Place) Ramification() int64 { return p.place.Ramification }

// IsSingular reports whether the place lies at a singular point of the curve in P¹×P¹.
func (p Place) IsSingular() bool { return p.place.IsSingular }

// Poles returns the orders of the poles of x and y.
func (p Place) Poles() (x, y int64) { return int64(p.place.Poles[0]), int64(p.place.Poles[1]) }

// String returns a summary.
func (p Place) String() string {
	x, y := p.Poles()
	return fmt.Sprintf("%d × ramification %d, poles (%d, %d)", p.Conjugates(), p.Ramification(), x, y)
}

func (p Place) mustExist() {
	if p.ring == nil {
		fault.Raise(fault.Invalid, "the place did not come from a curve")
	}
}

// Parametrization returns x and y modulo t^precision; precision 1 gives the point. Unless the
// characteristic divides the ramification index e, x is exactly its value plus a multiple of
// t^e, or a multiple of t^−e. A higher precision only adds terms.
func (p Place) Parametrization(ctx context.Context, precision int64, opts ...poly.Option) (Parametrization, error) {
	return settings.Run(ctx, opts, func(j *parallel.Job, _ settings.Settings) Parametrization {
		p.mustExist()
		return parametrize(j, p.place.Locate(j), p.ring, precision)
	})
}

// Function is a rational function, as a product of powers of polynomials. Their variables are x, y
// and the algebraic numbers of the place's [Parametrization], which satisfy the Relations.
type Function struct {
	Factors   []Factor
	Relations []poly.Poly
}

// Factor is a power of a polynomial. The power may be negative.
type Factor struct {
	Poly  poly.Poly
	Power int64
}

// LocalParameter returns a rational function that has a simple zero at the place.
func (p Place) LocalParameter(ctx context.Context, opts ...poly.Option) (Function, error) {
	return settings.Run(ctx, opts, func(j *parallel.Job, _ settings.Settings) (f Function) {
		p.mustExist()
		factors, in := p.place.Locate(j).LocalParameter(j, p.ring)
		for _, factor := range factors {
			f.Factors = append(f.Factors, Factor{poly.Poly(factor.Poly), factor.Power})
		}
		f.Relations = bridge.Export[poly.Poly](in.Relations(j))
		return f
	})
}

// String returns the product without its relations, as in (x)^-1*(y).
func (f Function) String() string {
	texts := slices.Repeat([]string{"1"}, max(1, len(f.Factors)))
	for i, factor := range f.Factors {
		if texts[i] = "(" + factor.Poly.String() + ")"; factor.Power != 1 {
			texts[i] += fmt.Sprintf("^%d", factor.Power)
		}
	}
	return strings.Join(texts, "*")
}
