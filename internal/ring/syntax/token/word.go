package token

import (
	"cmp"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/germlib/germ/internal/run/fault"
)

// word reads the rest of a name, and spells each of its indices as _1.
// A letter after an index or a command begins the next word, as in x_1x_2.
func (s *scanner) word(from int, name []byte) {
	var bracket byte
	for indexed := len(name) > 0; ; {
		if len(name) > MaxName {
			s.failAt(from, fault.New(fault.Limit, "a name has at most %d bytes", MaxName))
		}
		r, size := s.peek()
		switch {
		case !indexed && (isLetter(r) || isDigit(r)):
			name, s.at = utf8.AppendRune(name, r), s.at+size
			continue
		case r == '\\' && len(name) > 0 && isDigit(rune(name[len(name)-1])) && s.wrapsDigits():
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
				name, indexed, bracket = longer, true, cmp.Or(bracket, byte(r))
				continue
			}
		}
		if hasLetterInNumericIndex(name) {
			s.refuse(from, "an index is a number, or begins with a letter")
		}
		if !s.indexAfterExponent(name) {
			s.emitAs(Word, from, name)
			s.Tokens[len(s.Tokens)-1].Bracket = bracket
		}
		return
	}
}

// indexAfterExponent gives an index to the letter before an exponent, as LaTeX does in x^2_1 and x^{12}_1.
func (s *scanner) indexAfterExponent(index []byte) bool {
	if len(index) < 2 || index[0] != '_' || s.gap != 0 {
		return false
	}
	base := len(s.Tokens) - len("x^2")
	if s.last() == Closing {
		base = len(s.Tokens) - len("x^{2}")
	}
	if base < 0 || !IsOneLetter(s.Word(base)) || s.Kind(base+1) != Caret || len(index) > MaxName/2 ||
		!s.Opens(base+2, "{") && (s.last() != Number || len(s.Spelling(base+2)) > 1) {
		return false
	}
	name, from, exponent := s.Word(base)+string(index), int(s.Tokens[base].from), slices.Clone(s.Tokens[base+1:])
	s.gap, s.Tokens = s.Tokens[base].Gap, s.Tokens[:base]
	s.emitAs(Word, from, []byte(name))
	s.Tokens = append(s.Tokens, exponent...)
	return true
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
	if longer, ok := s.indices(name[:len(name)-1]); ok { // Macaulay2's x_(1,2)
		return longer, true
	}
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
	if s.accept('[') {
		closer = ']'
	} else if !s.accept('(') {
		return nil, false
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

// subscriptCall respells the latest word as x_1 if it begins Mathematica's Subscript[x, 1].
func (s *scanner) subscriptCall(last int) {
	inside, _, closed := strings.Cut(s.source[s.at:min(s.at+MaxName, len(s.source))], "]")
	inside, opened := strings.CutPrefix(inside, "[")
	name := strings.ReplaceAll(strings.Join(strings.Fields(inside), ""), ",", "_")
	letters, index, _ := strings.Cut(name, "_")
	if !opened || !closed || letters == "" || index == "" || strings.TrimFunc(letters, isLetter) != "" || strings.Trim(index, "_0123456789") != "" {
		return
	}
	from := int(s.Tokens[last].from)
	s.at, s.gap, s.Tokens = s.at+len(inside)+len("[]"), s.Tokens[last].Gap, s.Tokens[:last]
	s.emitAs(Word, from, []byte(name))
}

// Stem cuts a name into its letters and its index: x1 and x_1 both give x and 1.
func Stem(name string) (letters, index string) {
	if letters, index, _ = strings.Cut(name, "_"); letters != "" && index != "" {
		return letters, index
	}
	letters = strings.TrimRight(name, "0123456789")
	return letters, name[len(letters):]
}

// Look is the same for names that are typeset alike, such as alpha1 and α_1.
func Look(name string) string {
	letters, index := Stem(name)
	if letter := GreekLetter(letters); letter != 0 {
		letters = string(letter)
	}
	if index == "" {
		return letters
	}
	return letters + "_" + index
}

// IsOneLetter reports whether a name has one character.
func IsOneLetter(name string) bool { return utf8.RuneCountInString(name) == 1 }
