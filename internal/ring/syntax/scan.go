package syntax

import (
	"strings"
	"unicode/utf8"

	"github.com/germlib/germ/internal/run/fault"
	"github.com/germlib/germ/internal/run/parallel"
)

type scanner struct {
	Text
	at  int
	gap gap
}

// Scan makes tokens of a text.
func Scan(j *parallel.Job, source string) Text {
	if len(source) > MaxLength {
		fault.Raise(fault.Limit, "a text has at most %d MiB", MaxLength>>20)
	}
	s := scanner{Text: Text{source: source, tokens: make([]token, 0, min(len(source)+1, 1<<20))}}
	for s.at < len(source) {
		from := s.at
		if s.plainRun(); s.at < len(source) {
			s.next()
		}
		j.Tick(20 + 4*(s.at-from))
	}
	s.emit(end, len(strings.TrimRight(source, " \t\r\n")))
	return s.Text
}

// plainOperator returns the kind of an operator of one byte, or else end.
func plainOperator(c byte) kind {
	switch c {
	case '+':
		return plus
	case '-':
		return minus
	case '*':
		return times
	case '^':
		return caret
	}
	return end
}

// plainRun is a short cut through the text that programs write, such as 3*x^2-y+:
// it reads pairs of a letter or digits and an operator, as [scanner.next] would.
func (s *scanner) plainRun() {
	const longest = 1 << 12
	source, at, tokens, gap := s.source[:min(len(s.source), s.at+longest)], s.at, s.tokens, s.gap
	for at < len(source) {
		k, to := word, at+1
		if isDigit(rune(source[at])) {
			for k = number; to < len(source) && isDigit(rune(source[to])); to++ {
			}
		} else if !isASCIILetter(rune(source[at])) {
			break
		}
		if to+1 >= len(source) || plainOperator(source[to]) == end || source[to+1] == '*' || source[to+1] >= utf8.RuneSelf {
			break
		}
		tokens = append(tokens, token{}, token{})
		operand, operator := &tokens[len(tokens)-2], &tokens[len(tokens)-1]
		operand.kind, operand.gap, operand.from, operand.to = k, gap, int32(at), int32(to)
		operator.kind, operator.from, operator.to = plainOperator(source[to]), int32(to), int32(to+1)
		at, gap = to+1, adjacent
	}
	s.at, s.tokens, s.gap = at, tokens, gap
}

// peek returns the folded character at the scanner's place and its size, which is 0 at the end.
func (s *scanner) peek() (rune, int) {
	if s.at >= len(s.source) {
		return 0, 0
	}
	if c := s.source[s.at]; c < utf8.RuneSelf {
		return rune(c), 1
	}
	r, size := utf8.DecodeRuneInString(s.source[s.at:])
	return fold(r), size
}

func (s *scanner) accept(wanted rune) bool {
	r, size := s.peek()
	if r == wanted {
		s.at += size
	}
	return r == wanted
}

func (s *scanner) skip(class func(rune) bool) bool {
	from := s.at
	for r, size := s.peek(); size > 0 && class(r); r, size = s.peek() {
		s.at += size
	}
	return s.at > from
}

func (s *scanner) skipBlanks() { s.skip(func(r rune) bool { return r == ' ' }) }

func (s *scanner) emit(k kind, from int) {
	s.tokens = append(s.tokens, token{})
	t := &s.tokens[len(s.tokens)-1] // filled in place, since copying small fields stalls the store buffer
	t.kind, t.gap, t.from, t.to = k, s.gap, int32(from), int32(s.at)
	s.gap = adjacent
}

// emitAs emits a token whose standard spelling may differ from its source.
func (s *scanner) emitAs(k kind, from int, spelling []byte) {
	if s.emit(k, from); string(spelling) != s.source[from:s.at] {
		s.tokens[len(s.tokens)-1].to = ^int32(len(s.respelled))
		s.respelled = append(s.respelled, string(spelling))
	}
}

func (s *scanner) emitBracket(k kind, from int, pair byte) {
	s.emit(k, from)
	s.tokens[len(s.tokens)-1].bracket = pair
}

func (s *scanner) refuse(offset int, format string, args ...any) {
	s.failAt(offset, fault.New(fault.Syntax, format, args...))
}

// last returns the kind of the latest token.
func (s *scanner) last() kind {
	if len(s.tokens) == 0 {
		return end
	}
	return s.tokens[len(s.tokens)-1].kind
}

// next reads one token, or one piece of white space.
func (s *scanner) next() {
	from := s.at
	r, size := s.peek()
	s.at += size
	switch r {
	case '+', '-', '^':
		s.emit(plainOperator(byte(r)), from)
	case '*':
		if s.accept('*') {
			s.emit(caret, from)
		} else {
			s.emit(times, from)
		}
	case ' ', '\t', '\f', '\v', '$', '&', '~':
		s.gap |= spaced
	case '\n', '\r':
		s.gap = newLine
	case '(', '[', '{', '<':
		s.emitBracket(opening, from, byte(r))
	case ')', ']', '}', '>':
		s.emitBracket(closing, from, "([{<"[strings.IndexRune(")]}>", r)])
	case ',':
		s.emit(comma, from)
	case ';':
		s.emit(semicolon, from)
	case '=':
		s.accept('=')
		s.emit(equals, from)
	case '≔', ':':
		if r == ':' && !s.accept('=') {
			s.refuse(from, `unexpected character ':'`)
		}
		s.emit(defines, from)
	case '/', '#', '%':
		s.slashOrComment(r, from)
	case '\\':
		s.command(from)
	default:
		s.at = from
		s.operand(r, size)
	}
}

