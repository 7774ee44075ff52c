package places

import (
	"slices"

	"github.com/germlib/germ/internal/arith/coeff"
	"github.com/germlib/germ/internal/factor/mgcd"
	"github.com/germlib/germ/internal/factor/tower"
	"github.com/germlib/germ/internal/geometry/puiseux"
	"github.com/germlib/germ/internal/ring/sparse"
	"github.com/germlib/germ/internal/ring/uni"
	"github.com/germlib/germ/internal/run/fault"
	"github.com/germlib/germ/internal/run/parallel"
)

// Place is a class of conjugate places of a curve.
type Place struct {
	Site
	Class *puiseux.Class
	Poles [2]int // the orders of the poles of x and y
}

// Exceptional returns the places that are ramified over the x-line, or lie at a singular point.
func Exceptional(j *parallel.Job, f sparse.Poly) []Place {
	if vertical := inseparable(j, f); !vertical.IsConstant() {
		fault.Raise(fault.Unsupported, "%s is not a separating function on the component %s, so all its places are ramified: exchange the variables or remove it",
			f.Ring().Names()[0], puiseux.Brief(vertical))
	}
	c := newCurve(f)
	discriminant := uni.Over(j, f.Field()).Squarefree(c.discriminant(j))
	return survey[Place]{2, placesAt}.everywhere(j, c, roots(discriminant, 1))
}

// Above returns all places above a value of x, or above infinity if x is nil. Vertical lines have none.
func Above(j *parallel.Job, f sparse.Poly, x *coeff.Elem) []Place {
	inseparable(j, f)
	ground := tower.Ground(f.Field())
	at := infinity(ground)
	if x != nil {
		at = Coordinate{Root: ground.Element(*x)}
	}
	return survey[Place]{1, placesAt}.above(j, newCurve(mgcd.Quotient(j, f, mgcd.Content(j, f, 1))), at)
}

func placesAt(j *parallel.Job, s Site) (found []Place) {
	for _, class := range s.Tree.Classes {
		p := Place{Site: s, Class: class}
		if s.X.Infinite {
			p.Poles[0] = int(class.Ramification())
		}
		for precision := 2; s.Y.Infinite && p.Poles[1] <= 0; precision *= 2 {
			arc := class.Parametrize(j, precision)
			p.Poles[1] = uni.Order(arc.Y)
			arc.Algebra.Decide(j, uni.Coef(arc.Y, p.Poles[1]))
		}
		found = append(found, p)
	}
	return found
}

// Count returns the number of places.
func (p Place) Count() int64 { return p.Site.Count() * p.Class.Count() }

// Expand returns the series t^Poles[0]·x and t^Poles[1]·y, so far that x and y are known modulo t^precision.
func (p Place) Expand(j *parallel.Job, precision int) (*tower.Algebra, [2]uni.Poly) {
	arc := p.Class.Parametrize(j, max(1, precision+2*max(p.Poles[0], p.Poles[1])))
	ring, series := arc.Algebra.Ring(j), [2]uni.Poly{arc.X, arc.Y}
	for v, at := range [2]Coordinate{p.X, p.Y} {
		if pole := p.Poles[v]; at.Infinite {
			series[v] = ring.InvSeries(series[v][pole:], precision+pole)
		} else {
			series[v] = uni.Truncate(ring.Add(series[v], uni.Poly{at.Value}), precision)
		}
	}
	return arc.Algebra, series
}

// Factor is a power of a polynomial.
type Factor struct {
	Poly  sparse.Poly
	Power int64
}

// LocalParameter returns a rational function of x and y that vanishes once at the places, as
// a product. Its factors lie in r, the ring of the curve, with the generators of an algebra added.
func (p Place) LocalParameter(j *parallel.Job, r *sparse.Ring) ([]Factor, tower.Presentation) {
	powers, algebra := p.Class.LocalParameter(j)
	ring, presentation := algebra.Ring(j), algebra.Present(r)
	var (
		factors []Factor
		poles   [2]int64
	)
	for _, power := range powers {
		rows := power.Rows
		for _, v := range [2]int{1, 0} {
			var degree int
			rows, degree = uncentre(ring, rows, [2]Coordinate{p.X, p.Y}[v])
			poles[v] += int64(degree) * power.Exponent
		}
		b := presentation.Ring.Builder(0)
		for i, row := range rows {
			for k, c := range row {
				presentation.AddTerm(b, c, uint32(i), uint32(k))
			}
		}
		factors = append(factors, Factor{b.Poly(j), power.Exponent})
	}
	for v, pole := range poles {
		factors = append(factors, Factor{presentation.Ring.Var(v), -pole})
	}
	return slices.DeleteFunc(factors, func(f Factor) bool { return f.Power == 0 || f.Poly.Equal(presentation.Ring.One()) }), presentation
}

// uncentre writes polynomials in a centred coordinate in the coordinate itself, and transposes
// their list. At infinity, it also returns the power of the coordinate that cleared the denominators.
func uncentre(ring tower.Ring, rows []uni.Poly, at Coordinate) (columns []uni.Poly, cleared int) {
	degree := 0
	for _, row := range rows {
		degree = max(degree, uni.Degree(uni.Trim(row)))
	}
	for range degree + 1 {
		columns = append(columns, make(uni.Poly, len(rows)))
	}
	for i, row := range rows {
		if row = uni.Trim(row); at.Infinite {
			row, cleared = uni.Reverse(row, degree), degree
		}
		for k, c := range ring.Shift(row, ring.K.Neg(at.Value)) {
			columns[k][i] = c
		}
	}
	return columns, cleared
}
