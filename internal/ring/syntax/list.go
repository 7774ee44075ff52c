package syntax

import (
	"slices"
	"strings"

	"github.com/germlib/germ/internal/ring/syntax/token"
	"github.com/germlib/germ/internal/run/fault"
)

// span is the tokens from, …, to−1.
type span struct{ from, to int }

// piece is what stands between two separators outside all brackets.
type piece struct {
	span
	after token.Kind // Comma, Semicolon, or End for a line end
}

// cut appends the pieces of a text. Commas, semicolons and line ends separate them,
// and all may stand in brackets, as in "I = ideal(f, g);".
func (p *parser) cut(pieces []piece, form Form) []piece {
	all := span{0, p.end}
	if form == Single {
		return append(pieces, piece{span: all})
	}
	if !p.Divided && p.end > 0 && p.unwrapped() == all {
		return p.withoutEquationNumbers(append(pieces, piece{span: all}))
	}
	punctuated := form == Joined
	if header := p.msolveHeader(); header > 0 {
		all.from, punctuated = header, true
	} else if form != Settings {
		all = p.unwrapped()
	}
	p.outsideBrackets(all, func(i int) { punctuated = punctuated || p.kind(i) == token.Comma || p.kind(i) == token.Semicolon })
	from := all.from
	p.outsideBrackets(all, func(i int) {
		if k := p.kind(i); k == token.Comma || k == token.Semicolon {
			if i > from || k == token.Comma {
				pieces = append(pieces, piece{span{from, i}, k})
			}
			from = i + 1
		} else if i > from && p.beginsLine(i) && p.beginsItem(i, punctuated) {
			pieces, from = append(pieces, piece{span: span{from, i}}), i
		}
	})
	if from < all.to || len(pieces) == 0 && form == Joined && p.doc.Ring == nil {
		pieces = append(pieces, piece{span: span{from, all.to}})
	}
	return p.withoutEquationNumbers(pieces)
}

func (p *parser) beginsLine(i int) bool { return p.Tokens[i].Gap&token.NewLine != 0 }

// beginsItem reports whether a line, which begins with token i, does not continue the one above.
func (p *parser) beginsItem(i int, punctuated bool) bool {
	if !endsOperand(p.kind(i - 1)) {
		return false
	}
	switch p.kind(i) {
	case token.Minus:
		if punctuated {
			return false
		}
		if p.Tokens[i].Gap&token.Spaced != 0 {
			p.doubt(i, "read the indented line as part of the polynomial above it")
			return false
		}
		p.doubt(i, "read the line as a new polynomial; to continue the one above, end that with the sign")
		return true
	case token.Word, token.Number, token.Opening, token.Fraction, token.String, token.Other:
		return true
	default:
		return false
	}
}

func endsOperand(k token.Kind) bool {
	return k == token.Word || k == token.Number || k == token.Superscript || k == token.Closing || k == token.String
}

// outsideBrackets visits the tokens that no bracket of the span encloses.
func (p *parser) outsideBrackets(s span, visit func(i int)) {
	p.doc.job.Tick(2 * (s.to - s.from))
	for i, depth := s.from, 0; i < s.to; i++ {
		if depth <= 0 {
			visit(i)
		}
		switch p.Tokens[i].Kind {
		case token.Opening:
			depth++
		case token.Closing:
			depth--
		default:
		}
	}
}

// unwrapped returns the inside of a text that is one list in brackets, or else all of it.
func (p *parser) unwrapped() span {
	all := span{0, p.end}
	l := p.label(all)
	from, to := l.body, all.to
	named := p.kind(from+1) == token.Opening && (p.Word(from) == "ideal" || p.Word(from) == "Ideal") && !slices.Contains(p.doc.given.Vars, p.Word(from))
	if named {
		from++
	}
	for to > from && p.kind(to-1) == token.Semicolon {
		to--
	}
	if to-from < 2 || p.kind(from) != token.Opening || p.kind(to-1) != token.Closing || p.Tokens[from].Bracket != p.Tokens[to-1].Bracket ||
		l.body > 0 && len(p.doc.texts) > 1 && !p.hasLineEnd(from, to) { // another text may use the name
		return all
	}
	inside, list, enclosed := span{from + 1, to - 1}, named || p.Opens(from, "<"), true
	p.outsideBrackets(inside, func(i int) {
		list = list || p.kind(i) == token.Comma
		enclosed = enclosed && p.kind(i) != token.Closing
	})
	// Neither ideal(R, [f, g]) nor [a b; c d] lists polynomials.
	if !list || !enclosed || named && p.Opens(from+3, "[") && p.kind(from+2) == token.Comma || p.Tokens[from].Odd {
		return all
	}
	p.inIdeal = named || p.Opens(from, "(<") || l.name > 0
	return inside
}

