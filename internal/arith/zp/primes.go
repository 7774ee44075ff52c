package zp

import (
	"iter"
	"math/bits"
	"slices"

	"github.com/germlib/germ/internal/run/parallel"
)

// tinyPrimes divide many of the numbers that a small computation meets, so they are often unlucky.
var tinyPrimes = [...]uint32{2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37}

// Primes yields the primes that the modular algorithms use: those between 2^30 and 2^31, largest
// first. For an adverse job, some tiny ones come before them.
func Primes(j *parallel.Job) iter.Seq[Modulus] { return PrimesFrom(j, 0) }

// PrimesFrom is like [Primes], but starts at a place that the seed chooses.
func PrimesFrom(j *parallel.Job, seed uint32) iter.Seq[Modulus] {
	return supply(j, Max-2*int64(seed%(1<<26)), -2)
}

// First returns the first of the [Primes].
func First(j *parallel.Job) Modulus {
	if j.IsAdverse() {
		return New(tinyPrimes[0])
	}
	return New(Max)
}

// SmallPrimes is like [Primes] for a method whose work grows with the prime: it ascends from 101,
// which is large enough to be good.
func SmallPrimes(j *parallel.Job) iter.Seq[Modulus] { return supply(j, 101, 2) }

// IsTiny reports whether m is one of the primes of an adverse job. That a method fails there says nothing of its input.
func (m Modulus) IsTiny() bool { return m.P <= tinyPrimes[len(tinyPrimes)-1] }

// supply yields the primes among first, first+step, …, up to an end of the range of a modulus.
func supply(j *parallel.Job, first, step int64) iter.Seq[Modulus] {
	return func(yield func(Modulus) bool) {
		for i := 0; j.IsAdverse() && i < len(tinyPrimes); i++ {
			if !yield(New(tinyPrimes[i])) {
				return
			}
		}
		for n := first; n <= Max && (step > 0 || n > 1<<30); n += step {
			if (n == Max || isPrime(uint32(n))) && !yield(New(uint32(n))) {
				return
			}
		}
	}
}

// isPrime decides for an odd n > 61: no composite below 2^32 is a strong
// pseudoprime to the bases 2, 7 and 61 (Jaeschke).
func isPrime(n uint32) bool {
	if n%3 == 0 || n%5 == 0 || n%7 == 0 || n%11 == 0 || n%13 == 0 {
		return false
	}
	m, twos := New(n), bits.TrailingZeros32(n-1)
	for _, base := range [...]uint32{2, 7, 61} {
		x := m.Pow(base, uint64((n-1)>>twos))
		passed := x == 1
		for i := 0; i < twos && !passed; i++ {
			passed = x == n-1
			x = m.Mul(x, x)
		}
		if !passed {
			return false
		}
	}
	return true
}

// PrimeDivisors returns those of n ≥ 1, in ascending order.
func PrimeDivisors(n int) (primes []int) {
	for p := 2; p <= n/p; p++ {
		if n%p == 0 {
			primes = append(primes, p)
		}
		for n%p == 0 {
			n /= p
		}
	}
	if n > 1 {
		primes = append(primes, n)
	}
	return primes
}

// RootOfUnity returns a prime above 2^30, and a root of unity of order n modulo it. It fails only for a huge n.
func RootOfUnity(n int) (m Modulus, root uint32, ok bool) {
	divisors := PrimeDivisors(n)
	for step, p := 2*int64(n), Max-(Max-1)%(2*int64(n)); p > 1<<30; p -= step {
		if !isPrime(uint32(p)) {
			continue
		}
		m = New(uint32(p))
		for a := uint32(2); ; a++ {
			root = m.Pow(a, uint64(p-1)/uint64(n))
			if !slices.ContainsFunc(divisors, func(l int) bool { return m.Pow(root, uint64(n/l)) == 1 }) {
				return m, root, true
			}
		}
	}
	return m, 0, false
}
