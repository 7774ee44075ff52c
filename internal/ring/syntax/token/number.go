package token

import "strings"

func (s *scanner) digits(spelling []byte) []byte {
	for r, size := s.peek(); isDigit(r); r, size = s.peek() {
		spelling, s.at = append(spelling, byte(r)), s.at+size
		s.wrapsDigits()
	}
	return spelling
}

// wrapsDigits passes the backslash and line end with which Maple and Mathematica break a long number.
func (s *scanner) wrapsDigits() bool {
	rest, escaped := strings.CutPrefix(s.source[s.at:], `\`)
	if !escaped {
		return false
	}
	next := strings.TrimLeft(rest, " \t\r\n")
	wraps := next != "" && isDigit(rune(next[0])) && strings.ContainsAny(rest[:len(rest)-len(next)], "\r\n")
	if wraps {
		s.at = len(s.source) - len(next)
	}
	return wraps
}

// number reads an integer or a decimal, with an optional power of ten, or else a dot.
func (s *scanner) number(spelling []byte) {
	from := s.at
	if spelling = s.digits(spelling); !strings.HasPrefix(s.source[s.at:], "..") && (len(spelling) == 0 || !s.endsSentence()) && s.accept('.') {
		spelling = s.digits(append(spelling, '.'))
	}
	switch {
	case len(spelling) == 0 || string(spelling) == ".":
		s.dot(from)
	case s.Dialect == Singular && !strings.Contains(string(spelling), "."): // there, 2e3 is 2·e³
		s.emitNumber(Number, from, spelling)
	default:
		s.emitNumber(Number, from, s.powerOfTen(spelling))
	}
}

func (s *scanner) powerOfTen(spelling []byte) []byte {
	mantissa := s.at
	letter, _ := s.peek()
	if !s.accept('e') && !s.accept('E') {
		if letter = 'e'; !s.acceptText("*^") { // Mathematica's 1.5*^-3
			return spelling
		}
	}
	longer := append(spelling, byte(letter)) //nolint:gocritic // spelling is kept in case no digits follow
	if !s.accept('+') && s.accept('-') {
		longer = append(longer, '-')
	}
	if r, _ := s.peek(); isDigit(r) {
		return s.digits(longer)
	}
	s.at = mantissa
	return spelling
}

// endsSentence reports whether a full stop comes next, and then the number of an equation, as in "y^7. (2)" or "= 0. (2)".
func (s *scanner) endsSentence() bool {
	before := s.last()
	return (before == Caret || before == Equals) && strings.HasPrefix(s.source[s.at:], ". (")
}

// dot reads the dots of a range, a full stop, or the dot of Python.
func (s *scanner) dot(from int) {
	s.at = from
	s.accept('.')
	switch {
	case s.accept('.'):
		s.either('.', Other, Dots, from)
	case len(s.open) == 0 && (s.atLineEnd() || strings.HasPrefix(strings.TrimLeft(s.source[s.at:], " \t"), "(") && s.source[s.at] != '('):
		s.separate(Semicolon, from)
	default:
		if r, _ := s.peek(); r == '<' && s.Dialect != Singular { // Sage's R.<x,y>
			s.Dialect = Python
		}
		s.emit(Dot, from)
	}
}

func (s *scanner) emitNumber(k Kind, from int, spelling []byte) {
	s.emitAs(k, from, spelling)
	for _, c := range spelling {
		if !isDigit(rune(c)) {
			s.Tokens[len(s.Tokens)-1].Odd = true
		}
	}
}
