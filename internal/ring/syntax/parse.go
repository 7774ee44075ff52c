package syntax

import (
	"errors"

	"github.com/germlib/germ/internal/arith/coeff"
	"github.com/germlib/germ/internal/ring/sparse"
	"github.com/germlib/germ/internal/run/fault"
	"github.com/germlib/germ/internal/run/parallel"
)

// parser evaluates by recursive descent:
//
//	polynomial = [label] sum ["=" sum] {";"}
//	sum        = product {("+" | "-") product}
//	product    = factor {["*" | "/"] factor}
//	factor     = {"+" | "-"} atom ["^" factor | superscript]
//	atom       = number | word | "(" sum ")" | \frac atom atom
type parser struct {
	Text
	job   *parallel.Job
	ring  *sparse.Ring // in an exponent, Q
	names scope
	at    int
	depth int
}

// product is c·x^exps·rest. Most terms are monomials, and never need rest.
type product struct {
	c       coeff.Elem
	exps    []uint32
	rest    sparse.Poly
	hasRest bool
	short   []sparse.Poly // further factors, which are multiplied together
	from    int           // the token at which the last of those begins
}

// Poly returns the polynomial that t denotes in r. An equation denotes the difference of its sides.
func (t Text) Poly(j *parallel.Job, r *sparse.Ring) sparse.Poly {
	p := parser{Text: t, job: j, ring: r, names: newScope(r)}
	j.Tick(100 + 30*r.NumVars())
	if l := p.label(); l.certain || l.body > 0 && !p.names.reads(p.spelling(l.name)) {
		p.at = l.body
	}
	f := p.sum(len(t.tokens) / 6)
	if p.accept(equals) {
		f = f.Sub(p.sum(0))
	}
	for p.accept(semicolon) {
	}
	switch p.kind(p.at) {
	case end:
	case comma:
		p.fail(p.at, fault.Syntax, "unexpected comma: one polynomial is expected here, and decimals take a point, as in 0.5")
	case closing:
		p.fail(p.at, fault.Syntax, "%s closes no bracket", p.describe(p.at))
	default:
		p.fail(p.at, fault.Syntax, "expected the end of the polynomial, found %s", p.describe(p.at))
	}
	return f
}

func (p *parser) accept(k kind) bool {
	found := p.kind(p.at) == k
	if found {
		p.at++
	}
	return found
}

func (p *parser) descend() {
	if p.depth++; p.depth > MaxNesting {
		p.fail(p.at, fault.Limit, "brackets and exponents nest more than %d deep", MaxNesting)
	}
}

// sum collects its terms and sorts them once. It expects about room of them.
func (p *parser) sum(room int) sparse.Poly {
	n := p.ring.NumVars()
	terms, exps := p.ring.Builder(min(room+2, 1<<20/(n+1))), make([]uint32, n)
	for bytes := 0.0; ; clear(exps) {
		term := product{c: coeff.One(), exps: exps}
		p.product(&term)
		more := p.kind(p.at) == plus || p.kind(p.at) == minus
		if term.hasRest || term.short != nil {
			f := p.expand(&term)
			if !more && terms.Len() == 0 {
				return f
			}
			terms.AddPoly(f)
			bytes += Size(f)
		} else {
			terms.Add(term.c, exps)
			bytes += float64(4*n + 24 + term.c.Bits()/8)
		}
		if !more {
			return terms.Poly(p.job)
		}
		p.job.Fit("the polynomial", 4*bytes)
	}
}

// Size estimates the bytes of f.
func Size(f sparse.Poly) float64 {
	return float64(f.Len()) * float64(4*f.Ring().NumVars()+24+f.Bits()/8)
}

func (p *parser) expand(term *product) sparse.Poly {
	if term.short != nil {
		p.placed(term.from, func() { p.join(term, sparse.ShortProduct(p.job, term.short)) })
	}
	if !term.hasRest {
		return p.ring.Term(term.c, term.exps)
	}
	if term.c.IsOne() && sparse.Degree(term.exps) == 0 {
		return term.rest
	}
	return term.rest.Mul(p.job, p.ring.Term(term.c, term.exps))
}

