package mfactor

import (
	"math"
	"slices"

	"github.com/germlib/germ/internal/arith/coeff"
	"github.com/germlib/germ/internal/arith/zp"
	"github.com/germlib/germ/internal/factor/mgcd"
	"github.com/germlib/germ/internal/factor/unifactor"
	"github.com/germlib/germ/internal/linalg/linear"
	"github.com/germlib/germ/internal/ring/sparse"
	"github.com/germlib/germ/internal/run/parallel"
)

// highDegree is the degree in one variable from which it pays to look for smaller exponents.
const highDegree = 24

// byDeflation factors f = g(x^k, y^l, …) by way of g, if some variable of high degree has a stride above 1.
func (s splitter) byDeflation(f sparse.Poly, degrees []uint32) ([]mgcd.Factor, bool) {
	strides := mgcd.Strides(f)
	for v, degree := range degrees {
		if degree < highDegree {
			strides[v] = 1
		}
	}
	if s.inflating || slices.Max(strides) == 1 {
		return nil, false
	}
	factors := s.split(mgcd.Deflate(s.j, f, strides))
	s.inflating = true
	for v, stride := range strides {
		factors = refine(factors, func(g sparse.Poly) []mgcd.Factor { return s.inflate(g, v, int(stride)) })
	}
	return factors, true
}

// inflate returns the factors of g(x^k), for an irreducible g and the variable x. By Capelli's theorem that is
// irreducible unless g(x^l) splits for a divisor l of k that is a prime or 4.
func (s splitter) inflate(g sparse.Poly, x, k int) []mgcd.Factor {
	at := func(l int) sparse.Poly { return g.MapExponents(s.j, func(exps []uint32) { exps[x] *= uint32(l) }) }
	divisors := zp.PrimeDivisors(k)
	if k%4 == 0 {
		divisors = slices.Insert(divisors, 1, 4)
	}
	for _, l := range divisors {
		if g.Degrees()[x] == 0 || !mayBePower(g, l) {
			continue
		}
		if factors := s.split(at(l)); len(factors) > 1 || factors[0].Power > 1 {
			return refine(factors, func(h sparse.Poly) []mgcd.Factor { return s.inflate(h, x, k/l) })
		}
	}
	return once(at(k))
}

// mayBePower is false if the norm of a root of g, a polynomial in one variable over Q, shows that the root
// is no l-th power for an odd l. Then g(x^l) is irreducible.
func mayBePower(g sparse.Poly, l int) bool {
	if !g.Field().IsQ() || l%2 == 0 || len(variables(g.Degrees())) > 1 {
		return true
	}
	// Modulo a prime p = 1 + l·m, an l-th power is 0 or has an order that divides m.
	m, _, ok := zp.RootOfUnity(l)
	if !ok {
		return true
	}
	norm, ok := coeff.Q.Div(nil, g.Coef(0), mgcd.Last(g)).Mod(m)
	return !ok || m.Pow(norm, uint64(m.P-1)/uint64(l)) <= 1
}

// byCompression factors f after a unimodular change of exponents, if one halves the box that holds its terms. Such a change
// is an automorphism of the Laurent polynomials. It takes away a variable for each set of weights that makes f homogeneous.
func (s splitter) byCompression(f sparse.Poly, vars []int) ([]mgcd.Factor, bool) {
	forth, back, ok := narrowForms(s.j, f, vars)
	if !ok {
		return nil, false
	}
	g, ok := changeExponents(s.j, f, vars, forth)
	if !ok || boxBits(g)+1 > boxBits(f) {
		return nil, false
	}
	factors := s.split(g)
	for i, factor := range factors {
		factors[i].Poly, _ = changeExponents(s.j, factor.Poly, vars, back)
	}
	return factors, true
}

func boxBits(f sparse.Poly) (bits float64) {
	for _, degree := range f.Degrees() {
		bits += math.Log2(float64(degree) + 1)
	}
	return bits
}

// narrowForms returns a basis of the integer linear forms that vary little on the exponents of f, and the inverse matrix.
func narrowForms(j *parallel.Job, f sparse.Poly, vars []int) (forms, inverse [][]int64, ok bool) {
	const (
		maxSample = 64 // terms that steer the reduction
		weight    = 8  // of the values of a form, against its coefficients
	)
	n := len(vars)
	forms = make([][]int64, n)
	for i, v := range vars {
		forms[i] = make([]int64, n)
		forms[i][i] = 1
		for t := f.Len() - 1; t > 0; t -= 1 + f.Len()/maxSample {
			forms[i] = append(forms[i], weight*(int64(f.Exps(t)[v])-int64(f.Exps(f.Len() / 2)[v])))
		}
		forms[i] = append(forms[i], weight*(int64(f.Exps(0)[v])-int64(f.Exps(f.Len() / 2)[v])))
	}
	if !unifactor.ReduceLattice(j, forms) {
		return nil, nil, false
	}
	matrix := linear.New(j, coeff.Q, n, n)
	for i := range forms {
		forms[i] = forms[i][:n]
		for l, c := range forms[i] {
			matrix.Rows[i][l] = coeff.Integer(c)
		}
	}
	matrix, _ = matrix.Inverse(j)
	for _, row := range matrix.Rows {
		integers := make([]int64, n)
		for l, c := range row {
			if integers[l], ok = c.Int64(); !ok {
				return nil, nil, false
			}
		}
		inverse = append(inverse, integers)
	}
	return forms, inverse, true
}

// changeExponents makes the values of the forms the exponents, and shifts them so that no variable divides the result.
// It fails if an exponent is too large.
func changeExponents(j *parallel.Job, f sparse.Poly, vars []int, forms [][]int64) (sparse.Poly, bool) {
	value := func(form []int64, exps []uint32) (sum int64) {
		for l, v := range vars {
			sum += form[l] * (int64(exps[v]) - int64(f.Exps(0)[v]))
		}
		return sum
	}
	least := make([]int64, len(vars))
	for exps := range f.Terms() {
		for i, form := range forms {
			least[i] = min(least[i], value(form, exps))
		}
		j.Tick(4 * len(vars) * len(vars))
	}
	image, fits := make([]int64, len(vars)), true
	g := f.MapExponents(j, func(exps []uint32) {
		for i, form := range forms {
			image[i] = value(form, exps) - least[i]
		}
		for i, v := range vars {
			exps[v], fits = uint32(image[i]), fits && uint64(image[i]) <= sparse.MaxExponent
		}
	})
	return g, fits
}
