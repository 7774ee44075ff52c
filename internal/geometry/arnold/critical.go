package arnold

import (
	"github.com/germlib/germ/internal/arith/coeff"
	"github.com/germlib/germ/internal/linalg/linear"
	"github.com/germlib/germ/internal/ring/jet"
	"github.com/germlib/germ/internal/ring/sparse"
	"github.com/germlib/germ/internal/run/parallel"
)

// axis is a direction in which a critical point is sought. Along a curve with the parameter t,
// the unknown is t^weight·vector, and the equation is the derivative along vector over t^order.
type axis struct {
	vector        []entry
	weight, order int64
}

// entry is a coordinate of a vector that is not 0.
type entry struct {
	variable int
	value    coeff.Elem
}

// critical is the critical point of f on the slices that the axes span, as power series in
// the parameters of the slices. The Jacobian matrix of its equations is invertible at 0.
type critical struct {
	f      sparse.Poly
	ring   *sparse.Ring // of the parameters
	point  []sparse.Poly
	axes   []axis
	newton jet.Newton
}

// advance makes the unknowns right up to the given degree.
func (c *critical) advance(j *parallel.Job, degree int64) {
	c.newton.Advance(j, jet.Equations{
		Linearize: func(degree int64) (sparse.Vector, func(int64) jet.Matrix) { return c.linearize(j, degree) },
		Subtract: func(errors sparse.Vector, _ int64) {
			for i, change := range errors {
				change = shift(change, c.axes[i].weight)
				for _, e := range c.axes[i].vector {
					c.point[e.variable] = c.point[e.variable].AddScaled(c.ring.Field().Neg(e.value), change)
				}
			}
		},
		Invert: func(a jet.Matrix) jet.Matrix { return c.invert(j, a) },
	}, degree)
}

// linearize returns the values of the equations, and their derivatives by the unknowns.
func (c *critical) linearize(j *parallel.Job, degree int64) (sparse.Vector, func(int64) jet.Matrix) {
	slopes, values := make([]sparse.Poly, len(c.axes)), make(sparse.Vector, len(c.axes))
	for i, a := range c.axes {
		slopes[i] = derivativeAlong(j, c.f.Jet(degree+a.order+1), a.vector)
		values[i] = c.evaluate(j, slopes[i], -a.order, degree)
	}
	return values, func(degree int64) jet.Matrix {
		jacobian := make(jet.Matrix, len(c.axes))
		for i, a := range c.axes {
			slope := slopes[i].Jet(degree + a.order + 1)
			for k, b := range c.axes {
				jacobian[k] = append(jacobian[k], c.evaluate(j, derivativeAlong(j, slope, b.vector), b.weight-a.order, degree))
			}
		}
		return jacobian
	}
}

// invert returns the inverse of the value of a at the origin.
func (c *critical) invert(j *parallel.Job, a jet.Matrix) jet.Matrix {
	constants, inverse := linear.New(j, c.ring.Field(), len(a), len(a)), make(jet.Matrix, len(a))
	for k, column := range a {
		for i, f := range column {
			constants.Rows[k][i] = f.Constant()
		}
	}
	constants, _ = constants.Inverse(j)
	for k, column := range constants.Rows {
		for _, value := range column {
			inverse[k] = append(inverse[k], c.ring.Const(value))
		}
		j.Tick(50 * len(column))
	}
	return inverse
}

// evaluate returns t^power·g(point), up to the given degree.
func (c *critical) evaluate(j *parallel.Job, g sparse.Poly, power, degree int64) sparse.Poly {
	if g.IsZero() {
		return c.ring.Zero()
	}
	return shift(g.Jet(degree-power).Substitute(j, c.ring, c.point, degree-power), power)
}

// shift returns t^power·g, for g in one variable t.
func shift(g sparse.Poly, power int64) sparse.Poly {
	switch {
	case power > 0:
		return g.MulTerm(nil, coeff.One(), []uint32{uint32(power)})
	case power < 0:
		return g.DivMonomial([]uint32{uint32(-power)})
	}
	return g
}

func derivativeAlong(j *parallel.Job, f sparse.Poly, vector []entry) sparse.Poly {
	sum := f.Ring().Zero()
	for _, e := range vector {
		sum = sum.AddScaled(e.value, f.Derivative(e.variable))
		j.Tick(30 + f.Len()*e.value.Cost() + sum.Len()*f.Ring().NumVars())
	}
	return sum
}

// apply returns the product of a matrix and a column of polynomials of r.
func apply(j *parallel.Job, r *sparse.Ring, rows [][]coeff.Elem, column []sparse.Poly) []sparse.Poly {
	product := make([]sparse.Poly, len(rows))
	for i, row := range rows {
		product[i] = r.Zero()
		for k, a := range row {
			if !a.IsZero() {
				product[i] = product[i].AddScaled(a, column[k])
				j.Tick(product[i].Len() * a.Cost())
			}
		}
	}
	return product
}
