package artin

import (
	"github.com/germlib/germ/internal/arith/coeff"
	"github.com/germlib/germ/internal/ring/monomial"
	"github.com/germlib/germ/internal/ring/sparse"
	"github.com/germlib/germ/internal/run/parallel"
)

// Bezoutian returns Δ(x, y), the determinant of the divided differences
//
//	θ_v(f) = (f(y_1, …, y_v, x_(v+1), …) − f(y_1, …, y_(v−1), x_v, …)) / (y_v − x_v),
//
// in a ring whose variables are first the x and then the y.
func Bezoutian(j *parallel.Job, double *sparse.Ring, polys []sparse.Poly) sparse.Poly {
	n := len(polys)
	matrix, term := make([][]sparse.Poly, n), make([]uint32, 2*n)
	for i, f := range polys {
		for v := range n {
			b := double.Builder(0)
			for exps, c := range f.Terms() {
				j.Fit("a Bezoutian", float64(8*n+24)*8*(float64(b.Len())+float64(exps[v])))
				clear(term)
				copy(term[v:], exps[v:])
				copy(term[n:], exps[:v])
				for s := range exps[v] {
					term[v], term[n+v] = exps[v]-1-s, s
					b.Add(c, term)
					j.Tick(20 + n)
				}
			}
			matrix[i] = append(matrix[i], b.Poly(j))
		}
	}
	return double.Determinant(j, matrix, sparse.Infinity)
}

// ApplyBezoutian returns the terms of at most the given degree of Λ(Δ(x, ·)).
//
// It never expands Δ. The determinant is built from its last column on, and y_v occurs in
// no column before v. So the functional can be applied to y_v at once, and each minor is
// a functional in the variables up to v times a polynomial in the others.
func ApplyBezoutian(j *parallel.Job, polys []sparse.Poly, functional sparse.Poly, degree int64) sparse.Poly {
	r, n := functional.Ring(), len(polys)
	rows, minors := monomial.NewIndex(n), []sparse.Poly{functional} // a set of rows is a monomial
	rows.Add(j, make([]uint32, n))
	for v := n - 1; v >= 0; v-- {
		larger, sums := monomial.NewIndex(n), []collector(nil)
		for at, minor := range minors {
			sign := coeff.One()
			for i := 0; i < n && !minor.IsZero(); i++ {
				if rows.At(at)[i] != 0 {
					sign = r.Field().Neg(sign)
					continue
				}
				target := larger.Add(j, monomial.Times(rows.At(at), i))
				if target == len(sums) {
					sums = append(sums, newCollector(r))
					j.Fit("the minors of a Bezoutian", float64(len(sums))*float64(1000+200*minor.Len()))
				}
				applyDifference(j, sums[target], polys[i], v, sign, minor, degree)
			}
		}
		rows, minors = larger, make([]sparse.Poly, len(sums))
		for i, sum := range sums {
			minors[i] = sum.poly(j, r)
		}
	}
	if len(minors) == 0 {
		return r.Zero()
	}
	return minors[0]
}

// applyDifference adds sign·θ_v(f)·minor to sum. Of θ_v of one term, a term of the minor
// sees only the part with its own power of y_v.
func applyDifference(j *parallel.Job, sum collector, f sparse.Poly, v int, sign coeff.Elem, minor sparse.Poly, degree int64) {
	result := make([]uint32, f.Ring().NumVars())
	for exps, c := range f.Terms() {
		if exps[v] == 0 {
			continue
		}
		c = f.Field().Mul(c, sign)
		gained := sparse.Degree(exps[v:]) - 1
		for i := range minor.Len() {
			seen := minor.Exps(i)
			if seen[v] >= exps[v] || !sparse.Divides(exps[:v], seen) || gained-int64(seen[v])+sparse.Degree(seen[v+1:]) > degree {
				continue
			}
			for w := range v {
				result[w] = seen[w] - exps[w]
			}
			result[v] = exps[v] - 1 - seen[v]
			for w := v + 1; w < len(result); w++ {
				result[w] = seen[w] + exps[w]
			}
			sum.add(j, c, minor.Coef(i), result)
		}
		j.Tick(20 + 6*minor.Len())
	}
}
