package sparse

import (
	"math/bits"

	"github.com/germlib/germ/internal/arith/bignum"
	"github.com/germlib/germ/internal/arith/coeff"
	"github.com/germlib/germ/internal/run/parallel"
)

// numberSums sums products over a number field. It clears denominators and puts a large power of 2 for the
// generator (Kronecker), so a term product is one product of integers, and only the sums are reduced.
type numberSums struct {
	integerSums
	k     *coeff.Field
	den   *bignum.Int
	width uint // of a coordinate, in bits
}

// wantsNumberSums reports whether the coefficients are long enough, and meet often enough, to pay for that.
func wantsNumberSums(f, g Poly) bool {
	const minTerms, minBits = 3, 400
	k := f.ring.field
	return k.IsNumberField() && k.IsExtension() && min(f.Len(), g.Len()) >= minTerms && f.Bits()+g.Bits() >= minBits
}

func newNumberSums(j *parallel.Job, f, g Poly) *numberSums {
	s := &numberSums{k: f.ring.field}
	fCoords, fDen := f.integerCoords(j)
	gCoords, gDen := g.integerCoords(j)
	s.width = uint(longest(fCoords) + longest(gCoords) + bits.Len(uint(len(fCoords))) + 1)
	s.f, s.g, s.den = s.pack(j, fCoords), s.pack(j, gCoords), bignum.Product(fDen, gDen)
	return s
}

// integerCoords returns all the coordinates of each coefficient, over their common denominator.
func (f Poly) integerCoords(j *parallel.Job) ([]bignum.Int, *bignum.Int) {
	degree := f.ring.field.Degree()
	coords := make([]coeff.Elem, f.Len()*degree, f.Len()*degree+1)
	for i, c := range f.coefs {
		copy(coords[i*degree:], c.Coords())
	}
	integers := coeff.Cleared(j, append(coords, coeff.One()))
	return integers[:len(coords)], &integers[len(coords)]
}

func (s *numberSums) pack(j *parallel.Job, coords []bignum.Int) []bignum.Int {
	degree := s.k.Degree()
	packed := make([]bignum.Int, len(coords)/degree)
	for i := len(coords) - 1; i >= 0; i-- {
		value := &packed[i/degree]
		value.Add(value.Lsh(value, s.width), &coords[i])
		j.Tick(20 + value.BitLen()/32)
	}
	return packed
}

func (s *numberSums) sum(slot int32) coeff.Elem {
	coords, rest := make([]bignum.Int, 0, 2*s.k.Degree()-1), &s.sums[slot]
	var high, shifted bignum.Int
	for rest.Sign() != 0 {
		// The shift rounds down, and the digit is balanced.
		if high.Rsh(rest, s.width); rest.Bit(int(s.width)-1) == 1 {
			high.Add(&high, bignum.New(1))
		}
		coords = coords[:len(coords)+1]
		coords[len(coords)-1].Set(rest.Sub(rest, shifted.Lsh(&high, s.width)))
		rest.Set(&high)
	}
	return s.k.FromIntegers(coords, s.den)
}
