package colength

import (
	"fmt"
	"testing"

	"github.com/germlib/germ/internal/arith/coeff"
	"github.com/germlib/germ/internal/local/graded"
)

// BenchmarkCalibrate times the two ways to a Milnor number over Q on ever larger germs. directWork
// should be about the time at which they cross, since a first try that fails then costs at most as
// much again. The least ns/monomial of the way by words is denseWorkPerMonomial.
func BenchmarkCalibrate(b *testing.B) {
	for degree := 3; degree <= 7; degree++ {
		f := parse(coeff.Q, "x y z", fmt.Sprintf("(x+y^2+z)^%[1]d+(y-z+x*z)^%[1]d+(x+2*z+x*y)^%[1]d", degree))
		p := problem{System: ideal(f.Ring(), f.Gradient())}
		b.Run(fmt.Sprintf("terms/%d", degree), func(b *testing.B) {
			for b.Loop() {
				graded.Sparse(nil, p.System, graded.Plan{})
			}
		})
		b.Run(fmt.Sprintf("words/%d", degree), func(b *testing.B) {
			var top int64
			for b.Loop() {
				top = p.inWords(nil).proved.Corner + 1
			}
			b.ReportMetric(float64(b.Elapsed())/float64(b.N)/float64((top+1)*(top+2)*(top+3)/6), "ns/monomial")
		})
	}
}
