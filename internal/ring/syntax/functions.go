package syntax

import (
	"slices"

	"github.com/germlib/germ/internal/ring/syntax/expr"
	"github.com/germlib/germ/internal/ring/syntax/token"
	"github.com/germlib/germ/internal/run/fault"
)

// radical returns the power that a call such as sqrt(2), \sqrt[3]{2} or root(2, 3) stands for.
func (p *parser) radical(i int, index string, args []*expr.Node) *expr.Node {
	switch {
	case index == "": // the second argument
	case (p.Tokens[i].Bracket == '[' || p.Opens(i+1, "[")) && p.Opens(p.at, "{") && len(args) == 1:
		args = append(p.entries(), args[0])
	default:
		args = append(args, p.leaf(expr.Integer, i, index))
	}
	if len(args) != 2 {
		p.fail(i, fault.Syntax, "%s has the wrong number of arguments", token.Quote(p.firstWord(i)))
	}
	return p.node(expr.Power, i, "", p.grouped(args[0]), p.node(expr.Reciprocal, i, "", args[1]))
}

// isPrintedFunction reports whether word i is an analytic function as books print it: in sin²(x), or in LaTeX's \sin x.
func (p *parser) isPrintedFunction(i int) bool {
	next := p.kind(i + 1)
	raised, bare := next == token.Caret || next == token.Superscript, p.Typeset && (next == token.Word || next == token.Number || next == token.Fraction)
	return (raised || bare) && !p.doc.noConstants && expr.AnalyticName(p.Spelling(i)) != "" && !p.doc.names().Reads(p.Spelling(i))
}

// printedFunction reads a function, perhaps an exponent, and an argument. That needs brackets if it could go on.
func (p *parser) printedFunction() *expr.Node {
	from := p.at
	p.at++
	exponent := p.exponent((*parser).operand)
	if exponent != nil && slices.ContainsFunc(p.Tokens[from:p.at], func(t token.Token) bool { return t.Kind == token.Minus || t.Kind == token.Superscript && t.Odd }) {
		p.fail(from, fault.Syntax, "a negative power of %s may be its inverse or a quotient: write one of those", p.Describe(from))
	}
	var argument *expr.Node
	if p.kind(p.at) == token.Opening {
		argument = p.brackets()
	} else {
		argument = p.nested((*parser).power)
		next := p.kind(p.at)
		goesOn := next == token.Divide || next == token.Opening || next == token.Fraction || next == token.Word && expr.AnalyticName(p.Word(p.at)) == ""
		if goesOn || !p.Typeset {
			p.fail(from, fault.Syntax, "%s is a function: put its argument in brackets", p.Describe(from))
		}
	}
	n := p.node(expr.Call, from, expr.AnalyticName(p.Spelling(from)), argument)
	if exponent != nil {
		return p.node(expr.Power, from, "", n, exponent)
	}
	return n
}

// isExponential reports whether a power is one of Euler's number. With a variable in its exponent, it can be nothing else.
func (p *parser) isExponential(base, exponent *expr.Node) bool {
	d, name := p.doc, base.Variable()
	if base.Kind == expr.Constant {
		return base.Name == expr.Euler
	}
	if name != "e" && name != "E" || d.isVariable(name) || len(d.occurring(exponent).list) == 0 {
		return false
	}
	if !slices.Contains(d.euler, name) {
		d.euler = append(d.euler, name)
		p.doubt(base.At, "read %s as Euler's number", token.Quote(name))
	}
	return true
}
