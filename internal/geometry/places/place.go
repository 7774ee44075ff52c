package places

import (
	"slices"
	"sync/atomic"

	"github.com/germlib/germ/internal/arith/coeff"
	"github.com/germlib/germ/internal/factor/mgcd"
	"github.com/germlib/germ/internal/factor/tower"
	"github.com/germlib/germ/internal/factor/unifactor"
	"github.com/germlib/germ/internal/geometry/puiseux"
	"github.com/germlib/germ/internal/ring/sparse"
	"github.com/germlib/germ/internal/ring/uni"
	"github.com/germlib/germ/internal/run/fault"
	"github.com/germlib/germ/internal/run/parallel"
)

// Outline is what can be said of a [Place] without the coordinates of its point.
type Outline struct {
	Count, Ramification int64
	Poles               [2]int
	IsSingular          bool // whether it lies at a singular point
	// Locate finds the point and resolves it, unless that has been done.
	Locate func(*parallel.Job) Place
}

// Place is a class of conjugate places of a curve.
type Place struct {
	Site
	Class *puiseux.Class
	Poles [2]int // the orders of the poles of x and y
}

// Exceptional returns the places that are ramified over the x-line, or lie at a singular point.
func Exceptional(j *parallel.Job, f sparse.Poly) []Outline {
	if vertical := inseparable(j, f); !vertical.IsConstant() {
		fault.Raise(fault.Unsupported, "%s is not a separating function on the component %s, so all its places are ramified: exchange the variables or remove it",
			f.Ring().Names()[0], puiseux.Brief(vertical))
	}
	c := newCurve(f)
	var (
		found []Outline
		lines []uni.Poly
	)
	for _, part := range uni.Over(j, f.Field()).Squarefree(c.discriminant(j)) {
		if part.Power > 1 || uni.Degree(part.Poly) < foldsDegree || !f.Field().HasCharZero() {
			lines = append(lines, part.Poly)
			continue
		}
		for _, q := range unifactor.Factor(j, f.Field(), part.Poly) {
			if len(uni.Over(j, f.Field()).Rem(c.columns(j)[c.height], q.Poly)) == 0 {
				lines = append(lines, q.Poly)
			} else {
				found = append(found, c.folds(q.Poly))
			}
		}
	}
	return append(found, survey[Outline]{2, placesAt}.everywhere(j, c, lines)...)
}

// foldsDegree is the number of simple roots of a discriminant from which it costs less to factor them than to find their points.
const foldsDegree = 24

// folds returns the places over the roots of an irreducible q, which are simple roots of the discriminant and no poles of y.
// The order of the discriminant is 2δ plus the orders of the different, so each has one smooth point that is ramified twice.
// In characteristic 0 its coordinates are very long numbers, which are left until they are asked for.
func (c curve) folds(q uni.Poly) Outline {
	var located atomic.Pointer[Place]
	return Outline{Count: int64(uni.Degree(q)), Ramification: 2, Locate: func(j *parallel.Job) Place {
		if located.Load() == nil {
			x := Coordinate{Root: tower.Ground(c.f.Field()).Adjoin(j, q)}
			located.Store(new(survey[Outline]{2, placesAt}.above(j, c, x)[0].Locate(j)))
		}
		return *located.Load()
	}}
}

// Above returns all places above a value of x, or above infinity if x is nil. Vertical lines have none.
func Above(j *parallel.Job, f sparse.Poly, x *coeff.Elem) []Outline {
	inseparable(j, f)
	ground := tower.Ground(f.Field())
	at := infinity(ground)
	if x != nil {
		at = Coordinate{Root: ground.Element(*x)}
	}
	return survey[Outline]{1, placesAt}.above(j, newCurve(mgcd.Quotient(j, f, mgcd.Content(j, f, 1))), at)
}

func placesAt(j *parallel.Job, s Site) (found []Outline) {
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
		found = append(found, Outline{
			Count: s.Count() * class.Count(), Ramification: class.Ramification(), Poles: p.Poles, IsSingular: s.Tree.Multiplicity() > 1,
			Locate: func(*parallel.Job) Place { return p },
		})
	}
	return found
}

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
