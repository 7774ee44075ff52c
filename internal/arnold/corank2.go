package arnold

import (
	"github.com/germlib/germ/internal/coeff"
	"github.com/germlib/germ/internal/parallel"
	"github.com/germlib/germ/internal/sparse"
	"github.com/germlib/germ/internal/uni"
	"github.com/germlib/germ/internal/unifactor"
)

// corankTwo is Arnold's determinator for a residual part in x and y. It branches on the
// repeated roots of the leading form, and turns one to the y-axis.
func (s *splitting) corankTwo(j *parallel.Job) (Type, moduli) {
	k := s.section.ring.Field()
	if cubic := s.form(j, 3, 1); len(cubic) > 0 {
		roots := repeatedRoots(j, k, cubic, 3)
		if len(roots) == 0 {
			return member(seriesD, 3), moduli{coefs: [3]coeff.Elem{coeff.One(), k.Neg(cubicDiscriminant(k, cubic))}}
		}
		if s.turn(j, roots[0]); roots[0].multiplicity == 2 {
			r, c := s.polarValue(j, yAxis(), 1, 1)
			return member(seriesD, r), moduli{coefs: [3]coeff.Elem{s.coefficient(j, monomial{2, 1}), c}}
		}
		return s.cube(j)
	}
	quartic := s.form(j, 4, 1)
	if len(quartic) == 0 {
		return Type{}, moduli{}
	}
	roots := repeatedRoots(j, k, quartic, 4)
	switch {
	case len(roots) == 0:
		return Type{family: x9}, quarticModuli(k, quartic)
	case len(roots) == 2 || roots[0].conjugates == 2:
		return s.twoDoubleRoots(j, roots)
	}
	switch s.turn(j, roots[0]); roots[0].multiplicity {
	case 3:
		return s.semiquasihomogeneous(j, s.firstOf(j, branchZ))
	case 4:
		return s.semiquasihomogeneous(j, s.firstOf(j, branchW))
	}
	// Completing the square in y leaves x²·(a·x² + b·y²).
	quartic = s.form(j, 4, 1)
	b, mixed := quartic[2], uni.Coef(quartic, 3)
	a := k.Sub(uni.Coef(quartic, 4), k.Div(k.Mul(mixed, mixed), k.Mul(k.Int(4), b)))
	r, c := s.polarValue(j, yAxis(), 1, 2)
	return member(seriesX, r), moduli{coefs: [3]coeff.Elem{a, b, c}}
}

// cube goes on from the leading form x³.
func (s *splitting) cube(j *parallel.Job) (Type, moduli) {
	if t := s.firstOf(j, branchE6); t.IsKnown() {
		return s.semiquasihomogeneous(j, t)
	}
	// What is left begins with a cubic form in x and y².
	k := s.section.ring.Field()
	cubic := s.form(j, 3, 2)
	roots := repeatedRoots(j, k, cubic, 3)
	if len(roots) == 0 {
		cubic = uni.Over(j, k).Shift(cubic, k.Div(cubic[2], k.Mul(k.Int(-3), cubic[3])))
		return Type{family: j10}, moduli{pCubed: k.Div(k.Pow(j, cubic[1], 3), cubic[3]), q: cubic[0]}
	}
	r := s.section.ring
	s.change(j, []sparse.Poly{r.Var(0).Add(r.Term(roots[0].vector[0], []uint32{0, 2})), r.Var(1)})
	if roots[0].multiplicity == 3 {
		return s.semiquasihomogeneous(j, s.firstOf(j, branchE12))
	}
	order, c := s.polarValue(j, yAxis(), 2, 2)
	return member(seriesJ, order), moduli{coefs: [3]coeff.Elem{cubic[3], s.coefficient(j, monomial{2, 2}), c}}
}

// twoDoubleRoots finds Y, from a leading form that is x²·y² in the basis of its roots.
func (s *splitting) twoDoubleRoots(j *parallel.Job, roots []direction) (Type, moduli) {
	k, quartic := s.section.ring.Field(), s.residual(j, 4)
	q, c := s.polarValue(j, roots[0], 1, 2)
	if e := roots[0].extension; len(roots) == 1 {
		trace, norm := traceAndNorm(j, k, e, c)
		sum, product := traceAndNorm(j, k, e, e.Root)
		return Type{seriesY, [3]int64{2, q, q}}, moduli{
			coefs: [3]coeff.Elem{quartic.Evaluate(j, []coeff.Elem{sum, k.Int(2)}), coeff.One(), norm},
			trace: trace, discriminant: k.Sub(k.Mul(sum, sum), k.Mul(k.Int(4), product)),
		}
	}
	u, v := roots[0].vector, roots[1].vector
	b := quartic.Evaluate(j, []coeff.Elem{k.Add(u[0], v[0]), k.Add(u[1], v[1])})
	r, d := s.polarValue(j, roots[1], 1, 2)
	if q > r {
		q, r, c, d = r, q, d, c
	}
	m := moduli{coefs: [3]coeff.Elem{b, c, d}}
	if q == r {
		m = moduli{coefs: [3]coeff.Elem{b, coeff.One(), k.Mul(c, d)}, trace: k.Add(c, d), discriminant: coeff.One()}
	}
	return Type{seriesY, [3]int64{2, q, r}}, m
}

