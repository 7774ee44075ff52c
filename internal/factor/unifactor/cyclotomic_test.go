package unifactor

import (
	"testing"

	"github.com/stretchr/testify/require"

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
