package token

import "strings"

// comment passes a comment that begins with r, which has been read, and reports whether there was one.
func (s *scanner) comment(r rune, from int) bool {
	switch r {
	case '#':
		return s.block("=", "=#", from) || s.restOfLine()
	case '/':
		return s.block("*", "*/", from) || s.slashes(from)
	case '(':
		return s.acceptText("*)") || s.block("*", "*)", from)
	case '-':
		return s.block("*", "*-", from) || s.dashes()
	case '%':
		return s.maximaConstant(from) || s.unlessOperator(from)
	case '"':
		return s.block(`""`, `"""`, from)
	case '`':
		return s.acceptText("``") && s.restOfLine() // a fence of Markdown
	case '{':
		return s.last() != Caret && s.last() != Word && s.acceptText("}") // LaTeX's empty group
	}
	return false
}

func (s *scanner) restOfLine() bool {
	s.skip(func(r rune) bool { return r != '\n' && r != '\r' })
	return true
}

// block passes a comment between two marks, of which the first lacks its first character.
func (s *scanner) block(opening, closing string, from int) bool {
	rest, opens := strings.CutPrefix(s.source[s.at:], opening)
	if !opens || opening == "=" && s.Dialect != Julia { // elsewhere, #==== is a rule
		return false
	}
	inside, _, closes := strings.Cut(rest, closing)
	if !closes {
		s.refuse(from, "the comment is never closed by %s", closing)
	}
	if s.at += len(opening) + len(inside) + len(closing); strings.ContainsAny(inside, "\r\n") {
		s.endLine()
	} else if s.gap&NewLine == 0 {
		s.gap |= Spaced
	}
	return true
}

// slashes tells a comment from Julia's rational number 1//2.
func (s *scanner) slashes(from int) bool {
	second := s.at
	if !s.accept('/') {
		return false
	}
	if s.Dialect == Singular {
		return s.restOfLine()
	}
	next, _ := s.peek()
	before := s.Kind(len(s.Tokens) - 2)
	rational := s.gap == 0 && s.last() == Number && isDigit(next) && before != Caret && before != Divide
	if rational || s.Dialect == Julia && !s.begins(len(s.Tokens)) {
		s.at = second
		return false
	}
	return s.unlessOperator(from)
}

// unlessOperator takes care that Python's x // 2 and x % 2 never pass for comments.
func (s *scanner) unlessOperator(from int) bool {
	s.skipBlanks()
	if first, _ := s.peek(); !s.begins(len(s.Tokens)) && (s.gap == 0 || isDigit(first) || first == '(' || s.Dialect != Plain) {
		s.refuse(from, "%q is not an operator: divide with /, and begin a comment with #", strings.TrimSpace(s.source[from:s.at]))
	}
	return s.restOfLine()
}

// dashes tells a comment of Macaulay2 or CoCoA from two signs, as in x--y.
func (s *scanner) dashes() bool {
	rest, twice := strings.CutPrefix(s.source[s.at:], "-")
	if !twice {
		return false
	}
	alone := len(s.Tokens) == 0 || s.last() == Semicolon || s.gap&NewLine != 0
	rest = strings.TrimLeft(rest[:min(len(rest), 1<<8)], "-")
	line := rest[:strings.IndexAny(rest+"\n", "\r\n")]
	text := strings.TrimSpace(line)
	prose := len(text) > 2 && isASCIILetter(rune(text[0])) && (isASCIILetter(rune(text[1])) || text[1] == ' ' && isASCIILetter(rune(text[2])))
	spaced := line == "" || line[0] <= ' '
	comment := s.Dialect == Macaulay2 || alone && (spaced || prose && !strings.ContainsAny(text, "+*^=")) || s.gap != 0 && spaced && prose
	return comment && s.restOfLine()
}

// maximaConstant reads a name such as %pi, which is no comment.
func (s *scanner) maximaConstant(from int) bool {
	letters := s.at
	s.skip(isASCIILetter)
	switch name := s.source[letters:s.at]; name {
	case "pi", "e", "i", "phi", "gamma":
		// A comment of LaTeX may begin with such a word too, but goes on in prose.
		rest := strings.TrimLeft(s.source[s.at:], " \t")
		if rest == "" || !isAlphanumeric(rest[0]) && rest[0] != '.' {
			s.emitAs(Word, from, []byte("%"+name))
			return true
		}
	}
	s.at = letters
	return false
}
