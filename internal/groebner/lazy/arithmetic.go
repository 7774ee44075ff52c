package lazy

import (
	"github.com/germlib/germ/internal/arith/coeff"
	"github.com/germlib/germ/internal/arith/zp"
	"github.com/germlib/germ/internal/run/parallel"
)

// arithmetic is a field whose elements have the type C, and whose 0 is the zero value.
type arithmetic[C any] interface {
	from(c coeff.Elem) C
	elem(c C) coeff.Elem
	isZero(c C) bool
	mul(a, b C) C
	// negInv returns −1/c.
	negInv(j *parallel.Job, c C) C
	// addScaled adds c·coefs[i] to values[slots[i]], and returns its work.
	addScaled(values []C, slots []int32, c C, coefs []C) int
}

// words is a prime field below 2^31.
type words struct{ zp.Modulus }

func (words) from(c coeff.Elem) uint32                  { return c.Residue() }
func (words) elem(c uint32) coeff.Elem                  { return coeff.FromResidue(c) }
func (words) isZero(c uint32) bool                      { return c == 0 }
func (m words) mul(a, b uint32) uint32                  { return m.Mul(a, b) }
func (m words) negInv(_ *parallel.Job, c uint32) uint32 { return m.Neg(m.Inv(c)) }

func (m words) addScaled(values []uint32, slots []int32, c uint32, coefs []uint32) int {
	for i, slot := range slots {
		values[slot] = m.Reduce(uint64(values[slot]) + uint64(c)*uint64(coefs[i]))
	}
	return 2 * len(slots)
}

// elems is any field.
type elems struct{ *coeff.Field }

func (elems) from(c coeff.Elem) coeff.Elem                      { return c }
func (elems) elem(c coeff.Elem) coeff.Elem                      { return c }
func (elems) isZero(c coeff.Elem) bool                          { return c.IsZero() }
func (k elems) mul(a, b coeff.Elem) coeff.Elem                  { return k.Mul(a, b) }
func (k elems) negInv(j *parallel.Job, c coeff.Elem) coeff.Elem { return k.Neg(k.Inv(j, c)) }

func (k elems) addScaled(values []coeff.Elem, slots []int32, c coeff.Elem, coefs []coeff.Elem) (work int) {
	for i, slot := range slots {
		values[slot] = k.Add(values[slot], k.Mul(c, coefs[i]))
		work += values[slot].Cost()
	}
	return work
}
