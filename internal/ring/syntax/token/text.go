// Package token cuts a text into words, numbers and signs, whatever system printed it.
// It drops comments, prompts and the layout of LaTeX, and gives each name one spelling.
package token

import (
	"fmt"
	"strings"
	"unicode/utf8"

	"github.com/germlib/germ/internal/run/fault"
)

// Limits on a text.
const (
	MaxLength = 32 << 20 // bytes
	MaxName   = 256      // bytes of one word
)

// Kind is the class of a token.
type Kind uint8

// The kinds of token.
const (
	End Kind = iota
	Word
	Number
	Superscript // an exponent such as ⁻¹², without a caret
	Fraction    // \frac
	Opening
	Closing
	Plus
	Minus
	Times
	Divide
	Caret
	Equals
	Defines // :=, or the colon after a label
	Comma
	Semicolon // or the full stop or colon that ends a statement
	Colon
	Arrow   // -> or =>
	Replace // Mathematica's /.
	Dot
	Dots   // .. in a range
	String // with its quotes
	Other  // a character that no expression has
)

// Gap tells what the white space before a token holds. It is 0 if there is none.
type Gap uint8

// The marks of a gap. A line end forgets the space before it.
const (
	Spaced  Gap = 1 << iota
	Wide        // three blanks or more
	Cell        // a tab or another border between cells, such as &
	NewLine     // with Spaced, the token is indented
)

// Dialect is the system that a text was written for, as far as its words have shown it.
type Dialect uint8

// The dialects.
const (
	Plain Dialect = iota
	Singular
	Macaulay2
	Python // Sage and SymPy
	Julia
	Foreign // one of several, such as Magma or CoCoA
)

// Token is a piece of a text.
type Token struct {
	Kind Kind
	Gap  Gap
	// Bracket is the opening bracket of a pair, or that of the first index of a word such as x[1].
	Bracket byte
	// Odd marks a number that is not just digits, a negative superscript, the colon after a label,
	// and a bracket whose cells are parted by blanks, as in [a b; c d].
	Odd bool

	from, to int32 // in the source; a negative to is the complement of an index in respelled
}

// Origin names a text in messages, as in "f.txt" or "polynomial 2". It may be empty.
type Origin struct {
	Name  string
	Index int // from 1, or 0
}

// Text is a sequence of tokens, with their places in the text that they came from.
type Text struct {
	Tokens  []Token // the last one is an End
	Dialect Dialect
	Origin  Origin
	// Divided says that a comma, a semicolon or a line end stands between two tokens.
	Divided bool
	// Typeset says that the text is LaTeX.
	Typeset bool
	// Output is the number of lines that were passed over as the answers in a session.
	Output int

	source    string
	respelled []string
}

// Kind returns the kind of token i, which is End outside the text.
func (t *Text) Kind(i int) Kind {
	if uint(i) >= uint(len(t.Tokens)) {
		return End
	}
	return t.Tokens[i].Kind
}

// Spelling returns the standard spelling of token i.
func (t *Text) Spelling(i int) string {
	tok := &t.Tokens[i]
	if tok.to < 0 {
		return t.respelled[^tok.to]
	}
	return t.source[tok.from:tok.to]
}

// IsLowerLetter reports whether word i is written as one of a, …, z.
func (t *Text) IsLowerLetter(i int) bool {
	tok := &t.Tokens[i]
	return tok.to == tok.from+1 && t.source[tok.from] >= 'a'
}

// Word returns the spelling of token i if it is a word, or else "".
func (t *Text) Word(i int) string {
	if t.Kind(i) != Word {
		return ""
	}
	return t.Spelling(i)
}

// Call takes apart a word that was written with indices in brackets: sqrt(2) gives sqrt and 2.
// Any other word has no indices.
func (t *Text) Call(i int) (name string, indices []string) {
	name = t.Word(i)
	if name == "" || t.Tokens[i].Bracket == 0 {
		return name, nil
	}
	written := t.source[t.Tokens[i].from:]
	parts := strings.Split(name, "_")
	own := min(1+strings.Count(written[:max(0, strings.IndexAny(written, "([（［"))], "_"), len(parts)-1)
	return strings.Join(parts[:own], "_"), parts[own:]
}

// Opens reports whether token i is an opening bracket, one of those given.
func (t *Text) Opens(i int, brackets string) bool {
	return t.Kind(i) == Opening && strings.IndexByte(brackets, t.Tokens[i].Bracket) >= 0
}

// Between returns the source from the start of token i to the start of token k.
func (t *Text) Between(i, k int) string {
	return t.source[t.Tokens[i].from:max(t.Tokens[i].from, t.Tokens[k].from)]
}

// IsIndex reports whether word i is written as an index without a name, as in 1_000.
func (t *Text) IsIndex(i int) bool { return t.source[t.Tokens[i].from] == '_' }

// Describe names token i in a message.
func (t *Text) Describe(i int) string {
	if t.Kind(i) == End {
		return "the end"
	}
	return Quote(t.Spelling(i))
}

// Quote quotes a piece of a text for a message.
func Quote(s string) string { return fmt.Sprintf("%q", Abridge(s)) }

// Abridge shortens a piece of a text for a message.
func Abridge(s string) string {
	const most = 40
	if len(s) > most {
		return strings.ToValidUTF8(s[:most], "") + "…"
	}
	return s
}

// Place is a token of a text.
type Place struct {
	Text *Text
	At   int
}

// String quotes the token.
func (p Place) String() string { return p.Text.Describe(p.At) }

// Fail raises an error at the place.
func (p Place) Fail(kind fault.Kind, format string, args ...any) {
	p.Abort(fault.New(kind, format, args...))
}

// Abort gives an error the place, and raises it.
func (p Place) Abort(err *fault.Error) { p.Text.failAt(int(p.Text.Tokens[p.At].from), err) }

// Position returns the line and the column, counted in characters from 1.
func (p Place) Position() (line, column int) {
	return Position(p.Text.source, int(p.Text.Tokens[p.At].from))
}

func (t *Text) failAt(offset int, err *fault.Error) {
	line, column := Position(t.source, offset)
	switch placed := fault.At(err, line, column); {
	case t.Origin.Index > 0:
		fault.Abort(fmt.Errorf("%s %d: %w", t.Origin.Name, t.Origin.Index, placed))
	case t.Origin.Name != "":
		fault.Abort(fmt.Errorf("%s: %w", t.Origin.Name, placed))
	default:
		fault.Abort(placed)
	}
}

// Position returns the line and the column of a byte offset, counted in characters from 1.
func Position(source string, offset int) (line, column int) {
	before := source[:offset]
	line = 1 + strings.Count(before, "\n") + strings.Count(before, "\r") - strings.Count(before, "\r\n")
	return line, 1 + utf8.RuneCountInString(before[strings.LastIndexAny(before, "\r\n")+1:])
}
