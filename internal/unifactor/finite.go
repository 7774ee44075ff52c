package unifactor

import (
	"math"
	"math/bits"
	"math/rand/v2"

	"github.com/germlib/germ/internal/bignum"
	"github.com/germlib/germ/internal/coeff"
	"github.com/germlib/germ/internal/uni"
	"github.com/germlib/germ/internal/zp"
)

// finite is a polynomial ring over the field with q elements.
type finite[E comparable] struct {
	uni.Ring[E]
	q      *bignum.Int
	random func() E
}

// block is a product of distinct irreducible polynomials of one degree.
type block[E comparable] struct {
	poly      []E
	degree    int
	frobenius []E // x^q modulo a multiple of poly
}

func newFinite[E comparable](r uni.Ring[E], random func() E) finite[E] {
	return finite[E]{r, new(bignum.Int).Exp(r.K.Char(), bignum.New(int64(r.K.Degree())), nil), random}
}

// splitFinite returns the irreducible factors of a monic squarefree f.
func splitFinite[E comparable](ring uni.Ring[E], f []E, random func() E) [][]E {
	r := newFinite(ring, random)
	return r.splitBlocks(r.distinctDegrees(f))
}

func (r finite[E]) splitBlocks(blocks []block[E]) [][]E {
	var factors [][]E
	for _, b := range blocks {
		factors = r.equalDegrees(factors, b)
	}
	return factors
}

// distinctDegrees groups the factors of a monic squarefree f by degree, with the baby steps
// and giant steps of Kaltofen and Shoup: an irreducible polynomial divides
// x^(q^a) − x^(q^b) if and only if its degree divides a − b.
func (r finite[E]) distinctDegrees(f []E) []block[E] {
	stride := int(math.Ceil(math.Sqrt(float64(uni.Degree(f)) / 2)))
	r.Job.Fit("the powers of Frobenius", 96*float64(stride)*float64(len(f)))
	m := r.Modulo(f)
	frobenius := m.Pow(r.X(), r.q)
	baby := [][]E{r.X(), frobenius}
	for i := 1; i < stride; i++ {
		baby = append(baby, r.iterate(m, baby[i], frobenius, 1))
	}
	var blocks []block[E]
	giant := baby[stride]
	for done := 0; 2*(done+1) <= uni.Degree(f); done += stride {
		if done > 0 {
			giant = r.iterate(m, giant, baby[stride], stride)
		}
		product := r.One()
		for _, power := range baby[:stride] {
			product = m.Mul(product, r.Sub(giant, power))
		}
		found := r.GCD(f, product)
		if len(found) == 1 {
			continue
		}
		f = r.Quo(f, found)
		for degree := done + 1; len(found) > 1; degree++ {
			if part := r.GCD(found, r.Sub(giant, baby[done+stride-degree])); len(part) > 1 {
				blocks, found = append(blocks, block[E]{part, degree, frobenius}), r.Quo(found, part)
			}
		}
		if len(f) > 1 {
			m = r.Modulo(f)
			giant = m.Reduce(giant)
			for i := range baby {
				baby[i] = m.Reduce(baby[i])
			}
		}
	}
	if len(f) > 1 {
		blocks = append(blocks, block[E]{f, uni.Degree(f), frobenius})
	}
	return blocks
}

// iterate returns a^(q^n), given image = x^(q^n), by powering or composition, whichever is cheaper.
func (r finite[E]) iterate(m uni.Modulus[E], a, image []E, n int) []E {
	if length := float64(n) * float64(r.q.BitLen()-1); length*length > 4*float64(len(m.Poly())) {
		return m.Compose(a, image)
	}
	for range n {
		a = m.Pow(a, r.q)
	}
	return a
}

// equalDegrees appends the irreducible factors of b, by the method of Cantor and Zassenhaus.
func (r finite[E]) equalDegrees(factors [][]E, b block[E]) [][]E {
	if uni.Degree(b.poly) == b.degree {
		return append(factors, b.poly)
	}
	m := r.Modulo(b.poly)
	frobenius := m.Reduce(b.frobenius)
	for {
		a := make([]E, uni.Degree(b.poly))
		for i := range a {
			a[i] = r.random()
		}
		part := r.GCD(b.poly, r.halve(m, r.trace(m, uni.Trim(a), frobenius, b.degree)))
		if len(part) > 1 && len(part) < len(b.poly) {
			factors = r.equalDegrees(factors, block[E]{part, b.degree, frobenius})
			return r.equalDegrees(factors, block[E]{r.Quo(b.poly, part), b.degree, frobenius})
		}
	}
}

// trace returns the sum of a^(q^i) for i < degree, by doubling (von zur Gathen and Shoup).
func (r finite[E]) trace(m uni.Modulus[E], a, frobenius []E, degree int) []E {
	sum, image, terms := a, frobenius, 1
	for bit := bits.Len(uint(degree)) - 2; bit >= 0; bit-- {
		sum = r.Add(sum, r.iterate(m, sum, image, terms))
		if bit > 0 {
			image = r.iterate(m, image, image, terms)
		}
		if terms *= 2; degree>>bit&1 == 1 {
			sum, terms = r.Add(a, r.iterate(m, sum, frobenius, 1)), terms+1
			image = r.iterate(m, image, frobenius, 1)
		}
	}
	return sum
}

// halve applies to a a polynomial that vanishes on about half of the field: the quadratic
// character less 1, or in characteristic 2 the absolute trace.
func (r finite[E]) halve(m uni.Modulus[E], a []E) []E {
	if r.q.Bit(0) == 1 {
		return r.Sub(m.Pow(a, new(bignum.Int).Rsh(r.q, 1)), r.One())
	}
	sum := a
	for range r.K.Degree() - 1 {
		sum = r.Add(a, m.Mul(sum, sum))
	}
	return sum
}

func randomWords(m zp.Modulus) func() uint32 {
	source := rand.NewPCG(1, 1)
	return func() uint32 { return m.Reduce(source.Uint64()) }
}

// randomElements draws coordinates of 63 bits, which are ample in a larger prime field too.
func randomElements(k *coeff.Field) func() coeff.Elem {
	source := rand.NewPCG(1, 1)
	return func() coeff.Elem {
		coords := make([]coeff.Elem, k.Degree())
		for i := range coords {
			coords[i] = k.Int(int64(source.Uint64() >> 1))
		}
		return k.FromCoords(coords)
	}
}
