package normal

import (
	"errors"

	"github.com/germlib/germ/internal/ring/modular"
	"github.com/germlib/germ/internal/ring/sparse"
	"github.com/germlib/germ/internal/run/fault"
	"github.com/germlib/germ/internal/run/parallel"
)

// modularStart guesses the result of [affine.grauertRemmert] over Q from its results
// modulo primes. It proves that the guess is an overring, and no more: started from there,
// the algorithm itself proves in one step that nothing is missing, or adds what is.
func (a affine) modularStart(j *parallel.Job, test testPair) overring {
	start := overring{a.ring.One()}
	image := func(j *parallel.Job, to modular.Reduction) ([]sparse.Poly, bool) {
		reduce := func(polys ...sparse.Poly) (images []sparse.Poly) {
			for _, f := range polys {
				images = append(images, to.Faithful(f))
			}
			return images
		}
		pair := testPair{reduce(test.ideal...), reduce(test.g)[0]}
		b, ok := ifReduced(j, to.Ring, reduce(a.equations...))
		if !ok || !b.basis.LeadingIdeal().Equal(a.basis.LeadingIdeal()) || !b.isRegular(j, pair.g) {
			return nil, false
		}
		o := b.grauertRemmert(j, pair, overring{to.Ring.One()})
		o[0] = o[0].Primitive(j)
		return o, true
	}
	isOverring := func(o []sparse.Poly) bool {
		for i := range o {
			o[i] = o[i].Primitive(j)
		}
		power := test.g.Pow(j, uint32(o[0].Degree()/test.g.Degree()))
		return o[0].Equal(power.Primitive(j)) && a.isRing(j, o)
	}
	if o, ok := modular.Polys(j, a.ring, 0, image, isOverring); ok {
		return o
	}
	return start
}

// ifReduced returns the ring unless it has nilpotents, for which the algorithm would not end.
func ifReduced(j *parallel.Job, r *sparse.Ring, equations []sparse.Poly) (a affine, ok bool) {
	err := fault.Try(func() {
		a = newAffine(j, r, equations)
		a.nonNormalLocus(j)
	})
	if err != nil && !errors.Is(err, fault.NotReduced) {
		fault.Abort(err)
	}
	return a, err == nil
}
