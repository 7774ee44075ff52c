package token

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
	s.Typeset = true
	switch name := strings.TrimLeft(s.source[from:s.at], `\＼`); name {
	case "cdot", "times", "ast":
		s.emit(Times, from)
	case "div":
		s.emit(Divide, from)
	case "coloneqq", "colon":
		s.emit(Defines, from)
	case "langle":
		s.emitOpening(from, '<')
	case "rangle":
		s.emitClosing(from, '<')
	case "frac", "dfrac", "tfrac":
		s.emit(Fraction, from)
		s.shortArguments()
	case "and", "land":
		s.and(from, len(s.Tokens))
	case "left", "right":
		s.delimiter()
	case "begin", "end":
		s.environment(name == "begin", from)
	case "label", "tag":
		s.accept('*')
		s.argument(from)
	case "eqno", "leqno":
		s.skip(func(r rune) bool { return !strings.ContainsRune("\r\n$\\", r) })
	case "text", "mbox", "textrm":
		s.prose(from)
	case "sin", "cos", "tan", "cot", "sec", "sinh", "cosh", "tanh", "arcsin", "arccos", "arctan", "exp", "log", "ln", "sqrt", "det", "infty":
		s.word(from, []byte(name))
	case "nonumber", "notag", "big", "bigl", "bigr", "Big", "Bigl", "Bigr", "bigg", "biggl", "biggr", "Bigg", "Biggl", "Biggr":
	case "quad", "qquad":
		s.gap |= Spaced | Cell
	case "displaystyle", "textstyle":
		s.gap |= Spaced
	case "mathit", "mathrm", "mathcal", "operatorname":
		s.word(from, s.bracedName(from))
	default:
		letter := GreekLetter(name)
		if letter == 0 {
			s.refuse(from, `\%s has no meaning in a polynomial`, Abridge(name))
		}
		s.word(from, utf8.AppendRune(nil, letter))
	}
}

// symbol reads a command of one character that is not a letter.
func (s *scanner) symbol(from int) {
	r, size := s.peek()
	switch s.at += size; r {
	case '{':
		s.emitOpening(from, '{')
	case '}':
		s.emitClosing(from, '{')
	case '\\':
		s.rowEnd(from)
	case '[':
		if name, _, ok := strings.Cut(s.source[s.at:min(s.at+len("CurlyEpsilon]"), len(s.source))], "]"); ok && len(name) > 1 && GreekLetter(strings.ToLower(name)) != 0 {
			s.at += len(name) + 1 // Mathematica's \[Alpha]
			s.word(from, utf8.AppendRune(nil, GreekLetter(strings.ToLower(name))))
			return
		}
		fallthrough
	case '(', ')', ']':
		s.gap, s.Typeset = s.gap|Spaced|Cell, true
	case '\r':
		s.accept('\n')
		fallthrough
	case '\n':
		if s.prompt != "" {
			s.pass(strings.TrimLeft(s.source[s.at:], " \t"), continuations[:]...)
		}
		fallthrough
	case ',', ';', ':', '!', ' ':
		s.gap |= Spaced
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
		s.emitNumber(Number, from, []byte{byte(r)})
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

// argument returns the text of an argument in braces.
func (s *scanner) argument(from int) string {
	s.skipBlanks()
	text, _, closed := strings.Cut(s.source[s.at:], "}")
	if !closed || !strings.HasPrefix(text, "{") {
		s.refuse(from, "expected an argument in braces")
	}
	s.at += len(text) + 1
	return text[1:]
}

// delimiter passes the brace before a system of equations, and the empty delimiter that matches it.
func (s *scanner) delimiter() {
	if rest, ok := strings.CutPrefix(s.source[s.at:], `\{`); ok && strings.HasPrefix(strings.TrimLeft(rest, " \t\r\n"), `\begin`) {
		s.at += len(`\{`)
	}
	s.acceptText(".")
}

// prose reads \text{…}, which may only join two formulas.
func (s *scanner) prose(from int) {
	switch text := strings.TrimSpace(s.argument(from)); text {
	case "and", ",":
		s.and(from, len(s.Tokens))
	case "", ".":
	default:
		s.refuse(from, "the text %s has no meaning in a polynomial", Quote(text))
	}
}

// environment reads \begin{…} or \end{…}. A matrix becomes matrix[[a,b],[c,d]], and any other only lays out lines.
func (s *scanner) environment(begins bool, from int) {
	switch name := strings.TrimSuffix(s.argument(from), "*"); name {
	case "matrix", "pmatrix", "bmatrix", "smallmatrix":
		if s.inMatrix = begins; begins {
			s.emitAs(Word, from, []byte("matrix"))
			s.emitOpening(from, '[')
			s.emitOpening(from, '[')
			return
		}
		s.emitClosing(from, '[')
		s.emitClosing(from, '[')
	case "array", "alignat", "alignedat":
		if s.endLine(); begins {
			s.argument(from)
		}
	case "equation", "align", "aligned", "gather", "gathered", "multline", "split", "eqnarray", "cases", "displaymath", "math", "dmath", "flalign":
		s.endLine()
	default:
		s.refuse(from, "the environment %s has no meaning in a polynomial", Quote(name))
	}
}

// rowEnd reads what follows \\.
func (s *scanner) rowEnd(from int) {
	if space, _, ok := strings.Cut(s.source[s.at:min(s.at+len("[-10.25ex]"), len(s.source))], "]"); ok && strings.HasPrefix(space, "[") {
		switch strings.TrimLeft(space[1:], "-.0123456789") {
		case "pt", "mm", "cm", "em", "ex":
			s.at += len(space) + 1
		}
	}
	switch {
	case !s.inMatrix:
		s.endLine()
	case !strings.HasPrefix(strings.TrimLeft(s.source[s.at:], " \t\r\n"), `\end`):
		s.emitClosing(from, '[')
		s.separate(Comma, from)
		s.emitOpening(from, '[')
	}
}
