// Package artin computes with the local algebra of an isolated zero at the origin, and with
// its inverse system. Functionals are stored as in package inverse.
package artin

import (
	"slices"
	"sync/atomic"

	"github.com/germlib/germ/internal/groebner/basis"
	"github.com/germlib/germ/internal/local/colength"
	"github.com/germlib/germ/internal/local/graded"
	"github.com/germlib/germ/internal/local/inverse"
	"github.com/germlib/germ/internal/ring/order"
	"github.com/germlib/germ/internal/ring/sparse"
	"github.com/germlib/germ/internal/ring/staircase"
	"github.com/germlib/germ/internal/run/fault"
	"github.com/germlib/germ/internal/run/parallel"
)

// Algebra is a local algebra of finite dimension. Its multiplication is found on first use.
type Algebra struct {
	Ring *sparse.Ring
	// Stairs leaves a basis of each m^k/m^(k+1). It is the leading ideal for ds, unless a prime was unlucky.
	Stairs   *staircase.Ideal
	Hilbert  []int64
	SocleDim int64

	gens             []sparse.Poly
	table, canonical atomic.Pointer[inverse.Table]
}

// termByTerm is the allowance for an exact computation, which settles small and very sparse systems.
var termByTerm = graded.Plan{Work: 100_000}

const (
	manyVars          = 6
	likelyWinnerAlone = 2_000_000 // the work before the rivals of a race start
)

// RequireZero raises an error unless all the polynomials vanish at the origin.
func RequireZero(polys []sparse.Poly) {
	for i, f := range polys {
		if f.Order() == 0 {
			fault.Raise(fault.NotOnVariety, "the point is not a zero: polynomial %d has the value %.60s there", i+1, f.Field().Text(f.Constant()))
		}
	}
}

// NotIsolated raises the error for a zero that is not isolated.
func NotIsolated() {
	fault.Raise(fault.NotIsolated, "the point is not an isolated zero: a curve of zeros, real or not, passes through it")
}

// New returns the quotient by polynomials that must have an isolated zero at the origin.
func New(j *parallel.Job, r *sparse.Ring, gens []sparse.Poly) *Algebra {
	RequireZero(gens)
	a := &Algebra{Ring: r, gens: slices.DeleteFunc(slices.Clone(gens), sparse.Poly.IsZero)}
	a.findStairs(j)
	if a.Hilbert == nil {
		a.Hilbert = hilbert(j, a.Stairs)
	}
	if len(a.gens) == r.NumVars() {
		a.SocleDim = 1 // a complete intersection is Gorenstein
	} else if a.SocleDim == 0 {
		a.SocleDim = int64(len(a.Table(j).Socle(j)))
	}
	return a
}

func (a *Algebra) findStairs(j *parallel.Job) {
	r, gens := sparse.OverSmallestField(a.Ring, a.gens)
	if found := graded.Sparse(j, system(r, gens), termByTerm); found.Verdict == graded.Finite && !j.IsAdverse() {
		a.Stairs = found.Leading[0]
		return
	}
	if cone, ok := Regular(j, r, gens); ok {
		a.Stairs, a.Hilbert = cone.Stairs, cone.Hilbert
		return
	}
	switch n := r.NumVars(); {
	case len(gens) > n:
		a.findOverdetermined(j, r, gens)
	case n >= manyVars && sparse.TermCount(gens) <= 2*n*n:
		// Few terms keep a whole basis small. It decides a point that is not isolated too, but there are quicker proofs.
		b, _ := parallel.Favour(j, likelyWinnerAlone,
			func(j *parallel.Job) (*basis.Basis, bool) { return basis.Ideal(j, r, order.Ds(n), gens), true },
			func(j *parallel.Job) (*basis.Basis, bool) { atMost(j, r, gens); return nil, false })
		if a.Stairs = b.LeadingIdeal(); !a.Stairs.IsFinite() {
			NotIsolated()
		}
	default:
		quotient, finite := colength.Options{Graded: true}.Describe(j, r, gens)
		if a.Stairs = quotient.Basis; !finite {
			NotIsolated()
		}
	}
}

// atMost bounds the colength, and raises an error if it is infinite.
func atMost(j *parallel.Job, r *sparse.Ring, gens []sparse.Poly) int64 {
	dimension, finite := colength.AtMost(j, r, gens)
	if !finite {
		NotIsolated()
	}
	return dimension
}

// findOverdetermined starts from the table, which the socle needs anyway, unless the initial forms are generic.
func (a *Algebra) findOverdetermined(j *parallel.Job, r *sparse.Ring, gens []sparse.Poly) {
	if r.Field().IsQ() {
		if quotient, image, ok := colength.SemiRegular(j, r, gens); ok {
			// At a prime that keeps the dimension, the socle can only grow.
			modular := New(j, image[0].Ring(), image)
			if a.Stairs, a.Hilbert = quotient.Basis, modular.Hilbert; modular.SocleDim == leastSocle(r.NumVars(), a.Hilbert) {
				a.SocleDim = modular.SocleDim
			}
			return
		}
	}
	a.Stairs = a.canonicalTable(j, atMost(j, r, gens)).Leading(j)
}