// slashOrComment takes care that Python's x // 2 and x % 2 never pass for comments.
func (s *scanner) slashOrComment(r rune, from int) {
	if r == '/' && !s.accept('/') {
		s.emit(divide, from)
		return
	}
	s.skipBlanks()
	first, _ := s.peek()
	fresh := s.gap >= newLine || s.last() == end || s.last() == comma || s.last() == semicolon
	if r != '#' && !fresh && (s.gap == adjacent || isDigit(first) || first == '(') {
		s.refuse(from, "%q is not an operator: divide with /, and begin a comment with #", strings.TrimSpace(s.source[from:s.at]))
	}
	s.skip(func(r rune) bool { return r != '\n' && r != '\r' })
}

func (s *scanner) operand(r rune, size int) {
	from := s.at
	var room [32]byte
	switch {
	case isLetter(r) || r == '_':
		s.word(from, room[:0])
	case isDigit(r) || r == '.':
		s.number(room[:0])
	case lowered(r) != 0:
		digits := room[:0]
		for ; lowered(r) != 0 && (r != '⁻' || len(digits) == 0); r, size = s.peek() {
			digits, s.at = append(digits, lowered(r)), s.at+size
		}
		if string(digits) == "-" {
			s.refuse(from, "expected digits after the raised minus sign")
		}
		s.emitAs(superscript, from, digits)
	case vulgar(r) != "":
		s.at += size
		s.emitAs(number, from, []byte(vulgar(r)))
	case r == utf8.RuneError:
		s.refuse(from, "the text is not valid UTF-8: save it as UTF-8")
	default:
		s.refuse(from, "unexpected character %q", r)
	}
}

func (s *scanner) digits(spelling []byte) []byte {
	for r, size := s.peek(); isDigit(r); r, size = s.peek() {
		spelling, s.at = append(spelling, byte(r)), s.at+size
	}
	return spelling
}

// number reads an integer or a decimal, with an optional power of ten.
func (s *scanner) number(spelling []byte) {
	from := s.at
	if spelling = s.digits(spelling); s.accept('.') {
		if spelling = s.digits(append(spelling, '.')); len(spelling) == 1 {
			s.refuse(from, "unexpected character '.'")
		}
	}
	if mantissa := s.at; s.accept('e') || s.accept('E') {
		longer := append(spelling, 'e') //nolint:gocritic // spelling is kept in case no digits follow
		if s.source[mantissa] == 'E' {
			longer[len(spelling)] = 'E'
		}
		if !s.accept('+') && s.accept('-') {
			longer = append(longer, '-')
		}
		if r, _ := s.peek(); isDigit(r) {
			spelling = s.digits(longer)
		} else {
			s.at = mantissa
		}
	}
	s.emitAs(number, from, spelling)
}

// word reads the rest of a name, and spells each of its indices as _1.
// A letter after an index or a command begins the next word, as in x_1x_2.
func (s *scanner) word(from int, name []byte) {
	for indexed := len(name) > 0; ; {
		if len(name) > MaxName {
			s.failAt(from, fault.New(fault.Limit, "a name has at most %d bytes", MaxName))
		}
		r, size := s.peek()
		switch {
		case !indexed && (isLetter(r) || isDigit(r)):
			name, s.at = utf8.AppendRune(name, r), s.at+size
			continue
		case r == '_':
			s.at += size
			name, indexed = s.subscript(append(name, '_'))
			continue
		case isSubscript(r):
			for name, indexed = append(name, '_'), true; isSubscript(r); r, size = s.peek() {
				name, s.at = append(name, byte(r-'₀'+'0')), s.at+size
			}
			continue
		case r == '(' || r == '[':
			if longer, ok := s.indices(name); ok {
				name, indexed = longer, true
				continue
			}
		}
		if hasLetterInNumericIndex(name) {
			s.refuse(from, "an index is a number, or begins with a letter")
		}
		s.emitAs(word, from, name)
		return
	}
}

// hasLetterInNumericIndex reports whether a name is like x_1a, which would be read back as two.
func hasLetterInNumericIndex(name []byte) bool {
	numeric := false
	for i := 1; i < len(name); i++ {
		digit := isDigit(rune(name[i]))
		if numeric && !digit && name[i] != '_' {
			return true
		}
		numeric = digit && (numeric || name[i-1] == '_')
	}
	return false
}

// subscript reads what follows an underscore, and reports whether that closed an index.
func (s *scanner) subscript(name []byte) ([]byte, bool) {
	from := s.at
	if !s.accept('{') {
		longer := s.digits(name)
		return longer, len(longer) > len(name)
	}
	for length := len(name); ; {
		r, size := s.peek()
		switch s.at += size; {
		case r == '}' && len(name) > length:
			return name, true
		case isLetter(r) || isDigit(r):
			name = utf8.AppendRune(name, r)
		case r == ',':
			name = append(name, '_')
		case r != ' ':
			s.refuse(from, "expected an index of letters and digits in braces, as in x_{1}")
		}
	}
}

// indices reads (1), [1] or (1,2), or else nothing.
func (s *scanner) indices(name []byte) ([]byte, bool) {
	from, closer := s.at, ')'
	if !s.accept('(') && s.accept('[') {
		closer = ']'
	}
	for {
		s.skipBlanks()
		length := len(name) + 1
		name = s.digits(append(name, '_'))
		s.skipBlanks()
		if len(name) > length && s.accept(closer) {
			return name, true
		}
		if len(name) == length || !s.accept(',') {
			s.at = from
			return nil, false
		}
	}
}
