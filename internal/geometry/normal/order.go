package normal

import (
	"slices"

	"github.com/germlib/germ/internal/arith/coeff"
	"github.com/germlib/germ/internal/linalg/linear"
	"github.com/germlib/germ/internal/ring/bivariate"
	"github.com/germlib/germ/internal/ring/uni"
	"github.com/germlib/germ/internal/run/parallel"
)

// jet is a power series in t that is known modulo t^precision.
type jet struct {
	coefs     uni.Poly
	precision int
}

// localOrder is a ring between a free algebra over L[[t]] and its normalization. It is free too, with
// a triangular basis: element i is that of the algebra over a power of t, plus multiples of the earlier ones.
type localOrder struct {
	uni.Ring[coeff.Elem]
	field    *coeff.Field
	basis    []bivariate.Plane // coordinates in the algebra, as polynomials in 1/t
	products [][][]jet         // the coordinates of basis[i]·basis[l], for l ≤ i
	starved  bool              // a coefficient was asked for that is not known
}

// newLocalOrder returns the algebra in which basis elements i ≥ l have the given product modulo t^precision.
func newLocalOrder(j *parallel.Job, k *coeff.Field, rank int, product func(i, l int) []uni.Poly, precision int) *localOrder {
	o := &localOrder{Ring: uni.Over(j, k), field: k, basis: make([]bivariate.Plane, rank), products: make([][][]jet, rank)}
	j.Fit("the multiplication table of a local ring", 32*float64(rank)*float64(rank)*float64(rank))
	for i := range rank {
		o.basis[i], o.products[i] = append(make(bivariate.Plane, i), o.One()), make([][]jet, i+1)
		for l := range i + 1 {
			o.products[i][l] = make([]jet, rank)
			for at, c := range product(i, l) {
				o.products[i][l][at] = jet{c, precision}
			}
			j.Tick(10 * rank)
		}
	}
	return o
}

// powerOrder returns L[[t]][y]/(w), with the powers of y as its basis, for a monic w that is known modulo t^precision.
func powerOrder(j *parallel.Job, k *coeff.Field, w bivariate.Plane, precision int) *localOrder {
	r, rank := uni.Over(j, k), len(w)-1
	powers := []bivariate.Plane{append(bivariate.Plane{r.One()}, make(bivariate.Plane, rank-1)...)}
	for len(powers) < 2*rank-1 {
		last := powers[len(powers)-1]
		next := append(bivariate.Plane{nil}, last[:rank-1]...)
		for i := range next {
			next[i] = r.Sub(next[i], r.MulTrunc(last.Lead(), w[i], precision))
		}
		powers = append(powers, next)
	}
	return newLocalOrder(j, k, rank, func(i, l int) []uni.Poly { return powers[i+l] }, precision)
}

// maximize enlarges the order to the normalization, unless its precision runs out. This is the
// criterion of Grauert and Remmert for the radical J of t, as in Zassenhaus's Round 2.
func (o *localOrder) maximize() bool {
	for {
		radical := o.adopt(o.nilpotents(), linear.Complement(nil, len(o.basis)))
		multipliers := o.multipliers(radical)
		if o.starved || len(multipliers.Rows) == 0 {
			return !o.starved
		}
		o.divide(o.adopt(multipliers, radical))
	}
}

func (o *localOrder) product(i, l int) []jet { return o.products[max(i, l)][min(i, l)] }

func (o *localOrder) coefficient(a jet, power int) coeff.Elem {
	o.starved = o.starved || power >= a.precision
	return uni.Coef(a.coefs, power)
}

// nilpotents returns the radical of the order modulo t.
func (o *localOrder) nilpotents() linear.Matrix {
	rank, k := len(o.basis), o.field
	if p := k.Char(); p.Sign() > 0 && p.IsInt64() && p.Int64() <= int64(rank) {
		return o.frobenius(int(p.Int64())).Transpose(o.Job).Kernel(o.Job)
	}
	// With no multiplicity divisible by the characteristic, it is the kernel of the trace form.
	form := linear.New(o.Job, k, rank, rank)
	for at := range rank {
		var trace coeff.Elem
		for l := range rank {
			trace = k.Add(trace, o.coefficient(o.product(at, l)[l], 0))
		}
		for i := 0; i < rank && !trace.IsZero(); i++ {
			for l := range rank {
				form.Rows[i][l] = k.Add(form.Rows[i][l], k.Mul(trace, o.coefficient(o.product(i, l)[at], 0)))
			}
			o.Job.Tick(rank * trace.Cost())
		}
	}
	return form.Kernel(o.Job)
}

