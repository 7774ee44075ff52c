package unifactor

import (
	"math/bits"

	"github.com/germlib/germ/internal/arith/coeff"
	"github.com/germlib/germ/internal/arith/zp"
	"github.com/germlib/germ/internal/ring/uni"
	"github.com/germlib/germ/internal/run/parallel"
)

// cyclotomicDegree is the degree from which it pays to look for cyclotomic factors.
const cyclotomicDegree = 12

// splitCyclotomic divides a monic squarefree f over Q by cyclotomic polynomials, which are irreducible (Gauss) but
// have many factors modulo every prime. Primes choose the candidates, and exact division accepts them.
func splitCyclotomic(j *parallel.Job, f []coeff.Elem) (factors [][]coeff.Elem, rest []coeff.Elem) {
	if uni.Degree(f) < cyclotomicDegree {
		return nil, f
	}
	// Roots of unity are roots of the reversed polynomial too.
	m, r := zp.New(zp.Max), uni.Over(j, coeff.Q)
	image, _ := uni.ToWords(f, m)
	room := uni.Degree(uni.Mod(j, m).GCD(image, uni.Reverse(image, uni.Degree(image))))
	var powers []int
	for i, c := range f {
		if !c.IsZero() {
			powers = append(powers, i)
		}
	}
	rest = f
	// For every n below 2·10^8, n/φ(n) is less than 6.
	for n := 1; n <= 6*room; n++ {
		degree := totient(n)
		if j.Tick(500); degree > room || !vanishesAtRoot(j, f, powers, n) {
			continue
		}
		factor := Cyclotomic(j, coeff.Q, n)
		if quotient, ok := r.Divide(rest, factor); ok {
			factors, rest, room = append(factors, factor), quotient, room-degree
		}
	}
	return factors, rest
}

// vanishesAtRoot reports whether f vanishes at a root of unity of order n, modulo one prime.
// It takes the powers that occur in f, which are few for a binomial.
func vanishesAtRoot(j *parallel.Job, f []coeff.Elem, powers []int, n int) bool {
	m, root, ok := zp.RootOfUnity(n)
	j.Tick(3000)
	var sum uint32
	for i, value, last := 0, uint32(1), 0; ok && i < len(powers); i++ {
		var c uint32
		c, ok = f[powers[i]].Mod(m)
		value, last = m.Mul(value, m.Pow(root, uint64(powers[i]-last))), powers[i]
		sum = m.Add(sum, m.Mul(c, value))
		j.Tick(20 + f[last].Bits()/8)
	}
	return ok && sum == 0
}

func totient(n int) int {
	for _, p := range zp.PrimeDivisors(n) {
		n -= n / p
	}
	return n
}

// Cyclotomic returns Φₙ over k. For n > 1 it is the power series
// Π (1 − x^(n/d))^μ(d), over the divisors d of n.
func Cyclotomic(j *parallel.Job, k *coeff.Field, n int) []coeff.Elem {
	primes, degree := zp.PrimeDivisors(n), totient(n)
	f := make([]coeff.Elem, degree+1)
	f[0] = coeff.One()
	for subset := range 1 << len(primes) {
		step := n
		for i, p := range primes {
			if subset>>i&1 == 1 {
				step /= p
			}
		}
		for i := step; i <= degree; i++ {
			if bits.OnesCount(uint(subset))%2 == 1 {
				f[i] = k.Add(f[i], f[i-step])
			} else {
				top := degree + step - i
				f[top] = k.Sub(f[top], f[top-step])
			}
		}
		j.Tick(20 * degree)
	}
	return uni.Over(j, k).Monic(f)
}
