package uni

import (
	"math/bits"

	"github.com/germlib/germ/internal/arith/bignum"
	"github.com/germlib/germ/internal/arith/zp"
	"github.com/germlib/germ/internal/run/fault"
	"github.com/germlib/germ/internal/run/parallel"
)

// Words is a polynomial modulo a small prime.
type Words = []uint32

// wordThresholds returns the lengths of the shorter factor from which Karatsuba's product
// and the transform take over. BenchmarkCutOffs shows them.
func wordThresholds() (karatsuba, transform int) {
	if vectorized() {
		return 192, 3072
	}
	return 64, 192
}

// rowWords is the length from which the vector loop makes a product by rows the faster one.
const rowWords = 16

// Mod returns the ring of polynomials modulo a small prime.
func Mod(j *parallel.Job, m zp.Modulus) Ring[uint32] {
	return Ring[uint32]{j, &words{Modulus: m, char: *bignum.New(int64(m.P))}}
}

type words struct {
	zp.Modulus
	char bignum.Int
}

func (k *words) Int(n int64) uint32 { return k.Signed(n) }
func (k *words) Char() *bignum.Int  { return &k.char }
func (k *words) Degree() int        { return 1 }
func (k *words) IsFinite() bool     { return true }

func (k *words) Inv(_ *parallel.Job, a uint32) uint32 {
	if a == 0 {
		fault.Raise(fault.Invalid, "division by zero in F_%d", k.P)
	}
	return k.Modulus.Inv(a)
}

func (k *words) AddMultiple(j *parallel.Job, f Words, c uint32, g Words) {
	if j.Tick(10 + len(g)/2); c != 0 {
		addMultiple(f, g, c, k.Modulus)
	}
}

func (k *words) Convolve(j *parallel.Job, f, g Words) Words {
	if len(f) < len(g) {
		f, g = g, f
	}
	karatsubaWords, transformWords := wordThresholds()
	if k.isNarrow(karatsubaNarrow) {
		karatsubaWords, transformWords = karatsubaNarrow, transformNarrow
	}
	switch {
	case k.wantsPairs(f, g):
		product := make(Words, len(f)+len(g)-1)
		k.addNarrowProduct(j, product, f, g)
		return product
	case len(g) < karatsubaWords && len(f) >= rowWords && vectorized():
		return k.byRows(j, f, g)
	case len(g) < karatsubaWords:
		return k.schoolbook(j, f, g)
	case len(g) < transformWords || len(f) > 8*len(g):
		return karatsuba(j, k, f, g)
	}
	return convolveByTransform(j, k.Modulus, f, g)
}

func (k *words) byRows(j *parallel.Job, f, g Words) Words {
	return addRows(j, k, make(Words, len(f)+len(g)-1), f, g)
}

func (k *words) addProduct(j *parallel.Job, sum, f, g Words) bool {
	if k.wantsPairs(f, g) {
		k.addNarrowProduct(j, sum, f, g)
		return true
	}
	karatsubaWords, _ := wordThresholds()
	rows := len(g) < 3 || len(g) < karatsubaWords && len(f) >= rowWords && vectorized()
	if rows {
		addRows(j, k, sum, f, g)
	}
	return rows
}

// schoolbook reduces each coefficient of the product once, from a sum of two words.
func (k *words) schoolbook(j *parallel.Job, f, g Words) Words {
	j.Tick(30 + len(f)*len(g))
	product, radix := make(Words, len(f)+len(g)-1), uint64(k.Reduce(1<<63))*2
	for n := range product {
		from, to := max(0, n-len(f)+1), min(n+1, len(g))
		var low, high, carry uint64
		for i := from; i < to; i++ {
			low, carry = bits.Add64(low, uint64(g[i])*uint64(f[n-i]), 0)
			high += carry
		}
		product[n] = k.Reduce(uint64(k.Reduce(low)) + high*radix)
	}
	return product
}

func (k *words) evaluate(r Ring[uint32], f Words, a uint32) uint32 {
	r.Job.Tick(4 * len(f))
	var value uint32
	for i := len(f) - 1; i >= 0; i-- {
		value = k.Reduce(uint64(value)*uint64(a) + uint64(f[i]))
	}
	return value
}
