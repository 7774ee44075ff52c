package arnold

import (
	"slices"

	"github.com/germlib/germ/internal/arith/coeff"
	"github.com/germlib/germ/internal/linalg/linear"
	"github.com/germlib/germ/internal/ring/sparse"
	"github.com/germlib/germ/internal/run/fault"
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
	f       sparse.Poly
	ring    *sparse.Ring // of the parameters
	point   []sparse.Poly
	axes    []axis
	exact   int64 // the unknowns are right below this degree
	loss    int64 // a step of Newton's reaches 2·exact − loss
	inverse linear.Matrix
}

// advance makes the unknowns right below the given degree.
func (c *critical) advance(j *parallel.Job, degree int64) {
	for c.exact < degree {
		next := min(degree, 2*c.exact-c.loss)
		c.step(j, next)
		c.exact = next
	}
}

// step is one step of Newton's iteration.
func (c *critical) step(j *parallel.Job, degree int64) {
	slopes, defects := make([]sparse.Poly, len(c.axes)), make([]sparse.Poly, len(c.axes))
	for i, a := range c.axes {
		slopes[i] = derivativeAlong(j, c.f.Jet(degree+a.order), a.vector)
		defects[i] = c.evaluate(j, slopes[i], -a.order, degree)
	}
	if sparse.Vector(defects).IsZero() {
		return
	}
	j.Fit("the Hessian of a germ", 128*float64(len(c.axes))*float64(len(c.axes)))
	jacobian := make([][]sparse.Poly, len(c.axes))
	for i, a := range c.axes {
		slope := slopes[i].Jet(degree - c.exact + a.order)
		for _, b := range c.axes {
			jacobian[i] = append(jacobian[i], c.evaluate(j, derivativeAlong(j, slope, b.vector), b.weight-a.order, degree-c.exact))
		}
	}
	for i, change := range c.solve(j, jacobian, defects, degree) {
		change = shift(change, c.axes[i].weight)
		for _, e := range c.axes[i].vector {
			c.point[e.variable] = c.point[e.variable].AddScaled(c.ring.Field().Neg(e.value), change)
		}
	}
}

// solve divides the defects by the matrix, form by form, below the given degree. It destroys the defects.
func (c *critical) solve(j *parallel.Job, matrix [][]sparse.Poly, defects []sparse.Poly, degree int64) []sparse.Poly {
	if c.inverse.Rows == nil {
		constants := linear.New(j, c.ring.Field(), len(matrix), len(matrix))
		for i, row := range matrix {
			for k, f := range row {
				constants.Rows[i][k] = f.Constant()
			}
		}
		c.inverse, _ = constants.Inverse(j)
	}
	solution := slices.Repeat([]sparse.Poly{c.ring.Zero()}, len(defects))
	for least := c.exact; !sparse.Vector(defects).IsZero(); least++ {
		lowest := int64(sparse.Infinity)
		for _, defect := range defects {
			lowest = min(lowest, defect.Order())
		}
		if lowest < least {
			fault.Raise(fault.Internal, "Newton's iteration left a defect of order %d, below %d", lowest, least)
		}
		least = lowest
		forms := make([]sparse.Poly, len(defects))
		for i, defect := range defects {
			forms[i] = defect.Jet(lowest)
		}
		for k, form := range apply(j, c.ring, c.inverse.Rows, forms) {
			if form.IsZero() {
				continue
			}
			solution[k] = solution[k].Add(form)
			for i, row := range matrix {
				defects[i] = defects[i].Sub(row[k].MulJet(j, form, degree-1))
				j.Tick(30 * (1 + defects[i].Len()))
			}
		}
	}
	return solution
}

// evaluate returns t^power·g(point), below the given degree.
func (c *critical) evaluate(j *parallel.Job, g sparse.Poly, power, degree int64) sparse.Poly {
	if g.IsZero() {
		return c.ring.Zero()
	}
	return shift(g.Jet(degree-power-1).Substitute(j, c.ring, c.point, degree-power-1), power)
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
