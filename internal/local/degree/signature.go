package degree

import (
	"github.com/germlib/germ/internal/arith/coeff"
	"github.com/germlib/germ/internal/factor/realalg"
	"github.com/germlib/germ/internal/linalg/linear"
	"github.com/germlib/germ/internal/run/fault"
	"github.com/germlib/germ/internal/run/parallel"
)

// embeddings are the real embeddings of a number field, known by the traces of the powers of its generator.
type embeddings struct {
	field  *coeff.Field
	traces []coeff.Elem
}

// newEmbeddings uses Newton's identities.
func newEmbeddings(j *parallel.Job, k *coeff.Field) embeddings {
	d, minpoly := k.Degree(), k.MinPoly()
	traces := []coeff.Elem{coeff.Integer(int64(d))}
	for i := 1; i < 3*d-2; i++ {
		var sum coeff.Elem
		for l := 1; l <= min(i, d); l++ {
			factor := traces[i-l]
			if l == i {
				factor = coeff.Integer(int64(i))
			}
			sum = coeff.Q.Sub(sum, coeff.Q.Mul(minpoly[d-l], factor))
			j.Tick(sum.Cost())
		}
		traces = append(traces, sum)
	}
	return embeddings{k, traces}
}

// signs returns the sum of the signs of c, which is the signature of (a, b) ↦ Tr(c·a·b) (Hermite).
func (e embeddings) signs(j *parallel.Job, c coeff.Elem) int64 {
	d := e.field.Degree()
	moments, form := make([]coeff.Elem, 2*d-1), linear.Matrix{Field: coeff.Q, Cols: d}
	for power, coord := range c.Coords() {
		linear.AddMultiple(j, coeff.Q, moments, coord, e.traces[power:power+len(moments)])
	}
	for i := range d {
		form.Rows = append(form.Rows, moments[i:i+d])
	}
	return int64(form.Signature(j))
}

// RequireReal raises an error unless k has an embedding in the real numbers.
func RequireReal(j *parallel.Job, k *coeff.Field) {
	if k.HasCharZero() && !k.IsNumberField() {
		fault.Raise(fault.Unsupported, "a real invariant needs Q or a number field, not %s", k)
	}
	if !k.HasCharZero() || k.IsExtension() && newEmbeddings(j, k).signs(j, coeff.One()) == 0 {
		fault.Raise(fault.Invalid, "a real invariant needs a real field, and %s has no embedding in the real numbers", k)
	}
}

// signature returns the signature of a form, in the embedding that its field carries, or else in all real ones alike.
func signature(j *parallel.Job, form linear.Matrix) int64 {
	k := form.Field
	if k.IsPrime() {
		return int64(form.Signature(j))
	}
	e, diagonal := newEmbeddings(j, k), form.Diagonal(j)
	var sum, sumOfSquares int64
	if real := realalg.Chosen(j, k); real != nil {
		for _, a := range diagonal {
			sum += int64(real.Sign(j, a))
		}
		return sum
	}
	for i, a := range diagonal {
		sum += e.signs(j, a)
		for _, b := range diagonal[:i] {
			sumOfSquares += 2 * e.signs(j, k.Mul(a, b))
		}
	}
	count := e.signs(j, coeff.One())
	// This is the case of equality in the Cauchy–Schwarz inequality.
	if sumOfSquares += count * int64(len(diagonal)); count*sumOfSquares != sum*sum {
		fault.Raise(fault.Invalid, "the result depends on which real root of %s is meant by %s: choose one, as --root does", k.PolynomialText(k.MinPoly()), k.Name())
	}
	return sum / count
}
