package sparse

import (
	"github.com/germlib/germ/internal/arith/coeff"
	"github.com/germlib/germ/internal/run/fault"
)

// Public is the public polynomial type, which lies in a higher layer and converts to [Poly].
type Public interface {
	~struct {
		ring  *Ring
		exps  []uint32
		coefs []coeff.Elem
	}
}

// Import converts a user's polynomials, of which there must be some, all in one ring.
func Import[P Public](polys ...P) (*Ring, []Poly) {
	if len(polys) == 0 {
		fault.Raise(fault.Invalid, "at least one polynomial is needed")
	}
	r, inner := Poly(polys[0]).Ring(), make([]Poly, len(polys))
	for i, f := range polys {
		inner[i] = r.Admit(Poly(f))
	}
	return r, inner
}

// Export converts polynomials for a user.
func Export[P Public](polys []Poly) []P {
	outer := make([]P, len(polys))
	for i, f := range polys {
		outer[i] = P(f)
	}
	return outer
}

// Admit returns f, and raises an error if it does not lie in r.
func (r *Ring) Admit(f Poly) Poly {
	if !r.Equal(f.Ring()) {
		fault.Raise(fault.Invalid, "a polynomial of %s cannot be used in %s", f.Ring(), r)
	}
	return f.In(r)
}
