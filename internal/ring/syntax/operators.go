package syntax

import (
	"strings"

	"github.com/germlib/germ/internal/ring/syntax/expr"
	"github.com/germlib/germ/internal/ring/syntax/token"
	"github.com/germlib/germ/internal/run/fault"
)

func (p *parser) equation() *expr.Node {
	if p.isRange(p.at) {
		return p.rangeOfNames()
	}
	left := p.sum()
	if p.accept(token.Equals) || p.rules && (p.accept(token.Arrow) || p.accept(token.Colon)) {
		return p.node(expr.Equation, left.At, "", left, p.sum())
	}
	return left
}

func (p *parser) sum() *expr.Node {
	n := p.plainSum()
	for p.accept(token.Replace) {
		n = p.replaced(n)
	}
	return n
}

func (p *parser) plainSum() *expr.Node {
	args := make([]*expr.Node, 0, 4)
	for {
		if end, count := p.terms(); count > 0 {
			args = append(args, p.take(end, count))
		} else {
			args = append(args, p.product())
		}
		if !p.continuesSum() {
			return p.joined(expr.Sum, args)
		}
	}
}

// continuesSum reports whether a sign comes next that joins two terms.
func (p *parser) continuesSum() bool {
	if k := p.kind(p.at); k != token.Plus && k != token.Minus {
		return false
	}
	gap, tight := p.Tokens[p.at].Gap, p.Tokens[p.at+1].Gap == 0
	if p.cells {
		return gap == 0 || !tight
	}
	if gap&(token.Cell|token.NewLine) == token.Cell && tight && p.kind(p.at) == token.Minus {
		p.doubt(p.at, "read the sign after %s as part of one polynomial; between two, put a comma", p.border(p.at))
	}
	return true
}

// border names what parts token i from the cell before it.
func (p *parser) border(i int) string {
	between := p.Between(i-1, i)
	for _, mark := range []string{"&", "$", `\quad`, `\qquad`, `\]`, `\)`} {
		if strings.Contains(between, mark) {
			return mark
		}
	}
	return "a tab"
}

func (p *parser) product() *expr.Node {
	args := append(make([]*expr.Node, 0, 4), p.factors())
	for {
		switch k := p.kind(p.at); k {
		case token.Times:
			p.at++
			args = append(args, p.factors())
		case token.Divide:
			p.checkIntegerDivision(args)
			p.at++
			args = append(args, p.reciprocal((*parser).factor))
			p.checkPolynomialDivision(args[len(args)-1])
		case token.Number, token.Word, token.Opening, token.Fraction:
			if p.cells && p.Tokens[p.at].Gap != 0 {
				return p.joined(expr.Product, args)
			}
			p.checkJuxtaposed(k)
			args = append(args, p.factors())
			if last := args[len(args)-1]; last.Kind == expr.List && len(last.Args) != 1 && p.Kind(last.At-1) == token.Word {
				p.refuseCall(last.At - 1)
			}
		default:
			return p.joined(expr.Product, args)
		}
	}
}

func (p *parser) reciprocal(part func(*parser) *expr.Node) *expr.Node {
	from := p.at
	return p.node(expr.Reciprocal, from, "", p.nested(part))
}

func (p *parser) refuseCall(i int) {
	p.fail(i, fault.Syntax, "%s is used as a function, but has no definition: for a product, write * after it", p.Describe(i))
}

// checkJuxtaposed refuses the factors without a sign that are more likely slips.
func (p *parser) checkJuxtaposed(k token.Kind) {
	switch gap := p.Tokens[p.at].Gap; {
	case gap&token.NewLine != 0:
		p.fail(p.at, fault.Syntax, "expected an operator between this line and the one before")
	case gap&token.Cell != 0:
		p.fail(p.at, fault.Syntax, "%s parts two cells: put a comma between two polynomials, or * between two factors", p.border(p.at))
	case k == token.Word && p.IsIndex(p.at):
		p.fail(p.at, fault.Syntax, "an index must follow the name of a variable")
	case k == token.Number:
		p.fail(p.at, fault.Syntax, "expected an operator such as * or ^ before the number %s", p.Describe(p.at))
	case k == token.Fraction && p.kind(p.at-1) == token.Number && p.Kind(p.at-2) != token.Caret:
		p.fail(p.at, fault.Syntax, `a number before a fraction is ambiguous: write + or \cdot between them`)
	case k == token.Opening && p.Tokens[p.at].Bracket == '<':
		p.fail(p.at, fault.Syntax, "%s can only open a list of polynomials", p.Describe(p.at))
	case gap&token.Wide != 0:
		p.doubt(p.at, "read the blanks before this column as a product; between two polynomials, put a comma")
	}
}

func (p *parser) nested(part func(*parser) *expr.Node) *expr.Node {
	p.descend()
	n := part(p)
	p.depth--
	return n
}

// factors reads one factor, or several that are plain.
func (p *parser) factors() *expr.Node {
	if end := p.plainFactors(p.at); end > p.at {
		return p.take(end, 1)
	}
	return p.factor()
}

func (p *parser) factor() *expr.Node {
	from, negative := p.at, false
	for ; p.kind(p.at) == token.Plus || p.kind(p.at) == token.Minus; p.at++ {
		negative = negative != (p.kind(p.at) == token.Minus)
	}
	n := p.power()
	if negative {
		return p.node(expr.Negation, from, "", n)
	}
	return n
}

func (p *parser) power() *expr.Node {
	if p.Dialect == token.Singular {
		return p.singularPower()
	}
	from := p.at
	base := p.operand()
	switch exponent := p.exponent((*parser).factor); {
	case exponent == nil:
		return base
	case p.isExponential(base, exponent):
		return p.node(expr.Call, from, "exp", exponent)
	default:
		return p.node(expr.Power, from, "", base, exponent)
	}
}

// exponent reads one if it comes next.
func (p *parser) exponent(part func(*parser) *expr.Node) *expr.Node {
	if p.kind(p.at) == token.Superscript {
		return p.take(p.at+1, 1)
	}
	if !p.accept(token.Caret) {
		return nil
	}
	if p.Dialect == token.Macaulay2 && p.kind(p.at+1) == token.Caret {
		p.fail(p.at+1, fault.Syntax, "systems differ on a power of a power: use brackets")
	}
	return p.nested(part)
}

func (p *parser) operand() (n *expr.Node) {
	switch from := p.at; p.kind(from) {
	case token.Number:
		return p.take(from+1, 1)
	case token.Word:
		n = p.word()
	case token.Fraction:
		p.at++
		top := p.nested((*parser).fractionPart)
		return p.node(expr.Product, from, "", top, p.reciprocal((*parser).fractionPart))
	case token.Opening:
		n = p.brackets()
	default:
		p.expected("a number, a variable or a bracket")
	}
	return p.suffixes(n)
}

// fractionPart reads a numerator or a denominator of \frac.
func (p *parser) fractionPart() *expr.Node {
	if p.kind(p.at) == token.Number && len(p.Spelling(p.at)) == 1 {
		return p.take(p.at+1, 1)
	}
	if p.kind(p.at) != token.Opening {
		p.expected(`braces, as in \frac{1}{2}`)
	}
	return p.brackets()
}
