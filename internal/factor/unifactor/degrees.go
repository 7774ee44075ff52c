package unifactor

import (
	"github.com/germlib/germ/internal/arith/bignum"
	"github.com/germlib/germ/internal/arith/zp"
	"github.com/germlib/germ/internal/ring/uni"
	"github.com/germlib/germ/internal/run/parallel"
)

// Degrees returns the sizes of the orbits of Frobenius on the roots of a squarefree f.
// They are the degrees of its irreducible factors, which need not be found for that.
func Degrees(j *parallel.Job, m zp.Modulus, f uni.Words) []int {
	r := newFinite(uni.Mod(j, m), nil)
	return factorDegrees(r.distinctDegrees(r.Monic(f)))
}

func factorDegrees(blocks []block[uint32]) (degrees []int) {
	for _, b := range blocks {
		for range uni.Degree(b.poly) / b.degree {
			degrees = append(degrees, b.degree)
		}
	}
	return degrees
}

// Sieve holds the degrees that a proper divisor of a polynomial may have, given the factors of its images.
// The zero value excludes none.
type Sieve struct{ possible *bignum.Int }

// Excludes takes the degrees of the factors of one more image, which has the full degree. It reports
// whether no proper degree is a sum of factor degrees in every image, which proves the polynomial irreducible.
func (s *Sieve) Excludes(degrees []int) bool {
	sums := bignum.New(1)
	for _, degree := range degrees {
		sums.Or(sums, new(bignum.Int).Lsh(sums, uint(degree)))
	}
	if s.possible != nil {
		sums.And(sums, s.possible)
	}
	s.possible = sums.SetBit(sums, 0, 0)
	return int(sums.TrailingZeroBits()) == sums.BitLen()-1
}
