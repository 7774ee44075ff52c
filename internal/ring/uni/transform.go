package uni

import (
	"math/bits"
	"slices"
	"sync/atomic"

	"github.com/germlib/germ/internal/arith/bignum"
	"github.com/germlib/germ/internal/arith/zp"
	"github.com/germlib/germ/internal/run/fault"
	"github.com/germlib/germ/internal/run/parallel"
)

// fourier is a prime c·2^32 + 1 below 2^62, with a root of unity of order 2^32.
type fourier struct {
	p, root uint64
	table   atomic.Pointer[twiddles]
}

// twiddles are roots of unity in Montgomery's form. They come in bit-reversed
// order, so the table of one length begins with that of every smaller one.
type twiddles struct{ forward, backward []uint64 }

var fouriers = [2]fourier{
	{p: 0x3fffff4900000001, root: 0x0b6b9de615983e23},
	{p: 0x3fffff5d00000001, root: 0x1b941e27c355b864},
}

// montgomery returns a·b/2^64 modulo p, in (0, 2p), for a·b < 2^64·p. The inverse of p is 2 − p.
func montgomery(a, b, p uint64) uint64 {
	high, low := bits.Mul64(a, b)
	correction, _ := bits.Mul64(low*(2-p), p)
	return high - correction + p
}

func (t *fourier) mul(a, b uint64) uint64 {
	high, low := bits.Mul64(a, b)
	return bits.Rem64(high, low, t.p)
}

func (t *fourier) pow(a, n uint64) uint64 {
	power := uint64(1)
	for ; n > 0; n, a = n>>1, t.mul(a, a) {
		if n&1 == 1 {
			power = t.mul(power, a)
		}
	}
	return power
}

// form returns a·2^64.
func (t *fourier) form(a uint64) uint64 { return bits.Rem64(a, 0, t.p) }

func (t *fourier) twiddles(n int) *twiddles {
	if table := t.table.Load(); table != nil && len(table.forward) >= n {
		return table
	}
	powers := func(root uint64) []uint64 {
		w := append(make([]uint64, 0, n), t.form(1))
		for len(w) < n {
			step := t.form(t.pow(root, 1<<30/uint64(len(w))))
			for _, a := range w {
				a = montgomery(a, step, t.p)
				w = append(w, min(a, a-t.p))
			}
		}
		return w
	}
	table := &twiddles{powers(t.root), powers(t.pow(t.root, 1<<32-1))}
	t.table.Store(table)
	return table
}

// forward evaluates f at the roots of unity. Values stay below 4p (Harvey).
func (t *fourier) forward(j *parallel.Job, f []uint64, n int, w []uint64) []uint64 {
	values, p := make([]uint64, n), t.p
	copy(values, f)
	for half := n / 2; half > 0; half /= 2 {
		for block, root := range w[:n/2/half] {
			low := values[2*block*half:][:half]
			high := values[(2*block+1)*half:][:half]
			for i, x := range low {
				x, y := min(x, x-2*p), montgomery(high[i], root, p)
				low[i], high[i] = x+y, x-y+2*p
			}
		}
		j.Tick(n)
	}
	return values
}

// backward undoes forward, up to the factor n. Values stay below 2p.
func (t *fourier) backward(j *parallel.Job, values, w []uint64) {
	n, p := len(values), t.p
	for half := 1; half < n; half *= 2 {
		for block, root := range w[:n/2/half] {
			low := values[2*block*half:][:half]
			high := values[(2*block+1)*half:][:half]
			for i, x := range low {
				y := high[i]
				low[i], high[i] = min(x+y, x+y-2*p), montgomery(x-y+2*p, root, p)
			}
		}
		j.Tick(n)
	}
}

// convolve returns the product of f and g modulo the prime of t.
func (t *fourier) convolve(j *parallel.Job, f, g []uint64) []uint64 {
	length := len(f) + len(g) - 1
	n := 1 << bits.Len(uint(length-1))
	if excess := length - n/2; excess < n/8 && excess < len(f) && max(len(f), len(g)) <= n/2 {
		// A product just past a power of 2 wraps around, and its few lowest terms undo that.
		product, low := append(t.cyclic(j, f, g, n/2), make([]uint64, excess)...), t.convolve(j, f[:excess], g[:min(excess, len(g))])
		for i, x := range low[:excess] {
			product[i], product[n/2+i] = x, min(product[i]-x, product[i]-x+t.p)
		}
		return product
	}
	return t.cyclic(j, f, g, n)[:length]
}

