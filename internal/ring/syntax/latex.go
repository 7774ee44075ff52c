package syntax

import (
	"cmp"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/germlib/germ/internal/ring/sparse"
	"github.com/germlib/germ/internal/ring/syntax/token"
)

// LaTeX writes f for math mode, by ascending degree. The parser reads it back.
func LaTeX(f sparse.Poly) string {
	if f.IsZero() {
		return "0"
	}
	k := f.Field()
	names := typeset(append([]string{k.Name()}, f.Ring().Names()...))
	var text strings.Builder
	var factors []string
	for exps, c := range f.Terms() {
		for power, coord := range k.Parts(c) {
			number, negative := strings.CutPrefix(k.Text(coord), "-")
			switch {
			case negative && text.Len() == 0:
				text.WriteString("-")
			case negative:
				text.WriteString(" - ")
			case text.Len() > 0:
				text.WriteString(" + ")
			}
			if num, den, ok := strings.Cut(number, "/"); ok {
				number = `\frac{` + num + "}{" + den + "}"
			}
			if factors = factors[:0]; number != "1" || power == 0 && sparse.Degree(exps) == 0 {
				factors = append(factors, number)
			}
			if r := k.Radicals(); r == nil {
				factors = appendPower(factors, names[0], uint32(power))
			} else if power > 0 {
				factors = append(factors, r.Basis[power].LaTeX)
			}
			for v, e := range exps {
				factors = appendPower(factors, names[v+1], e)
			}
			text.WriteString(strings.Join(factors, " "))
		}
	}
	return text.String()
}

func appendPower(factors []string, name string, exponent uint32) []string {
	switch exponent {
	case 0:
		return factors
	case 1:
		return append(factors, name)
	}
	return append(factors, name+"^{"+strconv.FormatUint(uint64(exponent), 10)+"}")
}

// typeset returns the LaTeX of distinct names, keeping apart those such as x1 and x_1.
func typeset(names []string) []string {
	alike := map[string]int{}
	for _, name := range names {
		alike[token.Look(name)]++
	}
	texts := make([]string, len(names))
	for v, name := range names {
		letters, index := token.Stem(token.Look(name))
		if alike[token.Look(name)] > 1 && name != token.Look(name) || !token.IsOneLetter(letters) || letters == "_" {
			texts[v] = `\mathit{` + strings.ReplaceAll(name, "_", `\_`) + "}"
			continue
		}
		if texts[v] = typesetLetter(letters); index != "" {
			texts[v] += "_{" + strings.ReplaceAll(index, "_", ",") + "}"
		}
	}
	return texts
}

// typesetLetter uses a command for each Greek letter that has one.
func typesetLetter(letter string) string {
	r, _ := utf8.DecodeRuneInString(letter)
	return cmp.Or(token.GreekCommand(r), letter)
}
