package tower

import (
	"errors"
	"slices"

	"github.com/germlib/germ/internal/arith/coeff"
	"github.com/germlib/germ/internal/ring/uni"
	"github.com/germlib/germ/internal/run/fault"
	"github.com/germlib/germ/internal/run/parallel"
)

// Root stands for all the roots of a squarefree polynomial over an algebra.
type Root struct {
	In    *Algebra // the algebra with the root adjoined
	Value coeff.Elem
	Count int // the degree of the polynomial
}

// split reports a proper factor of the modulus of a floor.
type split struct {
	floor  *Algebra
	factor uni.Poly
}

func (*split) Error() string { return "dynamic: a zero divisor outside EachRoot" }

// Element returns c as the root of a linear polynomial.
func (a *Algebra) Element(c coeff.Elem) Root { return Root{a, c, 1} }

// Adjoin returns the root of q, which is squarefree and has a unit as its leading
// coefficient. Outside [EachRoot], only units may be inverted in the new algebra.
func (a *Algebra) Adjoin(j *parallel.Job, q uni.Poly) Root {
	r, degree := a.Ring(j), uni.Degree(q)
	if q = r.Monic(q); degree == 1 {
		return a.Element(r.K.Neg(q[0]))
	}
	top := &Algebra{field: a.field, below: a, modulus: q, dimension: a.dimension * degree}
	return Root{top, top.elem(r.X()), degree}
}

// EachRoot runs task on classes of roots that make up those of the squarefree q, and
// returns the results. The roots in a class behaved alike throughout their task.
func EachRoot[T any](j *parallel.Job, a *Algebra, q uni.Poly, task func(Root) T) []T {
	root := a.Adjoin(j, q)
	if root.Count == 1 {
		return []T{task(root)}
	}
	var result T
	err := fault.Try(func() { result = task(root) })
	if s, ok := errors.AsType[*split](err); ok && s.floor == root.In {
		return slices.Concat(EachRoot(j, a, s.factor, task), EachRoot(j, a, a.Ring(j).Quo(q, s.factor), task))
	}
	if err != nil {
		fault.Abort(err)
	}
	return []T{result}
}

// Evaluate returns the value at the root of a polynomial over the algebra it was adjoined to.
func (r Root) Evaluate(j *parallel.Job, f uni.Poly) coeff.Elem {
	if r.Count == 1 {
		return r.In.Ring(j).Evaluate(f, r.Value)
	}
	return r.In.elem(r.In.below.Ring(j).Rem(uni.Trim(f), r.In.modulus))
}
