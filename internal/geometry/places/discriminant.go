package places

import (
	"github.com/germlib/germ/internal/ring/uni"
	"github.com/germlib/germ/internal/run/parallel"
)

// discriminant returns the resultant of f and ∂f/∂y by y, up to a constant factor. It vanishes
// where a vertical line meets the curve twice at one point, which may lie at infinity, and
// to at least the second order if that point is singular.
func (c curve) discriminant(j *parallel.Job) uni.Poly {
	k, f, derivative := c.f.Field(), c.columns(j), newCurve(c.f.Derivative(1)).columns(j)
	// In characteristic p the derivative can lose degree, and the resultant the poles of y.
	r := uni.Over(j, k)
	return r.Mul(r.Pow(f[c.height], min(2, c.height-len(derivative))), uni.Eliminant(j, k, f, derivative))
}
