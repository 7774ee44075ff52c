package realalg

import (
	"fmt"
	"slices"
	"strings"

	"github.com/germlib/germ/internal/arith/bignum"
	"github.com/germlib/germ/internal/arith/coeff"
	"github.com/germlib/germ/internal/factor/unifactor"
	"github.com/germlib/germ/internal/linalg/linear"
	"github.com/germlib/germ/internal/ring/sparse"
	"github.com/germlib/germ/internal/ring/syntax"
	"github.com/germlib/germ/internal/ring/uni"
	"github.com/germlib/germ/internal/run/fault"
	"github.com/germlib/germ/internal/run/parallel"
)

// Limits on radicals.
const (
	MaxRadicalDegree = 64  // of their field, and the index of each
	maxNormDegree    = 512 // the index of a new one, times the degree of the field
	maxRadicandBits  = 1 << 12
)

// radical is the positive root of a number. Both lie in the real field.
type radical struct {
	value, radicand coeff.Elem
	index           int64
}

// Tower is a field of radicals: Q with positive roots of positive numbers, one after another, and perhaps with I.
// A square root of a negative number is I times that of its opposite.
type Tower struct {
	name      string // of the generator
	real      *Field
	radicals  []radical
	written   []string
	basis     []coeff.Elem // of the real field: products of powers of the radicals
	labels    []coeff.Label
	imaginary *unifactor.Extension // by I, or nil
}

// NewTower returns Q. The generator of each larger field will have the given name.
func NewTower(name string) Tower {
	return Tower{name: name, real: Rationals(), basis: []coeff.Elem{coeff.One()}, labels: []coeff.Label{{}}}
}

// Field returns the field, whose elements are written in the radicals.
func (t Tower) Field(j *parallel.Job) *coeff.Field {
	k, basis, r := t.real.Field, t.basis, &coeff.Radicals{Generators: t.written, Basis: t.labels, Root: t.root}
	if e := t.imaginary; e != nil {
		k, r.Generators = e.Field, append(slices.Clip(t.written), "I")
		basis, r.Basis = t.products(j, e, []coeff.Label{{}, {Text: "I", LaTeX: "I"}})
	}
	change := linear.New(j, coeff.Q, len(basis), len(basis))
	for i, b := range basis {
		copy(change.Rows[i], b.Coords())
	}
	inverse, _ := change.Inverse(j)
	r.Powers = inverse.Rows
	return k.WithRadicals(r)
}

// products returns the basis of an extension of the real field, given the labels of the powers of its root.
func (t Tower) products(j *parallel.Job, e *unifactor.Extension, powers []coeff.Label) (basis []coeff.Elem, labels []coeff.Label) {
	power := coeff.One()
	for _, right := range powers {
		for i, left := range t.labels {
			basis = append(basis, e.Field.Mul(e.Embed(j, t.basis[i]), power))
			labels = append(labels, coeff.Label{Text: strings.Trim(left.Text+"*"+right.Text, "*"), LaTeX: strings.TrimSpace(left.LaTeX + " " + right.LaTeX)})
		}
		power = e.Field.Mul(power, e.Root)
	}
	return basis, labels
}

// radicand returns the absolute value of a, in the real field, and whether a is negative. It refuses a root that has no usual meaning.
func (t Tower) radicand(j *parallel.Job, a coeff.Elem, n int64) (_ coeff.Elem, negative bool) {
	if n > MaxRadicalDegree {
		fault.Raise(fault.Limit, "the index of a root is at most %d", MaxRadicalDegree)
	}
	if t.imaginary != nil && !a.InPrimeField() {
		parts := t.imaginary.Coords(j, a)
		if len(coeff.Trim(parts)) > 1 {
			fault.Raise(fault.Unsupported, "a root of a number that is not real has several values: give the field by a minimal polynomial")
		}
		a = parts[0]
	}
	if negative = t.real.Sign(j, a) < 0; negative && n != 2 {
		fault.Raise(fault.Unsupported, "systems differ on this root of a negative number: for the real one, write the sign in front")
	}
	if negative {
		a = t.real.Neg(a)
	}
	return a, negative
}

