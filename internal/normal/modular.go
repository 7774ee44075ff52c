package normal

import (
	"github.com/germlib/germ/internal/lift"
	"github.com/germlib/germ/internal/parallel"
	"github.com/germlib/germ/internal/sparse"
)

// modularStart guesses the result of [affine.grauertRemmert] in characteristic 0 from its results
// modulo primes. It proves that the guess is an overring, and no more: started from there,
// the algorithm itself proves in one step that nothing is missing, or adds what is.
func (a affine) modularStart(j *parallel.Job, test testPair) overring {
	start := overring{a.ring.One()}
	image := func(j *parallel.Job, to lift.Reduction) ([]sparse.Poly, bool) {
		reduce := func(polys ...sparse.Poly) (images []sparse.Poly) {
			for _, f := range polys {
				images = append(images, to.Faithful(f))
			}
			return images
		}
		b, pair := newAffine(j, to.Ring, reduce(a.equations...)), testPair{reduce(test.ideal...), reduce(test.g)[0]}
		if !b.basis.LeadingIdeal().Equal(a.basis.LeadingIdeal()) || !b.isRegular(j, pair.g) {
			return nil, false
		}
		o := b.grauertRemmert(j, pair, overring{to.Ring.One()})
		o[0] = o[0].Primitive()
		return o, true
	}
	isOverring := func(o []sparse.Poly) bool {
		for i := range o {
			o[i] = o[i].Primitive()
		}
		power := test.g.Pow(j, uint32(o[0].Degree()/test.g.Degree()))
		return o[0].Equal(power.Primitive()) && a.isRing(j, o)
	}
	if o, ok := lift.Polys(j, a.ring, 0, image, isOverring); ok {
		return o
	}
	return start
}