func (p *parser) product(term *product) {
	for p.factor(term); ; {
		switch k := p.kind(p.at); k {
		case times:
			p.at++
			p.factor(term)
		case divide:
			p.at++
			from := p.at
			p.scale(term, p.inverse(from, p.alone((*parser).factor)))
		case number, word, opening, fraction:
			p.checkJuxtaposed(k)
			p.factor(term)
		default:
			return
		}
	}
}

// checkJuxtaposed refuses the factors without a sign that are more likely slips.
func (p *parser) checkJuxtaposed(k kind) {
	switch {
	case p.tokens[p.at].gap >= newLine:
		p.fail(p.at, fault.Syntax, "expected an operator between this line and the one before")
	case k == word && p.source[p.tokens[p.at].from] == '_':
		p.fail(p.at, fault.Syntax, "an index must follow the name of a variable")
	case k == number:
		p.fail(p.at, fault.Syntax, "expected an operator such as * or ^ before the number %s", p.describe(p.at))
	case k == fraction && p.kind(p.at-1) == number && (p.at < 2 || p.kind(p.at-2) != caret):
		p.fail(p.at, fault.Syntax, `a number before a fraction is ambiguous: write + or \cdot between them`)
	}
}

// alone returns the value of one part of the grammar.
func (p *parser) alone(part func(*parser, *product)) sparse.Poly {
	p.descend()
	term := product{c: coeff.One(), exps: make([]uint32, p.ring.NumVars())}
	part(p, &term)
	p.depth--
	return p.expand(&term)
}

// factor multiplies term by the next factor.
func (p *parser) factor(term *product) {
	k := p.ring.Field()
	for p.job.Tick(50 + len(term.exps)); p.kind(p.at) == plus || p.kind(p.at) == minus; p.at++ {
		if p.kind(p.at) == minus {
			term.c = k.Neg(term.c)
		}
	}
	from := p.at
	switch p.kind(from) {
	case word:
		p.at++
		p.word(term, from)
	case number:
		p.at++
		p.scale(term, p.constantPower(from, p.constant(from), p.exponent()))
	default:
		f := p.group()
		p.multiply(term, from, f, p.exponent())
	}
}

func (p *parser) word(term *product, from int) {
	name := p.spelling(from)
	if v, ok := p.names.find(name); ok {
		p.raise(term, from, v, p.exponent())
		return
	}
	powers := p.shortForm(from)
	last := &powers[len(powers)-1]
	if raised := p.kind(p.at) == caret || p.kind(p.at) == superscript; raised && isDigit(rune(name[len(name)-1])) && last.written {
		p.fail(p.at, fault.Syntax, "%s already ends in an exponent: use brackets", quote(name))
	} else if raised {
		last.exponent = p.exponent()
	}
	for _, power := range powers {
		p.raise(term, from, power.variable, power.exponent)
	}
}

// raise multiplies term by a power of a variable, or of the generator of the field.
func (p *parser) raise(term *product, from, v int, n int64) {
	switch {
	case p.ring != p.names.ring:
		p.fail(from, fault.Syntax, "an exponent must be an integer, but has the variable %s", p.describe(from))
	case v == generator:
		p.scale(term, p.constantPower(from, p.ring.Field().Generator(), n))
	case n < 0:
		p.fail(from, fault.Syntax, "a polynomial has no negative powers of %s", p.describe(from))
	case int64(term.exps[v])+n > sparse.MaxExponent:
		p.fail(from, fault.Limit, "the exponent of %s is above the limit of 2^31", p.describe(from))
	default:
		term.exps[v] += uint32(n)
	}
}

// multiply multiplies term by f^n.
func (p *parser) multiply(term *product, from int, f sparse.Poly, n int64) {
	if f.IsConstant() {
		p.scale(term, p.constantPower(from, f.Constant(), n))
		return
	}
	if n < 0 {
		p.fail(from, fault.Syntax, "a polynomial has no negative powers, except of constants")
	}
	if p.placed(from, func() { f = f.Pow(p.job, uint32(n)) }); f.IsShort() {
		term.short, term.from = append(term.short, f), from
		return
	}
	p.placed(from, func() { p.join(term, f) })
}

