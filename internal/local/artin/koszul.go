package artin

import (
	"slices"

	"github.com/germlib/germ/internal/arith/coeff"
	"github.com/germlib/germ/internal/linalg/linear"
	"github.com/germlib/germ/internal/ring/monomial"
	"github.com/germlib/germ/internal/ring/sparse"
	"github.com/germlib/germ/internal/ring/staircase"
	"github.com/germlib/germ/internal/run/parallel"
)

// Koszul is the part of degree ν = Σ(d_i − 1) of the Koszul complex of n forms of positive degrees d_i.
//
// Its determinant is Jouanolou's functional ω on the forms of degree ν: the residue times the resultant.
// So the resultant is ω(Δ_0), the determinant of the complex with Δ_0 = Δ(x, 0) added to its first map.
// That complex is exact just if the resultant is not 0, so no case is degenerate.
type Koszul struct {
	degrees []int64
	degree  int64
	// A basis element of a module is a monomial and then a set of forms, written as n more exponents.
	modules []*monomial.Index
	sign    coeff.Elem // the determinant for the powers of the variables
}

// maxBezoutian is the number of variables up to which Δ_0, with its 2^n minors, is expanded. With
// more, the complex is taken in degree ν + 1, where its determinant is the resultant itself (Cayley).
const maxBezoutian = 8

// NewKoszul returns the complex for forms of the same degrees as these.
func NewKoszul(j *parallel.Job, r *sparse.Ring, forms []sparse.Poly) *Koszul {
	n, c, powers := len(forms), new(Koszul), make([]sparse.Poly, len(forms))
	for i, f := range forms {
		c.degrees, c.degree = append(c.degrees, f.Degree()), c.degree+f.Degree()-1
		powers[i] = r.VarPower(i, sparse.Exponent(uint64(f.Degree())))
	}
	if n > maxBezoutian {
		c.degree++
	}
	size := 1.0
	for v := 1; v < n; v++ {
		size *= float64(c.degree+int64(v)) / float64(v)
	}
	j.Fit("a resultant matrix", 8*size*size)
	for _, first := range []bool{true, false} {
		c.enumerate(j, make([]uint32, 2*n), 0, 0, c.degree, first)
	}
	c.sign = c.determinant(j, r, powers)
	return c
}

// enumerate adds the basis elements whose set begins like that of key, which has so many members: either
// those that come first, or the others. First come the ones that are independent for the powers of the
// variables, as in Macaulay's matrix. For general forms no other row is ever reduced.
func (c *Koszul) enumerate(j *parallel.Job, key []uint32, members, from int, degree int64, first bool) {
	n := len(c.degrees)
	if members == len(c.modules) {
		c.modules = append(c.modules, monomial.NewIndex(2*n))
	}
	for exps := range staircase.New(j, n).StandardOfDegree(sparse.Exponent(uint64(degree))) {
		reducible := false
		for v := 0; v < n && key[n+v] == 0; v++ {
			reducible = reducible || int64(exps[v]) >= c.degrees[v]
		}
		if copy(key, exps); reducible != first {
			c.modules[members].Add(j, key)
		}
	}
	for i := from; i < n; i++ {
		if c.degrees[i] <= degree {
			key[n+i] = 1
			c.enumerate(j, key, members+1, i+1, degree-c.degrees[i], first)
			key[n+i] = 0
		}
	}
}

// Work estimates the nanoseconds of [Koszul.Resultant] over a small prime field.
func (c *Koszul) Work() float64 {
	size := float64(c.modules[0].Len())
	return 5000 + size*size*(50+size/16)
}

// Resultant returns the resultant of forms of the complex's degrees, or of 0 in their place.
// The field is that of the complex or a reduction of it.
func (c *Koszul) Resultant(j *parallel.Job, r *sparse.Ring, forms []sparse.Poly) coeff.Elem {
	if c.sign.IsOne() {
		return c.determinant(j, r, forms)
	}
	return r.Field().Neg(c.determinant(j, r, forms))
}

// determinant is an alternating product of minors. Each map has its minor in the columns that the
// one before left over, and leaves its own unused rows to the next.
func (c *Koszul) determinant(j *parallel.Job, r *sparse.Ring, forms []sparse.Poly) coeff.Elem {
	k, det := r.Field(), coeff.One()
	columns := linear.Complement(nil, c.modules[0].Len())
	for level := 1; len(columns) > 0; level++ {
		matrix := c.differential(j, r, forms, level, columns)
		used, minor := matrix.FirstMinor(j)
		if minor.IsZero() {
			return minor
		}
		if columns = linear.Complement(used, len(matrix.Rows)); linear.IsOdd(slices.Concat(columns, used)) {
			minor = k.Neg(minor)
		}
		if c.hasSocleRow(level) {
			for i := range columns {
				columns[i]--
			}
		}
		if level%2 == 0 {
			minor = k.Inv(j, minor)
		}
		det = k.Mul(det, minor)
	}
	return det
}

// hasSocleRow reports whether Δ_0 precedes the rows of a map. No minor can do without it.
func (c *Koszul) hasSocleRow(level int) bool { return level == 1 && len(c.degrees) <= maxBezoutian }

// differential returns the images of the basis of a module, in some columns.
func (c *Koszul) differential(j *parallel.Job, r *sparse.Ring, forms []sparse.Poly, level int, columns []int) linear.Sparse {
	n, k, target := len(forms), r.Field(), c.modules[level-1]
	place := slices.Repeat([]int{-1}, target.Len())
	for at, col := range columns {
		place[col] = at
	}
	product := make([]uint32, 2*n)
	add := func(row *linear.Row, key []uint32, f sparse.Poly, sign coeff.Elem) {
		copy(product, key)
		row.Cols, row.Coefs = slices.Grow(row.Cols, f.Len()), slices.Grow(row.Coefs, f.Len())
		for exps, a := range f.Terms() {
			for v, e := range exps {
				product[v] = key[v] + e
			}
			if at := place[target.Find(product)]; at >= 0 {
				row.Push(at, k.Mul(sign, a))
			}
		}
		j.Tick(50 * f.Len())
	}
	matrix, entries := linear.Sparse{Field: k, Cols: len(columns)}, 0.0
	if c.hasSocleRow(level) {
		matrix.Rows = make([]linear.Row, 1)
		add(&matrix.Rows[0], make([]uint32, 2*n), socleElement(j, r, forms), coeff.One())
	}
	for b := 0; level < len(c.modules) && b < c.modules[level].Len(); b++ {
		var row linear.Row
		key, sign := slices.Clone(c.modules[level].At(b)), coeff.One()
		for i, f := range forms {
			if key[n+i] == 1 {
				key[n+i] = 0
				add(&row, key, f, sign)
				key[n+i], sign = 1, k.Neg(sign)
			}
		}
		matrix.Rows, entries = append(matrix.Rows, row), entries+float64(len(row.Cols))
		j.Fit("a resultant matrix", 64*entries)
	}
	return matrix
}

// socleElement returns Δ(x, 0): the determinant of a matrix that takes the variables to the polynomials.
func socleElement(j *parallel.Job, r *sparse.Ring, polys []sparse.Poly) sparse.Poly {
	return ApplyBezoutian(j, polys, r.One(), sparse.Infinity)
}
