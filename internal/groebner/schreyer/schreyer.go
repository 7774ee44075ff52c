// Package schreyer computes free resolutions from a standard basis, after chapter 4 of
// Steenpaß, "Algorithms in Singular: Parallelization, Syzygies, and Singularities".
//
// The leading terms of all syzygies, the frame, follow from the leading terms of the basis.
// Each is then lifted to a syzygy by linear algebra, without comparing any two monomials.
// The result is exact but not minimal; its constant entries say by how much.
package schreyer

import (
	"slices"

	"github.com/germlib/germ/internal/arith/coeff"
	"github.com/germlib/germ/internal/groebner/basis"
	"github.com/germlib/germ/internal/ring/sparse"
	"github.com/germlib/germ/internal/run/parallel"
)

// Module is a submodule of a free module, given by a minimal standard basis.
type Module struct {
	Ring    *sparse.Ring
	Weights []int64 // of the variables, positive
	Shifts  []int64 // the degrees of the free module's generators
	Basis   []Element
	// Local says that the order prefers terms of lower degree. Otherwise it is global.
	Local bool
}

// Element is a vector with the place of its leading term.
type Element struct {
	Vector    sparse.Vector
	Component int
	Lead      []uint32
}

// Of returns the module that a basis generates. Its order must be global, or local and by degree.
func Of(b *basis.Basis) Module {
	o := b.Order()
	weights, graded := o.Grading()
	if !graded {
		weights = slices.Repeat([]int64{1}, o.NumVars())
	}
	m := Module{Ring: b.Ring(), Weights: weights, Shifts: o.Shifts(), Local: !o.IsGlobal()}
	for i, v := range b.Vectors() {
		m.Basis = append(m.Basis, Element{v, b.Lead(i).Component, b.Lead(i).Exps})
	}
	return m
}

// unbounded is the degree bound that truncates nothing.
const unbounded = sparse.Infinity

// row is a sparse vector.
type row[C any] struct {
	cols  []uint32
	coefs []C
}

func (r *row[C]) push(col uint32, c C) {
	r.cols, r.coefs = append(r.cols, col), append(r.coefs, c)
}

func (r row[C]) scatter(dense []C) {
	for at, col := range r.cols {
		dense[col] = r.coefs[at]
	}
}

// differential holds the images of the generators of one free module, less their leading terms.
type differential[C any] struct {
	terms []term // what the columns of the tails stand for
	tails []row[C]
}

// resolution is a frame with the differentials that have been lifted so far.
type resolution[C any] struct {
	*frame
	field arithmetic[C]
	maps  []differential[C] // maps[i] leaves the free module at level i; maps[0] is empty
}

// resolve lifts the frame. At level i it keeps the terms of degree at most bounds[i],
// which must not increase with i.
func resolve[C any](j *parallel.Job, m Module, f *frame, field arithmetic[C], bounds []int64) *resolution[C] {
	r := &resolution[C]{frame: f, field: field, maps: make([]differential[C], 1, len(bounds))}
	for i := 1; i < min(len(bounds), len(f.levels)); i++ {
		j.Report("syzygies", int64(i))
		if i == 1 {
			r.maps = append(r.maps, r.presentation(j, m))
		} else {
			r.maps = append(r.maps, r.lift(j, i, bounds[i]))
		}
	}
	return r
}

// presentation returns the first differential: the basis, made monic.
func (r *resolution[C]) presentation(j *parallel.Job, m Module) differential[C] {
	k, columns := m.Ring.Field(), map[term]uint32{}
	d := differential[C]{tails: make([]row[C], len(m.Basis))}
	for i, source := range r.sources {
		g := m.Basis[source]
		inverse := k.Inv(j, g.Vector[g.Component].Coefficient(g.Lead))
		for component, f := range g.Vector {
			for exps, c := range f.Terms() {
				j.Tick(100 + c.Cost())
				t := term{r.monomials.intern(exps), int32(component)}
				if t == r.levels[1].leads[i] {
					continue
				}
				col, known := columns[t]
				if !known {
					col, d.terms = uint32(len(d.terms)), append(d.terms, t)
					columns[t] = col
				}
				d.tails[i].push(col, r.field.from(k.Mul(c, inverse)))
			}
		}
	}
	return d
}

// image calls visit for each term of the image of generator g at level i.
func (r *resolution[C]) image(i, g int, visit func(term, coeff.Elem)) {
	visit(r.levels[i].leads[g], coeff.One())
	tail := r.maps[i].tails[g]
	for at, col := range tail.cols {
		visit(r.maps[i].terms[col], r.field.elem(tail.coefs[at]))
	}
}
