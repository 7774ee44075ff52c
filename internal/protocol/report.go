package protocol

import (
	"context"
	"fmt"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/germlib/germ/poly"
)

// report is a result as labelled rows, from which its text and its LaTeX are made.
// A symbol, such as \mu, is LaTeX and takes the label's place there. It may be empty.
type report struct {
	rows []row

	// What only the rows show is computed under these.
	ctx     context.Context
	options []poly.Option
}

type row struct{ label, symbol, text, latex string }

// formula is a value with both forms, such as a polynomial or a field element.
type formula interface {
	String() string
	LaTeX() string
}

// add adds a row whose value is given as text and as LaTeX.
func (r *report) add(label, symbol, text, latex string) {
	r.rows = append(r.rows, row{label, symbol, text, latex})
}

func (r *report) text(label, text string) { r.add(label, "", text, latexText(text)) }

func (r *report) count(label, symbol string, n int64) {
	r.add(label, symbol, strconv.FormatInt(n, 10), strconv.FormatInt(n, 10))
}

func (r *report) countOrInfinite(label, symbol string, n *int64) {
	if n == nil {
		r.add(label, symbol, "infinite", `\infty`)
	} else {
		r.count(label, symbol, *n)
	}
}

func (r *report) counts(label, symbol string, ns []int64) {
	text := strings.ReplaceAll(strings.Trim(fmt.Sprint(ns), "[]"), " ", ", ")
	r.add(label, symbol, text, "("+text+")")
}

func (r *report) yesNo(label string, holds bool) {
	if holds {
		r.text(label, "yes")
	} else {
		r.text(label, "no")
	}
}

func (r *report) formula(label, symbol string, value formula) {
	r.add(label, symbol, value.String(), value.LaTeX())
}

// polys adds a row for each polynomial, and numbers the symbol if there are several.
func (r *report) polys(label, symbol string, polys []poly.Poly) {
	if len(polys) == 0 {
		r.text(label, "none")
	}
	for i, f := range polys {
		numbered := symbol
		if symbol != "" && len(polys) > 1 {
			numbered = fmt.Sprintf("%s_{%d}", symbol, i+1)
		}
		r.formula(label, numbered, f)
		label = ""
	}
}

// String aligns the values in one column.
func (r *report) String() string {
	width := 0
	for _, row := range r.rows {
		width = max(width, utf8.RuneCountInString(row.label))
	}
	var text strings.Builder
	for _, row := range r.rows {
		value := strings.ReplaceAll(row.text, "\n", "\n"+strings.Repeat(" ", width+2))
		text.WriteString(strings.TrimRight(fmt.Sprintf("%-*s  %s", width, row.label, value), " ") + "\n")
	}
	return text.String()
}

// LaTeX returns an environment of amsmath.
func (r *report) LaTeX() string {
	lines := make([]string, len(r.rows))
	for i, row := range r.rows {
		switch {
		case row.symbol != "":
			lines[i] = "  " + row.symbol + " &= " + row.latex
		case row.label != "":
			lines[i] = "  " + latexText(row.label) + ` &\colon ` + row.latex
		default:
			lines[i] = `  &\phantom{\colon} ` + row.latex
		}
	}
	return "\\begin{align*}\n" + strings.Join(lines, " \\\\\n") + "\n\\end{align*}\n"
}

// latexText makes any text safe in math mode.
func latexText(text string) string {
	var safe strings.Builder
	for _, r := range text {
		switch r {
		case '{', '}', '_', '#', '$', '%', '&':
			safe.WriteString(`\` + string(r))
		case '^', '~':
			safe.WriteString(`\` + string(r) + "{}")
		case '\\':
			safe.WriteString(`\textbackslash{}`)
		case '<', '>', '|':
			safe.WriteString("$" + string(r) + "$")
		case '\n':
			safe.WriteString("; ")
		default:
			safe.WriteRune(r)
		}
	}
	return `\text{` + safe.String() + "}"
}
