package zippel

import (
	"slices"

	"github.com/germlib/germ/internal/arith/coeff"
	"github.com/germlib/germ/internal/ring/bivariate"
	"github.com/germlib/germ/internal/ring/sparse"
	"github.com/germlib/germ/internal/ring/uni"
	"github.com/germlib/germ/internal/run/parallel"
)

// Restrict returns f in the variables x and y, with the others set to their values in
// the point. If y is −1, only x is left.
func Restrict(j *parallel.Job, f sparse.Poly, x, y int, point []coeff.Elem) bivariate.Plane {
	return path{start: point}.walker(j, f, x, y).step(j)
}

// Line returns f as a polynomial in x, with the other variables set to their values in the point.
func Line(j *parallel.Job, f sparse.Poly, x int, point []coeff.Elem) []coeff.Elem {
	return Restrict(j, f, x, -1, point).At(uni.Over(j, f.Field()), coeff.Elem{})
}

// path is the sequence of points start·ratio^i. Along it each term grows by a constant factor.
type path struct{ start, ratio []coeff.Elem }

// walker yields the images of a polynomial along a path.
type walker struct {
	f              sparse.Poly
	x, y           int
	heights        []int // of each coefficient in x
	values, ratios []coeff.Elem
}

func (p path) walkers(j *parallel.Job, polys []sparse.Poly, x, y int) []walker {
	walkers := make([]walker, len(polys))
	for i, f := range polys {
		walkers[i] = p.walker(j, f, x, y)
	}
	return walkers
}

func (p path) walker(j *parallel.Job, f sparse.Poly, x, y int) walker {
	// Products and remainders take many times the size of their operands.
	const entryBytes = 24 * 16
	degrees := f.Degrees()
	size := float64(degrees[x]) + 1
	if y >= 0 {
		size *= float64(degrees[y]) + 1
	}
	j.Fit("a dense image of a polynomial", entryBytes*size)
	w := walker{f: f, x: x, y: y, heights: make([]int, degrees[x]+1)}
	for exps := range f.Terms() {
		w.heights[exps[x]] = max(w.heights[exps[x]], w.column(exps)+1)
	}
	w.values = w.evaluate(j, slices.Clone(f.Coefs()), p.start, degrees)
	if p.ratio != nil {
		w.ratios = w.evaluate(j, slices.Repeat([]coeff.Elem{coeff.One()}, f.Len()), p.ratio, degrees)
	}
	return w
}

func (w walker) column(exps []uint32) int {
	if w.y < 0 {
		return 0
	}
	return int(exps[w.y])
}

// evaluate multiplies each value by its monomial at the point, leaving out x and y.
func (w walker) evaluate(j *parallel.Job, values, point []coeff.Elem, degrees []uint32) []coeff.Elem {
	k := w.f.Field()
	for v, degree := range degrees {
		if v == w.x || v == w.y || degree == 0 || point[v].IsOne() {
			continue
		}
		powers := make([]coeff.Elem, min(int64(degree), 4*int64(len(values)))+1)
		for i := range values {
			e := w.f.Exps(i)[v]
			var power coeff.Elem
			if int64(e) >= int64(len(powers)) {
				power = k.Pow(j, point[v], uint64(e))
			} else if power = powers[e]; power.IsZero() {
				power = k.Pow(j, point[v], uint64(e))
				powers[e] = power
			}
			values[i] = k.Mul(values[i], power)
			j.Tick(values[i].Cost())
		}
	}
	return values
}

func (w walker) step(j *parallel.Job) bivariate.Plane {
	k, plane := w.f.Field(), make(bivariate.Plane, len(w.heights))
	for power, height := range w.heights {
		plane[power] = make([]coeff.Elem, height)
	}
	for i, value := range w.values {
		exps := w.f.Exps(i)
		sum := &plane[exps[w.x]][w.column(exps)]
		if *sum = k.Add(*sum, value); w.ratios != nil {
			w.values[i] = k.Mul(value, w.ratios[i])
		}
		j.Tick(value.Cost())
	}
	return plane.Map(uni.Trim)
}

func step(j *parallel.Job, walkers []walker) []bivariate.Plane {
	planes := make([]bivariate.Plane, len(walkers))
	for i, w := range walkers {
		planes[i] = w.step(j)
	}
	return planes
}

// skeletons returns the monomials of each coefficient in x, for a walker that has not moved.
func (w walker) skeletons(j *parallel.Job) []skeleton {
	k, skeletons := w.f.Field(), make([]skeleton, len(w.heights))
	for i, value := range w.values {
		s := &skeletons[w.f.Exps(i)[w.x]]
		s.exps, s.nodes = append(s.exps, w.f.Exps(i)), append(s.nodes, w.ratios[i])
		s.starts = append(s.starts, k.Div(j, value, w.f.Coef(i)))
	}
	return skeletons
}
