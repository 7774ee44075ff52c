// Package syntax reads polynomials as people type and paste them, and writes them in LaTeX.
//
// [Scan] makes tokens of a text once. [Text.Split] cuts a list into its items,
// [Variables] finds the variables that texts use, and [Text.Poly] evaluates one in a ring.
// All of them fail through package fault, with a line and a column.
package syntax

import (
	"fmt"
	"strings"
	"unicode/utf8"

	"github.com/germlib/germ/internal/ring/sparse"
	"github.com/germlib/germ/internal/run/fault"
	"github.com/germlib/germ/internal/run/parallel"
)

// Limits on a text.
const (
	MaxLength  = 32 << 20 // bytes
	MaxNesting = 4096     // brackets and exponents
	MaxName    = 256      // bytes of one word
)

// DefaultMemory returns the budget, in bytes, for expanding a text when the user sets none.
// It is below that of a computation, since a few characters can ask for any amount.
func DefaultMemory() int64 { return min(1<<30, parallel.DefaultMemory()) }

// maxNotes bounds the notes on a list, and those on its variables.
const maxNotes = 4

type kind uint8

const (
	end kind = iota
	word
	number
	superscript // an exponent such as ⁻¹², without a caret
	fraction    // \frac
	opening
	closing
	plus
	minus
	times
	divide
	caret
	equals
	defines // :=
	comma
	semicolon
)

// gap is the white space before a token.
type gap uint8

const (
	adjacent gap = iota
	spaced
	newLine
	indented // on a new line, after white space
)

type token struct {
	kind     kind
	gap      gap
	bracket  byte  // the opening bracket of the pair
	from, to int32 // in the source; a negative to is the complement of an index in respelled
}

// Text is a sequence of tokens, with their places in the text that they came from.
type Text struct {
	source    string
	tokens    []token // the last one only marks the end, whatever its kind
	respelled []string
}

// Parse returns the one polynomial that text denotes in r.
func Parse(j *parallel.Job, r *sparse.Ring, text string) sparse.Poly { return Scan(j, text).Poly(j, r) }

// MustParse is [Parse] outside a job, for tests and fixed texts.
func MustParse(r *sparse.Ring, text string) sparse.Poly { return Parse(nil, r, text) }

// kind returns the kind of token i.
func (t *Text) kind(i int) kind {
	if i >= len(t.tokens)-1 {
		return end
	}
	return t.tokens[i].kind
}

// spelling returns the standard spelling of token i.
func (t *Text) spelling(i int) string {
	tok := &t.tokens[i]
	if tok.to < 0 {
		return t.respelled[^tok.to]
	}
	return t.source[tok.from:tok.to]
}

// slice returns the tokens from, …, to−1.
func (t *Text) slice(from, to int) Text { return Text{t.source, t.tokens[from : to+1], t.respelled} }

// describe names token i in a message.
func (t *Text) describe(i int) string {
	if t.kind(i) == end {
		return "the end"
	}
	return quote(t.spelling(i))
}

func quote(s string) string { return fmt.Sprintf("%q", abridge(s)) }

func abridge(s string) string {
	const most = 40
	if len(s) > most {
		return strings.ToValidUTF8(s[:most], "") + "…"
	}
	return s
}

// fail raises an error at token i.
func (t *Text) fail(i int, kind fault.Kind, format string, args ...any) {
	t.failAt(int(t.tokens[i].from), fault.New(kind, format, args...))
}

func (t *Text) failAt(offset int, err *fault.Error) {
	line, column := Position(t.source, offset)
	fault.Abort(fault.At(err, line, column))
}

// Position returns the line and the column of a byte offset, counted in characters from 1.
func Position(source string, offset int) (line, column int) {
	before := source[:offset]
	line = 1 + strings.Count(before, "\n") + strings.Count(before, "\r") - strings.Count(before, "\r\n")
	return line, 1 + utf8.RuneCountInString(before[strings.LastIndexAny(before, "\r\n")+1:])
}
