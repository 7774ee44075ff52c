package protocol

import (
	"strings"
	"unicode"

	"github.com/germlib/germ/internal/bridge/wire"
	"github.com/germlib/germ/internal/ring/order"
	"github.com/germlib/germ/internal/ring/sparse"
	"github.com/germlib/germ/poly"
	"github.com/germlib/germ/poly/field"
)

// formula is a value with both forms, such as a polynomial or a field element.
type formula interface {
	String() string
	LaTeX() string
}

// sorted is a polynomial that people read with its leading term first. Its JSON is that of the polynomial.
type sorted struct {
	poly.Poly
	order *order.Order
}

func (f sorted) String() string { return wire.Plain.Ordered(sparse.Poly(f.Poly), f.order) }
func (f sorted) LaTeX() string  { return wire.LaTeX.Ordered(sparse.Poly(f.Poly), f.order) }

// inOrder prepares polynomials of one ring to be read in an order.
func inOrder(o poly.Order, polys ...poly.Poly) []sorted {
	list := make([]sorted, len(polys))
	if len(polys) > 0 {
		terms := order.Spec(o).On(polys[0].Ring().NumVars())
		for i, f := range polys {
			list[i] = sorted{f, terms}
		}
	}
	return list
}

// descending is [inOrder] for elements of the polynomial ring.
func descending(polys ...poly.Poly) []sorted { return inOrder(poly.GlobalOrder(), polys...) }

// generated is an ideal, written as the list of its generators.
type generated[F formula] []F

func (g generated[F]) String() string { return "(" + joined(g, F.String) + ")" }
func (g generated[F]) LaTeX() string {
	return `\left\langle ` + joined(g, F.LaTeX) + `\right\rangle`
}

// vector is an element of a free module.
type vector[F formula] []F

func (v vector[F]) String() string { return "[" + joined(v, F.String) + "]" }
func (v vector[F]) LaTeX() string  { return `\left[` + joined(v, F.LaTeX) + `\right]` }

// listed is some values on one line.
type listed[F formula] []F

func (l listed[F]) String() string { return joined(l, F.String) }
func (l listed[F]) LaTeX() string  { return joined(l, F.LaTeX) }

func joined[F formula](items []F, write func(F) string) string {
	texts := []string{"0"}[min(1, len(items)):]
	for _, f := range items {
		texts = append(texts, write(f))
	}
	return strings.Join(texts, ", ")
}

// matrix has numbers, by rows.
type matrix [][]field.Elem

func (m matrix) String() string {
	rows := make([]string, len(m))
	for i, row := range m {
		rows[i] = vector[field.Elem](row).String()
	}
	return strings.Join(rows, "\n")
}

func (m matrix) LaTeX() string {
	rows := make([]string, len(m))
	for i, row := range m {
		rows[i] = strings.ReplaceAll(joined(row, field.Elem.LaTeX), ", ", " & ")
	}
	return `\begin{pmatrix} ` + strings.Join(rows, ` \\ `) + ` \end{pmatrix}`
}

// typed is a formula of numbers and the letter t, such as (1-t^12)/(1-t).
type typed string

func (t typed) String() string { return string(t) }

func (t typed) LaTeX() string {
	pieces := strings.Split(strings.ReplaceAll(string(t), "*", " "), "^")
	for i, piece := range pieces[1:] {
		rest := strings.TrimLeftFunc(piece, unicode.IsDigit)
		pieces[i+1] = "{" + strings.TrimSuffix(piece, rest) + "}" + rest
	}
	return strings.Join(pieces, "^")
}
