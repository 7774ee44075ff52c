package linear

import (
	"slices"

	"github.com/germlib/germ/internal/arith/coeff"
	"github.com/germlib/germ/internal/ring/monomial"
	"github.com/germlib/germ/internal/ring/sparse"
	"github.com/germlib/germ/internal/run/parallel"
)

// Here polynomials are the rows of a matrix whose columns are the monomials.

// TriangularPolys clears the first term of each polynomial from the later ones. The change has determinant 1.
func TriangularPolys(j *parallel.Job, polys []sparse.Poly) []sparse.Poly {
	polys = slices.Clone(polys)
	for i, pivot := range polys {
		clearFirstTerm(j, polys[i+1:], pivot)
	}
	return polys
}

// DiagonalPolys is like [TriangularPolys], and clears the first terms from earlier polynomials
// too. Only those whose order is at most maxOrder, when their turn comes, serve as pivots.
func DiagonalPolys(j *parallel.Job, polys []sparse.Poly, maxOrder int64) []sparse.Poly {
	polys = slices.Clone(polys)
	for i, pivot := range polys {
		if pivot.Order() <= maxOrder {
			clearFirstTerm(j, polys[:i], pivot)
			clearFirstTerm(j, polys[i+1:], pivot)
		}
	}
	return polys
}

func clearFirstTerm(j *parallel.Job, polys []sparse.Poly, pivot sparse.Poly) {
	for i := 0; i < len(polys) && !pivot.IsZero(); i++ {
		j.Tick(50 + pivot.Ring().NumVars())
		if c := polys[i].Coefficient(pivot.Exps(0)); !c.IsZero() {
			polys[i] = cancel(j, polys[i], c, pivot, 0)
		}
	}
}

// cancel subtracts from f the multiple of the pivot whose term at the given place has the coefficient c.
func cancel(j *parallel.Job, f sparse.Poly, c coeff.Elem, pivot sparse.Poly, at int) sparse.Poly {
	k := f.Field()
	c = k.Neg(k.Div(j, c, pivot.Coef(at)))
	j.Tick(200 + 40*f.Len() + min(pivot.Len(), 1<<12)*min(c.Cost(), 1<<16))
	return f.AddScaled(c, pivot)
}

// SpansPoly reports whether h is a linear combination of many sparse polynomials. It keeps them
// sparse: it cancels only last terms, and takes the shortest rows first.
func SpansPoly(j *parallel.Job, rows []sparse.Poly, h sparse.Poly) bool {
	var pivots []sparse.Poly
	lasts, size := monomial.NewIndex(h.Ring().NumVars()), 0.0
	reduce := func(f sparse.Poly) sparse.Poly {
		for !f.IsZero() {
			i := lasts.Find(f.Exps(f.Len() - 1))
			if i < 0 {
				break
			}
			f = cancel(j, f, f.Coef(f.Len()-1), pivots[i], pivots[i].Len()-1)
		}
		return f
	}
	rows = withoutLoneRows(j, rows, h)
	slices.SortStableFunc(rows, func(f, g sparse.Poly) int { return f.Len() - g.Len() })
	for _, row := range rows {
		if row = reduce(row); !row.IsZero() {
			lasts.Add(j, row.Exps(row.Len()-1))
			pivots = append(pivots, row)
			size += float64(row.Len()) * float64(100+4*h.Ring().NumVars()+row.Bits()/4)
			j.Fit("a Macaulay matrix", size)
		}
	}
	return reduce(h).IsZero()
}

// withoutLoneRows drops the rows that no combination for the target can use: those with a monomial of their own.
func withoutLoneRows(j *parallel.Job, rows []sparse.Poly, target sparse.Poly) (kept []sparse.Poly) {
	monomials, columns := monomial.IndexOf(j, target), make([][]int, len(rows))
	uses := slices.Repeat([]int{1}, target.Len())
	for i, f := range rows {
		for exps := range f.Terms() {
			col := monomials.Add(j, exps)
			if col == len(uses) {
				uses = append(uses, 0)
			}
			columns[i] = append(columns[i], col)
			uses[col]++
		}
	}
	for dropped := true; dropped; {
		dropped = false
		for i, cols := range columns {
			if j.Tick(1 + 4*len(cols)); slices.ContainsFunc(cols, func(col int) bool { return uses[col] == 1 }) {
				for _, col := range cols {
					uses[col]--
				}
				columns[i], dropped = nil, true
			}
		}
	}
	for i, f := range rows {
		if columns[i] != nil {
			kept = append(kept, f)
		}
	}
	return kept
}
