package modular

import (
	"errors"
	"fmt"
	"iter"
	"strings"

	"github.com/germlib/germ/internal/arith/coeff"
	"github.com/germlib/germ/internal/arith/zp"
	"github.com/germlib/germ/internal/ring/sparse"
	"github.com/germlib/germ/internal/run/fault"
	"github.com/germlib/germ/internal/run/parallel"
)

// Reduction maps a ring over Q or a number field modulo a prime. The minimal polynomial
// may split there: inverting a zero divisor then aborts, and [Polys] takes another prime.
type Reduction struct {
	Ring    *sparse.Ring
	Modulus zp.Modulus
}

func newReduction(r *sparse.Ring, m zp.Modulus) Reduction {
	k := coeff.Residues(coeff.Integer(int64(m.P)).Num())
	if from := r.Field(); from.Prime() != from {
		k = k.Extend(from.Name(), Reduction{r.Over(k), m}.Elems(from.MinPoly()))
	}
	return Reduction{r.Over(k), m}
}

// Elem returns the image of a.
func (r Reduction) Elem(a coeff.Elem) coeff.Elem {
	if !a.InPrimeField() {
		return r.Ring.Field().FromCoords(r.Elems(a.Coords()))
	}
	residue, ok := a.Mod(r.Modulus)
	if !ok {
		fault.Raise(fault.Invalid, "%d divides a denominator", r.Modulus.P)
	}
	return coeff.FromResidue(residue)
}

// Elems returns the image of each number.
func (r Reduction) Elems(numbers []coeff.Elem) []coeff.Elem {
	images := make([]coeff.Elem, len(numbers))
	for i, a := range numbers {
		images[i] = r.Elem(a)
	}
	return images
}

// Poly returns the image of f.
func (r Reduction) Poly(f sparse.Poly) sparse.Poly { return f.MapCoefs(r.Ring, r.Elem) }

// Faithful returns the image of f, and gives up the prime if a term vanishes.
func (r Reduction) Faithful(f sparse.Poly) sparse.Poly {
	image := r.Poly(f)
	if image.Len() < f.Len() {
		fault.Raise(fault.Invalid, "%d divides a coefficient", r.Modulus.P)
	}
	return image
}

// Polys reconstructs polynomials over Q or a number field from their images, which must be
// normalized so that almost all are reductions of one answer. It returns the first candidate
// that passes the proof, or false once image has declined for two more primes than it served.
//
// The seed chooses the first prime, so that a second call need not meet the same unlucky ones.
// Images are sorted by their last terms and degrees, and the largest class is lifted. A
// candidate has the last terms and degrees of its images.
func Polys(j *parallel.Job, r *sparse.Ring, seed int, image func(*parallel.Job, Reduction) ([]sparse.Poly, bool),
	prove func([]sparse.Poly) bool) ([]sparse.Poly, bool) {
	next, stop := iter.Pull(zp.Primes(j))
	defer stop()
	for range 2 * seed {
		next()
	}
	classes, best := map[string]*imageClass{}, &imageClass{}
	for served, declined := 0, 0; declined < served+2; {
		primes := make([]zp.Modulus, max(1, min(served, 2), served/3))
		for i := range primes {
			primes[i], _ = next()
		}
		known := len(best.primes)
		for i, result := range parallel.All(j, len(primes), 1e5*float64(served), func(j *parallel.Job, i int) modularImage {
			return imageModulo(j, r, primes[i], image)
		}) {
			if result.declined {
				declined++
			}
			if result.polys == nil {
				continue
			}
			shape := shapeOf(result.polys)
			if classes[shape] == nil {
				classes[shape] = &imageClass{shape: shape}
			}
			class := classes[shape]
			class.primes, class.images = append(class.primes, primes[i]), append(class.images, result.polys)
			if served++; len(class.primes) > len(best.primes) {
				best = class
			}
		}
		if len(best.primes) > known {
			if candidate, ok := best.reconstruct(j, r); ok && shapeOf(candidate) == best.shape && prove(candidate) {
				return candidate, true
			}
		}
	}
	return nil, false
}

// Holds reports whether a test passes modulo the first prime. It fails if that prime is of no use.
func Holds(j *parallel.Job, r *sparse.Ring, test func(Reduction) bool) bool {
	return imageModulo(j, r, zp.New(zp.Max), func(_ *parallel.Job, to Reduction) ([]sparse.Poly, bool) { return nil, test(to) }).polys != nil
}

type modularImage struct {
	polys    []sparse.Poly // nil if the prime was of no use
	declined bool
}

func imageModulo(j *parallel.Job, r *sparse.Ring, m zp.Modulus, image func(*parallel.Job, Reduction) ([]sparse.Poly, bool)) (result modularImage) {
	j.Tick(2000)
	err := fault.Try(func() {
		polys, ok := image(j, newReduction(r, m))
		if result.declined = !ok; ok {
			result.polys = append([]sparse.Poly{}, polys...)
		}
	})
	if err != nil && !errors.Is(err, fault.Invalid) {
		fault.Abort(err)
	}
	return result
}

func shapeOf(polys []sparse.Poly) string {
	var shape strings.Builder
	for _, f := range polys {
		if !f.IsZero() {
			fmt.Fprint(&shape, f.Exps(f.Len()-1), f.Degrees())
		}
		shape.WriteByte(';')
	}
	return shape.String()
}

// imageClass holds the images of one shape.
type imageClass struct {
	shape  string
	primes []zp.Modulus
	images [][]sparse.Poly
}

// reconstruct takes a term that an image lacks to have the coefficient 0 there.
func (c *imageClass) reconstruct(j *parallel.Job, r *sparse.Ring) ([]sparse.Poly, bool) {
	crt, residues := NewRemainders(c.primes), make([]uint32, len(c.primes))
	polys := make([]sparse.Poly, len(c.images[0]))
	for i := range polys {
		common, lifted, at := NewCommon(crt.Modulus()), r.Builder(0), make([]int, len(c.primes))
		for {
			exps, coefs := c.nextTerm(i, at)
			if coefs == nil {
				break
			}
			coords := make([]coeff.Elem, r.Field().Degree())
			for power := range coords {
				for p, a := range coefs {
					if residues[p] = 0; power < len(a) {
						residues[p], _ = a[power].Mod(c.primes[p])
					}
				}
				var ok bool
				if coords[power], ok = common.Next(j, crt.Combine(j, residues)); !ok {
					return nil, false
				}
			}
			lifted.Add(r.Field().FromCoords(coords), exps)
		}
		polys[i] = lifted.Poly(j)
	}
	return polys, true
}

// nextTerm merges the images of polynomial i: it returns the first monomial at or past the
// given places, with its coordinates in each image, and moves the places past it.
func (c *imageClass) nextTerm(i int, at []int) (exps []uint32, coefs [][]coeff.Elem) {
	for p, image := range c.images {
		if f := image[i]; at[p] < f.Len() && (coefs == nil || sparse.Compare(f.Exps(at[p]), exps) < 0) {
			exps, coefs = f.Exps(at[p]), make([][]coeff.Elem, len(at))
		}
	}
	for p, image := range c.images {
		if f := image[i]; at[p] < f.Len() && sparse.Compare(f.Exps(at[p]), exps) == 0 {
			coefs[p] = f.Coef(at[p]).Coords()
			at[p]++
		}
	}
	return exps, coefs
}
