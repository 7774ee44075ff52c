package uni

import (
	"github.com/germlib/germ/internal/arith/coeff"
	"github.com/germlib/germ/internal/run/parallel"
)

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
	if k.splits(len(f), len(g)) {
		return k.byCoordinates(j, f, g)
	}
	if len(g) >= k.karatsubaLength() {
		return karatsuba(j, k, f, g)
	}
	return addRows(j, k, make(Words, len(f)+len(g)-1), f, g)
}

func (k packed) addProduct(j *parallel.Job, sum, f, g Words) bool {
	rows := len(g) < k.karatsubaLength() && !k.splits(len(f), len(g))
	if rows {
		addRows(j, k, sum, f, g)
	}
	return rows
}

// karatsubaLength is that of the shorter factor from which Karatsuba's product beats rows.
func (k packed) karatsubaLength() int { return 16 + 128/k.Packed().Cost() }

// splits reports whether a product of a long and a short factor is cheaper by coordinates than by rows.
func (k packed) splits(long, short int) bool {
	if short < minNarrow {
		return false
	}
	// Estimates in nanoseconds. Past its cut-off, Karatsuba's product spares both ways as much.
	prime, _ := k.Prime().Small()
	degree, n, m := float64(k.Degree()), float64(long), float64(min(short, 2*k.karatsubaLength()))
	overPrime := 1.2 * n * m
	if vectorized() && long >= rowWords {
		if overPrime = m * (6 + 0.13*n); (&words{Modulus: prime}).isNarrow(short) {
			overPrime = 1.5*(n+m) + 0.015*n*m
		}
	}
	return degree*(degree*(60+overPrime)+6*(n+m)) < n*m*float64(k.Packed().Cost())*0.45
}

// byCoordinates multiplies over the prime field, with the generator as a second variable.
func (k packed) byCoordinates(j *parallel.Job, f, g Words) Words {
	m, _ := k.Prime().Small()
	r, degree, length := Mod(j, m), k.Degree(), len(f)+len(g)-1
	sums, right := make([]Words, 2*degree-1), k.Packed().Split(g)
	for power := range sums {
		sums[power] = make(Words, length)
	}
	for i, a := range k.Packed().Split(f) {
		for l, b := range right {
			if a, b = Trim(a), Trim(b); len(a) > 0 && len(b) > 0 {
				r.AddProduct(sums[i+l], a, b)
			}
		}
	}
	for top := len(sums) - 1; top >= degree; top-- {
		for i, c := range k.MinPoly()[:degree] {
			r.K.AddMultiple(j, sums[top-degree+i], m.Neg(c.Residue()), sums[top])
		}
	}
	return k.Packed().Join(sums[:degree])
}

// reciprocalLength is the length from which two fast products beat a division by rows.
func (k packed) reciprocalLength() int {
	length := minReciprocal
	for length < 512 && !k.splits(length/2, length/2) {
		length *= 2
	}
	return length
}
