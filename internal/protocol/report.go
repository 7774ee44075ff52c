package protocol

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/germlib/germ/internal/run/fault"
	"github.com/germlib/germ/poly"
)

// report is a result as labelled rows, from which its text and its LaTeX are made.
// A symbol, such as \mu, is LaTeX and takes the label's place there. It may be empty.
type report struct {
	rows    []row
	isLaTeX bool    // a formula may be long, so only one of its forms is made
	parts   []shown // that follow the rows of the result

	// What only the rows show is computed under these.
	ctx     context.Context
	options []poly.Option
}

type row struct{ label, symbol, text, latex string }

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
	if r.isLaTeX {
		r.add(label, symbol, "", value.LaTeX())
	} else {
		r.add(label, symbol, value.String(), "")
	}
}

// formulas adds a row for each value, and numbers the symbol if there are several.
func formulas[F formula](r *report, label, symbol string, values []F) {
	if len(values) == 0 {
		r.text(label, "none")
	}
	for i, f := range values {
		numbered := symbol
		if symbol != "" && len(values) > 1 {
			numbered = fmt.Sprintf("%s_{%d}", symbol, i+1)
		}
		r.formula(label, numbered, f)
		label = ""
	}
}

// asks reports whether the request names a part.
func (r *report) asks(name string) bool {
	return slices.ContainsFunc(r.parts, func(p shown) bool { return p.name == name })
}

// unaskedMemory is the budget of what the text shows of a part that nobody asked for. That keeps it quick.
const unaskedMemory = 32 << 20

// offer adds the rows of a part that was not asked for, if it exists and is cheap.
func (r *report) offer(name string, describe func(options ...poly.Option)) {
	if r.asks(name) {
		return
	}
	if err := fault.Try(func() { describe(append(slices.Clip(r.options), poly.Memory(unaskedMemory))...) }); !errors.Is(err, fault.Limit) && !errors.Is(err, fault.Unsupported) {
		check("", err)
	}
}

// counted writes a number of things, as in "1 point" or "2 points".
func counted(n int64, noun string) string {
	if n == 1 {
		return "1 " + noun
	}
	return fmt.Sprintf("%d %ss", n, noun)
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