// frobenius returns the matrix, modulo t, of a power of Frobenius that is linear and kills all nilpotents.
func (o *localOrder) frobenius(p int) linear.Matrix {
	rank, k := len(o.basis), o.field
	step := linear.Identity(o.Job, k, rank)
	for i := range rank {
		times := linear.New(o.Job, k, rank, rank)
		for l := range rank {
			for at, c := range o.product(i, l) {
				times.Rows[l][at] = o.coefficient(c, 0)
			}
		}
		power := linear.Matrix{Field: k, Cols: rank, Rows: step.Rows[i : i+1]}
		for range p - 1 {
			power = power.Mul(o.Job, times)
		}
		step.Rows[i] = power.Rows[0]
	}
	images := linear.Identity(o.Job, k, rank)
	for count, reach := 0, 1; reach < rank || count%k.Degree() != 0; count, reach = count+1, min(reach*p, rank) {
		for _, row := range images.Rows {
			for at, c := range row {
				row[at] = k.Pow(o.Job, c, uint64(p))
			}
		}
		images = images.Mul(o.Job, step)
	}
	return images
}

// multipliers returns the combinations a of the basis elements in the radical with a·J ⊂ t·J.
// The other basis elements, times t, complete those to a basis of J.
func (o *localOrder) multipliers(radical []int) linear.Matrix {
	powers := slices.Repeat([]int{1}, len(o.basis))
	for _, i := range radical {
		powers[i] = 0
	}
	conditions, row := linear.NewSpan(o.field, len(radical)), make([]coeff.Elem, len(radical))
	for _, l := range radical {
		for at, power := range powers {
			trivial := true
			for col, i := range radical {
				row[col] = o.coefficient(o.product(i, l)[at], power)
				trivial = trivial && row[col].IsZero()
			}
			if o.Job.Tick(10 * len(row)); !trivial {
				conditions.Add(o.Job, row)
			}
		}
	}
	return conditions.Echelon(o.Job).Kernel(o.Job)
}

// adopt makes each row of a kernel, a combination of the given basis elements, a basis element
// in place of the last that occurs in it. It returns their places.
func (o *localOrder) adopt(kernel linear.Matrix, among []int) []int {
	places := make([]int, len(kernel.Rows))
	for at, row := range kernel.Rows {
		row = coeff.Trim(row)
		places[at] = among[len(row)-1]
		for col, c := range row[:len(row)-1] {
			if !c.IsZero() {
				o.addMultiple(places[at], c, among[col])
			}
		}
	}
	return places
}

// addMultiple adds c·basis[l] to basis[i], for l < i.
func (o *localOrder) addMultiple(i int, c coeff.Elem, l int) {
	for power, part := range o.basis[l] {
		o.basis[i][power] = o.AddScaled(o.basis[i][power], c, part)
	}
	addRow := func(target, source []jet) {
		for at := range target {
			o.addJet(&target[at], c, source[at])
		}
	}
	// (u + c·v)² = u² + c·uv + c·(u + c·v)·v
	addRow(o.product(i, i), o.product(i, l))
	for other := range o.basis {
		if other != i {
			addRow(o.product(i, other), o.product(l, other))
		}
	}
	addRow(o.product(i, i), o.product(i, l))
	minus := o.field.Neg(c)
	for _, products := range o.products {
		for _, coords := range products {
			o.addJet(&coords[l], minus, coords[i])
		}
		o.Job.Tick(20 * len(products))
	}
}

func (o *localOrder) addJet(a *jet, c coeff.Elem, b jet) {
	a.precision = min(a.precision, b.precision)
	if known := max(a.precision, 0); len(b.coefs) > 0 || len(a.coefs) > known {
		a.coefs = o.AddScaled(uni.Truncate(a.coefs, known), c, uni.Truncate(b.coefs, known))
	}
}

// divide divides the given basis elements by t.
func (o *localOrder) divide(places []int) {
	gain := make([]int, len(o.basis))
	for _, i := range places {
		gain[i], o.basis[i] = 1, o.basis[i].Map(func(c uni.Poly) uni.Poly { return uni.MulPower(c, 1) })
	}
	for i, products := range o.products {
		for l, coords := range products {
			for at := range coords {
				if shift := gain[at] - gain[i] - gain[l]; shift != 0 {
					coords[at] = jet{uni.MulPower(coords[at].coefs, shift), coords[at].precision + shift}
				}
			}
			o.Job.Tick(20 * len(coords))
		}
	}
}