// traceAndNorm returns the sum and the product of a and its conjugate in a quadratic extension of k.
func traceAndNorm(j *parallel.Job, k *coeff.Field, e *unifactor.Extension, a coeff.Elem) (trace, norm coeff.Elem) {
	coords, square := e.Coords(j, a), e.Coords(j, e.Field.Mul(e.Root, e.Root))
	u, v := uni.Coef(coords, 0), uni.Coef(coords, 1)
	w := k.Add(u, k.Mul(v, uni.Coef(square, 1)))
	return k.Add(u, w), k.Sub(k.Mul(u, w), k.Mul(k.Mul(v, v), square[0]))
}

// form returns the terms of the residual part that make a form of the given degree in x and
// y^weight, as a polynomial in x.
func (s *splitting) form(j *parallel.Job, degree, weight int64) uni.Poly {
	f := make(uni.Poly, degree+1)
	for i := range degree + 1 {
		f[i] = s.coefficient(j, monomial{i, weight * (degree - i)})
	}
	return uni.Trim(f)
}

// turn makes a rational direction the y-axis.
func (s *splitting) turn(j *parallel.Job, d direction) {
	across := []coeff.Elem{coeff.One(), {}}
	if d.vector[1].IsZero() {
		across = yAxis().vector
	}
	s.changeBasis(j, across, d.vector)
}

func yAxis() direction { return direction{vector: []coeff.Elem{{}, coeff.One()}} }

// repeatedRoots returns those of a binary form of the given degree, which is f for y = 1 and is not 0.
func repeatedRoots(j *parallel.Job, k *coeff.Field, f uni.Poly, degree int) []direction {
	var roots []direction
	if missing := degree - uni.Degree(f); missing > 1 {
		roots = append(roots, direction{[]coeff.Elem{coeff.One(), {}}, nil, 1, missing})
	}
	for _, part := range uni.Over(j, k).Squarefree(f) {
		if part.Power == 1 {
			continue
		}
		for _, factor := range unifactor.Factor(j, k, part.Poly) {
			e := unifactor.Adjoin(j, k, "θ", factor.Poly)
			root := direction{[]coeff.Elem{e.Root, coeff.One()}, e, uni.Degree(factor.Poly), part.Power}
			if root.conjugates == 1 {
				root.extension = nil
			}
			roots = append(roots, root)
		}
	}
	return roots
}

// cubicDiscriminant is positive for a real binary cubic with three real roots.
func cubicDiscriminant(k *coeff.Field, f uni.Poly) coeff.Elem {
	a, b, c, d := uni.Coef(f, 3), uni.Coef(f, 2), uni.Coef(f, 1), uni.Coef(f, 0)
	return sum(k, product(k, 1, b, b, c, c), product(k, -4, a, c, c, c), product(k, -4, b, b, b, d),
		product(k, -27, a, a, d, d), product(k, 18, a, b, c, d))
}

// quarticModuli returns the resolvent z³ − I/3·z − J/27 of a binary quartic with the invariants I and J.
func quarticModuli(k *coeff.Field, f uni.Poly) (m moduli) {
	copy(m.quartic[:], f)
	a, b, c, d, e := m.quartic[4], m.quartic[3], m.quartic[2], m.quartic[1], m.quartic[0]
	i := sum(k, product(k, 12, a, e), product(k, -3, b, d), product(k, 1, c, c))
	j := sum(k, product(k, 72, a, c, e), product(k, 9, b, c, d), product(k, -27, a, d, d), product(k, -27, b, b, e), product(k, -2, c, c, c))
	m.pCubed, m.q = k.Div(product(k, 1, i, i, i), k.Int(-27)), k.Div(j, k.Int(-27))
	return m
}

func sum(k *coeff.Field, terms ...coeff.Elem) (total coeff.Elem) {
	for _, a := range terms {
		total = k.Add(total, a)
	}
	return total
}

func product(k *coeff.Field, n int64, factors ...coeff.Elem) coeff.Elem {
	total := k.Int(n)
	for _, a := range factors {
		total = k.Mul(total, a)
	}
	return total
}
