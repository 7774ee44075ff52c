package syntax

import (
	"fmt"

	"github.com/germlib/germ/internal/ring/sparse"
	"github.com/germlib/germ/internal/run/fault"
	"github.com/germlib/germ/internal/run/parallel"
)

// Split cuts a list into its polynomials. Commas, semicolons and line ends separate
// them, and the list may stand in brackets, as in "I = ideal(f, g);".
// The notes say how doubtful places were read.
func (t Text) Split() (items []Text, notes []string) {
	t = t.unwrapped()
	punctuated := false
	t.outsideBrackets(func(i int) { punctuated = punctuated || t.kind(i) == comma || t.kind(i) == semicolon })
	note := func(i int, message string) {
		if len(notes) < maxNotes {
			line, column := Position(t.source, int(t.tokens[i].from))
			notes = append(notes, fmt.Sprintf("line %d, column %d: %s", line, column, message))
		}
	}
	from := 0
	t.outsideBrackets(func(i int) {
		k := t.kind(i)
		switch {
		case k == comma || k == semicolon:
			if t.mayBeDecimalComma(i) {
				note(i, "read the comma as a separator; decimals take a point")
			}
			if i > from || k == comma {
				items = append(items, t.slice(from, i))
			}
			from = i + 1
		case i == from || t.tokens[i].gap < newLine || !endsOperand(t.kind(i-1)):
		case k == minus && (punctuated || t.tokens[i].gap == indented):
			if !punctuated {
				note(i, "read the indented line as part of the polynomial above it")
			}
		case k == minus || k == word || k == number || k == opening || k == fraction:
			if k == minus {
				note(i, "read the line as a new polynomial; to continue the one above, end that with the sign")
			}
			items, from = append(items, t.slice(from, i)), i
		}
	})
	if last := len(t.tokens) - 1; from < last {
		items = append(items, t.slice(from, last))
	}
	return items, notes
}

// Polys returns the polynomials of a list, which together must fit in the memory budget.
func Polys(j *parallel.Job, r *sparse.Ring, items []Text) []sparse.Poly {
	polys, bytes := make([]sparse.Poly, len(items)), 0.0
	for i, item := range items {
		polys[i] = item.Poly(j, r)
		bytes += Size(polys[i])
		j.Fit("the polynomials", 2*bytes)
	}
	return polys
}

func endsOperand(k kind) bool { return k == word || k == number || k == superscript || k == closing }

// outsideBrackets visits the tokens that no bracket encloses.
func (t *Text) outsideBrackets(visit func(i int)) {
	depth := 0
	for i := range len(t.tokens) - 1 {
		if depth <= 0 {
			visit(i)
		}
		switch t.kind(i) {
		case opening:
			depth++
		case closing:
			depth--
		default:
		}
	}
}

// unwrapped returns the inside of a list in brackets, or else t.
func (t *Text) unwrapped() Text {
	from, to := t.label().body, len(t.tokens)-1
	named := t.kind(from) == word && t.kind(from+1) == opening && (t.spelling(from) == "ideal" || t.spelling(from) == "Ideal")
	if named {
		from++
	}
	for to > from && t.kind(to-1) == semicolon {
		to--
	}
	if to-from < 2 || t.kind(from) != opening || t.kind(to-1) != closing || t.tokens[from].bracket != t.tokens[to-1].bracket {
		return *t
	}
	inside := t.slice(from+1, to-1)
	list, enclosed := named || t.tokens[from].bracket == '<', true
	inside.outsideBrackets(func(i int) {
		list = list || inside.kind(i) == comma
		enclosed = enclosed && inside.kind(i) != closing
	})
	if list && enclosed {
		return inside
	}
	return *t
}

// mayBeDecimalComma reports whether token i is a comma as in 1,5, and refuses the one in 0,5.
func (t *Text) mayBeDecimalComma(i int) bool {
	if i == 0 || t.kind(i) != comma || t.kind(i-1) != number || t.kind(i+1) != number ||
		t.tokens[i].gap != adjacent || t.tokens[i+1].gap != adjacent || i > 1 && t.kind(i-2) == caret {
		return false
	}
	if t.spelling(i-1) == "0" {
		t.fail(i, fault.Syntax, "decimals take a point, as in 0.5; to separate two polynomials here, put a space after the comma")
	}
	return true
}
