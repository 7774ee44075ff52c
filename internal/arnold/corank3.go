package arnold

import (
	"slices"

	"github.com/germlib/germ/internal/coeff"
	"github.com/germlib/germ/internal/linear"
	"github.com/germlib/germ/internal/parallel"
	"github.com/germlib/germ/internal/sparse"
	"github.com/germlib/germ/internal/uni"
)

// corankThree is Arnold's determinator for a residual part in x, y and z. It branches on
// the singular points of the plane cubic curve that its leading form defines.
func (s *splitting) corankThree(j *parallel.Job) Type {
	points, reduced := s.singularPoints(j)
	switch {
	case !reduced:
		return Type{}
	case len(points) == 0:
		return Type{family: p8}
	case len(points) == 1 && points[0].conjugates == 1:
		s.changeBasis(j, completeBasis(points[0].vector)...)
		if t, node := s.onePoint(j); !node {
			return t
		}
		points[0].vector = []coeff.Elem{{}, coeff.One(), {}}
	}
	// A cubic with several singular points has only nodes.
	orders := []int64{3, 3, 3}
	for _, point := range points {
		order, _ := s.polarValue(j, point, 1, 1)
		orders = append(orders, slices.Repeat([]int64{order}, point.conjugates)...)
	}
	slices.Sort(orders)
	return Type{seriesT, [3]int64(orders[len(orders)-3:])}
}

// onePoint goes on from a cubic y·q(x, z) + c(x, z), unless the singular point (0:1:0) is a node.
func (s *splitting) onePoint(j *parallel.Job) (t Type, node bool) {
	k := s.section.ring.Field()
	xx, xz, zz := s.coefficient(j, monomial{2, 1, 0}), s.coefficient(j, monomial{1, 1, 1}), s.coefficient(j, monomial{0, 1, 2})
	switch {
	case !k.Mul(xz, xz).Equal(product(k, 4, xx, zz)):
		return Type{}, true
	case xx.IsZero() && zz.IsZero():
		return s.firstOf(j, branchU), false
	case !xx.IsZero():
		// The tangent becomes the x-axis, so that q is a multiple of z².
		s.changeBasis(j, []coeff.Elem{xz, {}, product(k, -2, xx)}, []coeff.Elem{{}, coeff.One(), {}}, []coeff.Elem{coeff.One(), {}, {}})
	}
	if s.coefficient(j, monomial{3}).IsZero() {
		return s.firstOf(j, branchS), false
	}
	s.completeSquare(j)
	return s.firstOf(j, branchQ), false
}

// completeSquare removes y³·z beside y·z², since it has the weight of y⁵ in Q12.
func (s *splitting) completeSquare(j *parallel.Job) {
	r := s.section.ring
	k, images := r.Field(), r.Vars()
	c := k.Div(s.coefficient(j, monomial{0, 3, 1}), product(k, -2, s.coefficient(j, monomial{0, 1, 2})))
	images[2] = images[2].Add(r.Term(c, []uint32{0, 2, 0}))
	s.change(j, images)
}

// singularPoints returns those of the cubic, if it is reduced. It changes coordinates so that
// the cubic is z³ + p(x, y)·z + q(x, y), up to a factor. Then they lie over repeated roots of the discriminant.
func (s *splitting) singularPoints(j *parallel.Job) (points []direction, reduced bool) {
	if !s.depress(j) {
		return nil, false
	}
	k, lead := s.section.ring.Field(), s.coefficient(j, monomial{0, 0, 3})
	p, q, r := make(uni.Poly, 3), make(uni.Poly, 4), uni.Over(j, k)
	for i := range int64(4) {
		if q[i] = k.Div(s.coefficient(j, monomial{i, 3 - i}), lead); i < 3 {
			p[i] = k.Div(s.coefficient(j, monomial{i, 2 - i, 1}), lead)
		}
	}
	discriminant := r.AddScaled(r.Scale(k.Int(4), r.Pow(uni.Trim(p), 3)), k.Int(27), r.Pow(uni.Trim(q), 2))
	if len(discriminant) == 0 {
		return nil, false
	}
	for _, point := range repeatedRoots(j, k, discriminant, 6) {
		cubic := point.embed(j, s.residual(j, 3))
		l, slopes := cubic.Field(), cubic.Gradient()
		// The repeated root of z³ + p·z + q is −3q/2p, or 0.
		point.vector = append(point.vector, coeff.Elem{})
		if p := slopes[2].Evaluate(j, point.vector); !p.IsZero() {
			point.vector[2] = l.Div(product(l, -3, cubic.Evaluate(j, point.vector)), l.Add(p, p))
		}
		if !slices.ContainsFunc(slopes, func(f sparse.Poly) bool { return !f.Evaluate(j, point.vector).IsZero() }) {
			points = append(points, point)
		}
	}
	return points, true
}

// depress gives the cubic a term z³ and none with z², unless it is 0.
func (s *splitting) depress(j *parallel.Job) bool {
	cubic := s.residual(j, 3)
	k := cubic.Field()
	// A polynomial of degree 3 that is not 0 does not vanish on a grid of side 4.
	for i := range int64(16) {
		centre := []coeff.Elem{k.Int(i % 4), k.Int(i / 4), coeff.One()}
		if cubic.Evaluate(j, centre).IsZero() {
			continue
		}
		polar := linear.New(j, k, 1, 3)
		for v, slope := range cubic.Gradient() {
			polar.Rows[0][v] = slope.Evaluate(j, centre)
		}
		s.changeBasis(j, append(polar.Kernel(j).Rows, centre)...)
		return true
	}
	return false
}

// completeBasis returns a basis of 3-space whose second vector is v.
func completeBasis(v []coeff.Elem) [][]coeff.Elem {
	units := linear.Identity(nil, coeff.Q, 3).Rows
	along := slices.IndexFunc(v, func(a coeff.Elem) bool { return !a.IsZero() })
	return slices.Insert(slices.Delete(units, along, along+1), 1, v)
}
