package expr

import (
	"cmp"

	"github.com/germlib/germ/internal/arith/bignum"
	"github.com/germlib/germ/internal/arith/coeff"
	"github.com/germlib/germ/internal/ring/jet"
	"github.com/germlib/germ/internal/ring/sparse"
	"github.com/germlib/germ/internal/ring/syntax/token"
	"github.com/germlib/germ/internal/run/fault"
	"github.com/germlib/germ/internal/run/parallel"
)

// longChain is the number of definitions, each using the next, from which [Evaluator.fitChain] applies.
const longChain = 3

// Evaluator evaluates trees in one ring, and each definition once.
type Evaluator struct {
	job        *parallel.Job
	ring       *sparse.Ring // in an exponent, Q
	own        int          // the variables after these only serve substitutions
	names      Scope
	tower      *jet.Tower // nil unless there is room for analytic steps
	isExponent bool
	slopes     map[[2]int]sparse.Poly // the derivatives of steps, by their variable and another

	defined   map[*Definition]Value
	held      float64 // the bytes of those values
	exponents *Evaluator
	chain     int // the number of definitions that are being evaluated
}

// NewEvaluator returns an evaluator in r. The variables after the first own ones are temporary:
// a substitution will remove them, so they count for a Jacobian matrix only where they occur.
func NewEvaluator(j *parallel.Job, r *sparse.Ring, own int) Evaluator {
	j.Tick(100 + 30*r.NumVars())
	return Evaluator{job: j, ring: r, own: own, names: NewScope(r)}
}

// Poly returns the value of an expression that must be one polynomial.
func (e *Evaluator) Poly(n *Node) sparse.Poly {
	v := e.Value(n)
	if v.Shape != Scalar {
		n.Fail(fault.Syntax, "expected one polynomial, found %s", v.Shape)
	}
	return v.Poly
}

// Value returns the value of an expression.
func (e *Evaluator) Value(n *Node) (v Value) {
	e.job.Tick(100)
	switch n.Kind {
	case Terms:
		v.Poly = e.Terms(n.Text, n.At, int(n.End), int(n.Count))
	case Name, Product, Power, Negation:
		v = e.product(n)
	case Integer:
		value, _ := new(bignum.Int).SetString(n.Name, 10)
		v.Poly = e.ring.Const(e.ring.Field().Big(value))
	case Constant:
		v.Poly = e.constant(n)
	case Use:
		v = e.use(n)
	case Sum:
		v = e.sum(n)
	case Reciprocal:
		v.Poly = e.reciprocal(n.Place, e.Poly(n.Args[0]))
	case Equation:
		v.Poly = e.Poly(n.Args[0]).Sub(e.Poly(n.Args[1]))
	case List:
		v = e.list(n)
	case Call:
		v = e.placedValue(n, (*Evaluator).call)
	case Substitution:
		v = e.placedValue(n, (*Evaluator).substitute)
	case Command:
		n.Fail(fault.Unsupported, "germ does not run %s within a text, so nothing can use its result", token.Quote(n.Name))
	}
	return v
}

func (e *Evaluator) placedValue(n *Node, evaluate func(*Evaluator, *Node) Value) (v Value) {
	placed(n.Place, func() { v = evaluate(e, n) })
	return v
}

func (e *Evaluator) use(n *Node) Value {
	v, known := e.defined[n.Definition]
	if known {
		return v
	}
	e.chain++
	v = e.Value(n.Definition.Body)
	if e.chain--; e.defined == nil {
		e.defined = map[*Definition]Value{}
	}
	e.defined[n.Definition], e.held = v, e.held+v.Size()
	placed(n.Place, func() { e.job.Fit("the definitions", 4*e.held) })
	return v
}

// Rational returns the value of an expression over Q, whatever the field. Exponents and sizes are read so.
func (e *Evaluator) Rational(n *Node) coeff.Elem {
	if n.Kind == Terms && int(n.End) == n.At+1 && n.Text.Kind(n.At) != token.Word {
		return e.rational(n.Place)
	}
	if e.isExponent {
		return e.Poly(n).Constant()
	}
	if e.exponents == nil {
		e.exponents = &Evaluator{job: e.job, ring: sparse.NewRing(coeff.Q), names: e.names, isExponent: true}
	}
	return e.exponents.Poly(n).Constant()
}

// Rationals is [Evaluator.Rational] for a list.
func (e *Evaluator) Rationals(n *Node) (numbers []coeff.Elem) {
	for _, f := range e.Value(n).Entries() {
		numbers = append(numbers, f.Constant())
	}
	return numbers
}

// Count returns the value of an expression that must be an integer from least to most.
func (e *Evaluator) Count(n *Node, least, most int) int {
	value := e.Rational(n)
	count, small := value.Int64()
	if text := token.Abridge(coeff.Q.Text(value)); !value.IsInteger() || !small || count < int64(least) || count > int64(most) {
		n.Fail(fault.Invalid, "expected an integer from %d to %d, found %s", least, most, text)
	}
	return int(count)
}

