package f4

import (
	"slices"

	"github.com/germlib/germ/internal/arith/bignum"
	"github.com/germlib/germ/internal/arith/kernel"
	"github.com/germlib/germ/internal/run/parallel"
)

// coprimeBase returns pairwise coprime numbers above 1, such that every denominator is a product of their powers.
func (l *lifting) coprimeBase(j *parallel.Job) []*bignum.Int {
	// Small primes are kept apart, since numerators often have just one of them.
	base := []*bignum.Int{bignum.New(2), bignum.New(3), bignum.New(5), bignum.New(7)}
	for e := range l.integers {
		for pending := []*bignum.Int{l.denominator(e)}; len(pending) > 0; {
			x := new(bignum.Int).Set(pending[0])
			pending = pending[1:]
			for _, b := range slices.Backward(base) {
				divideOut(j, x, b)
			}
			if bignum.IsOne(x) {
				continue
			}
			var common *bignum.Int
			i := slices.IndexFunc(base, func(b *bignum.Int) bool {
				j.Tick(20 * bignum.MulCost(x.BitLen(), b.BitLen()))
				common = bignum.GCD(x, b)
				return !bignum.IsOne(common)
			})
			if i < 0 {
				base = append(base, x)
				continue
			}
			pending = append(pending, common, bignum.Quotient(base[i], common), x.Quo(x, common))
			base = slices.Delete(base, i, i+1)
		}
	}
	return base
}

// divideOut divides x ≠ 0 by b > 1 as often as it can, and returns how often.
func divideOut(j *parallel.Job, x, b *bignum.Int) int32 {
	var quotient, rest bignum.Int
	for count := int32(0); ; {
		if x.BitLen() < b.BitLen() {
			return count
		}
		j.Tick(50 + 2*bignum.MulCost(x.BitLen()-b.BitLen(), b.BitLen()))
		if quotient.QuoRem(x, b, &rest); rest.Sign() != 0 {
			return count
		}
		// Squaring keeps a high power from costing a division for each factor.
		if x.Set(&quotient); count < 3 {
			count++
		} else {
			count += 1 + 2*divideOut(j, x, bignum.Product(b, b))
		}
	}
}

// valuation counts how often a word divides an integer, mostly from one remainder.
type valuation struct {
	base, power uint64 // a power of the base in a word
	inverse     uint64 // of an odd base modulo 2^64
	limit       uint64 // the greatest quotient by the base
	count       int32  // the exponent of the power
}

func newValuation(b uint64) valuation {
	v := valuation{base: b, power: b, count: 1, inverse: kernel.InverseWord(b), limit: ^uint64(0) / b}
	for ; v.power <= v.limit>>(64-bignum.FoldingBits); v.count++ {
		v.power *= b
	}
	return v
}

func (v valuation) of(x, scratch *bignum.Int) (count int32) {
	if v.base == 2 {
		return int32(x.TrailingZeroBits())
	}
	rest := bignum.ModWord(x, v.power)
	for ; rest == 0; count += v.count {
		x = scratch.Quo(x, new(bignum.Int).SetUint64(v.power))
		rest = bignum.ModWord(x, v.power)
	}
	for ; rest*v.inverse <= v.limit; count++ {
		rest *= v.inverse
	}
	return count
}

// poles returns for each coefficient an upper bound on the power of b in its denominator, which is negative
// for a power in the numerator. Nil stands for zeros. No element before the first has a pole.
func (l *lifting) poles(j *parallel.Job, b *bignum.Int) (poles [][]int32, first int) {
	var scratch bignum.Int
	order := func(x *bignum.Int) int32 { return divideOut(j, scratch.Set(x), b) }
	if b.BitLen() <= 64 {
		v := newValuation(b.Uint64())
		order = func(x *bignum.Int) int32 { return v.of(x, &scratch) }
	}
	poles, first = make([][]int32, len(l.integers)), len(l.integers)
	for e, integers := range l.integers {
		own := order(l.denominator(e))
		if own > 0 {
			first = min(first, e)
		} else if first > e {
			continue
		}
		// Numerators are looked at only if a few of them promise something.
		size := len(integers)
		poles[e] = slices.Repeat([]int32{own}, size)
		if size > 4 && b.BitLen() > 8 && order(&integers[1])+order(&integers[size/4])+order(&integers[size/2])+order(&integers[size-1]) == 0 {
			poles[e][0] = 0
			continue
		}
		for t := range integers {
			poles[e][t] -= order(&integers[t])
		}
		j.Tick(size * (10 + 4*len(integers[0].Bits())))
	}
	return poles, first
}
