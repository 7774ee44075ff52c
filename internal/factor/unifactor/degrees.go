package unifactor

import (
	"github.com/germlib/germ/internal/arith/zp"
	"github.com/germlib/germ/internal/ring/uni"
	"github.com/germlib/germ/internal/run/parallel"
)

// Degrees returns the sizes of the orbits of Frobenius on the roots of a squarefree f.
// They are the degrees of its irreducible factors, which need not be found for that.
func Degrees(j *parallel.Job, m zp.Modulus, f uni.Words) (degrees []int) {
	r := newFinite(uni.Mod(j, m), nil)
	for _, b := range r.distinctDegrees(r.Monic(f)) {
		for range uni.Degree(b.poly) / b.degree {
			degrees = append(degrees, b.degree)
		}
	}
	return degrees
}
