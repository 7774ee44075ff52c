package coeff

import "github.com/germlib/germ/internal/arith/gf"

// An extension with at most 2^32 elements keeps each in a word, as package gf does. Outside the
// prime field the element also holds −p, which lets it give its coordinates without its field.

// Packed returns the arithmetic on words of an extension that is small enough, or nil.
// [Elem.Residue] gives the word of an element.
func (k *Field) Packed() *gf.Field { return k.packed }

// FromWord undoes [Elem.Residue], for a small prime field or a packed extension.
func (k *Field) FromWord(w uint32) Elem {
	if k.packed != nil && w >= k.base.small.P {
		return Elem{num: int64(w), den1: -int64(k.base.small.P)}
	}
	return FromResidue(w)
}

func (a Elem) isPacked() bool { return a.den1 < 0 }

func (a Elem) unpack() []Elem {
	coords := make([]Elem, 0, 4)
	for w, p := uint32(a.num), uint32(-a.den1); w > 0; w /= p {
		coords = append(coords, FromResidue(w%p))
	}
	return coords
}

func (k *Field) pack(coords []Elem) Elem {
	var w uint32
	for i := len(coords) - 1; i >= 0; i-- {
		w = w*k.base.small.P + coords[i].Residue()
	}
	return k.FromWord(w)
}
