package syntax

import (
	"strings"

	"github.com/germlib/germ/internal/ring/syntax/token"
	"github.com/germlib/germ/internal/run/fault"
)

// terms returns the end of the plain terms that come next, without reading them: those that are products of numbers
// and of names without a special meaning, with whole numbers as exponents. It counts them too.
func (p *parser) terms() (end, count int) {
	for end = p.at; ; count++ {
		next := p.plainFactors(end)
		if p.doc.job.Tick(20); next == end {
			return end, count
		}
		switch p.kind(next) {
		case token.Plus, token.Minus:
			if end = next; p.Tokens[next].Gap&token.Cell != 0 {
				return end, count + 1
			}
		case token.End, token.Closing, token.Comma, token.Equals:
			return next, count + 1
		default:
			return end, count
		}
	}
}

// plainFactors returns the end of the plain factors that begin at token from.
func (p *parser) plainFactors(from int) (end int) {
	tokens, singular := p.Tokens[:p.end], p.Dialect == token.Singular
	if end = from; p.cells {
		return end
	}
	for at := from; ; {
		for at < len(tokens) && (tokens[at].Kind == token.Plus || tokens[at].Kind == token.Minus) {
			at++
		}
		base := at
		switch at++; {
		case base >= len(tokens):
			return end
		case tokens[base].Kind == token.Word:
			if usual := p.doc.definitions == nil && p.doc.domains == nil && p.IsLowerLetter(base) && isOperator(p.kind(at)); !usual && !p.isOrdinary(base) {
				return end
			}
		case tokens[base].Kind != token.Number:
			return end
		case tokens[base].Odd:
			p.checkPowerOfTen(base)
		}
		if p.kind(at) == token.Caret && p.kind(at+1) == token.Number && !tokens[at+1].Odd {
			at += 2
		} else if p.kind(at) == token.Superscript && !tokens[at].Odd {
			at++
		}
		next := p.kind(at)
		if singular && !p.isPlainInSingular(base, at) {
			return p.beforeMonomial(from, end, base)
		}
		switch {
		case next == token.Caret || next == token.Superscript:
			return end
		case next == token.Times:
			end, at = at, at+1
		case next == token.Divide && p.kind(at+1) == token.Number:
			end, at = at, at+1
		case next == token.Word && tokens[at].Gap <= token.Spaced && !p.IsIndex(at):
			end = at
		default:
			return at
		}
	}
}

func isOperator(k token.Kind) bool { return k >= token.Plus && k <= token.Caret }

// isOrdinary reports whether word i can only be a variable or a product of them.
func (p *parser) isOrdinary(i int) bool {
	if next := p.kind(i + 1); next == token.Opening || next == token.Dot || next == token.Dots {
		return false
	}
	// Until a text defines something, a small letter with or without an index has no other meaning.
	name := p.Spelling(i)
	letter := name[0] >= 'a' && name[0] <= 'z' && (len(name) == 1 || name[1] == '_' || name[1] <= '9')
	return letter && p.doc.definitions == nil && p.doc.domains == nil || p.meaning(i) == ordinary
}

// checkPowerOfTen looks at a number such as 2e+3, in which e may be a variable that occurs nowhere else.
func (p *parser) checkPowerOfTen(i int) {
	text := p.Spelling(i)
	at := strings.IndexAny(text, "eE")
	if at < 0 || p.doc.knowsVariables() || p.doc.strict || strings.Contains(text, ".") || text[:at] == "1" || i < p.checked {
		return
	}
	p.checked = i + 1
	written := strings.TrimSpace(p.Between(i, i+1))
	glued, beside := p.kind(i+1) == token.Word && p.Tokens[i+1].Gap == 0, p.doc.survey().hasNeighbour(text[at:at+1])
	switch {
	case glued && beside:
		p.fail(i, fault.Syntax, "%s may be a power of ten or have the variable %s: write *%[2]s or *10^, or name the variables", token.Quote(written), text[at:at+1])
	case glued || beside:
		p.doubt(i, "read %s as a power of ten; if %s is a variable, write *%[2]s", token.Quote(written), text[at:at+1])
	}
}
