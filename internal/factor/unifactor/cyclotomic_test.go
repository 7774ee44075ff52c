package unifactor

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/germlib/germ/internal/arith/bignum"
	"github.com/germlib/germ/internal/arith/coeff"
	"github.com/germlib/germ/internal/ring/uni"
)

func TestCyclotomicFactorsAreSplitOff(t *testing.T) {
	r := uni.Over(nil, coeff.Q)
	// The other factor is its own reverse, but has no root of unity.
	other := uni.Poly{coeff.One(), coeff.Integer(3), coeff.One()}
	for n, divisors := range map[int]int{12: 6, 97: 2, 105: 8, 1200: 30} {
		binomial := r.Sub(uni.Term(coeff.One(), n), r.One())
		factors, rest := splitCyclotomic(nil, r.Mul(binomial, other))
		require.Len(t, factors, divisors)
		require.True(t, uni.Equal(binomial, r.Product(factors...)))
		require.True(t, uni.Equal(other, rest))
	}
}

func TestCyclotomicPolynomialsMultiplyToABinomial(t *testing.T) {
	for _, k := range []*coeff.Field{coeff.Q, coeff.Residues(bignum.New(2)), coeff.Residues(bignum.New(11))} {
		r := uni.Over(nil, k)
		for _, n := range []int{1, 2, 9, 12, 105} {
			product := r.One()
			for d := 1; d <= n; d++ {
				if n%d == 0 {
					product = r.Mul(product, Cyclotomic(nil, k, d))
				}
			}
			assert.Empty(t, r.Sub(product, r.Sub(uni.Term(coeff.One(), n), r.One())), "n = %d over %s", n, k)
		}
	}
}
