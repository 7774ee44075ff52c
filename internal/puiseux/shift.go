package puiseux

import (
	"slices"

	"github.com/germlib/germ/internal/bignum"
	"github.com/germlib/germ/internal/coeff"
	"github.com/germlib/germ/internal/dynamic"
	"github.com/germlib/germ/internal/uni"
	"github.com/germlib/germ/internal/zp"
)

// derivativeAt returns the coefficient of Y^n in g(X, s(X) + Y), modulo X^precision, for s(0) = 0.
func (r *reader) derivativeAt(ring dynamic.Ring, g series, n int64, s uni.Poly, precision int) (sum uni.Poly) {
	checkOrder(int64(precision))
	order := uni.Order(s)
	if order < 0 {
		order = precision
	}
	_, height := g.degrees()
	for j := min(height, n+int64((precision-1)/order)); j >= n; j-- {
		column := make(uni.Poly, precision-int(j-n)*order)
		for i := range column {
			column[i] = g.coef(int64(i), j)
		}
		sum = ring.AddScaled(ring.MulTrunc(sum, s, len(column)), r.binomial(j, n), column)
	}
	return sum
}

// implicit is the series s with s(0) = 0 on which the n-th Hasse derivative of g by Y
// vanishes. That derivative must have a simple root at the origin.
type implicit struct {
	reader    *reader
	ring      dynamic.Ring
	g         series
	n         int64
	s         uni.Poly
	precision int
}

// modulo returns s modulo X^precision, by Newton's iteration.
func (f *implicit) modulo(precision int) uni.Poly {
	if precision <= max(1, f.precision) {
		return uni.Truncate(f.s, precision)
	}
	f.modulo((precision + 1) / 2)
	ring, gain := f.ring, precision-max(1, f.precision)
	if value := f.reader.derivativeAt(ring, f.g, f.n, f.s, precision); len(value) > 0 {
		slope := ring.Scale(ring.K.Int(f.n+1), f.reader.derivativeAt(ring, f.g, f.n+1, f.s, gain))
		f.s = ring.Sub(f.s, ring.DivSeries(value, slope, precision))
	}
	f.precision = precision
	return f.s
}

// shifted is g(X, s(X) + Y), computed by whole columns.
type shifted struct {
	reader  *reader
	ring    dynamic.Ring
	g       series
	s       uni.Poly
	columns []column
}

type column struct {
	known     uni.Poly
	precision int64
}

func (h *shifted) degrees() (x, y int64) {
	_, y = h.g.degrees()
	return unbounded, y
}

func (h *shifted) coef(i, j int64) coeff.Elem {
	if j >= int64(len(h.columns)) || i >= h.columns[j].precision {
		h.prepare(j, min(i+i/2+4, max(i+1, MaxOrder)))
	}
	return uni.Coef(h.columns[j].known, int(i))
}

// prepare computes column j modulo X^precision.
func (h *shifted) prepare(j, precision int64) {
	if missing := int(j) + 1 - len(h.columns); missing > 0 {
		h.columns = slices.Concat(h.columns, make([]column, missing))
	}
	h.columns[j] = column{h.reader.derivativeAt(h.ring, h.g, j, h.s, int(precision)), precision}
}

// leap finds a shift of Y after which the e roots of g that vanish at X = 0 no longer
// begin with one common term, and returns it with the shifted series and its polygon.
//
// If the characteristic does not divide e, the terms that they share are those of the
// root of the (e−1)-th derivative (Tschirnhaus). So Newton's iteration finds n common
// terms in log n steps, where Newton's polygon would take n.
func (s *resolver) leap(a *dynamic.Algebra, g series, e int64) (uni.Poly, series, []Vertex) {
	ring := a.Ring(s.job)
	centre := implicit{reader: s.reader, ring: ring, g: g, n: e - 1}
	for precision := int64(8); ; {
		h := &shifted{reader: s.reader, ring: ring, g: g, s: centre.modulo(int(precision))}
		for j := range e {
			h.prepare(j, (e-j)*(precision+1)+1)
		}
		chain := s.walk(h, Vertex{0, e}, 0)
		end := chain[len(chain)-1]
		if len(chain) > 2 || end.J > 0 || end.I%e != 0 || end.I/e < precision || !s.isPower(a, h, end.I/e, e) {
			return h.s, h, chain
		}
		precision = s.foresee(a, g, e, end.I/e)
	}
}

// foresee returns the next precision for a leap, whose roots agree up to X^shared. Over Q a
// precision beyond the need costs much, so a prime looks ahead for the place where they part.
func (s *resolver) foresee(a *dynamic.Algebra, g series, e, shared int64) int64 {
	const worthwhile, farthest = 16, 8
	if _, height := g.degrees(); !s.field.IsQ() || a.Degree() > 1 || height == unbounded || shared < worthwhile {
		return 2 * shared
	}
	image := reduced{g, zp.New(zp.Max)}
	if image.coef(0, e).IsZero() {
		return 2 * shared
	}
	r := &reader{job: s.job, field: coeff.Residues(bignum.New(zp.Max))}
	centre := implicit{reader: r, ring: uni.Over(s.job, r.field), g: image, n: e - 1}
	for reach := 2 * shared; ; reach *= 2 {
		parting := reach
		for j := range e - 1 {
			if order := uni.Order(r.derivativeAt(centre.ring, image, j, centre.modulo(int(reach)), int((e-j)*reach))); order >= 0 {
				parting = min(parting, (int64(order)+e-j-1)/(e-j))
			}
		}
		if parting < reach || reach >= farthest*shared {
			return max(parting, shared+shared/8)
		}
	}
}

// reduced is a series over Q modulo a prime. It serves as a hint only, so a bad denominator does no harm.
type reduced struct {
	series
	prime zp.Modulus
}

func (g reduced) coef(i, j int64) coeff.Elem {
	residue, _ := g.series.coef(i, j).Mod(g.prime)
	return coeff.FromResidue(residue)
}

// isPower reports whether the edge of slope m from (0, e) to the X-axis has a single root.
func (s *resolver) isPower(a *dynamic.Algebra, g series, m, e int64) bool {
	return a.Ring(s.job).Squarefree(dense(s.job, s.formsOf(g, 1, m)(m*e), 0, 1))[0].Power == int(e)
}