// leastSocle bounds the dimension of the socle from below: it contains the kernel of
// the map from m^k to n copies of m^(k+1) that multiplies by the variables.
func leastSocle(n int, hilbert []int64) (least int64) {
	var deeper int64
	for _, count := range slices.Backward(hilbert) {
		least, deeper = max(least, count+deeper-int64(n)*deeper), deeper+count
	}
	return least
}

func system(r *sparse.Ring, gens []sparse.Poly) graded.System {
	return graded.NewSystem(r, 1, sparse.Vectors(gens))
}

// Integrate is like [New], by Mourrain's integration alone once the zero is known to be isolated.
func Integrate(j *parallel.Job, r *sparse.Ring, gens []sparse.Poly) *Algebra {
	RequireZero(gens)
	inverse.Fit(j, r.NumVars(), atMost(j, r, gens))
	return fromTable(j, r, inverse.Integrate(j, r, gens, nil))
}

// Annihilator returns the quotient by the polynomials that kill all the functionals, which are not all zero.
func Annihilator(j *parallel.Job, r *sparse.Ring, functionals []sparse.Poly) *Algebra {
	return fromTable(j, r, inverse.Annihilator(j, r, functionals))
}

func fromTable(j *parallel.Job, r *sparse.Ring, t *inverse.Table) *Algebra {
	a := &Algebra{Ring: r, Stairs: t.Leading(j), Hilbert: t.Hilbert(), SocleDim: int64(len(t.Socle(j)))}
	a.table.Store(t)
	a.canonical.Store(t)
	return a
}

// hilbert counts the monomials of each degree outside an ideal. Its sums may wrap around, since the results fit.
func hilbert(j *parallel.Job, stairs *staircase.Ideal) []int64 {
	stairs.Degree(j) // refuses a colength that does not fit
	corner, _ := stairs.CornerDegree(j, nil)
	j.Fit("a Hilbert function", 64*float64(corner))
	counts := make([]int64, corner+1)
	for _, term := range stairs.Numerator(j, nil) {
		if term.Degree <= corner {
			counts[term.Degree] = term.Coef.Num().Int64()
		}
	}
	for range stairs.NumVars() {
		for i := range corner {
			counts[i+1] += counts[i]
			j.Tick(1)
		}
	}
	return counts
}

// Len returns the dimension.
func (a *Algebra) Len() (dimension int64) {
	for _, count := range a.Hilbert {
		dimension += count
	}
	return dimension
}

// canonicalTable returns the multiplication in the standard monomials for ds. Both methods give the same.
func (a *Algebra) canonicalTable(j *parallel.Job, dimension int64) *inverse.Table {
	if a.canonical.Load() == nil {
		inverse.Fit(j, a.Ring.NumVars(), dimension)
		r, gens := sparse.OverSmallestField(a.Ring, a.gens)
		t, _ := parallel.First(j, likelyWinnerAlone,
			func(j *parallel.Job) (*inverse.Table, bool) { return inverse.Integrate(j, r, gens, nil), true },
			func(j *parallel.Job) (*inverse.Table, bool) {
				return fromBasis(j, basis.Ideal(j, r, order.Ds(r.NumVars()), gens)), true
			})
		a.canonical.Store(t.In(a.Ring))
	}
	return a.canonical.Load()
}

func fromBasis(j *parallel.Job, b *basis.Basis) *inverse.Table {
	zero := staircase.New(j, b.Ring().NumVars())
	for _, f := range b.Polys() {
		if f.Len() == 1 {
			zero.Add(f.Exps(0))
		}
	}
	return inverse.Tabulate(j, b.Ring(), b.LeadingIdeal(), func(border []sparse.Poly) []sparse.Poly {
		for i, monomial := range border {
			if j.Tick(5 * zero.Len()); zero.Contains(monomial.Exps(0)) {
				border[i] = b.Ring().Zero()
			}
		}
		return b.NormalForms(j, border...)
	})
}

// Table returns the multiplication in the monomials outside Stairs.
func (a *Algebra) Table(j *parallel.Job) *inverse.Table {
	if a.table.Load() == nil {
		t := a.canonicalTable(j, a.Len())
		if !t.Leading(j).Equal(a.Stairs) {
			t = inverse.Integrate(j, a.Ring, a.gens, a.Stairs)
		}
		a.table.Store(t)
	}
	return a.table.Load()
}

// Primary returns generators of the primary component at the origin, in the polynomial ring.
func (a *Algebra) Primary(j *parallel.Job) []sparse.Poly {
	return a.canonicalTable(j, a.Len()).Primary(j)
}
