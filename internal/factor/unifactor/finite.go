package unifactor

import (
	"math"
	"math/bits"
	"math/rand/v2"
	"reflect"

	"github.com/germlib/germ/internal/arith/bignum"
	"github.com/germlib/germ/internal/arith/coeff"
	"github.com/germlib/germ/internal/arith/zp"
	"github.com/germlib/germ/internal/ring/uni"
	"github.com/germlib/germ/internal/run/parallel"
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

// splitPacked is [splitFinite] on the words of a packed extension.
func splitPacked(j *parallel.Job, k *coeff.Field, f []coeff.Elem) (factors [][]coeff.Elem) {
	r, _ := uni.Flat(j, k)
	source := rand.NewPCG(1, 1)
	for _, factor := range splitFinite(r, uni.Pack(f), func() uint32 { return uint32(source.Uint64() % k.Packed().Size()) }) {
		factors = append(factors, uni.Unpack(k, factor))
	}
	return factors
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
	r.Job.Fit("the powers of Frobenius", 4*float64(reflect.TypeFor[E]().Size())*math.Pow(float64(len(f)), 1.75))
	m := r.Modulo(f)
	frobenius := m.Pow(r.X(), r.q)
	baby := [][]E{r.X(), frobenius}
	step := r.automorphism(m, frobenius, 1, stride-1)
	for i := 1; i < stride; i++ {
		baby = append(baby, step(baby[i]))
	}
	var blocks []block[E]
	giant, step := baby[stride], nil
	for done := 0; 2*(done+1) <= uni.Degree(f); done += stride {
		if done > 0 {
			if step == nil {
				step = r.automorphism(m, baby[stride], stride, (uni.Degree(f)/2-done)/stride/2+1)
			}
			giant = step(giant)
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
		// A smaller modulus must make up for new tables.
		if len(f) > 1 && 4*len(f) < 3*len(m.Poly()) {
			m, step = r.Modulo(f), nil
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

// automorphism returns the map a ↦ a^(q^n), given image = x^(q^n). It powers or composes,
// whichever is cheaper for the expected number of uses.
func (r finite[E]) automorphism(m uni.Modulus[E], image []E, n, uses int) func([]E) []E {
	if squarings := float64(n) * float64(r.q.BitLen()-1); squarings*squarings*float64(uses) > 4*float64(len(m.Poly())) {
		powers := m.Powers(image, uses*len(m.Poly()))
		return func(a []E) []E { return m.ComposePowers(a, powers) }
	}
	return func(a []E) []E {
		for range n {
			a = m.Pow(a, r.q)
		}
		return a
	}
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
		double := r.automorphism(m, image, terms, 2)
		if sum = r.Add(sum, double(sum)); bit > 0 {
			image = double(image)
		}
		if terms *= 2; degree>>bit&1 == 1 {
			step := r.automorphism(m, frobenius, 1, 2)
			sum, image, terms = r.Add(a, step(sum)), step(image), terms+1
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
