// Package artin computes with the local algebra of an isolated zero at the origin, and with
// its inverse system: the functionals that kill the ideal.
//
// A functional is stored as a polynomial in divided powers. Its coefficient of x^a is its
// value on x^a, so nothing depends on the characteristic.
package artin

import (
	"slices"
	"sync/atomic"

	"github.com/germlib/germ/internal/groebner/basis"
	"github.com/germlib/germ/internal/local/colength"
	"github.com/germlib/germ/internal/local/graded"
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
	standard         *basis.Basis // if it was needed from the start
	table, canonical atomic.Pointer[Table]
}

// termByTerm is the allowance for an exact computation, which settles small and very sparse systems.
var termByTerm = graded.Plan{Work: 100_000}

const (
	manyVars           = 6
	smallAlgebra       = 48        // the dimension up to which integration beats a standard basis as a rule
	favouriteHeadStart = 5_000_000 // the work that the likely winner of a race does alone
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
	if len(gens) > r.NumVars() && r.Field().IsQ() {
		if quotient, image, ok := colength.SemiRegular(j, r, gens); ok {
			// At a prime that keeps the dimension, the socle can only grow.
			modular := New(j, image[0].Ring(), image)
			if a.Stairs, a.Hilbert = quotient.Basis, modular.Hilbert; modular.SocleDim == leastSocle(r.NumVars(), a.Hilbert) {
				a.SocleDim = modular.SocleDim
			}
			return
		}
	}
	if !prefersBasis(r, gens) {
		quotient, finite := colength.Options{Graded: true}.Describe(j, r, gens)
		if a.Stairs = quotient.Basis; !finite {
			NotIsolated()
		}
		return
	}
	// A basis decides a point that is not isolated too, but there are quicker proofs.
	a.standard, _ = parallel.Favour(j, favouriteHeadStart,
		func(j *parallel.Job) (*basis.Basis, bool) { return a.standardBasis(j), true },
		func(j *parallel.Job) (*basis.Basis, bool) { requireIsolated(j, r, gens); return nil, false })
	if a.Stairs = a.standard.LeadingIdeal(); !a.Stairs.IsFinite() {
		NotIsolated()
	}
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

// prefersBasis reports whether a whole standard basis is the best way to the Hilbert function. The socle
// of an overdetermined system needs one anyway. In many variables, few terms keep it small.
func prefersBasis(r *sparse.Ring, gens []sparse.Poly) bool {
	n, terms := r.NumVars(), 0
	for _, f := range gens {
		terms += f.Len()
	}
	return len(gens) > n || len(gens) == n && n >= manyVars && terms <= 2*n*n
}

func (a *Algebra) standardBasis(j *parallel.Job) *basis.Basis {
	if a.standard != nil {
		return a.standard
	}
	r, gens := sparse.OverSmallestField(a.Ring, a.gens)
	return basis.Ideal(j, r, order.Ds(r.NumVars()), gens)
}

func requireIsolated(j *parallel.Job, r *sparse.Ring, gens []sparse.Poly) {
	if !colength.IsFinite(j, r, gens) {
		NotIsolated()
	}
}

func system(r *sparse.Ring, gens []sparse.Poly) graded.System {
	return graded.NewSystem(r, 1, sparse.Vectors(gens))
}

// Integrate is like [New], by Mourrain's integration alone once the zero is known to be isolated.
func Integrate(j *parallel.Job, r *sparse.Ring, gens []sparse.Poly) *Algebra {
	RequireZero(gens)
	requireIsolated(j, r, gens)
	return fromTable(j, integrate(j, r, gens, nil))
}

func fromTable(j *parallel.Job, t *Table) *Algebra {
	a := &Algebra{Ring: t.ring, Stairs: t.leading(j), Hilbert: make([]int64, t.nilIndex()+1), SocleDim: int64(len(t.Socle(j)))}
	for b := range t.basis {
		a.Hilbert[sparse.Degree(t.exps(b))]++
	}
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
func (a *Algebra) canonicalTable(j *parallel.Job) *Table {
	if a.canonical.Load() == nil {
		fitTable(j, a.Stairs)
		r, gens := sparse.OverSmallestField(a.Ring, a.gens)
		methods := []parallel.Task[*Table]{
			func(j *parallel.Job) (*Table, bool) { return fromBasis(j, a.standardBasis(j)), true },
			func(j *parallel.Job) (*Table, bool) { return integrate(j, r, gens, nil), true },
		}
		if a.standard == nil && a.Stairs.Degree(j) <= smallAlgebra {
			slices.Reverse(methods)
		}
		t, _ := parallel.Favour(j, favouriteHeadStart, methods...)
		t.ring = a.Ring
		a.canonical.Store(t)
	}
	return a.canonical.Load()
}

func fromBasis(j *parallel.Job, b *basis.Basis) *Table {
	zero := staircase.New(j, b.Ring().NumVars())
	for _, f := range b.Polys() {
		if f.Len() == 1 {
			zero.Add(f.Exps(0))
		}
	}
	return tabulate(j, b.Ring(), b.LeadingIdeal(), func(border []sparse.Poly) []sparse.Poly {
		for i, monomial := range border {
			if j.Tick(5 * zero.Len()); zero.Contains(monomial.Exps(0)) {
				border[i] = b.Ring().Zero()
			}
		}
		return b.NormalForms(j, border...)
	})
}

// Table returns the multiplication in the monomials outside Stairs.
func (a *Algebra) Table(j *parallel.Job) *Table {
	if a.table.Load() == nil {
		t := a.canonicalTable(j)
		if !t.leading(j).Equal(a.Stairs) {
			t = integrate(j, a.Ring, a.gens, a.Stairs)
		}
		a.table.Store(t)
	}
	return a.table.Load()
}

// Primary returns generators of the primary component at the origin, in the polynomial ring.
func (a *Algebra) Primary(j *parallel.Job) []sparse.Poly { return a.canonicalTable(j).primary(j) }
