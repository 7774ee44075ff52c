package places

import (
	"github.com/germlib/germ/internal/arith/coeff"
	"github.com/germlib/germ/internal/factor/unifactor"
	"github.com/germlib/germ/internal/geometry/puiseux"
	"github.com/germlib/germ/internal/linalg/linear"
	"github.com/germlib/germ/internal/ring/uni"
	"github.com/germlib/germ/internal/run/parallel"
)

// differentials returns the dimension of the regular differentials on the normalization.
// They are g·dx/(∂f/∂y), for the adjoint g of bidegree at most (width−2, height−2). By Serre
// duality, each relation among the adjoint conditions is one more function with no pole.
func (c curve) differentials(j *parallel.Job, singular []Site) int64 {
	width, height := int64(c.width-1), int64(c.height-1)
	j.Fit("the adjoint conditions", 50*float64(width*height)*float64(width*height))
	conditions := linear.Matrix{Field: c.f.Field(), Cols: int(width * height)}
	for _, s := range singular {
		monomials := make([]puiseux.Vertex, 0, conditions.Cols)
		for n := range width * height {
			m := puiseux.Vertex{I: n % width, J: n / width}
			if s.X.Infinite {
				m.I = width - 1 - m.I
			}
			if s.Y.Infinite {
				m.J = height - 1 - m.J
			}
			monomials = append(monomials, m)
		}
		for i, conductor := range s.Tree.Conductors(j) {
			arc := s.Tree.Classes[i].Parametrize(j, int(conductor))
			ring := arc.Algebra.Ring(j)
			arc.X, arc.Y = ring.Add(arc.X, uni.Poly{s.X.Value}), ring.Add(arc.Y, uni.Poly{s.Y.Value})
			conditions.Rows = append(conditions.Rows, arc.Conditions(j, monomials)...)
		}
	}
	return int64(conditions.Cols - conditions.Rank(j))
}

// cannotPart reports whether the sites prove that the curve is absolutely irreducible. Two parts
// of it would cross at least width times (Bézout), and no place could hold all the sheets.
func (c curve) cannotPart(sites []Site) bool {
	var crossings int64
	for _, s := range sites {
		if s.Tree.Classes[0].Ramification() == int64(c.height) {
			return true
		}
		crossings += s.Count() * s.Tree.Crossings()
	}
	return crossings < int64(c.width)
}

// fibresToTry is the number of fibres after which [curve.frobeniusOrbits] gives up.
const fibresToTry = 24

// frobeniusOrbits looks at the sizes of the orbits of Frobenius among the places at the sites and in a few fibres.
// They may prove that the curve is irreducible over its field, as a component takes, in every fibre, orbits that add up to
// its degree. If it is, the number of its conjugate parts divides the size of each orbit, and so their gcd, which is returned.
func (c curve) frobeniusOrbits(j *parallel.Job, sites []Site) (irreducible bool, conjugates int64) {
	conjugates = coeff.GCD(int64(c.width), int64(c.height))
	for _, s := range sites {
		for _, class := range s.Tree.Classes {
			conjugates = coeff.GCD(conjugates, s.Count()*class.Count())
		}
	}
	m, small := c.f.Field().Small()
	if !small {
		return false, conjugates
	}
	r, columns, fibre := uni.Over(j, c.f.Field()), c.columns(j), make(uni.Poly, c.height+1)
	var sieve unifactor.Sieve
	for a := range min(m.P, fibresToTry) {
		for i, column := range columns {
			fibre[i] = r.Evaluate(column, coeff.FromResidue(a))
		}
		if uni.Lead(fibre).IsZero() || !r.IsSquarefree(fibre) {
			continue
		}
		words, _ := uni.ToWords(fibre, m)
		sizes := unifactor.Degrees(j, m, words)
		for _, size := range sizes {
			conjugates = coeff.GCD(conjugates, int64(size))
		}
		if irreducible = sieve.Excludes(sizes) || irreducible; irreducible && conjugates == 1 {
			break
		}
	}
	return irreducible, conjugates
}