func (p *parser) hasLineEnd(from, to int) bool {
	return slices.ContainsFunc(p.Tokens[from+1:to], func(t token.Token) bool { return t.Gap&token.NewLine != 0 })
}

// checkDecimalComma notes a comma as in 1,5, and refuses the one in 0,5. It reports whether token i is one.
func (p *parser) checkDecimalComma(i int) bool {
	if p.Kind(i) != token.Comma || p.Kind(i-1) != token.Number || p.Kind(i+1) != token.Number ||
		p.Tokens[i].Gap != 0 || p.Tokens[i+1].Gap != 0 || p.Kind(i-2) == token.Caret || p.Dialect == token.Singular {
		return false
	}
	if p.Spelling(i-1) == "0" {
		p.fail(i, fault.Syntax, "decimals take a point, as in 0.5; to separate two polynomials here, put a space after the comma")
	}
	p.doubt(i, "read the comma as a separator; decimals take a point")
	return true
}

// equationNumber returns where a number such as (2) or (3.1) begins that ends a line and a span, after a blank; or else −1.
func (p *parser) equationNumber(s span) int {
	at := s.to - 2
	for at > s.from && p.Kind(at) == token.Number && p.Spelling(at)[0] == '.' {
		at--
	}
	next := s.to
	if p.Kind(next) == token.Comma || p.Kind(next) == token.Semicolon {
		next++
	}
	if at--; at < s.from || !p.Opens(at, "([") || p.Kind(at+1) != token.Number || p.Kind(s.to-1) != token.Closing || p.Tokens[at].Gap == 0 ||
		p.Kind(next) != token.End && !p.beginsLine(next) || strings.Trim(p.Spelling(at+1), ".0123456789") != "" || p.Spelling(at + 1)[0] < '1' {
		return -1
	}
	if before := p.Word(at - 1); at > s.from && (!endsOperand(p.Kind(at-1)) || len(before) > 1 && (vocabulary(before).role != none || isDomainWord(before))) {
		return -1
	}
	return at
}

// withoutEquationNumbers drops the numbers at the ends of lines, and notes those that may begin one.
func (p *parser) withoutEquationNumbers(pieces []piece) []piece {
	kept := pieces[:0]
	for _, piece := range pieces {
		if at := p.equationNumber(piece.span); at > piece.from || at == piece.from && len(kept) > 0 {
			p.doubt(at, "passed over %s as the number of an equation; for a factor, write * before it", token.Quote(p.Between(at, piece.to-1)+p.Spelling(piece.to-1)))
			if at == piece.from {
				continue
			}
			piece.to = at
		}
		piece.from = p.afterLeadingNumber(piece.span)
		kept = append(kept, piece)
	}
	return kept
}

// afterLeadingNumber returns where an item begins, in a line that may begin with a number such as "(2)" or "2.".
// Only before a label is that surely no factor.
func (p *parser) afterLeadingNumber(s span) int {
	rest := s.from + 1
	switch {
	case s.from > 0 && !p.beginsLine(s.from):
		return s.from
	case p.Opens(s.from, "(") && p.Kind(s.from+1) == token.Number && p.Kind(s.from+2) == token.Closing:
		rest = s.from + 3
	case p.Kind(s.from) != token.Number || !strings.HasSuffix(p.Spelling(s.from), "."):
		return s.from
	}
	if rest >= s.to || p.Tokens[rest].Gap == 0 || p.Kind(rest) != token.Word && p.Kind(rest) != token.Opening {
		return s.from
	}
	if p.label(span{rest, s.to}).body > 0 {
		p.doubt(s.from, "passed over %s as the number of an equation", token.Quote(strings.TrimSpace(p.Between(s.from, rest))))
		return rest
	}
	p.doubt(s.from, "read %s as a factor; if it numbers the line, remove it", token.Quote(strings.TrimSpace(p.Between(s.from, rest))))
	return s.from
}