// cyclic returns the product of f and g modulo x^n − 1.
func (t *fourier) cyclic(j *parallel.Job, f, g []uint64, n int) []uint64 {
	w, p := t.twiddles(n/2), t.p
	values := t.forward(j, f, n, w.forward)
	others := values
	if !slices.Equal(f, g) {
		others = t.forward(j, g, n, w.forward)
	}
	for i, x := range values {
		y := others[i]
		values[i] = montgomery(min(x, x-2*p), min(y, y-2*p), p)
	}
	t.backward(j, values, w.backward)
	scale := t.form(t.form(p - (p-1)/uint64(n)))
	for i, x := range values {
		x = montgomery(x, scale, p)
		values[i] = min(x, x-p)
	}
	return values
}

// convolveExactly returns the product over the integers as low + high·(the first prime).
func convolveExactly(j *parallel.Job, f, g []uint64) (low, high []uint64) {
	const firstInverse = 0x199999585999999a // 2^64/first.p modulo second.p
	first, second := &fouriers[0], &fouriers[1]
	low, high = first.convolve(j, f, g), second.convolve(j, f, g)
	for i, y := range high {
		digit := montgomery(y+second.p-low[i], firstInverse, second.p)
		high[i] = min(digit, digit-second.p)
	}
	return low, high
}

// convolveByTransform multiplies over the integers, modulo as many Fourier primes as that needs.
func convolveByTransform(j *parallel.Job, m zp.Modulus, f, g Words) Words {
	j.Fit("a product of polynomials", 96*float64(len(f)+len(g)))
	widen := func(f Words) []uint64 {
		wide := make([]uint64, len(f))
		for i, a := range f {
			wide[i] = uint64(a)
		}
		return wide
	}
	product := make(Words, len(f)+len(g)-1)
	if 2*bits.Len32(m.P)+bits.Len(uint(min(len(f), len(g)))) <= 61 {
		for i, x := range fouriers[0].convolve(j, widen(f), widen(g)) {
			product[i] = m.Reduce(x)
		}
		return product
	}
	low, high := convolveExactly(j, widen(f), widen(g))
	radix := uint64(m.Reduce(fouriers[0].p))
	for i := range product {
		product[i] = m.Reduce(low[i] + radix*uint64(m.Reduce(high[i])))
	}
	return product
}

// A long integer is cut into digits of three pieces of 16 bits. Up to maxDigits products
// of two digits add up to less than the product of the Fourier primes.
const (
	piecesPerWord = bits.UintSize / 16
	maxDigits     = 1 << 27
)

func digitsOf(x *bignum.Int) []uint64 {
	digits := make([]uint64, len(x.Bits())*piecesPerWord/3+1)
	for i, word := range x.Bits() {
		for piece := i * piecesPerWord; word != 0; piece, word = piece+1, word>>16 {
			digits[piece/3] |= uint64(uint16(word)) << (piece % 3 * 16)
		}
	}
	return digits
}

// mulByTransform returns x·y in quasi-linear time, and can be cancelled on the way.
func mulByTransform(j *parallel.Job, x, y *bignum.Int) *bignum.Int {
	if min(len(x.Bits()), len(y.Bits())) > maxDigits/2 {
		fault.Raise(fault.Limit, "a product of polynomials is too large")
	}
	low, high := convolveExactly(j, digitsOf(x), digitsOf(y))
	product := make([]bignum.Word, (len(low)+2)*3/piecesPerWord+1)
	var sumHigh, sumLow uint64
	for i := range len(low) + 2 {
		var carry uint64
		top, bottom := bits.Mul64(Coef(high, i), fouriers[0].p)
		bottom, carry = bits.Add64(bottom, Coef(low, i), 0)
		top += carry
		sumLow, carry = bits.Add64(sumLow, bottom, 0)
		sumHigh += top + carry
		for n := range 3 {
			product[(3*i+n)/piecesPerWord] |= bignum.Word(uint16(sumLow>>(16*n))) << ((3*i + n) % piecesPerWord * 16)
		}
		sumHigh, sumLow = sumHigh>>48, sumHigh<<16|sumLow>>48
	}
	z := new(bignum.Int).SetBits(product)
	if x.Sign() != y.Sign() {
		z.Neg(z)
	}
	return z
}
