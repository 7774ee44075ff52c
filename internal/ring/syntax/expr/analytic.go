package expr

import (
	"errors"
	"iter"
	"slices"
	"strconv"
	"strings"

	"github.com/germlib/germ/internal/arith/coeff"
	"github.com/germlib/germ/internal/ring/jet"
	"github.com/germlib/germ/internal/ring/sparse"
	"github.com/germlib/germ/internal/ring/syntax/token"
	"github.com/germlib/germ/internal/run/fault"
)

// The names of two constants.
const (
	Imaginary = "I"
	Euler     = "e"
)

// maxDerivative bounds the terms of a derivative of an analytic function, which multiply with each order.
const maxDerivative = 1 << 14

// AnalyticName returns the standard name of an analytic function of one argument, or "".
func AnalyticName(name string) string {
	switch name = strings.ToLower(name); name {
	case "sin", "cos", "tan", "cot", "sinh", "cosh", "tanh", "arcsin", "arccos", "arctan", "arcsinh", "arctanh", "exp", "log":
		return name
	case "sec", "sech":
		return name
	case "asin", "acos", "atan", "asinh", "atanh":
		return "arc" + name[1:]
	case "arsinh", "artanh":
		return "arc" + name[2:]
	case "ln":
		return "log"
	}
	return ""
}

// The functions of this file are the places where an expression leaves the polynomial ring.

// ErrNoRoom is the cause of the error of an expression with more analytic steps than the evaluator has
// variables for. The reader may try again with more.
var ErrNoRoom = errors.New("no room for an analytic step")

// WithSteps gives the evaluator more variables, which stand for analytic steps, and returns their tower.
func (e *Evaluator) WithSteps(room int) *jet.Tower {
	names := slices.Clone(e.ring.Names())
	for i := range room {
		names = append(names, "#"+strconv.Itoa(i+1))
	}
	e.tower = &jet.Tower{Ring: sparse.NewRing(e.ring.Field(), names...), First: e.ring.NumVars()}
	e.ring, e.slopes = e.tower.Ring, map[[2]int]sparse.Poly{}
	return e.tower
}

// step returns a function of f: a number, or the variable that stands for it.
func (e *Evaluator) step(at token.Place, function jet.Function, index int64, f sparse.Poly) sparse.Poly {
	return e.stepLike(jet.Step{Function: function, Index: index, Abort: at.Abort}, f)
}

func (e *Evaluator) stepLike(s jet.Step, f sparse.Poly) sparse.Poly {
	if s.Argument = f; f.IsConstant() {
		if f.IsZero() && s.Function == jet.Root {
			return f
		}
		if f.IsZero() && s.Function == jet.Reciprocal {
			s.Abort(fault.New(fault.Invalid, "division by zero in %s", e.ring.Field()))
		}
		return s.At(e.job, f, 0)
	}
	t := e.tower
	if t != nil {
		e.job.Tick(20 * len(t.Steps))
		if i := slices.IndexFunc(t.Steps, func(old jet.Step) bool {
			return old.Function == s.Function && old.Index == s.Index && old.Argument.Equal(f)
		}); i >= 0 {
			return e.ring.Var(t.First + i)
		}
	}
	if t == nil || t.First+len(t.Steps) == e.ring.NumVars() {
		err := fault.New(fault.Unsupported, "this is an analytic function, which a polynomial cannot have: give a Taylor polynomial")
		if f.Order() > 0 && (s.Function == jet.Root || s.Function == jet.Reciprocal) {
			err = s.NoUnit()
		} else if s.Function == jet.Reciprocal {
			err = fault.New(fault.Syntax, "a polynomial has no negative powers, and can only be divided by a constant")
		}
		s.Abort(fault.Because(err, ErrNoRoom))
	}
	t.Steps = append(t.Steps, s)
	return e.ring.Var(t.First + len(t.Steps) - 1)
}

func (e *Evaluator) constant(n *Node) sparse.Poly {
	if n.Name != Imaginary {
		n.Fail(fault.Unsupported, "%s is a constant that lies in no field of germ; if it is a variable, name the variables", n.Place)
	}
	k := e.ring.Field()
	if e.isExponent || !k.HasCharZero() || k.IsExtension() && k.Radicals() == nil {
		n.Fail(fault.Unsupported, "%s is the imaginary unit: write it in terms of a minimal polynomial, such as i^2+1; if it is a variable, name the variables", n.Place)
	}
	return e.step(n.Place, jet.Root, 2, e.ring.Int(-1))
}

func (e *Evaluator) analytic(n *Node) sparse.Poly {
	f := e.Poly(n.Args[0])
	of := func(function jet.Function) sparse.Poly { return e.step(n.Place, function, 0, f) }
	switch n.Name {
	case "tan":
		return e.mul(of(jet.Sin), e.reciprocal(n.Place, of(jet.Cos)))
	case "tanh":
		return e.mul(of(jet.Sinh), e.reciprocal(n.Place, of(jet.Cosh)))
	case "sec":
		return e.reciprocal(n.Place, of(jet.Cos))
	case "sech":
		return e.reciprocal(n.Place, of(jet.Cosh))
	case "cot", "arccos":
		n.Fail(fault.Unsupported, "%s has no power series with algebraic coefficients at any algebraic point", n.Place)
	}
	return of(jet.Function(n.Name))
}

