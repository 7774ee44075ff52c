package syntax

import (
	"github.com/germlib/germ/internal/ring/syntax/expr"
	"github.com/germlib/germ/internal/ring/syntax/token"
	"github.com/germlib/germ/internal/run/fault"
)

// parser builds the trees of a text by recursive descent:
//
//	equation = sum ["=" sum]
//	sum      = product {("+" | "-") product} {"/." rules}
//	product  = factor {["*" | "/"] factor}
//	factor   = {"+" | "-"} operand ["^" factor | superscript]
//	operand  = (number | word | call | brackets | \frac atom atom) {"." call | index}
//
// Most of a long text is plain terms, and each run of those becomes one leaf.
type parser struct {
	*token.Text
	doc     *Document
	at, end int
	depth   int
	cells   bool // blanks part the entries of a row, as in [a b; c d]
	rules   bool // an arrow or a colon joins a variable to its value
	spare   []expr.Node
	made    int
	checked int // the numbers before this token have been looked at

	list, source int
	inIdeal      bool // the whole text is one, so a matrix stands for its entries
	settings     bool
	uses         []*definition // in the current statement
}

func (d *Document) parser(t *token.Text) parser {
	return parser{Text: t, doc: d, end: len(t.Tokens) - 1}
}

// kind returns the kind of token i, which is End past the part being read.
func (p *parser) kind(i int) token.Kind {
	if i >= p.end {
		return token.End
	}
	return p.Tokens[i].Kind
}

func (p *parser) place(i int) token.Place {
	return token.Place{Text: p.Text, At: min(i, len(p.Tokens)-1)}
}

func (p *parser) fail(i int, kind fault.Kind, format string, args ...any) {
	p.place(i).Fail(kind, format, args...)
}

func (p *parser) doubt(i int, format string, args ...any) { p.doc.doubt(p.place(i), format, args...) }

// expected refuses the next token.
func (p *parser) expected(what string) {
	switch p.kind(p.at) {
	case token.End:
		p.fail(p.at, fault.Syntax, "expected %s, found the end", what)
	case token.Other, token.Dot, token.Colon:
		if text := p.Spelling(p.at); text == "..." || text == "…" || text == "⋯" {
			p.fail(p.at, fault.Syntax, "the dots stand for terms that germ cannot know: write them out")
		}
		p.fail(p.at, fault.Syntax, "unexpected character %q", []rune(p.Spelling(p.at))[0])
	case token.String:
		p.fail(p.at, fault.Syntax, "expected %s, found the string %s: remove the quotes", what, token.Abridge(p.Spelling(p.at)))
	default:
		p.fail(p.at, fault.Syntax, "expected %s, found %s", what, p.Describe(p.at))
	}
}

func (p *parser) accept(k token.Kind) bool {
	found := p.kind(p.at) == k
	if found {
		p.at++
	}
	return found
}

func (p *parser) expectEnd(of string) {
	switch p.kind(p.at) {
	case token.End:
	case token.Closing:
		p.fail(p.at, fault.Syntax, "%s closes no bracket", p.Describe(p.at))
	default:
		p.expected("the end of " + of)
	}
}

// within has read take exactly the tokens of a span.
func (p *parser) within(s span, what string, read func()) {
	at, end := p.at, p.end
	p.at, p.end = s.from, s.to
	p.descend()
	read()
	p.expectEnd(what)
	p.at, p.end, p.depth = at, end, p.depth-1
}

func (p *parser) descend() {
	if p.depth++; p.depth > MaxNesting {
		p.fail(p.at, fault.Limit, "brackets and exponents nest more than %d deep", MaxNesting)
	}
}
