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
	// For every n below 2·10^8, n/φ(n) is less than 6.
	for n := 1; n <= 6*room; n++ {
		primes, degree := zp.PrimeDivisors(n), n
		for _, p := range primes {
			degree -= degree / p
		}
		if j.Tick(500); degree > room || !vanishesAtRoot(j, f, n) {
			continue
		}
		factor := cyclotomic(r, n, degree, primes)
		if quotient, ok := r.Divide(f, factor); ok {
			factors, f, room = append(factors, factor), quotient, room-degree
		}
	}
	return factors, f
}

// vanishesAtRoot reports whether f vanishes at a root of unity of order n, modulo one prime.
func vanishesAtRoot(j *parallel.Job, f []coeff.Elem, n int) bool {
	m, root, ok := zp.RootOfUnity(n)
	if j.Tick(3000 + 10*len(f)); !ok {
		return false
	}
	image, ok := uni.ToWords(f, m)
	return ok && uni.Mod(j, m).Evaluate(image, root) == 0
}

// cyclotomic returns Φₙ, given its degree and the primes of n. For n > 1 it is the power series
// Π (1 − x^(n/d))^μ(d), over the divisors d of n.
func cyclotomic(r uni.Ring[coeff.Elem], n, degree int, primes []int) []coeff.Elem {
	q, f := coeff.Q, make([]coeff.Elem, degree+1)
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
				f[i] = q.Add(f[i], f[i-step])
			} else {
				top := degree + step - i
				f[top] = q.Sub(f[top], f[top-step])
			}
		}
		r.Job.Tick(20 * degree)
	}
	return r.Monic(f)
}
