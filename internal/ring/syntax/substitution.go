package syntax

import (
	"slices"
	"strings"

	"github.com/germlib/germ/internal/ring/syntax/expr"
	"github.com/germlib/germ/internal/ring/syntax/token"
	"github.com/germlib/germ/internal/run/fault"
)

// apply returns the value of a definition at some arguments.
func (p *parser) apply(use *expr.Node, def *definition, args []*expr.Node) *expr.Node {
	if def.kind == "map" && len(args) == 1 {
		return p.atValues(use.At, args[0], nil, def.Body.Args)
	}
	if len(args) > 0 && isRule(args[0]) {
		return p.substitution(use.At, append([]*expr.Node{use}, args...))
	}
	return p.atValues(use.At, use, def.Params, args)
}

// atValues replaces the parameters of an expression, or else all its variables in their order.
func (p *parser) atValues(i int, body *expr.Node, params, values []*expr.Node) *expr.Node {
	if params == nil {
		for _, name := range p.doc.variablesOf(body) {
			params = append(params, p.leaf(expr.Name, i, name))
		}
	}
	if len(values) != len(params) {
		names := make([]string, len(params))
		for k, param := range params {
			names[k] = param.Name
		}
		p.fail(i, fault.Syntax, "%s takes a value for each of (%s), not %d: for a product, write * after it", p.Describe(i), token.Abridge(strings.Join(names, ", ")), len(values))
	}
	pairs := make([]*expr.Node, 0, 2*len(params))
	for k, param := range params {
		pairs = append(pairs, param, values[k])
	}
	return p.substituted(i, body, pairs)
}

func (p *parser) substituted(i int, body *expr.Node, pairs []*expr.Node) *expr.Node {
	for pair := range slices.Chunk(pairs, 2) {
		if name := pair[0].Variable(); name != "" {
			p.doc.replaced = append(p.doc.replaced, name)
		}
	}
	return p.node(expr.Substitution, i, "", append([]*expr.Node{body}, pairs...)...)
}

func (p *parser) withRules(read func(*parser) []*expr.Node) []*expr.Node {
	rules := p.rules
	p.rules = true
	nodes := read(p)
	p.rules = rules
	return nodes
}

// isRule reports whether n is like x = 1, or a list of such.
func isRule(n *expr.Node) bool {
	return n.Kind == expr.Equation || n.Kind == expr.List && len(n.Args) > 0 && n.Args[0].Kind == expr.Equation
}

// rulePairs returns the variables and values of a rule or of a list of them, in turn.
func rulePairs(n *expr.Node) (pairs []*expr.Node) {
	if n.Kind == expr.Equation {
		return n.Args
	}
	for _, rule := range n.Args {
		if len(rule.Args) != 2 || rule.Kind != expr.Equation && rule.Kind != expr.List {
			rule.Fail(fault.Syntax, "expected a variable and its value, as in x = 1")
		}
		pairs = append(pairs, rule.Args...)
	}
	return pairs
}

// substitution reads the arguments of subst in the ways of all systems. Pairs apply one after
// the other, as do Maple's rules before the expression. Other rules apply at once.
func (p *parser) substitution(i int, args []*expr.Node) *expr.Node {
	if len(args) == 0 {
		p.fail(i, fault.Syntax, "%s needs an expression", p.Describe(i))
	}
	body, rest := args[0], args[1:]
	switch last := len(args) - 1; {
	case last > 0 && isRule(body) && !isRule(args[last]):
		body = args[last]
		for _, rule := range args[:last] {
			body = p.substituted(i, body, rulePairs(rule))
		}
		return body
	case last > 0 && !slices.ContainsFunc(rest, func(n *expr.Node) bool { return !isRule(n) }):
		var pairs []*expr.Node
		for _, rule := range rest {
			pairs = append(pairs, rulePairs(rule)...)
		}
		return p.substituted(i, body, pairs)
	case last == 1 && rest[0].Kind == expr.List: // SymPy's [(x, 1), (y, 2)]
		rest = rulePairs(rest[0])
	case last%2 == 1:
		p.fail(i, fault.Syntax, "%s takes an expression, and then each variable with its value", p.Describe(i))
	}
	for pair := range slices.Chunk(rest, 2) {
		body = p.substituted(i, body, pair)
	}
	return body
}

// replaced reads the rules after Mathematica's "/.".
func (p *parser) replaced(body *expr.Node) *expr.Node {
	from := p.at - 1
	rules := p.withRules(func(p *parser) []*expr.Node {
		left := p.nested((*parser).operand)
		if p.accept(token.Arrow) {
			left = p.node(expr.Equation, left.At, "", left, p.nested((*parser).plainSum))
		}
		return []*expr.Node{left}
	})
	if !isRule(rules[0]) {
		rules[0].Fail(fault.Syntax, "expected a rule, as in x -> 1")
	}
	return p.substituted(from, body, rulePairs(rules[0]))
}
