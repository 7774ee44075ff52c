package normal

import (
	"slices"

	"github.com/germlib/germ/internal/arith/coeff"
	"github.com/germlib/germ/internal/groebner/basis"
	"github.com/germlib/germ/internal/groebner/f4"
	"github.com/germlib/germ/internal/linalg/linear"
	"github.com/germlib/germ/internal/ring/sparse"
	"github.com/germlib/germ/internal/run/parallel"
)

// kernelsColength bounds the vector spaces in which [affine.cutByKernels] is the faster way.
const kernelsColength = 1 << 12

// endomorphisms returns (d·g·H : H), and whether it is more than g·U. It lies in H, and each
// generator of J cuts it down. Those from A need no factor d.
func (a affine) endomorphisms(j *parallel.Job, g sparse.Poly, o overring, h radical) (*basis.Basis, bool) {
	least, scaled := a.ideal(j, times(j, g, o)...), times(j, g, h.numerators.Polys())
	u := a.cut(j, h.numerators, least, a.ideal(j, scaled...), slices.DeleteFunc(slices.Clone(h.whole), g.Equal))
	if len(h.fractions) > 0 && !basis.Equal(j, u, least) {
		u = a.cut(j, u, least, a.ideal(j, times(j, o.denominator(), scaled)...), h.fractions)
	}
	return u, !basis.Equal(j, u, least)
}

// colon returns the quotient of two ideals of A.
func (a affine) colon(j *parallel.Job, ideal, by []sparse.Poly) *basis.Basis {
	target := a.ideal(j, ideal...)
	return a.cut(j, a.ideal(j, a.ring.One()), target, target, by)
}

// cut returns the elements of the ideal u whose products with the generators lie in the target.
// Those of the smaller ideal least are known to be among them.
func (a affine) cut(j *parallel.Job, u, least, target *basis.Basis, generators []sparse.Poly) *basis.Basis {
	if least.LeadingIdeal().IsFinite() && least.LeadingIdeal().Volume(j) <= kernelsColength {
		return a.cutByKernels(j, u, least, target, generators)
	}
	for _, f := range generators {
		if target.Contains(j, times(j, f, u.Polys())...) {
			continue
		}
		if u = cutByOne(j, u, least, target, f); u.LeadingIdeal().Equal(least.LeadingIdeal()) {
			return least
		}
	}
	return u
}

// cutByOne is [affine.cut] for one generator: the last components of the combinations of (f·u, u) and (target, 0)
// whose first component vanishes. The whole quotient by f would meet all the zeros of f, with far larger numbers.
func cutByOne(j *parallel.Job, u, least, target *basis.Basis, f sparse.Poly) *basis.Basis {
	if u.IsUnit() {
		return basis.Quotient(j, target, f)
	}
	r := u.Ring()
	p := f4.Problem{Ring: r, Order: u.Order().OnModule([]int64{1, 0}, []int64{0, f.Degree()})}
	for _, g := range target.Polys() {
		p.Known = append(p.Known, sparse.Vector{g, r.Zero()})
	}
	for _, g := range least.Polys() {
		p.Known = append(p.Known, sparse.Vector{r.Zero(), g})
	}
	gens := nonzero(j, least.NormalForms(j, u.Polys()...))
	for i, image := range target.NormalForms(j, times(j, f, gens)...) {
		p.Gens = append(p.Gens, sparse.Vector{image, gens[i]})
	}
	whole := u.Derive(j, p)
	var tags []sparse.Vector
	for _, v := range whole.Vectors() {
		if v[0].IsZero() {
			tags = append(tags, v[1:])
		}
	}
	return whole.Part(j, r, u.Order(), tags)
}

// cutByKernels is [affine.cut] for a curve, where u/least is a small vector space.
func (a affine) cutByKernels(j *parallel.Job, u, least, target *basis.Basis, generators []sparse.Poly) *basis.Basis {
	var space []sparse.Poly
	for exps := range least.LeadingIdeal().Standard() {
		if j.Tick(100 + 10*u.Len()); u.LeadingIdeal().Contains(exps) {
			space = append(space, a.ring.Term(coeff.One(), exps))
		}
	}
	for i, form := range u.NormalForms(j, space...) {
		space[i] = space[i].Sub(form).Primitive(j)
	}
	for _, f := range generators {
		if space = kernel(j, space, target.NormalForms(j, times(j, f, space)...)); len(space) == 0 {
			return least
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
	matrix := linear.Sparse{Field: r.Field(), Cols: len(polys), Rows: make([]linear.Row, len(monomials))}
	for col, image := range images {
		for exps, c := range image.Terms() {
			row, _ := slices.BinarySearchFunc(monomials, exps, sparse.Compare)
			matrix.Rows[row].Push(col, c)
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
