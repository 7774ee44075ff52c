package syntax

import (
	"strings"

	"github.com/germlib/germ/internal/ring/syntax/expr"
	"github.com/germlib/germ/internal/ring/syntax/token"
	"github.com/germlib/germ/internal/run/fault"
)

// meaning is what a word stands for.
type meaning uint8

const (
	ordinary meaning = iota // a variable, or a product of them
	defined
	indexed // an entry or a value of a definition, as in I[1] and f(1,2)
	ringName
	called
	printed // an analytic function without brackets after it
	constant
)

func (p *parser) meaning(i int) meaning {
	d, word := p.doc, p.Spelling(i)
	switch name, indices := p.Call(i); {
	case d.definitions[word] != nil:
		return defined
	case (d.isRingName(name) || p.ringIndex(i) != "") && !d.isVariable(word):
		return ringName
	case (indices != nil && d.definitions[name] != nil || p.subscripted(i) != nil) && !d.isVariable(word):
		return indexed
	case p.function(i).role != none:
		return called
	case p.isPrintedFunction(i):
		return printed
	case constantName(word) != "" && !d.noConstants && !d.names().Reads(word) && (word != "I" || d.knowsVariables() || !d.survey().hasNeighbour(word)):
		return constant
	}
	return ordinary
}

func (d *Document) isRingName(name string) bool {
	return d.domains[name] != nil || name == "basering" && d.Ring != nil
}

// subscripted returns the definition of which word i is an entry in Macaulay2, as in I_0.
func (p *parser) subscripted(i int) *definition {
	if name, index, _ := strings.Cut(p.Spelling(i), "_"); p.Dialect == token.Macaulay2 && index != "" && strings.Trim(index, "_0123456789") == "" {
		return p.doc.definitions[name]
	}
	return nil
}

// ringIndex returns the index of word i if that is a variable by its number, as R_0 is in Macaulay2.
func (p *parser) ringIndex(i int) string {
	if name, index, _ := strings.Cut(p.Spelling(i), "_"); p.Dialect == token.Macaulay2 && p.doc.isRingName(name) {
		return index
	}
	return ""
}

// function returns the function that word i calls, if it calls one.
func (p *parser) function(i int) function {
	d := p.doc
	name, indices := p.Call(i)
	bracketed := indices == nil && p.kind(i+1) == token.Opening
	// Macaulay2 needs no brackets, as in "gens gb I".
	prefixed := indices == nil && (p.kind(i+1) == token.Word || p.kind(i+1) == token.Number) && (d.Ring != nil && len(name) > 1 || name == "det" && p.Typeset)
	radicalSign := (name == "sqrt" || name == "cbrt") && (p.kind(i+1) == token.Number || p.Typeset && p.kind(i+1) == token.Fraction)
	if indices == nil && !bracketed && !prefixed && !radicalSign {
		return function{}
	}
	f := vocabulary(name)
	switch {
	case f.role == none || d.isVariable(p.Spelling(i)) || d.Ring == nil && (d.given.Named && d.names().Reads(name) || token.GreekLetter(name) != 0):
	case indices != nil && (f.role >= basis && d.Ring == nil || name == "o" || name == "D" || name == "O" && p.Tokens[i].Bracket != '('):
	case name == "S" && p.Dialect != token.Python, name == "D" && (!p.Opens(i+1, "[") || !p.Divided):
	case len(name) == 1 && bracketed && p.Tokens[i+1].Gap != 0 && name != "O":
	default:
		return f
	}
	return function{}
}

func (p *parser) word() *expr.Node {
	from, word := p.at, p.Spelling(p.at)
	switch p.meaning(from) {
	case defined:
		p.at++
		return p.applied(p.use(from, p.doc.definitions[word]), p.doc.definitions[word])
	case indexed:
		return p.indexed()
	case ringName:
		return p.ringOperand()
	case called:
		return p.call(p.function(from), nil)
	case printed:
		return p.printedFunction()
	case constant:
		if d := p.doc; (word == "I" || word == "im" || word == "ii") && !d.knowsVariables() && !d.imaginary {
			d.imaginary = true
			p.doubt(from, "read %s as the imaginary unit; if it is a variable, name the variables", token.Quote(word))
		}
		p.at++
		return p.leaf(expr.Constant, from, constantName(word))
	default:
	}
	if p.glued(from+1, token.Opening) && p.doc.Ring != nil && !p.doc.isVariable(word) && p.doc.isVariable(word+"_1") { // x(n)
		if names := p.names(); len(names) == 1 {
			return p.leaf(expr.Name, from, names[0])
		}
		p.fail(from, fault.Syntax, "a range must be an entry of a list")
	}
	p.at++
	return p.leaf(expr.Name, from, word)
}

