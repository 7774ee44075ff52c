package syntax

import (
	"github.com/germlib/germ/internal/ring/syntax/expr"
	"github.com/germlib/germ/internal/ring/syntax/token"
	"github.com/germlib/germ/internal/run/fault"
)

// brackets reads a group or a list. Square brackets and braces make a list even of one entry, which may be a row.
func (p *parser) brackets() *expr.Node {
	from := p.at
	entries := p.entries()
	if len(entries) == 0 && p.Opens(from, "({") {
		p.fail(from+1, fault.Syntax, "expected a number, a variable or a bracket, found %s", p.Describe(from+1))
	}
	if p.Opens(from, "(") {
		if len(entries) == 1 && p.kind(p.at-2) != token.Comma && (p.rules || entries[0].Kind != expr.Equation) {
			return p.grouped(entries[0])
		}
		for _, entry := range entries {
			if entry.Kind == expr.Equation && len(entries) == 1 {
				p.fail(entry.Args[1].At-1, fault.Syntax, "expected the bracket that closes %s, found an equation", p.Describe(from))
			}
			if !p.rules && (p.Kind(from-1) != token.Word || len(p.Word(from-1)) == 1) && p.checkDecimalComma(entry.At-1) {
				p.fail(entry.At-1, fault.Syntax, "decimals take a point, as in 1.5; to separate two entries here, put a space after the comma")
			}
		}
	}
	return p.node(expr.List, from, "", entries...)
}

// grouped keeps an exponent after (xy) from going to y alone.
func (p *parser) grouped(n *expr.Node) *expr.Node {
	if n.Kind == expr.Name {
		return p.node(expr.Product, n.At, "", n)
	}
	return n
}

// entries reads the expressions between a pair of brackets. Semicolons part rows, which become lists.
func (p *parser) entries() (entries []*expr.Node) {
	from, cells := p.at, p.cells
	p.descend()
	var rows []*expr.Node
	for p.at, p.cells = from+1, p.Tokens[from].Odd; p.kind(p.at) != token.Closing && p.kind(p.at) != token.End; {
		entries = p.entry(entries)
		if p.Opens(from, "[") && p.accept(token.Semicolon) || p.cells && p.beginsLine(p.at) {
			rows, entries = append(rows, p.node(expr.List, from, "", entries...)), nil
		} else if !p.accept(token.Comma) && (!p.cells || p.Tokens[p.at].Gap == 0) {
			break
		}
	}
	p.close(from)
	if p.depth, p.cells = p.depth-1, cells; rows != nil && entries != nil {
		rows = append(rows, p.node(expr.List, from, "", entries...))
	}
	if rows != nil {
		return rows
	}
	return entries
}

// entry appends the next expression, or all names of a range.
func (p *parser) entry(entries []*expr.Node) []*expr.Node {
	if p.isRange(p.at) {
		return append(entries, p.rangeOfNames().Args...)
	}
	return append(entries, p.equation())
}

// close reads the bracket that closes the one at token i.
func (p *parser) close(i int) {
	switch {
	case p.kind(p.at) == token.End:
		p.fail(i, fault.Syntax, "the bracket %s is never closed", p.Describe(i))
	case p.kind(p.at) != token.Closing || p.Tokens[p.at].Bracket != p.Tokens[i].Bracket:
		p.expected("the bracket that closes " + p.Describe(i))
	}
	p.at++
}

// spans passes a pair of brackets, and returns what stands between their commas and semicolons, unread.
func (p *parser) spans() (spans []span) {
	from := p.at
	if p.kind(from) != token.Opening {
		p.expected("a bracket")
	}
	start, depth := from+1, 0
	for p.at = start; p.kind(p.at) != token.End && (depth > 0 || p.kind(p.at) != token.Closing); p.at++ {
		switch k := p.kind(p.at); {
		case k == token.Opening:
			depth++
		case k == token.Closing:
			depth--
		case depth == 0 && (k == token.Comma || k == token.Semicolon):
			spans, start = append(spans, span{start, p.at}), p.at+1
		}
	}
	if p.doc.job.Tick(3 * (p.at - from)); start < p.at {
		spans = append(spans, span{start, p.at})
	}
	p.close(from)
	return spans
}
