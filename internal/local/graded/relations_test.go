package graded

import (
	"fmt"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/germlib/germ/internal/arith/coeff"
	"github.com/germlib/germ/internal/arith/zp"
	"github.com/germlib/germ/internal/ring/sparse"
)

func jacobian(f string, more ...string) System {
	s := parse(coeff.Q, "x y z", append([]string{f}, more...)...)
	return NewSystem(s.Ring, 1, append(sparse.Vectors(s.Gens[0][0].Gradient()), s.Gens[1:]...))
}

func TestRelationsProveConesOverLines(t *testing.T) {
	const lines, tail = "x*y*z*(x+y+z)*(x+2*y-3*z)*(5*x-y+2*z)", "x^9+2*y^9+4*z^9"
	found := Dense(nil, jacobian(lines+"+"+tail), zp.New(zp.Max), sparse.Infinity)
	// Lê and Yomdin: (d−1)³ + k·(the number of nodes).
	assert.Equal(t, int64(5*5*5+3*15), found.Colength)
	assert.True(t, HasRelations(nil, found))
	assert.True(t, HasRelations(nil, Dense(nil, jacobian(lines+"+"+tail, tail), zp.New(zp.Max), sparse.Infinity)))
}

func TestRelationsOfAnUnluckyPrimeDoNotLift(t *testing.T) {
	for _, power := range []int{1, 3} {
		s := jacobian(fmt.Sprintf("x*y*z*(x+y+z)+%d^%d*(x^4+y^4+z^4)+x^6+2*y^6+4*z^6", zp.Max, power))
		found := Dense(nil, s, zp.New(zp.Max), sparse.Infinity)
		require.Equal(t, int64(27+2*6), found.Colength)
		assert.False(t, HasRelations(nil, found))
	}
	// Here no coefficient vanishes, and the cone has a node only modulo the prime.
	s := jacobian(fmt.Sprintf("(x+y+z)^3+(%d+1)*(x-y)*(x+2*z)*(y+3*z)-(x+y+z)^3*(%[1]d+1)+x^5+y^5+2*z^5", zp.Max))
	found := Dense(nil, s, zp.New(zp.Max), sparse.Infinity)
	require.Greater(t, found.Colength, Sparse(nil, s, Plan{}).Colength)
	assert.False(t, HasRelations(nil, found))
}

// Small primes are often unlucky, so this tries both answers.
func TestRelationsNeverProveTooMuch(t *testing.T) {
	proved, unlucky := 0, 0
	rapid.Check(t, func(t *rapid.T) {
		number := func() int { return rapid.IntRange(-9, 9).Draw(t, "number") }
		degree, cone := rapid.IntRange(3, 4).Draw(t, "degree"), "1"
		for range degree {
			cone += fmt.Sprintf("*(x+(%d)*y+(%d)*z)", number(), number())
		}
		tail := fmt.Sprintf("x^%d+(%d)*y^%[1]d+z^%[1]d+(%[3]d)*x*y^%[1]d", degree+rapid.IntRange(1, 2).Draw(t, "gap"), number(), number())
		s := jacobian(cone+"+"+tail, []string{tail}[:rapid.IntRange(0, 1).Draw(t, "tjurina")]...)
		found, truth := Dense(nil, s, zp.New(rapid.SampledFrom([]uint32{29, 31}).Draw(t, "p")), 200), Dense(nil, s, zp.New(zp.Max), 200)
		if found.Verdict != Finite {
			return
		}
		if found.Colength != truth.Colength {
			unlucky++
		}
		if HasRelations(nil, found) {
			proved++
			require.Equal(t, truth.Colength, found.Colength)
		}
	})
	assert.Positive(t, proved)
	assert.Positive(t, unlucky)
}