func (p *parser) use(i int, def *definition) *expr.Node {
	n := p.leaf(expr.Use, i, "")
	n.Definition, p.uses = &def.Definition, append(p.uses, def)
	p.restOn(n, def.Body)
	return n
}

// ringOperand reads the name of a ring: in R.ideal(f), in R(f), or as the unit ideal in R*[f, g].
func (p *parser) ringOperand() *expr.Node {
	from := p.at
	if index := p.ringIndex(from); index != "" {
		p.at++
		return p.node(expr.Call, from, expr.Variable, p.fromOne(from, p.integers(from, []string{index}))...)
	}
	if _, indices := p.Call(from); indices != nil || p.glued(from+1, token.Opening) {
		return p.call(function{role: identity}, nil)
	}
	if p.at++; p.kind(p.at) == token.Dot {
		return p.method(nil)
	}
	return p.node(expr.Call, from, expr.MakeIdeal, p.leaf(expr.Integer, from, "1"))
}

// applied reads the arguments, if any, after the use of a definition.
func (p *parser) applied(use *expr.Node, def *definition) *expr.Node {
	if !p.glued(p.at, token.Opening) || !p.Opens(p.at, "(") && (def.Params == nil || !p.Opens(p.at, "[")) {
		return use
	}
	if def.Params == nil && (def.numeric || use.Commanded) {
		return use
	}
	return p.apply(use, def, p.withRules((*parser).entries))
}

// indexed reads a word such as I[1] or f(1,2), whose letters are defined.
func (p *parser) indexed() *expr.Node {
	from := p.at
	p.at++
	name, indices := p.Call(from)
	def := p.doc.definitions[name]
	if entry := p.subscripted(from); entry != nil && indices == nil {
		def, indices = entry, strings.Split(p.Spelling(from), "_")[1:]
	}
	use, args := p.use(from, def), p.integers(from, indices)
	switch bracket := p.Tokens[from].Bracket; {
	case bracket == '(' && def.numeric:
		return p.node(expr.Product, from, "", use, p.joined(expr.List, args))
	case bracket == '(' || def.Params != nil:
		return p.apply(use, def, args)
	}
	return p.node(expr.Call, from, expr.Entry, append([]*expr.Node{use}, p.fromOne(from, args)...)...)
}

func (p *parser) integers(i int, digits []string) (nodes []*expr.Node) {
	for _, text := range digits {
		if strings.Trim(text, "0123456789") != "" || text == "" {
			p.fail(i, fault.Syntax, "%s has an index that is no number", p.Describe(i))
		}
		nodes = append(nodes, p.leaf(expr.Integer, i, text))
	}
	return nodes
}

// fromOne makes indices count from 1, whatever the dialect.
func (p *parser) fromOne(i int, indices []*expr.Node) []*expr.Node {
	switch {
	case p.Dialect == token.Python, p.Dialect == token.Macaulay2 && p.Tokens[i].Bracket == 0:
		for k, index := range indices {
			indices[k] = p.node(expr.Sum, i, "", index, p.leaf(expr.Integer, i, "1"))
		}
	case p.Dialect != token.Singular && p.Dialect != token.Julia:
		p.fail(i, fault.Syntax, "an index may count from 0 or from 1, and the text does not show which: give the entry a name")
	}
	return indices
}

// suffixes reads the methods and indices after an operand.
func (p *parser) suffixes(n *expr.Node) *expr.Node {
	for {
		switch from := p.at; {
		case p.kind(from) == token.Dot && p.kind(from+1) == token.Word && n.Kind != expr.Name:
			n = p.method(n)
		case p.glued(from, token.Opening) && p.Opens(from, "[") && (n.Kind == expr.Use || n.Kind == expr.Call || n.Kind == expr.Command):
			if n.Commanded {
				p.spans()
				n = p.node(expr.Command, n.At, expr.Entry, n)
				continue
			}
			n = p.node(expr.Call, n.At, expr.Entry, append([]*expr.Node{n}, p.fromOne(from, p.entries())...)...)
		default:
			return n
		}
	}
}

