package token

import "strings"

// layout is what the scanner knows of a pasted session, and of a formula printed on several lines.
type layout struct {
	prompt string     // the pattern of the session's prompts, once one has been seen
	raised []exponent // those that stand above the current line
}

// exponent is a number that belongs before the character at an offset.
type exponent struct {
	offset int
	digits string
}

// The marks at the start of a line. In these patterns # is a number, and a blank is any number of blanks.
var (
	prompts       = [...]string{"sage:", "julia>", ">>>", "gap>", "gp >", "i# :", "In [#]:=", "In [#]:", "(%i#)", ">", "?"}
	continuations = [...]string{"....:", "...:", "...", "."}
	outputLabels  = [...]string{"Out[#]//InputForm=", "Out[#]=", "Out[#]:", "(%o#)", "%# ="}
)

// matches returns the length of the start of text that fits the pattern, or 0.
func matches(text, pattern string) int {
	rest := text
	for i := range len(pattern) {
		before := len(rest)
		switch pattern[i] {
		case ' ':
			rest = strings.TrimLeft(rest, " \t")
			continue
		case '#':
			rest = strings.TrimLeft(rest, "0123456789")
		default:
			rest = strings.TrimPrefix(rest, pattern[i:i+1])
		}
		if len(rest) == before {
			return 0
		}
	}
	return len(text) - len(rest)
}

// pass moves past the first of the patterns that begins text, which is the rest of the source, and returns it.
func (s *scanner) pass(text string, patterns ...string) string {
	for _, pattern := range patterns {
		if n := matches(text, pattern); n > 0 && !(strings.HasSuffix(pattern, "# :") && strings.HasPrefix(text[n:], "=")) {
			s.at = len(s.source) - len(strings.TrimLeft(text[n:], " \t"))
			return pattern
		}
	}
	return ""
}

// beginLine passes a prompt or an output label. Once a text has shown a prompt, it is a session:
// a line without one is output, and is passed over unless it continues the input.
func (s *scanner) beginLine() {
	text := strings.TrimLeft(s.source[s.at:], " \t")
	switch {
	case text == "" || text[0] == '\n' || text[0] == '\r':
	case s.prompt != "":
		s.sessionLine(text)
	case isDigit(rune(text[0])):
		s.exponentLine()
	case strings.IndexByte("sjgiIoO>?(%", text[0]) < 0 || text[0] == '>' && len(s.open) > 0:
	case s.pass(text, outputLabels[:]...) != "":
	case s.pass(text, "o# :") != "": // the type of an answer of Macaulay2
		s.restOfLine()
	default:
		s.prompt = s.pass(text, prompts[:]...)
	}
}

func (s *scanner) sessionLine(text string) {
	last := s.last()
	unfinished := len(s.open) > 0 || last >= Plus && last <= Comma
	previous := strings.TrimSuffix(strings.TrimSuffix(s.source[:s.at], "\n"), "\r")
	// A blank line parts the input from an indented answer, and an answer may begin with a sign.
	wrapped := s.at < len(s.source)-len(text) && strings.IndexByte("+-*", text[0]) >= 0 &&
		len(s.Tokens) > 0 && !strings.ContainsAny(previous[min(int(s.Tokens[len(s.Tokens)-1].from), len(previous)):], "\r\n")
	switch {
	case s.pass(text, s.prompt) != "":
	case s.pass(text, continuations[:]...) != "":
		s.gap |= Spaced
	case !unfinished && !wrapped:
		s.Output++
		s.restOfLine()
	}
}

// exponentLine reads a line of numbers as the exponents of the line below, where they fit
// into its gaps. That is how Macaulay2, Maple, Maxima and Mathematica print.
func (s *scanner) exponentLine() {
	rest := strings.TrimLeft(s.source[s.at:], " 0123456789")
	above := s.source[s.at : len(s.source)-len(rest)]
	if !strings.HasPrefix(above, " ") || rest != "" && rest[0] != '\r' && rest[0] != '\n' {
		return
	}
	rest = strings.TrimPrefix(strings.TrimPrefix(rest, "\r"), "\n")
	before := strings.TrimSuffix(strings.TrimSuffix(s.source[:s.at], "\n"), "\r")
	below := rest[:min(len(rest), len(above))]
	if end := strings.IndexAny(below, "\r\n"); end >= 0 {
		below = below[:end]
	}
	column := len(above) - len(strings.TrimLeft(above, " "))
	switch s.raised = fitted(above, below, len(s.source)-len(rest)); {
	case s.raised != nil:
		s.at = len(s.source) - len(rest)
		s.beginLine()
	case fitted(above, before[strings.LastIndexAny(before, "\r\n")+1:], 0) != nil,
		column < len(below) && below[column] == '-' && strings.TrimSpace(below[:column]) != "":
		s.refuse(s.at+column, "this looks like an index or a fraction printed on several lines: print the polynomial on one, as toString does")
	}
}

// fitted returns the numbers of a line if each lies in a gap of another line, directly after an operand.
// That line begins at the given offset.
func fitted(numbers, line string, offset int) (found []exponent) {
	for column := 0; column < len(numbers); column++ {
		if numbers[column] == ' ' {
			continue
		}
		digits, _, _ := strings.Cut(numbers[column:], " ")
		if column > len(line) || !isASCIILetter(rune(line[column-1])) && line[column-1] != ')' && (column < 2 || !isDigit(rune(line[column-1])) || !isASCIILetter(rune(line[column-2]))) ||
			strings.TrimSpace(line[column:min(column+len(digits), len(line))]) != "" {
			return nil
		}
		found, column = append(found, exponent{offset + column, digits}), column+len(digits)
	}
	return found
}

// raisedExponent emits the exponent that belongs at the scanner's place, if there is one.
func (s *scanner) raisedExponent() bool {
	next := s.raised[0]
	if s.at < next.offset {
		return false
	}
	if s.raised = s.raised[1:]; len(s.raised) == 0 {
		s.raised = nil
	}
	s.emitAs(Superscript, s.at, []byte(next.digits))
	for range next.digits {
		s.accept(' ')
	}
	return true
}