// root returns a power of f whose exponent is not an integer.
func (e *Evaluator) root(n *Node, f sparse.Poly, exponent coeff.Elem) sparse.Poly {
	if e.isExponent {
		n.Args[1].Fail(fault.Syntax, "an exponent must be rational, and has no root")
	}
	at := n.Args[1].Place
	power, index := boundedExponent(at, coeff.Q.Big(exponent.Num())), boundedExponent(at, coeff.Q.Big(exponent.Den()))
	var root sparse.Poly
	placed(n.Place, func() {
		if root = e.step(at, jet.Root, index, f); power < 0 {
			root, power = e.reciprocal(n.Place, root), -power
		}
		root = e.pow(root, power)
	})
	return root
}

// reciprocal returns 1/f.
func (e *Evaluator) reciprocal(at token.Place, f sparse.Poly) sparse.Poly {
	if f.IsConstant() {
		return e.ring.Const(e.inverse(at, f.Constant()))
	}
	return e.step(at, jet.Reciprocal, 0, f)
}

// steps yields the steps that occur in f, with their variables.
func (e *Evaluator) steps(f sparse.Poly) iter.Seq2[int, jet.Step] {
	return func(yield func(int, jet.Step) bool) {
		for v, degree := range f.Degrees() {
			if e.tower != nil && v >= e.tower.First && degree > 0 && !yield(v, e.tower.Steps[v-e.tower.First]) {
				return
			}
		}
	}
}

// differentiate uses the chain rule.
func (e *Evaluator) differentiate(f sparse.Poly, x int) sparse.Poly {
	derivative := f.Derivative(x)
	for v, s := range e.steps(f) {
		e.job.Tick(100 + 30*f.Len())
		inner, known := e.slopes[[2]int{v, x}]
		if !known {
			if inner = e.differentiate(s.Argument, x); !inner.IsZero() {
				inner = e.mul(inner, e.slope(s, e.ring.Var(v)))
			}
			e.slopes[[2]int{v, x}] = inner
		}
		outer := f.Derivative(v)
		if float64(derivative.Len())+float64(outer.Len())*float64(inner.Len()) > maxDerivative {
			fault.Raise(fault.Limit, "a derivative of an analytic function has at most %d terms", maxDerivative)
		}
		derivative = derivative.Add(e.mul(outer, inner))
	}
	return derivative
}

// slope returns the derivative of the function of a step, which has the given value.
func (e *Evaluator) slope(s jet.Step, value sparse.Poly) sparse.Poly {
	u, one := s.Argument, e.ring.One()
	of := func(function jet.Function, index int64, f sparse.Poly) sparse.Poly {
		return e.stepLike(jet.Step{Function: function, Index: index, Abort: s.Abort}, f)
	}
	square := func() sparse.Poly {
		if s.Function == jet.Arcsin || s.Function == jet.Arctanh {
			return one.Sub(e.mul(u, u))
		}
		return one.Add(e.mul(u, u))
	}
	switch s.Function {
	case jet.Reciprocal:
		return e.mul(value, value).Neg()
	case jet.Root:
		return e.mul(value, of(jet.Reciprocal, 0, u.Scale(e.job, e.ring.Field().Int(s.Index))))
	case jet.Log:
		return of(jet.Reciprocal, 0, u)
	case jet.Sin:
		return of(jet.Cos, 0, u)
	case jet.Cos:
		return of(jet.Sin, 0, u).Neg()
	case jet.Sinh:
		return of(jet.Cosh, 0, u)
	case jet.Cosh:
		return of(jet.Sinh, 0, u)
	case jet.Arctan, jet.Arctanh:
		return of(jet.Reciprocal, 0, square())
	case jet.Arcsin, jet.Arcsinh:
		return of(jet.Reciprocal, 0, of(jet.Root, 2, square()))
	default:
		return value
	}
}

// substituteSteps completes the images of the variables by those of the steps that the polynomials use.
func (e *Evaluator) substituteSteps(images, polys []sparse.Poly) {
	if e.tower == nil {
		return
	}
	for v, used := range e.tower.Used(polys...) {
		if used && v >= e.tower.First {
			s := e.tower.Steps[v-e.tower.First]
			e.fitImage(s.Argument, images)
			images[v] = e.stepLike(s, s.Argument.Substitute(e.job, e.ring, images, sparse.Infinity))
		}
	}
}

// jet returns the Taylor polynomial at the origin.
func (e *Evaluator) jet(f sparse.Poly, degree int64) sparse.Poly {
	if e.tower == nil || degree < 0 {
		return f.Jet(degree)
	}
	return f.Substitute(e.job, e.ring, e.tower.Images(e.job, e.ring, e.tower.Used(f), nil, degree), degree)
}

// DependsOn reports whether f has a variable, perhaps within a step.
func (e *Evaluator) DependsOn(f sparse.Poly, v int) bool {
	if e.tower == nil {
		return f.Degrees()[v] > 0
	}
	return v < e.tower.First && e.tower.Used(f)[v]
}
