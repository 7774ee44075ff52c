package f4

import (
	"cmp"
	"errors"
	"math"
	"slices"

	"github.com/germlib/germ/internal/arith/coeff"
	"github.com/germlib/germ/internal/run/fault"
	"github.com/germlib/germ/internal/run/parallel"
)

// errCostly ends a direct computation over Q that the modular method would do faster.
var errCostly = errors.New("f4: costly")

// exact is the arithmetic of any field.
type exact struct {
	field          *coeff.Field
	inputs, coefs  [][]coeff.Elem
	budget, income int64 // the work that is left, and what each entry of a matrix adds to it
	weight         int   // of the cost of a product: in a number field, each coordinate meets all others
	dense          []coeff.Elem
}

func newExact(k *coeff.Field, inputs [][]coeff.Elem) *exact {
	a := &exact{field: k, inputs: inputs, coefs: make([][]coeff.Elem, len(inputs), 2*len(inputs)), budget: math.MaxInt64, weight: 1}
	if k.IsNumberField() {
		a.weight = k.Degree()
	}
	return a
}

func (a *exact) spend(j *parallel.Job, work int) {
	if a.budget -= int64(work); a.budget < 0 {
		fault.Abort(errCostly)
	}
	j.Tick(work)
}

// monic returns the coefficients of an element.
func (a *exact) monic(j *parallel.Job, e int) []coeff.Elem {
	if a.coefs[e] == nil {
		a.coefs[e] = a.scaled(j, slices.Clone(a.inputs[e]))
	}
	return a.coefs[e]
}

func (a *exact) scaled(j *parallel.Job, coefs []coeff.Elem) []coeff.Elem {
	inverse := a.field.Inv(j, coefs[0])
	for i, c := range coefs {
		coefs[i] = a.field.Mul(c, inverse)
		a.spend(j, coefs[i].Cost())
	}
	return coefs
}

// line is a row with its own coefficients.
type line[C uint32 | coeff.Elem] struct {
	cols  []uint32
	coefs []C
}

func byFirstColumn[C uint32 | coeff.Elem](a, b line[C]) int { return cmp.Compare(a.cols[0], b.cols[0]) }

func (a *exact) echelon(j *parallel.Job, m *matrix, wanted int) (supports [][]uint32, useful []row) {
	a.budget += a.income * int64(m.entries)
	a.dense = append(a.dense, make([]coeff.Elem, max(0, len(m.pivots)-len(a.dense)))...)
	var fresh []line[coeff.Elem]
	owners := make([]int32, len(m.pivots)) // for each column, its place in fresh plus 1
	reduce := func(rest line[coeff.Elem], cols []uint32, coefs []coeff.Elem) line[coeff.Elem] {
		for t, col := range cols {
			a.dense[col] = coefs[t]
		}
		a.spend(j, 100+len(m.pivots)-int(cols[0]))
		for col := int(cols[0]); col < len(m.pivots); col++ {
			switch c, pivot := a.dense[col], &m.pivots[col]; {
			case c.IsZero():
				continue
			case len(pivot.cols) > 0:
				a.subtract(j, c, pivot.cols, a.monic(j, pivot.source))
			case owners[col] > 0:
				a.subtract(j, c, fresh[owners[col]-1].cols, fresh[owners[col]-1].coefs)
			default:
				rest.cols, rest.coefs = append(rest.cols, uint32(col)), append(rest.coefs, c)
			}
			a.dense[col] = coeff.Elem{}
		}
		return rest
	}
	for i := 0; i < len(m.rows) && len(fresh) < wanted; i++ {
		var rest line[coeff.Elem]
		if multiple := m.rows[i]; m.tags > 0 {
			rest = reduce(line[coeff.Elem]{[]uint32{uint32(i)}, []coeff.Elem{coeff.One()}}, multiple.cols, a.inputs[multiple.source])
		} else {
			rest = reduce(rest, multiple.cols, a.monic(j, multiple.source))
		}
		if len(rest.cols) > 0 {
			fresh, useful = append(fresh, line[coeff.Elem]{rest.cols, a.scaled(j, rest.coefs)}), append(useful, m.rows[i])
			owners[rest.cols[0]] = int32(len(fresh))
		}
	}
	for i, l := range slices.Backward(fresh) {
		if slices.ContainsFunc(l.cols[1:], func(col uint32) bool { return owners[col] > 0 }) {
			fresh[i] = reduce(line[coeff.Elem]{l.cols[:1:1], l.coefs[:1:1]}, l.cols[1:], l.coefs[1:])
		}
	}
	slices.SortFunc(fresh, byFirstColumn)
	for _, l := range fresh {
		supports, a.coefs = append(supports, l.cols), append(a.coefs, l.coefs)
	}
	return supports, useful
}

// subtract takes c times the tail of a row from the dense row.
func (a *exact) subtract(j *parallel.Job, c coeff.Elem, cols []uint32, coefs []coeff.Elem) {
	c = a.field.Neg(c)
	for t := 1; t < len(cols); t++ {
		sum := a.field.Add(a.dense[cols[t]], a.field.Mul(c, coefs[t]))
		a.dense[cols[t]] = sum
		a.spend(j, a.weight*sum.Cost())
	}
}

func (a *exact) coefficients(j *parallel.Job, e int) []coeff.Elem {
	a.budget = math.MaxInt64
	coefs := a.monic(j, e)
	if !a.field.IsQ() || !slices.ContainsFunc(coefs, func(c coeff.Elem) bool { return !c.IsInteger() }) {
		return coefs
	}
	return integersOf(coeff.Primitive(j, coefs))
}
