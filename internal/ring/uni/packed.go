package uni

import (
	"github.com/germlib/germ/internal/arith/coeff"
	"github.com/germlib/germ/internal/run/parallel"
)

// karatsubaPacked is the length of the shorter factor from which Karatsuba's product beats rows.
const karatsubaPacked = 24

// Flat returns the ring of polynomials over k on flat words, if k is a small prime field or
// a packed extension. [Pack] and [Unpack] lead there and back.
func Flat(j *parallel.Job, k *coeff.Field) (Ring[uint32], bool) {
	if m, small := k.Small(); small {
		return Mod(j, m), true
	}
	if k.Packed() == nil {
		return Ring[uint32]{}, false
	}
	return Ring[uint32]{j, packed{k}}, true
}

// Pack returns the words of a polynomial over a field that [Flat] serves.
func Pack(f Poly) Words {
	image := make(Words, len(f))
	for i, a := range f {
		image[i] = a.Residue()
	}
	return image
}

// Unpack undoes [Pack].
func Unpack(k *coeff.Field, f Words) Poly {
	image := make(Poly, len(f))
	for i, a := range f {
		image[i] = k.FromWord(a)
	}
	return image
}

// packed is the scalars of a packed extension.
type packed struct{ *coeff.Field }

func (k packed) Int(n int64) uint32     { return k.Prime().Int(n).Residue() }
func (k packed) Add(a, b uint32) uint32 { return k.Packed().Add(a, b) }
func (k packed) Sub(a, b uint32) uint32 { return k.Add(a, k.Neg(b)) }
func (k packed) Neg(a uint32) uint32    { return k.Packed().Neg(a) }
func (k packed) Mul(a, b uint32) uint32 { return k.Packed().Mul(a, b) }

func (k packed) Inv(j *parallel.Job, a uint32) uint32 { return k.Field.Inv(j, k.FromWord(a)).Residue() }

func (k packed) AddMultiple(j *parallel.Job, f Words, c uint32, g Words) {
	j.Tick(10 + len(g)*k.Packed().Cost())
	k.Packed().AddMultiple(f, c, g)
}

func (k packed) Convolve(j *parallel.Job, f, g Words) Words {
	if len(f) < len(g) {
		f, g = g, f
	}
	if len(g) >= karatsubaPacked {
		return karatsuba(j, k, f, g)
	}
	return addRows(j, k, make(Words, len(f)+len(g)-1), f, g)
}

func (k packed) addProduct(j *parallel.Job, sum, f, g Words) bool {
	if len(g) < karatsubaPacked {
		addRows(j, k, sum, f, g)
	}
	return len(g) < karatsubaPacked
}
