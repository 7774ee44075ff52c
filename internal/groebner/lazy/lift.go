package lazy

import (
	"errors"
	"slices"

	"github.com/germlib/germ/internal/arith/coeff"
	"github.com/germlib/germ/internal/arith/zp"
	"github.com/germlib/germ/internal/factor/unifactor"
	"github.com/germlib/germ/internal/ring/sparse"
	"github.com/germlib/germ/internal/run/fault"
	"github.com/germlib/germ/internal/run/parallel"
)

// lifted solves a problem over a number field: it searches modulo a prime, and repeats exactly what the proof needs.
//
// Let A be the valuation ring of the prime, and M the module that the generators span over A[[x]]. If the exact
// reductions end as the modular ones did, the elements lie in M, have units as leading coefficients, and reduce to the
// modular standard basis. Moreover all syzygies modulo the prime come from exact ones, so the quotient by M has no torsion.
// The remainder of an element of M on division by the basis, freed of factors from A, would thus be an element
// of M whose image is not 0 and has only standard terms. So that remainder is 0.
func lifted(j *parallel.Job, p problem) (r *run[coeff.Elem], ok bool) {
	for m := range zp.Primes(j) {
		err := fault.Try(func() {
			l := newLifting(j, p, m)
			s := &search[uint32]{problem: l.modular, job: j, field: words{m}, exact: l}
			if ok = s.find(); !ok {
				return
			}
			used := ancestors(s.run.syzygies.elements)
			for i, z := range s.assumed {
				if used[s.inputs[i]] && s.run.isComplete() {
					l.of(z)
				}
			}
			r = replay(j, p, s.run, s.run.elements, s.run.vanished)
			// The exact reductions may have chosen other reducers, so their leading coefficients are not known to be units.
			for _, g := range r.elements {
				l.image(sparse.Vector{p.ring.Const(g.scale)})
			}
		})
		if err == nil {
			break
		}
		if !errors.Is(err, errUnlucky) {
			fault.Abort(err)
		}
	}
	return r, ok
}

var errUnlucky = errors.New("lazy: unlucky prime")

// lifting is a problem over a number field, with its image in a prime field.
type lifting struct {
	problem
	modular problem
	job     *parallel.Job
	modulus zp.Modulus
	root    uint32 // the image of the generator of the field
}

func newLifting(j *parallel.Job, p problem, m zp.Modulus) *lifting {
	l, k := &lifting{problem: p, modular: p, job: j, modulus: m}, coeff.Residues(coeff.Integer(int64(m.P)).Num())
	if p.ring.Field().IsExtension() {
		var minpoly []coeff.Elem
		for _, c := range p.ring.Field().MinPoly() {
			minpoly = append(minpoly, coeff.FromResidue(l.residue(c)))
		}
		roots := unifactor.Roots(j, k, minpoly)
		if len(roots) == 0 {
			fault.Abort(errUnlucky)
		}
		l.root = roots[0].Residue()
	}
	l.modular.ring, l.modular.gens = p.ring.Over(k), nil
	for _, v := range p.gens {
		l.modular.gens = append(l.modular.gens, l.image(v))
	}
	return l
}

func (l *lifting) residue(c coeff.Elem) uint32 {
	x, ok := c.Mod(l.modulus)
	if !ok {
		fault.Abort(errUnlucky)
	}
	return x
}

// image gives up the prime if a term has no image, or vanishes.
func (l *lifting) image(v sparse.Vector) sparse.Vector {
	w, m := make(sparse.Vector, len(v)), l.modulus
	for i, f := range v {
		w[i] = f.MapCoefs(l.modular.ring, func(c coeff.Elem) coeff.Elem {
			var x uint32
			for _, coord := range slices.Backward(c.Coords()) {
				x = m.Add(m.Mul(x, l.root), l.residue(coord))
			}
			if l.job.Tick(50 + c.Bits()/8); x == 0 {
				fault.Abort(errUnlucky)
			}
			return coeff.FromResidue(x)
		})
	}
	return w
}

// of returns the exact vector that has the given image, and is a syzygy if that is one.
func (l *lifting) of(z *known) sparse.Vector {
	if z.exact == nil {
		if z.exact = z.derive(); !slices.EqualFunc(l.image(z.exact), z.vector, sparse.Poly.Equal) {
			fault.Abort(errUnlucky)
		}
	}
	return z.exact
}

// ancestors returns the given series, and all that their recipes lead to.
func ancestors[C any](roots []*series[C]) map[*series[C]]bool {
	found := map[*series[C]]bool{}
	for stack := slices.Clone(roots); len(stack) > 0; {
		s := stack[len(stack)-1]
		if stack = stack[:len(stack)-1]; !found[s] {
			found[s] = true
			for _, p := range s.recipe {
				stack = append(stack, p.of)
			}
		}
	}
	return found
}

// replay repeats exactly the reductions of a modular run that gave some elements and some zeros.
// It gives up the prime unless each ends as it did there.
func replay[C any](j *parallel.Job, p problem, model *run[C], elements, zeros []*series[C]) *run[coeff.Elem] {
	r := newRun[coeff.Elem](j, elems{p.ring.Field()}, p)
	exact := make([]*series[coeff.Elem], len(model.elements))
	copy(exact, r.elements)
	repeat := func(s *series[C], last int) (t *series[coeff.Elem], isNew bool) {
		first := s.recipe[0]
		t = r.multiple(first.keys[0], first.degree, exact[first.of.number])
		return t, r.reduceUpTo(t, last, &r.basis)
	}
	needed := ancestors(slices.Concat(elements, zeros))
	for _, s := range model.elements[len(p.gens):] {
		if needed[s] {
			t, isNew := repeat(s, s.order)
			if !isNew || t.lead != s.lead {
				fault.Abort(errUnlucky)
			}
			r.insert(t)
			exact[s.number] = t
		}
	}
	for _, s := range zeros {
		t, _ := repeat(s, s.top)
		if !t.isZero() {
			fault.Abort(errUnlucky)
		}
		r.vanished = append(r.vanished, t)
	}
	return r
}
