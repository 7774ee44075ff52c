package syntax

import (
	"cmp"
	"strings"

	"github.com/germlib/germ/internal/ring/syntax/expr"
)

// role is what a known function does in a text.
type role uint8

const (
	none        role = iota
	constructor      // a call of package expr
	identity         // such as expand
	substitution
	evaluation // of a polynomial at values for all variables
	quotient   // Rational(1, 2)
	equality   // Eq(a, b)
	root       // sqrt(2)
	raising    // pow(x, 2)
	polynomial // SymPy's Poly, which has a ring
	remainder  // O(x^4)
	// The commands, which are passed over.
	basis     // its result generates the same ideal
	command   // its first argument is what it is about
	reduction // its second argument is
	printing  // none is
)

// function is the meaning of a name in Singular, Macaulay2, Sage, SymPy, OSCAR, Mathematica, Maple, Magma or CoCoA.
type function struct {
	role role
	name string // of a constructor; the index of a root, unless that is an argument
}

func vocabulary(word string) function {
	switch word {
	case "sqrt", "Sqrt", "SQRT":
		return function{root, "2"}
	case "cbrt", "Cbrt", "CubeRoot":
		return function{root, "3"}
	case "root", "surd", "Surd", "real_root", "nthroot":
		return function{role: root}
	}
	if name := cmp.Or(expr.AnalyticName(word), constructorName(word)); name != "" {
		return function{constructor, name}
	}
	return function{role: roleOf(word)}
}

func constructorName(word string) string {
	switch word {
	case "ideal", "Ideal", "PolynomialIdeal", "monomialIdeal", "List", "flatten", "Flatten":
		return expr.MakeIdeal
	case "module", "image", "coker", "cokernel":
		return expr.MakeModule
	case "vector":
		return expr.MakeVector
	case "matrix", "Matrix", "mat":
		return expr.MakeMatrix
	case "gen":
		return expr.UnitVector
	case "var":
		return expr.Variable
	case "maxideal":
		return expr.MaximalIdeal
	case "jacob", "jacobian", "Jacobian", "gradient", "Grad", "jacobian_ideal", "jacobian_matrix", "JacobianIdeal", "JacobianMatrix", "jacobi_matrix":
		return expr.Jacobian
	case "hessian", "Hessian":
		return expr.Hessian
	case "diff", "derivative", "Derivative", "deriv", "D":
		return expr.Derivative
	case "homog", "homogenize":
		return expr.Homogenized
	case "jet":
		return expr.Jet
	case "minor", "minors", "Minors":
		return expr.Minors
	case "det", "Det", "determinant", "Determinant":
		return expr.Determinant
	case "transpose", "Transpose":
		return expr.Transpose
	}
	return ""
}

func roleOf(word string) role {
	switch word {
	case "expand", "Expand", "simplify", "Simplify", "gens", "generators", "vars", "as_expr", "poly", "number":
		return identity
	case "subst", "subs", "sub", "substitute", "eval", "ReplaceAll":
		return substitution
	case "evaluate", "Evaluate":
		return evaluation
	case "Rational", "Fraction", "Integer", "QQ", "ZZ", "S":
		return quotient
	case "Eq", "Equal":
		return equality
	case "pow", "Pow", "Power":
		return raising
	case "Poly":
		return polynomial
	case "O", "o", "BigO", "Order", "SeriesData":
		return remainder
	case "std", "groebner", "slimgb", "stdfglm", "modStd", "sba", "interred", "minbase", "gb", "groebnerBasis", "mingens", "trim",
		"groebner_basis", "standard_basis", "GroebnerBasis", "Groebner", "Basis", "gbasis", "GBasis", "ReducedGBasis", "StandardBasis":
		return basis
	case "reduce", "NF", "NormalForm", "normal_form", "PolynomialReduce", "reduced":
		return reduction
	case "print", "Print", "println", "pprint", "lprint", "printf", "show", "display", "latex", "tex", "toString", "string", "write",
		"time", "elapsedTime", "netList", "toList", "entries", "first", "list", "InputForm", "TeXForm", "size", "len", "length", "Length", "ncols", "nrows", "numgens":
		return printing
	}
	switch strings.ToLower(strings.ReplaceAll(word, "_", "")) {
	case "milnor", "milnornumber", "tjurina", "tjurinanumber", "vdim", "dim", "dimension", "codim", "mult", "multiplicity", "degree", "deg",
		"vectorspacedimension", "kbase", "normalbasis", "basis", "highcorner", "lead", "leadterm", "leadingideal", "hilb", "hilbertseries",
		"hilbertpolynomial", "res", "mres", "sres", "nres", "minres", "resolution", "freeresolution", "betti", "syz", "eliminate",
		"eliminationideal", "intersect", "intersection", "quotient", "sat", "saturate", "saturation", "radical", "primdecgtz", "primdecsy",
		"primarydecomposition", "minassgtz", "minimalprimes", "associatedprimes", "decompose", "normal", "integralclosure", "genus",
		"factorize", "factor", "classify", "quickclass", "realclassify", "corank", "delta", "invariants", "hnexpansion", "develop",
		"spectrum", "bernstein", "bfct", "monodromy", "versal", "slocus", "singularlocus", "tangentcone", "solve", "variety", "isprime":
		return command
	}
	return none
}

// isSetup reports whether a word begins a statement that only sets up or ends a session.
func isSetup(word string) bool {
	switch word {
	case "LIB", "option", "system", "setring", "kill", "listvar", "quit", "exit", "end", "restart", "with", "interface", "using", "import", "from",
		"needsPackage", "loadPackage", "Needs", "Clear", "ClearAll", "Quit", "init_printing", "SetVerbose", "timer", "rtimer":
		return true
	}
	return false
}

// isProgramming reports whether a word begins a statement that germ will not run.
func isProgramming(word string) bool {
	switch word {
	case "for", "while", "if", "proc", "function", "execute", "load", "include":
		return true
	}
	return false
}

// constantName returns the standard name of a number that some system knows by a word, or "".
func constantName(word string) string {
	switch word {
	case "I", "im", "ii", "%i", "ⅈ":
		return expr.Imaginary
	case "pi", "Pi", "PI", "π", "%pi":
		return "pi"
	case "%e", "ℯ", "ⅇ":
		return expr.Euler
	case "%phi", "%gamma", "GoldenRatio", "golden_ratio", "EulerGamma", "euler_gamma", "Catalan":
		return word
	case "oo", "zoo", "inf", "Inf", "infty", "infinity", "Infinity", "ComplexInfinity", "nan", "NaN", "Indeterminate", "undefined":
		return "infinity"
	}
	return ""
}