func (e *Evaluator) sum(n *Node) Value {
	room := 0
	for _, arg := range n.Args {
		room += cmp.Or(int(arg.Count), 3)
	}
	s, scalars, exps := sum{terms: e.ring.Builder(e.capped(room))}, false, make([]uint32, e.ring.NumVars())
	var others []Value
	for _, arg := range n.Args {
		if arg.Kind == Terms {
			e.addTerms(&s, exps, arg.Text, arg.At, int(arg.End))
			scalars = true
			continue
		}
		clear(exps)
		term, factors := product{c: coeff.One(), exps: exps}, []Value(nil)
		if e.factor(&term, &factors, arg); factors == nil && !term.hasRest && term.short == nil {
			e.addTerm(&s, &term)
			scalars = true
			continue
		}
		v := e.expand(arg, &term, factors)
		if v.Shape != Scalar {
			others = append(others, v)
		} else {
			s.terms.AddPoly(v.Poly)
			scalars = true
		}
		if arg.Kind == Negation && (v.Shape == Ideal || v.Shape == Module || v.Shape == Listed) {
			arg.Fail(fault.Syntax, "%s cannot be subtracted", v.Shape)
		}
		s.bytes += v.Size()
		e.job.Fit("the polynomial", 4*s.bytes)
	}
	total := Value{Poly: s.terms.Poly(e.job)}
	if others == nil {
		return total
	}
	if scalars {
		others = append(others, total)
	}
	return e.add(n, others)
}

// product multiplies the polynomials of a product together, and then its ideals or matrices.
func (e *Evaluator) product(n *Node) Value {
	term := product{c: coeff.One(), exps: make([]uint32, e.ring.NumVars())}
	var others []Value
	e.factor(&term, &others, n)
	return e.expand(n, &term, others)
}

func (e *Evaluator) expand(n *Node, term *product, others []Value) Value {
	if len(term.short) == 1 && !term.hasRest {
		term.rest, term.hasRest = term.short[0], true
	} else if term.short != nil {
		placed(n.Place, func() { e.join(term, sparse.ShortProduct(e.job, term.short)) })
	}
	f := term.rest
	if !term.hasRest {
		f = e.ring.Term(term.c, term.exps)
	} else if !term.c.IsOne() || sparse.Degree(term.exps) != 0 {
		placed(n.Place, func() { f = f.MulTerm(e.job, term.c, term.exps) })
	}
	if others == nil {
		return Value{Poly: f}
	}
	if len(others) == 1 && f.IsConstant() && f.Constant().IsOne() {
		return others[0]
	}
	var v Value
	placed(n.Place, func() { v = e.multiply(n, f, others) })
	return v
}

// factor multiplies term by an expression, or adds its value to others if that is no polynomial.
func (e *Evaluator) factor(term *product, others *[]Value, n *Node) {
	switch n.Kind {
	case Name:
		e.word(term, n.Name, n.Place, 1, false)
		return
	case Negation:
		term.c = e.ring.Field().Neg(term.c)
		fallthrough
	case Product:
		for _, arg := range n.Args {
			e.factor(term, others, arg)
		}
		return
	case Power:
		e.power(term, others, n)
		return
	case Terms:
		if n.Count == 1 {
			e.monomial(term, n.Text, n.At, int(n.End))
			return
		}
	default:
	}
	if v := e.Value(n); v.Shape == Scalar {
		e.times(term, n.Place, v.Poly, 1)
	} else {
		*others = append(*others, v)
	}
}

func (e *Evaluator) power(term *product, others *[]Value, n *Node) {
	base := n.Args[0]
	var v Value
	if base.Kind != Name {
		v = e.Value(base)
	}
	exponent := e.Rational(n.Args[1])
	if !exponent.IsInteger() {
		if base.Kind == Name || v.Shape != Scalar {
			v.Poly = e.Poly(base)
		}
		e.times(term, n.Place, e.root(n, v.Poly, exponent), 1)
		return
	}
	switch k := boundedExponent(n.Args[1].Place, exponent); {
	case base.Kind == Name:
		e.word(term, base.Name, base.Place, k, true)
	case v.Shape != Scalar:
		placed(n.Place, func() { *others = append(*others, e.raised(n, v, k)) })
	case k < 0:
		e.times(term, n.Place, e.reciprocal(n.Place, v.Poly), -k)
	default:
		e.times(term, n.Place, v.Poly, k)
	}
}

// times multiplies term by f^k.
func (e *Evaluator) times(term *product, at token.Place, f sparse.Poly, k int64) {
	if f.IsConstant() {
		e.scale(term, at, e.constantPower(at, f.Constant(), k))
		return
	}
	placed(at, func() {
		if f = e.pow(f, k); f.IsShort() {
			term.short = append(term.short, f)
		} else {
			e.join(term, f)
		}
	})
}

func (e *Evaluator) join(term *product, f sparse.Poly) {
	if term.hasRest {
		f = e.mul(f, term.rest)
	}
	term.rest, term.hasRest = f, true
}

func (e *Evaluator) mul(f, g sparse.Poly) sparse.Poly {
	e.fitChain(f, g, 1)
	return f.Mul(e.job, g)
}

func (e *Evaluator) pow(f sparse.Poly, k int64) sparse.Poly {
	if k > 1 && f.Len() > 1 {
		e.fitChain(f, f, 1)
	}
	return f.Pow(e.job, uint32(k))
}

// fitChain stops a chain of definitions that doubles at each step, which would run for minutes before
// a value is too large. There a product must fit in memory even before its terms are collected.
func (e *Evaluator) fitChain(f, g sparse.Poly, times float64) {
	if e.chain < longChain {
		return
	}
	bits := f.Bits() + g.Bits()
	if bits > 4*coeff.MaxBits {
		fault.Raise(fault.Limit, "a coefficient has more than %d bits", 2*coeff.MaxBits)
	}
	e.job.Fit("a product in a chain of definitions", times*float64(f.Len())*float64(g.Len())*float64(32+bits/4))
}