// minPoly returns that of the positive n-th root of a > 0 over the real field. The other roots of x^n − a
// are negative or come in conjugate pairs, so it is the one monic factor that is negative at 0.
func (t Tower) minPoly(j *parallel.Job, a coeff.Elem, n int64) uni.Poly {
	for _, known := range t.radicals {
		if known.index%n == 0 && t.real.Sub(known.radicand, a).IsZero() {
			return uni.Poly{t.real.Neg(t.real.Pow(j, known.value, uint64(known.index/n))), coeff.One()}
		}
	}
	if a.Bits() > maxRadicandBits {
		fault.Raise(fault.Limit, "a number under a root has at most %d bits", maxRadicandBits)
	}
	if n*int64(len(t.basis)) > maxNormDegree {
		fault.Raise(fault.Limit, "the index of a further root, times the degree of the field, is at most %d", maxNormDegree)
	}
	f := uni.Term(coeff.One(), int(n))
	f[0] = t.real.Neg(a)
	factors := unifactor.Factor(j, t.real.Field, f)
	return factors[slices.IndexFunc(factors, func(g uni.Factor[coeff.Elem]) bool { return t.real.Sign(j, g.Poly[0]) < 0 })].Poly
}

func (t Tower) root(j *parallel.Job, a coeff.Elem, n int64) (coeff.Elem, bool) {
	a, negative := t.radicand(j, a, n)
	f := t.minPoly(j, a, n)
	if len(f) > 2 || negative && t.imaginary == nil {
		return coeff.Elem{}, false
	}
	root := t.real.Neg(f[0])
	if e := t.imaginary; e != nil {
		if root = e.Embed(j, root); negative {
			root = e.Field.Mul(root, e.Root)
		}
	}
	return root, true
}

// Adjoin returns a tower that holds the principal n-th root of an element of the field of t.
func (t Tower) Adjoin(j *parallel.Job, a coeff.Elem, n int64) Tower {
	a, negative := t.radicand(j, a, n)
	f, withI := t.minPoly(j, a, n), negative || t.imaginary != nil
	if degree := len(t.basis) * uni.Degree(f); degree > MaxRadicalDegree || withI && 2*degree > MaxRadicalDegree {
		fault.Raise(fault.Limit, "the radicals generate a field of degree above %d", MaxRadicalDegree)
	}
	if t.imaginary = nil; len(f) > 2 {
		t = t.extend(j, f, a, n)
	}
	if withI {
		t.imaginary = unifactor.Adjoin(j, t.real.Field, t.name, uni.Poly{coeff.One(), {}, coeff.One()})
	}
	return t
}

// extend adjoins the positive n-th root of a, whose minimal polynomial is f. Of all real embeddings, only one makes every radical positive.
func (t Tower) extend(j *parallel.Job, f uni.Poly, a coeff.Elem, n int64) Tower {
	powers := t.powersOfRoot(j, a, n)
	e, next := unifactor.Adjoin(j, t.real.Field, t.name, f), Tower{name: t.name}
	for _, old := range t.radicals {
		next.radicals = append(next.radicals, radical{e.Embed(j, old.value), e.Embed(j, old.radicand), old.index})
	}
	next.radicals, next.written = append(next.radicals, radical{e.Root, e.Embed(j, a), n}), append(slices.Clip(t.written), powers[1].Text)
	next.basis, next.labels = t.products(j, e, powers[:uni.Degree(f)])
	for number, x := range RealRoots(j, e.Field) {
		next.real = &Field{e.Field.WithRealRoot(number), x}
		if !slices.ContainsFunc(next.radicals, func(r radical) bool { return next.real.Sign(j, r.value) < 0 }) {
			break
		}
	}
	return next
}

// powersOfRoot writes the powers of the n-th root of an element of the real field.
func (t Tower) powersOfRoot(j *parallel.Job, a coeff.Elem, n int64) []coeff.Label {
	radicand := sparse.NewRing(t.Field(j)).Const(a)
	text, latex, labels := radicand.String(), syntax.LaTeX(radicand), make([]coeff.Label, n)
	for power := int64(1); power < n; power++ {
		exponent, base := coeff.Q.Div(j, coeff.Integer(power), coeff.Integer(n)), text
		if !a.InPrimeField() || !a.IsInteger() {
			base = "(" + text + ")"
		}
		labels[power] = coeff.Label{Text: fmt.Sprintf("%s^(%s)", base, coeff.Q.Text(exponent)), LaTeX: fmt.Sprintf(`\sqrt[%s]{%s}`, exponent.Den(), latex)}
		if !bignum.IsOne(exponent.Num()) {
			labels[power].LaTeX += fmt.Sprintf("^{%s}", exponent.Num())
		}
		if 2*power == n {
			labels[power] = coeff.Label{Text: "sqrt(" + text + ")", LaTeX: `\sqrt{` + latex + "}"}
		}
	}
	return labels
}