func (p *parser) join(term *product, f sparse.Poly) {
	if term.hasRest {
		f = f.Mul(p.job, term.rest)
	}
	term.rest, term.hasRest = f, true
}

func (p *parser) scale(term *product, c coeff.Elem) {
	term.c = p.ring.Field().Mul(term.c, c)
	if p.job.Tick(term.c.Cost()); term.c.Bits() > 2*coeff.MaxBits {
		p.fail(p.at-1, fault.Limit, "a coefficient has more than %d bits", 2*coeff.MaxBits)
	}
}

func (p *parser) constantPower(from int, c coeff.Elem, n int64) coeff.Elem {
	if n < 0 {
		c, n = p.inverse(from, p.ring.Const(c)), -n
	}
	if n != 1 {
		p.placed(from, func() { c = p.ring.Field().Pow(p.job, c, uint64(n)) })
	}
	return c
}

// placed gives a limit error of the arithmetic the place of token i.
func (p *parser) placed(i int, compute func()) {
	err := fault.Try(compute)
	if err == nil {
		return
	}
	if known, ok := errors.AsType[*fault.Error](err); ok && errors.Is(err, fault.Limit) {
		p.failAt(int(p.tokens[i].from), known)
	}
	fault.Abort(err)
}

func (p *parser) inverse(from int, f sparse.Poly) coeff.Elem {
	switch {
	case f.IsZero():
		p.fail(from, fault.Invalid, "division by zero in %s", f.Field())
	case !f.IsConstant():
		p.fail(from, fault.Syntax, "a polynomial can only be divided by a constant")
	}
	return f.Field().Inv(p.job, f.Constant())
}

// group reads a sum in brackets, or a fraction.
func (p *parser) group() sparse.Poly {
	from := p.at
	p.descend()
	defer func() { p.depth-- }()
	if p.accept(fraction) {
		top := p.argument()
		from = p.at
		return top.Scale(p.job, p.inverse(from, p.argument()))
	}
	if !p.accept(opening) {
		p.fail(from, fault.Syntax, "expected a number, a variable or a bracket, found %s", p.describe(from))
	}
	if p.tokens[from].bracket == '<' {
		p.fail(from, fault.Syntax, "%s can only open a list of polynomials", p.describe(from))
	}
	f := p.sum(0)
	switch {
	case p.kind(p.at) == end:
		p.fail(from, fault.Syntax, "the bracket %s is never closed", p.describe(from))
	case p.kind(p.at) != closing || p.tokens[p.at].bracket != p.tokens[from].bracket:
		p.fail(p.at, fault.Syntax, "expected the bracket that closes %s, found %s", p.describe(from), p.describe(p.at))
	}
	p.at++
	return f
}

// argument reads a numerator or a denominator of \frac.
func (p *parser) argument() sparse.Poly {
	if p.kind(p.at) == number && len(p.spelling(p.at)) == 1 {
		p.at++
		return p.ring.Const(p.constant(p.at - 1))
	}
	if p.kind(p.at) != opening {
		p.fail(p.at, fault.Syntax, `expected braces, as in \frac{1}{2}, found %s`, p.describe(p.at))
	}
	return p.group()
}

// exponent reads an optional exponent, over Z whatever the field.
func (p *parser) exponent() int64 {
	var value coeff.Elem
	from := p.at + 1
	switch {
	case p.accept(superscript):
		from--
		value = p.rational(from)
	case !p.accept(caret):
		return 1
	case p.kind(from) == number && p.kind(from+1) != caret && p.kind(from+1) != superscript:
		p.at++
		if n, ok := smallInteger(p.spelling(from)); ok && n <= sparse.MaxExponent {
			return n
		}
		value = p.rational(from)
	default:
		ring := p.ring
		p.ring = sparse.NewRing(coeff.Q)
		value, p.ring = p.alone((*parser).factor).Constant(), ring
	}
	n, small := value.Int64()
	switch {
	case !value.IsInteger():
		p.fail(from, fault.Syntax, "an exponent must be an integer, not %s", abridge(coeff.Q.Text(value)))
	case !small || max(n, -n) > sparse.MaxExponent:
		p.fail(from, fault.Limit, "the exponent is above the limit of 2^31")
	}
	return n
}