// method reads a call after a dot. The receiver is nil for a ring.
func (p *parser) method(receiver *expr.Node) *expr.Node {
	p.at++
	name, indices := p.Call(p.at)
	f := vocabulary(name)
	switch {
	case name == "T" && receiver != nil:
		p.at++
		return p.node(expr.Call, p.at-1, expr.Transpose, receiver)
	case name == "inject_variables" || receiver != nil && receiver.Commanded && f.role != basis:
		f = function{role: command}
	case name == "gen" && receiver == nil && indices != nil:
		p.at++
		return p.node(expr.Call, p.at-1, expr.Variable, p.fromOne(p.at-1, p.integers(p.at-1, indices))...)
	case f.role == none:
		p.fail(p.at, fault.Syntax, "germ does not know the method %s", p.Describe(p.at))
	case f.role == reduction:
		f.role = command
	}
	return p.call(f, receiver)
}

// call reads the name of a function and its arguments, of which the receiver, if any, is the first.
func (p *parser) call(f function, receiver *expr.Node) *expr.Node {
	from := p.at
	switch {
	case f.role == remainder:
		p.fail(from, fault.Unsupported, "%s stands for unknown higher terms: remove it, and see whether the determinacy allows that", token.Quote(p.firstWord(from)+"(…)"))
	case f.role >= basis:
		return p.command(f, receiver)
	case f.role == polynomial:
		return p.sympyPoly()
	}
	var args []*expr.Node
	if receiver != nil {
		args = append(args, receiver)
	}
	if f.role == substitution {
		return p.substitution(from, append(args, p.withRules((*parser).arguments)...))
	}
	args = append(args, p.arguments()...)
	switch {
	case f.role == constructor:
		return p.constructed(from, f.name, args)
	case f.role == root:
		return p.radical(from, f.name, args)
	case f.role == identity && len(args) == 0: // the generators of the ring
		return p.node(expr.Call, from, expr.MaximalIdeal, p.leaf(expr.Integer, from, "1"))
	case (f.role == identity || f.role == quotient) && len(args) == 1, p.Word(from) == "simplify":
		return p.grouped(args[0])
	case f.role == evaluation && len(args) == 2 && args[1].Kind == expr.List:
		return p.atValues(from, args[0], nil, args[1].Args)
	case len(args) != 2 || f.role == identity || f.role == evaluation:
		p.fail(from, fault.Syntax, "%s cannot take these %d arguments", p.Describe(from), len(args))
	case f.role == quotient:
		return p.node(expr.Product, from, "", args[0], p.node(expr.Reciprocal, args[1].At, "", args[1]))
	case f.role == equality:
		return p.node(expr.Equation, from, "", args...)
	}
	return p.node(expr.Power, from, "", p.grouped(args[0]), args[1])
}

// constructed returns a call of a constructor.
func (p *parser) constructed(i int, name string, args []*expr.Node) *expr.Node {
	if name == expr.MakeIdeal && len(args) == 2 && args[1].Kind == expr.List && p.Opens(args[1].At, "[") && !p.doc.knowsVariables() {
		if first := args[0].Variable(); len(first) == 1 && first <= "Z" {
			p.doubt(args[0].At, "read %s as the name of the ring", token.Quote(first))
			args = args[1:]
		}
	}
	return p.node(expr.Call, i, name, args...)
}

// arguments passes the name of a function, and reads its arguments other than a ring.
func (p *parser) arguments() (args []*expr.Node) {
	from := p.at
	_, indices := p.Call(from)
	switch p.at++; {
	case indices != nil:
		return p.integers(from, indices)
	case p.kind(p.at) != token.Opening && p.isRingAt(p.at):
		p.at++
		return nil
	case p.kind(p.at) != token.Opening:
		return []*expr.Node{p.nested((*parser).power)}
	case p.Opens(p.at, "{") && p.Dialect == token.Macaulay2:
		return []*expr.Node{p.brackets()}
	}
	for _, s := range p.spans() {
		if p.isRingAt(s.from) && (s.to == s.from+1 || p.Spelling(s.from+1) == "|") { // Magma's ideal<P | f, g>
			s.from += 2
		}
		if s.from < s.to {
			cells := p.cells
			p.cells = false
			p.within(s, "the argument", func() { args = p.entry(args) })
			p.cells = cells
		}
	}
	return args
}

func (p *parser) isRingAt(i int) bool {
	name := p.Word(i)
	return (name == "QQ" || name == "ZZ" || p.doc.isRingName(name) && p.doc.definitions[name] == nil) && !p.doc.isVariable(name)
}
