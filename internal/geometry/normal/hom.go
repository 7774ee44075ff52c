package normal

import (
	"slices"

	"github.com/germlib/germ/internal/arith/coeff"
	"github.com/germlib/germ/internal/groebner/basis"
	"github.com/germlib/germ/internal/linalg/linear"
	"github.com/germlib/germ/internal/ring/sparse"
	"github.com/germlib/germ/internal/run/parallel"
)

// kernelsColength bounds the vector spaces in which [affine.cutByKernels] is the faster way.
const kernelsColength = 1 << 12

// condition asks of a numerator that its products with the generators lie in scale·H.
type condition struct {
	scale      sparse.Poly
	generators []sparse.Poly
}

// endomorphisms returns (d·g·H : H), and whether it is more than g·U. It lies in H, and each
// generator of J cuts it down. Those from A need no factor d.
func (a affine) endomorphisms(j *parallel.Job, test testPair, o overring) (*basis.Basis, bool) {
	module, whole, fractions := a.radical(j, o, test.ideal)
	h, least := a.ideal(j, module...), a.ideal(j, times(j, test.g, o)...)
	conditions := []condition{{test.g, slices.DeleteFunc(slices.Clone(whole), test.g.Equal)}, {test.g.Mul(j, o.denominator()), fractions}}
	conditions = slices.DeleteFunc(conditions, func(c condition) bool { return len(c.generators) == 0 })
	cut := a.cutByQuotients
	if least.LeadingIdeal().IsFinite() && least.LeadingIdeal().Volume(j) <= kernelsColength {
		cut = a.cutByKernels
	}
	u := cut(j, h, least, conditions)
	return u, !u.LeadingIdeal().Equal(least.LeadingIdeal())
}

// cutByQuotients returns the elements of h that meet the conditions, as those of least do.
func (a affine) cutByQuotients(j *parallel.Job, h, least *basis.Basis, conditions []condition) *basis.Basis {
	u := h
	for _, c := range conditions {
		target := a.ideal(j, times(j, c.scale, h.Polys())...)
		for _, f := range c.generators {
			if target.Contains(j, times(j, f, u.Polys())...) {
				continue
			}
			if u = basis.Intersect(j, u, basis.Quotient(j, target, f)); u.LeadingIdeal().Equal(least.LeadingIdeal()) {
				return least
			}
		}
	}
	return u
}

// cutByKernels is [affine.cutByQuotients] for a curve, where h/least is a small vector space.
func (a affine) cutByKernels(j *parallel.Job, h, least *basis.Basis, conditions []condition) *basis.Basis {
	var space []sparse.Poly
	for exps := range least.LeadingIdeal().Standard() {
		if j.Tick(100 + 10*h.Len()); h.LeadingIdeal().Contains(exps) {
			space = append(space, a.ring.Term(coeff.One(), exps))
		}
	}
	for i, form := range h.NormalForms(j, space...) {
		space[i] = space[i].Sub(form).Primitive(j)
	}
	for _, c := range conditions {
		target := a.ideal(j, times(j, c.scale, h.Polys())...)
		for _, f := range c.generators {
			if space = kernel(j, space, target.NormalForms(j, times(j, f, space)...)); len(space) == 0 {
				return least
			}
		}
	}
	return basis.Add(j, least, space...)
}

// kernel returns a basis of the kernel of the linear map with the given image for each polynomial.
func kernel(j *parallel.Job, polys, images []sparse.Poly) (combinations []sparse.Poly) {
	if len(polys) == 0 {
		return nil
	}
	r := polys[0].Ring()
	var monomials [][]uint32
	for _, image := range images {
		for exps := range image.Terms() {
			monomials = append(monomials, exps)
		}
		j.Tick(500 * image.Len())
	}
	slices.SortFunc(monomials, sparse.Compare)
	monomials = slices.CompactFunc(monomials, slices.Equal)
	matrix := linear.New(j, r.Field(), len(monomials), len(polys))
	for col, image := range images {
		for exps, c := range image.Terms() {
			row, _ := slices.BinarySearchFunc(monomials, exps, sparse.Compare)
			matrix.Rows[row][col] = c
		}
		j.Tick(200 * image.Len())
	}
	for _, row := range matrix.Kernel(j).Rows {
		sum := r.Zero()
		for i, c := range row {
			if !c.IsZero() {
				sum = sum.AddScaled(c, polys[i])
				j.Tick(sum.Len() * c.Cost())
			}
		}
		combinations = append(combinations, sum.Primitive(j))
	}
	return combinations
}
