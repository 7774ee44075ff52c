package syntax

import (
	"strings"
	"unicode/utf8"
)

// command reads a LaTeX command, after its backslash.
func (s *scanner) command(from int) {
	if !s.skip(isASCIILetter) {
		s.symbol(from)
		return
	}
	switch name := strings.TrimLeft(s.source[from:s.at], `\＼`); name {
	case "cdot", "times", "ast":
		s.emit(times, from)
	case "div":
		s.emit(divide, from)
	case "coloneqq":
		s.emit(defines, from)
	case "langle":
		s.emitBracket(opening, from, '<')
	case "rangle":
		s.emitBracket(closing, from, '<')
	case "frac", "dfrac", "tfrac":
		s.emit(fraction, from)
		s.shortArguments()
	case "left", "right", "big", "bigl", "bigr", "Big", "Bigl", "Bigr", "bigg", "biggl", "biggr", "Bigg", "Biggl", "Biggr":
	case "quad", "qquad", "displaystyle", "textstyle":
		s.gap |= spaced
	case "mathit", "mathrm", "operatorname":
		s.word(from, s.bracedName(from))
	default:
		letter := greekLetter(name)
		if letter == 0 {
			s.refuse(from, `\%s has no meaning in a polynomial`, abridge(name))
		}
		s.word(from, utf8.AppendRune(nil, letter))
	}
}

// symbol reads a command of one character that is not a letter.
func (s *scanner) symbol(from int) {
	r, size := s.peek()
	switch s.at += size; r {
	case '{':
		s.emitBracket(opening, from, '{')
	case '}':
		s.emitBracket(closing, from, '{')
	case '\\':
		s.gap = newLine
	case ',', ';', ':', '!', ' ', '(', ')', '[', ']', '\n', '\r':
		s.gap |= spaced
	default:
		s.refuse(from, "unexpected backslash")
	}
}

// shortArguments reads the single digits of \frac12.
func (s *scanner) shortArguments() {
	for range 2 {
		s.skipBlanks()
		from := s.at
		r, size := s.peek()
		if !isDigit(r) {
			return
		}
		s.at += size
		s.emitAs(number, from, []byte{byte(r)})
	}
}

func (s *scanner) bracedName(from int) (name []byte) {
	for open := s.accept('{'); open; {
		s.accept('\\')
		r, size := s.peek()
		s.at += size
		if r == '}' && len(name) > 0 {
			return name
		}
		open = isLetter(r) || r == '_' || isDigit(r) && len(name) > 0
		name = utf8.AppendRune(name, r)
	}
	s.refuse(from, "expected a name in braces")
	return nil
}
