package primary

import (
	"slices"

	"github.com/germlib/germ/internal/arith/coeff"
	"github.com/germlib/germ/internal/factor/mfactor"
	"github.com/germlib/germ/internal/groebner/basis"
	"github.com/germlib/germ/internal/groebner/f4"
	"github.com/germlib/germ/internal/linalg/linear"
	"github.com/germlib/germ/internal/ring/order"
	"github.com/germlib/germ/internal/ring/sparse"
	"github.com/germlib/germ/internal/ring/staircase"
	"github.com/germlib/germ/internal/run/fault"
	"github.com/germlib/germ/internal/run/parallel"
)

// genericFibre is an ideal over the field of fractions in a largest set of independent variables,
// where it has dimension 0 (Gianni, Trager and Zacharias).
type genericFibre struct {
	free, bound []int
	length      int64
	// Away from these irreducible polynomials in the free variables, the quotient is a free module of rank length.
	poles []sparse.Poly
}

func newGenericFibre(j *parallel.Job, a *basis.Basis) genericFibre {
	r := a.Ring()
	g := genericFibre{free: a.LeadingIdeal().Independent(j)}
	g.bound = linear.Complement(g.free, r.NumVars())
	block := a.Reorder(j, order.FromRows(r.NumVars(), slices.Concat(revlex(r.NumVars(), g.bound), revlex(r.NumVars(), g.free))).TermFirst(1))
	leading := staircase.New(j, len(g.bound))
	// The elements ascend, so one whose leading term is not new over the fractions comes after its divisor.
	for i, f := range block.Polys() {
		if lead := block.Lead(i).Exps; leading.Add(restrict(lead, g.bound)) {
			for _, factor := range mfactor.Factor(j, g.coefficient(f, lead)) {
				if !slices.ContainsFunc(g.poles, factor.Poly.Equal) {
					g.poles = append(g.poles, factor.Poly)
				}
			}
		}
	}
	g.length, g.poles = leading.Degree(j), lightestFirst(g.poles)
	return g
}

// revlex returns the rows of the degree reverse lexicographic order on some of n variables.
func revlex(n int, vars []int) []order.Row {
	if len(vars) == 0 {
		return nil
	}
	rows := []order.Row{{Weights: make([]int64, n)}}
	for i, v := range slices.Backward(vars) {
		if rows[0].Weights[v] = 1; i > 0 {
			rows = append(rows, order.Row{Start: v, Weights: []int64{-1}})
		}
	}
	return rows
}

func restrict(exps []uint32, vars []int) []uint32 {
	part := make([]uint32, len(vars))
	for i, v := range vars {
		part[i] = exps[v]
	}
	return part
}

// coefficient returns that of f, in the free variables, at the bound part of a monomial.
func (g genericFibre) coefficient(f sparse.Poly, exps []uint32) sparse.Poly {
	part := slices.Clone(exps)
	for _, v := range g.free {
		part[v] = 0
	}
	return f.Filter(func(term []uint32) bool {
		return !slices.ContainsFunc(g.bound, func(v int) bool { return term[v] != part[v] })
	}).DivMonomial(part)
}

// hull returns the part of a that the generic fibre sees.
func hull(j *parallel.Job, a *basis.Basis) *basis.Basis {
	if dimension(j, a) == 0 {
		return a
	}
	return awayFrom(j, a, newGenericFibre(j, a).poles)
}

func awayFrom(j *parallel.Job, a *basis.Basis, polys []sparse.Poly) *basis.Basis {
	for _, f := range polys {
		a = basis.Saturate(j, a, f)
	}
	return a
}

// specialFibres are looked at before an elimination. Over Q one nearly always decides (Hilbert's irreducibility theorem).
const specialFibres = 4

// looksPrime tries to prove that a, which has no component inside a pole, is prime. If a fibre is reduced, so is a,
// and the rank of each component is a sum of degrees of points in that fibre.
func (g genericFibre) looksPrime(j *parallel.Job, a *basis.Basis) bool {
	r, random := a.Ring(), newRandom()
	j.Fit("the degrees of a fibre", 2*float64(g.length))
	possible := slices.Repeat([]bool{true}, int(g.length)+1)
	for try, used := 0, 0; try < 8*specialFibres && used < specialFibres; try++ {
		point, equations := make([]coeff.Elem, r.NumVars()), []sparse.Poly(nil)
		for _, v := range g.free {
			point[v] = scalar(random, r.Field(), 4+8*try)
			equations = append(equations, r.Var(v).Sub(r.Const(point[v])))
		}
		if slices.ContainsFunc(g.poles, func(h sparse.Poly) bool { return h.Evaluate(j, point).IsZero() }) {
			continue
		}
		sums, total := make([]bool, len(possible)), 0
		sums[0] = true
		for _, c := range points(j, basis.Add(j, a, equations...), true) {
			d := int(degree(j, c.Prime))
			total += d
			for sum := total; sum >= d; sum-- {
				sums[sum] = sums[sum] || sums[sum-d]
			}
		}
		if used++; int64(total) < g.length {
			used++
			continue
		}
		for d, reachable := range sums {
			possible[d] = possible[d] && reachable
		}
		if !slices.Contains(possible[1:g.length], true) {
			return true
		}
	}
	return false
}

// maxForms bounds the search for a primitive element, which in a small characteristic need not exist.
const maxForms = 40

// factors returns polynomials outside a whose product lies in its radical, or nil if a is prime.
// It has no component inside a pole.
func (g genericFibre) factors(j *parallel.Job, a *basis.Basis) []sparse.Poly {
	if g.length == 1 || g.looksPrime(j, a) {
		return nil
	}
	r, random := a.Ring(), newRandom()
	for try := range len(g.bound) + maxForms {
		form := r.Zero()
		if try < len(g.bound) {
			form = r.Var(g.bound[len(g.bound)-1-try])
		}
		for i := 0; try >= len(g.bound) && i < len(g.bound); i++ {
			c := r.Const(scalar(random, r.Field(), 1+try))
			if try > len(g.bound)+maxForms/8 {
				c = c.Mul(j, r.VarPower(g.free[random.IntN(len(g.free))], random.Uint32N(3)))
			}
			form = form.Add(c.Mul(j, r.Var(g.bound[i])))
		}
		factors := mfactor.Factor(j, g.minimalPolynomial(j, a, form))
		if len(factors) > 1 || factors[0].Power > 1 {
			values := make([]sparse.Poly, len(factors))
			for i, factor := range factors {
				values[i] = factor.Poly.Substitute(j, r, append(r.Vars(), form), sparse.Infinity)
			}
			return values
		}
		if int64(factors[0].Poly.Degrees()[r.NumVars()]) == g.length {
			return nil
		}
	}
	fault.Raise(fault.Unsupported, "a component has no primitive element in characteristic %s: use a larger one", r.Field().Char())
	return nil
}

// minimalPolynomial returns the equation of a form over the free variables, in a ring with one more variable for it.
func (g genericFibre) minimalPolynomial(j *parallel.Job, a *basis.Basis, form sparse.Poly) sparse.Poly {
	n := a.Ring().NumVars()
	wide := a.Ring().Adjoin("t")
	p := f4.Problem{Ring: wide, Order: order.Dp(n + 1).TermFirst(1), Gens: []sparse.Vector{{wide.Var(n).Sub(form.Resize(j, wide))}}}
	for _, f := range a.Polys() {
		p.Known = append(p.Known, sparse.Vector{f.Resize(j, wide)})
	}
	// All components project to hypersurfaces, so the elimination ideal is principal.
	return basis.Eliminate(j, a.Derive(j, p), g.bound...).Polys()[0]
}
