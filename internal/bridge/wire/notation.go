package wire

import (
	"slices"
	"strings"

	"github.com/germlib/germ/internal/ring/order"
	"github.com/germlib/germ/internal/ring/sparse"
	"github.com/germlib/germ/internal/ring/syntax"
)

// Notation is a way to write polynomials for people, with the leading term first.
type Notation uint8

// The notations.
const (
	Plain Notation = iota
	LaTeX
)

// Descending writes f with its terms in the order dp.
func (n Notation) Descending(f sparse.Poly) string { return n.Ordered(f, order.Dp(f.Ring().NumVars())) }

// Ordered writes f with its terms in the given order.
func (n Notation) Ordered(f sparse.Poly, o *order.Order) string {
	if f.IsZero() {
		return "0"
	}
	places, terms := make([]int, f.Len()), make([]string, f.Len())
	for i := range places {
		places[i] = i
	}
	slices.SortFunc(places, func(a, b int) int { return o.Compare(f.Exps(b), f.Exps(a)) })
	for i, place := range places {
		if term := f.Slice(place, place+1); n == LaTeX {
			terms[i] = syntax.LaTeX(term)
		} else {
			terms[i] = term.String()
		}
	}
	return n.Sum(terms)
}

// Sum joins terms, each of which may begin with a minus sign.
func (n Notation) Sum(terms []string) string {
	plus, minus := "+", "-"
	if n == LaTeX {
		plus, minus = " + ", " - "
	}
	var text strings.Builder
	for i, term := range terms {
		switch rest, negative := strings.CutPrefix(term, "-"); {
		case i > 0 && negative:
			text.WriteString(minus)
			term = rest
		case i > 0:
			text.WriteString(plus)
		}
		text.WriteString(term)
	}
	return text.String()
}
