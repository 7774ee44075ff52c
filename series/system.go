package series

import (
	"context"
	"slices"
	"strings"

	"github.com/germlib/germ/internal/bridge"
	"github.com/germlib/germ/internal/bridge/settings"
	"github.com/germlib/germ/internal/geometry/algseries"
	"github.com/germlib/germ/internal/ring/sparse"
	"github.com/germlib/germ/internal/run/fault"
	"github.com/germlib/germ/internal/run/parallel"
	"github.com/germlib/germ/poly"
)

// System is a locally smooth system F(X, Y) = 0: as many equations as unknowns Y, which vanish at the
// origin and whose Jacobian matrix by Y is invertible there. It has just one solution Y(X) with Y(0) = 0.
// It is immutable, and the zero value has no variables and no equations.
type System struct{ system *algseries.System }

// NewSystem returns the system of the equations, whose unknowns are the last variables
// of r, one for each. It returns [poly.ErrInvalid], with the failed condition, unless that is locally smooth.
func NewSystem(ctx context.Context, r *poly.Ring, equations []poly.Poly, opts ...poly.Option) (System, error) {
	return run(ctx, opts, func(j *parallel.Job) System {
		if r == nil || r.NumVars() < len(equations) {
			fault.Raise(fault.Invalid, "the system is not locally smooth: its ring needs an unknown for each of the %d equations", len(equations))
		}
		ring, polys := (*sparse.Ring)(r), make([]sparse.Poly, len(equations))
		for i, f := range equations {
			polys[i] = ring.Admit(sparse.Poly(f))
		}
		return System{algseries.NewSystem(j, ring, len(polys), polys)}
	})
}

func (s System) inner() *algseries.System {
	if s.system == nil {
		return algseries.Series{}.System()
	}
	return s.system
}

// System returns the system that f is written in. It has only the unknowns that f needs.
func (f Series) System() System { return System{inner(f).System()} }

// Fraction returns f as a quotient in the ring of its system. The denominator is 1 at the origin.
func (f Series) Fraction() (num, den poly.Poly) {
	above, below := inner(f).Fraction()
	return poly.Poly(above), poly.Poly(below)
}

// Merge returns one system in which all the series can be written, and their numerators and denominators
// in its ring. Unknowns with the same equations are identified, and a name that is taken gets a suffix.
func Merge(ctx context.Context, series []Series, opts ...poly.Option) (_ System, nums, dens []poly.Poly, _ error) {
	merged, err := run(ctx, opts, func(j *parallel.Job) System {
		list := innerList(series)
		s, list := algseries.Merge(j, list[0].Ring(), list...)
		for _, f := range list {
			num, den := f.Fraction()
			nums, dens = append(nums, poly.Poly(num)), append(dens, poly.Poly(den))
		}
		return System{s}
	})
	return merged, nums, dens, err
}

// Ring returns the ring of the variables and, after them, the unknowns.
func (s System) Ring() *poly.Ring { return (*poly.Ring)(s.inner().Ring()) }

// Unknowns returns the names of the unknowns.
func (s System) Unknowns() []string {
	return slices.Clone(s.inner().Ring().Names()[s.inner().Base().NumVars():])
}

// Equations returns the equations, combined so that their Jacobian matrix by the unknowns is the identity at the origin.
func (s System) Equations() []poly.Poly { return bridge.Export[poly.Poly](s.inner().Equations()) }

// String lists the equations.
func (s System) String() string { return s.write(poly.Poly.String) }

// MarshalText returns the text of [System.String].
func (s System) MarshalText() ([]byte, error) { return []byte(s.String()), nil }

func (s System) write(text func(poly.Poly) string) string {
	var equations []string
	for _, f := range s.Equations() {
		equations = append(equations, text(f)+" = 0")
	}
	return strings.Join(equations, ", ")
}

// Series returns the series that a polynomial of the system's ring stands for.
func (s System) Series(ctx context.Context, f poly.Poly, opts ...poly.Option) (Series, error) {
	return compute(ctx, opts, func(j *parallel.Job) algseries.Series { return s.inner().Series(j, sparse.Poly(f)) })
}

// Standard returns a standard locally smooth system, for ds or the local order of [poly.Ordered]. It drops the unknowns that
// are 0. Each equation is then a unit times its unknown, less a polynomial that has the leading term of the solution.
func (s System) Standard(ctx context.Context, opts ...poly.Option) (System, error) {
	return runWith(ctx, opts, func(j *parallel.Job, set settings.Settings) System {
		return System{s.inner().Standard(j, set.Order.On(s.inner().Base().NumVars()))}
	})
}
