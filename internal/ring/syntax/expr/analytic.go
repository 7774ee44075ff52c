package expr

import (
	"strings"

	"github.com/germlib/germ/internal/arith/coeff"
	"github.com/germlib/germ/internal/ring/sparse"
	"github.com/germlib/germ/internal/ring/syntax/token"
	"github.com/germlib/germ/internal/run/fault"
)

// Imaginary is the name of the constant whose square is −1.
const Imaginary = "I"

// AnalyticName returns the standard name of an analytic function of one argument, or "".
func AnalyticName(name string) string {
	switch name = strings.ToLower(name); name {
	case "sin", "cos", "tan", "cot", "sinh", "cosh", "tanh", "arcsin", "arccos", "arctan", "arcsinh", "arctanh", "exp", "log", "sqrt", "cbrt":
		return name
	case "asin", "acos", "atan", "asinh", "atanh":
		return "arc" + name[1:]
	case "ln":
		return "log"
	}
	return ""
}

// The functions of this file are the places where an expression leaves the polynomial ring.

const adjoinRoot = "adjoin it to the field by its minimal polynomial, such as "

func (e *Evaluator) constant(n *Node) sparse.Poly {
	if n.Name == Imaginary {
		n.Fail(fault.Unsupported, "%s is the imaginary unit: "+adjoinRoot+"i^2+1; if it is a variable, name the variables", n.Place)
	}
	n.Fail(fault.Unsupported, "%s is a constant that lies in no field of germ; if it is a variable, name the variables", n.Place)
	return sparse.Poly{}
}

func (e *Evaluator) analytic(n *Node) sparse.Poly {
	n.Fail(fault.Unsupported, "%s is a function, which a polynomial cannot have: give a Taylor polynomial", n.Place)
	return sparse.Poly{}
}

// root returns a power of f whose exponent is not an integer.
func (e *Evaluator) root(n *Node, f sparse.Poly, exponent coeff.Elem) sparse.Poly {
	switch {
	case f.IsConstant():
		n.Fail(fault.Unsupported, "a root of a number is not supported: "+adjoinRoot+"a^2-2")
	case !f.Constant().IsZero():
		n.Fail(fault.Unsupported, "a root of a unit is not a polynomial: give a Taylor polynomial")
	}
	n.Args[1].Fail(fault.Syntax, "an exponent must be an integer, not %s", token.Abridge(coeff.Q.Text(exponent)))
	return sparse.Poly{}
}

// reciprocal returns 1/f.
func (e *Evaluator) reciprocal(at token.Place, f sparse.Poly) sparse.Poly {
	switch {
	case f.IsConstant():
	case !f.Constant().IsZero():
		at.Fail(fault.Unsupported, "a quotient by a unit is not a polynomial: multiply by the unit, or give a Taylor polynomial")
	default:
		at.Fail(fault.Syntax, "a polynomial has no negative powers, and can only be divided by a constant")
	}
	return e.ring.Const(e.inverse(at, f.Constant()))
}
