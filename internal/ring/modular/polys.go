package modular

import (
	"errors"
	"fmt"
	"strings"
	"sync/atomic"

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
	if from := r.Field(); from.IsExtension() {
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
	prove func([]sparse.Poly) bool) (candidate []sparse.Poly, proved bool) {
	var declined atomic.Int64
	proved = Method[shaped]{
		Skip: 2 * seed,
		Round: func(t Tally) (int, float64) {
			if int(declined.Load()) >= t.Served+2 {
				return 0, 0
			}
			return max(1, min(t.Served, 2), t.Served/3), 1e5 * float64(t.Served)
		},
		Image: func(j *parallel.Job, m zp.Modulus) (result shaped, ok bool) {
			if tryModulo(j, r, m, func(to Reduction) { result.polys, ok = image(j, to) }) && !ok && !m.IsTiny() {
				declined.Add(1)
			}
			if ok {
				result.shape = shapeOf(result.polys)
			}
			return result, ok
		},
		Compare:    func(a, b shaped) int { return strings.Compare(a.shape, b.shape) },
		ByMajority: true,
		Accept: func(primes []zp.Modulus, images []shaped) (ok bool) {
			candidate, ok = reconstruct(j, r, primes, images)
			return ok && shapeOf(candidate) == images[0].shape && prove(candidate)
		},
	}.Run(j)
	return candidate, proved
}

// Holds reports whether a test passes modulo the first prime. It fails if that prime is of no use.
func Holds(j *parallel.Job, r *sparse.Ring, test func(Reduction) bool) (passed bool) {
	tryModulo(j, r, zp.First(j), func(to Reduction) { passed = test(to) })
	return passed
}

// tryModulo runs a task, and reports false if it gave up the prime.
func tryModulo(j *parallel.Job, r *sparse.Ring, m zp.Modulus, task func(Reduction)) bool {
	j.Tick(2000)
	return Invertible(func() { task(newReduction(r, m)) })
}

// Invertible runs a task modulo a prime, and reports false if it met a number that has no inverse there.
func Invertible(task func()) bool {
	err := fault.Try(task)
	if err != nil && !errors.Is(err, fault.Invalid) {
		fault.Abort(err)
	}
	return err == nil
}

// shaped is an image with its last terms and degrees.
type shaped struct {
	polys []sparse.Poly
	shape string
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

// reconstruct takes a term that an image lacks to have the coefficient 0 there.
func reconstruct(j *parallel.Job, r *sparse.Ring, primes []zp.Modulus, images []shaped) ([]sparse.Poly, bool) {
	crt, residues := NewRemainders(primes), make([]uint32, len(primes))
	polys := make([]sparse.Poly, len(images[0].polys))
	for i := range polys {
		common, lifted, at := NewCommon(crt.Modulus()), r.Builder(0), make([]int, len(primes))
		for {
			exps, coefs := nextTerm(images, i, at)
			if coefs == nil {
				break
			}
			coords := make([]coeff.Elem, r.Field().Degree())
			for power := range coords {
				for p, a := range coefs {
					if residues[p] = 0; power < len(a) {
						residues[p], _ = a[power].Mod(primes[p])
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
func nextTerm(images []shaped, i int, at []int) (exps []uint32, coefs [][]coeff.Elem) {
	for p, image := range images {
		if f := image.polys[i]; at[p] < f.Len() && (coefs == nil || sparse.Compare(f.Exps(at[p]), exps) < 0) {
			exps, coefs = f.Exps(at[p]), make([][]coeff.Elem, len(at))
		}
	}
	for p, image := range images {
		if f := image.polys[i]; at[p] < f.Len() && sparse.Compare(f.Exps(at[p]), exps) == 0 {
			coefs[p] = f.Coef(at[p]).Coords()
			at[p]++
		}
	}
	return exps, coefs
}
