package resolve

import (
	"context"
	"fmt"
	"math/big"
	"slices"

	"github.com/germlib/germ/internal/arith/coeff"
	"github.com/germlib/germ/internal/bridge"
	"github.com/germlib/germ/internal/bridge/settings"
	"github.com/germlib/germ/internal/factor/mfactor"
	"github.com/germlib/germ/internal/geometry/puiseux"
	"github.com/germlib/germ/internal/ring/sparse"
	"github.com/germlib/germ/internal/run/fault"
	"github.com/germlib/germ/internal/run/parallel"
	"github.com/germlib/germ/poly"
)

// Resolution is the resolution of a germ of a plane curve. The zero value is the empty germ.
//
// Its methods that take a context do further work, and keep nothing of it.
type Resolution struct {
	tree     *puiseux.Tree
	equation equation
	branches []Branch

	multiplicity, delta, jet int64
	threshold                coeff.Elem
	monodromy                []puiseux.Cyclic
}

// equation is the source of a germ.
type equation struct {
	ring  *sparse.Ring
	point []coeff.Elem // nil is the origin
	// jet returns the terms up to a degree, in coordinates centred at the point.
	jet    func(j *parallel.Job, degree int64) sparse.Poly
	degree int64 // of a polynomial; sparse.Infinity for a series
}

// Curve resolves the curve f = 0 at the origin, or at the point of [poly.At].
//
// It returns [poly.ErrInvalid] unless f is a non-zero polynomial in two variables, [ErrNotOnVariety]
// if f does not vanish at the point, and [ErrNotReduced] if a multiple component passes through it.
func Curve(ctx context.Context, f poly.Poly, opts ...poly.Option) (Resolution, error) {
	return settings.Run(ctx, opts, func(j *parallel.Job, s settings.Settings) Resolution {
		g := planeCurve(f)
		point := s.Point(g.Ring())
		jet := func(j *parallel.Job, degree int64) sparse.Poly { return g.Translate(j, point, degree) }
		return newResolution(j, puiseux.OfPolynomial(g, point), equation{g.Ring(), point, jet, g.Degree()})
	})
}

func planeCurve(f poly.Poly) sparse.Poly {
	g := sparse.Poly(f)
	if mustBePlane(g.Ring()); g.IsZero() {
		fault.Raise(fault.Invalid, "the polynomial 0 defines no curve")
	}
	return g
}

func mustBePlane(r *sparse.Ring) {
	if r.NumVars() != 2 {
		fault.Raise(fault.Invalid, "a plane curve needs a ring in two variables, not %s", r)
	}
}

func newResolution(j *parallel.Job, germ *puiseux.Germ, source equation) Resolution {
	t := puiseux.Resolve(j, germ)
	c := Resolution{
		tree: t, equation: source,
		delta: t.Delta(), multiplicity: t.Multiplicity(), jet: t.Jet(), threshold: t.Threshold(), monodromy: t.Monodromy(),
	}
	var current *class
	for _, b := range t.Branches(j) {
		if b.Index == 0 {
			current = &class{number: current.next(), exponents: b.Exponents(), equation: source}
		}
		c.branches = append(c.branches, Branch{b, current})
	}
	return c
}

// Multiplicity returns the order of the equation at the point.
func (c Resolution) Multiplicity() int64 { return c.multiplicity }

// Tangents returns the tangent lines, as the irreducible factors of the initial form in the coordinates of the
// ring. A factor of degree d is d conjugate lines. The power of a line is the sum of the multiplicities of its branches.
func (c Resolution) Tangents(ctx context.Context, opts ...poly.Option) ([]Factor, error) {
	return further(ctx, c, opts, func(j *parallel.Job) (lines []Factor) {
		for _, f := range mfactor.Factor(j, c.equation.jet(j, c.multiplicity)) {
			lines = append(lines, Factor{poly.Poly(bridge.Uncentre(j, c.equation.point, f.Poly)[0]), f.Power})
		}
		return lines
	})
}

// Delta returns δ, the codimension of the local ring in its normalization.
func (c Resolution) Delta() int64 { return c.delta }

// Conductor returns 2δ, the colength of the conductor in the normalization.
func (c Resolution) Conductor() int64 { return 2 * c.delta }

// TameMilnor returns 2δ − r + 1, for r branches. That is the Milnor number in characteristic 0,
// and a lower bound of it otherwise; see [Resolution.Jacobian].
func (c Resolution) TameMilnor() int64 {
	if c.tree == nil {
		return 0
	}
	return 2*c.delta - int64(len(c.branches)) + 1
}

// JetOrder returns a degree past which no term matters: every equation with the same terms up to
// that degree is reduced, and equisingular to this one.
func (c Resolution) JetOrder() int64 { return c.jet }

// Branches returns the branches over the algebraic closure. The members of a class are neighbours.
func (c Resolution) Branches() []Branch { return slices.Clone(c.branches) }

// Classes returns the first branch of each class.
func (c Resolution) Classes() []Branch {
	return slices.DeleteFunc(c.Branches(), func(b Branch) bool { return b.branch.Index > 0 })
}

// Intersections returns the intersection numbers of the branches, with 0 on the diagonal.
func (c Resolution) Intersections(ctx context.Context, opts ...poly.Option) ([][]int64, error) {
	return settings.Run(ctx, opts, func(j *parallel.Job, _ settings.Settings) [][]int64 {
		n := len(c.branches)
		j.Fit("the matrix of intersection numbers", 32*float64(n)*float64(n))
		matrix := make([][]int64, n)
		for i, a := range c.branches {
			matrix[i] = make([]int64, n)
			for k, b := range c.branches[:i] {
				matrix[i][k] = a.branch.Meet(b.branch)
				matrix[k][i] = matrix[i][k]
			}
			j.Tick(100 * i)
		}
		return matrix
	})
}

func (c Resolution) isComplex() bool {
	return c.tree != nil && c.equation.ring.Field().HasCharZero()
}

// LogCanonicalThreshold returns the log canonical threshold. It returns false in positive characteristic.
func (c Resolution) LogCanonicalThreshold() (*big.Rat, bool) {
	if !c.isComplex() {
		return nil, false
	}
	return new(big.Rat).SetFrac(c.threshold.Num(), c.threshold.Den()), true
}

// String returns a summary.
func (c Resolution) String() string {
	return fmt.Sprintf("multiplicity %d, δ = %d, branches %v", c.multiplicity, c.delta, c.branches)
}

// further runs more work on a resolution.
func further[T any](ctx context.Context, c Resolution, opts []poly.Option, task func(*parallel.Job) T) (T, error) {
	return settings.Run(ctx, opts, func(j *parallel.Job, _ settings.Settings) T {
		c.mustExist()
		return task(j)
	})
}

func (c Resolution) mustExist() {
	if c.tree == nil {
		fault.Raise(fault.Invalid, "the resolution is empty: it did not come from Curve or Series")
	}
}

// Equisingular reports whether two germs have the same tree of infinitely near points, with
// the same proximities and multiplicities. Over C that means the same embedded topological type.
func Equisingular(ctx context.Context, a, b Resolution, opts ...poly.Option) (bool, error) {
	return further(ctx, a, opts, func(j *parallel.Job) bool {
		b.mustExist()
		return a.delta == b.delta && a.multiplicity == b.multiplicity && a.tree.Cluster(j).Equivalent(j, b.tree.Cluster(j))
	})
}
