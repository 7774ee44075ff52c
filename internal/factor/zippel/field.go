package zippel

import (
	"iter"
	"math"
	"math/rand/v2"

	"github.com/germlib/germ/internal/arith/coeff"
	"github.com/germlib/germ/internal/factor/unifactor"
	"github.com/germlib/germ/internal/ring/sparse"
	"github.com/germlib/germ/internal/ring/uni"
	"github.com/germlib/germ/internal/run/parallel"
)

// Unit returns a random element of a finite field that is not 0.
func Unit(k *coeff.Field, random *rand.Rand) coeff.Elem {
	for {
		coords := make([]coeff.Elem, k.Degree())
		for i := range coords {
			coords[i] = k.Int(random.Int64())
		}
		if a := k.FromCoords(coords); !a.IsZero() {
			return a
		}
	}
}

// Point returns a random point for a ring over a finite field.
func Point(r *sparse.Ring, random *rand.Rand) []coeff.Elem {
	point := make([]coeff.Elem, r.NumVars())
	for v := range point {
		point[v] = Unit(r.Field(), random)
	}
	return point
}

// Extension is a ring over a finite field that contains the field of a smaller ring.
//
// If that field is F_p[a]/(m), this one is F_p[b]/(m(h)) with a = h(b). So an
// element lies in the smaller field if its digits to the base h are constants.
type Extension struct {
	Ring  *sparse.Ring
	small *sparse.Ring
	h     []coeff.Elem // nil if the rings are the same
}

// Extensions yields rings for one attempt each, without end. The first have at
// least the given number of elements, and later ones have more and more.
func Extensions(j *parallel.Job, r *sparse.Ring, size int64, random *rand.Rand) iter.Seq[Extension] {
	const attemptsPerField, growth = 3, 1.5
	return func(yield func(Extension) bool) {
		k := r.Field()
		p, _ := k.Char().Float64()
		for bits := math.Log2(float64(size)); ; bits = growth*bits + 0.5 {
			e := Extension{Ring: r, small: r}
			if relative := math.Ceil(bits / (math.Log2(p) * float64(k.Degree()))); relative > 1 {
				e = extend(j, r, int(relative), random)
			}
			for range attemptsPerField {
				if j.Tick(1000); !yield(e) {
					return
				}
			}
		}
	}
}

// extend returns an extension of at least the given degree.
func extend(j *parallel.Job, r *sparse.Ring, degree int, random *rand.Rand) Extension {
	prime := r.Field().Prime()
	line, m := uni.Over(j, prime), r.Field().MinPoly()
	if m == nil {
		m = line.X()
	}
	for try := 0; ; try++ {
		// About one in degree tries succeeds, but over a tiny field none may.
		h := make([]coeff.Elem, degree+try/(8*degree)+1)
		for i := range h {
			h[i] = prime.Int(random.Int64())
		}
		h[len(h)-1] = coeff.One()
		if minpoly := line.Compose(m, h); unifactor.IsIrreducible(j, prime, minpoly) {
			return Extension{Ring: r.Over(prime.Extend("b", minpoly)), small: r, h: h}
		}
	}
}

// Up returns a polynomial of the smaller ring in the larger.
func (e Extension) Up(j *parallel.Job, f sparse.Poly) sparse.Poly {
	if e.h == nil || e.small.Field().Degree() == 1 {
		return f.In(e.Ring)
	}
	k := e.Ring.Field()
	r, generator := uni.Over(j, k), k.FromCoords(append([]coeff.Elem{}, e.h...))
	return f.MapCoefs(e.Ring, func(a coeff.Elem) coeff.Elem { return r.Evaluate(a.Coords(), generator) })
}

// Down returns a polynomial of the larger ring in the smaller, if it lies there.
func (e Extension) Down(j *parallel.Job, f sparse.Poly) (sparse.Poly, bool) {
	if e.h == nil {
		return f, true
	}
	r, inside := uni.Over(j, e.Ring.Field().Prime()), true
	g := f.MapCoefs(e.small, func(a coeff.Elem) coeff.Elem {
		var coords, digit []coeff.Elem
		for rest := a.Coords(); len(rest) > 0; {
			rest, digit = r.DivMod(rest, e.h)
			coords, inside = append(coords, uni.Coef(digit, 0)), inside && len(digit) <= 1
		}
		return e.small.Field().FromCoords(coords)
	})
	return g, inside
}

// Conjugate applies to f the Frobenius map that fixes the smaller field.
func (e Extension) Conjugate(j *parallel.Job, f sparse.Poly) sparse.Poly {
	if e.h == nil {
		return f
	}
	k := e.Ring.Field()
	return f.MapCoefs(e.Ring, func(a coeff.Elem) coeff.Elem {
		for range e.small.Field().Degree() {
			a = k.Pow(j, a, k.Char().Uint64())
		}
		return a
	})
}
