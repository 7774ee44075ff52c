package syntax

import (
	"slices"
	"strings"

	"github.com/germlib/germ/internal/ring/syntax/expr"
	"github.com/germlib/germ/internal/ring/syntax/token"
)

// label is what may be a name given to an expression, as in "f(x,y) =".
type label struct {
	name    int  // the token of the name
	params  span // the tokens of its arguments, with their commas
	body    int  // the token after the equals sign; 0 if there is no label
	certain bool // it cannot be the left side of an equation
}

func (p *parser) label(s span) label {
	l := label{name: s.from}
	if first := p.Word(s.from); p.Kind(s.from+1) == token.Word && (first == "poly" || first == "ideal") {
		l.name, l.certain = s.from+1, true
	}
	if p.Kind(l.name) != token.Word {
		return label{}
	}
	var i int
	if l.params, i = p.parameterList(l.name + 1); i >= s.to || p.Kind(i) != token.Equals && p.Kind(i) != token.Defines {
		return label{}
	}
	l.body, l.certain = i+1, l.certain || p.Kind(i) == token.Defines || l.params.to > l.params.from+1 || strings.HasSuffix(p.Word(l.params.from), "_") && l.params.to > 0
	if params, after := p.parameterList(l.body); p.Kind(after) == token.Arrow && after > l.body { // Maple's f := (x,y) -> …
		l.params, l.body, l.certain = params, after+1, true
	}
	return l
}

// parameterList returns the inside of names in brackets at token i, and the token after them; or else nothing and i.
func (p *parser) parameterList(i int) (inside span, after int) {
	if p.Kind(i) != token.Opening {
		return span{}, i
	}
	last := i + 1
	for p.Kind(last) == token.Word && p.Kind(last+1) == token.Comma {
		last += 2
	}
	if p.Kind(last) != token.Word || p.Kind(last+1) != token.Closing {
		return span{}, i
	}
	return span{i + 1, last + 1}, last + 2
}

func (p *parser) parameters(l label) (params []*expr.Node) {
	for i := l.params.from; i < l.params.to; i += 2 {
		name := p.Word(i)
		if len(name) > 1 && p.Opens(l.params.from-1, "[") { // Mathematica's f[x_]
			name = strings.TrimSuffix(name, "_")
		}
		params = append(params, p.leaf(expr.Name, i, name))
	}
	return params
}

// isLabel decides between f = x^2, which names a polynomial, and the equation y = x^2.
func (p *parser) isLabel(l label, s span) bool {
	d, name := p.doc, p.Word(l.name)
	switch {
	case p.settings || d.definitions[name] != nil:
		return true
	case d.Ring != nil && p.Dialect != token.Singular:
		return !d.isVariable(name)
	case d.knowsVariables():
		return !d.names().Reads(name)
	case l.params.to > 0:
		return true
	}
	words := d.survey()
	if d.isVariable(name) || !words.labels[name] {
		return false
	}
	letters, index := token.Stem(name)
	isNumber := p.Kind(l.body) == token.Number && l.body+1 == s.to
	switch {
	case words.exponents[name], letters == "_", words.scripted && !words.stems[letters] && !slices.Contains([]string{"x", "y", "z", "w"}, letters):
		return true
	case words.stems[letters] || isNumber || words.used[name] && words.hasNeighbour(name):
		// None of f1 = f2^2, f = 1 and "f = e^2, e+f" is likely to name a polynomial.
	case slices.Contains([]string{"f", "g", "F", "G", "I", "J", "eq", "poly"}, letters), letters == "o" && index != "":
		return true
	case slices.Contains([]string{"h", "p", "q", "H", "P", "Q"}, letters):
		d.noteOnName("read %s as the name of a polynomial; if it is a variable, name the variables", name)
		return true
	}
	words.labels[name], words.stems[letters] = false, true
	d.noteOnName("read %s as a variable in an equation; to name a polynomial, write :=", name)
	return false
}

// survey is what the words of all texts tell about their names, before any is parsed.
type survey struct {
	labels    map[string]bool // for each word: it first occurs as a label, and not again in that statement
	used      map[string]bool // the labels that occur later
	exponents map[string]bool // those that occur in an exponent
	stems     map[string]bool // the letters of the other words
	scripted  bool            // there is more than a list of equations could have
}

func (d *Document) survey() *survey {
	if d.words == nil {
		d.words = &survey{labels: map[string]bool{}, used: map[string]bool{}, exponents: map[string]bool{}, stems: map[string]bool{}}
		for _, t := range d.texts {
			p := d.parser(t.Text)
			for _, piece := range t.pieces {
				d.words.take(&p, piece.span)
			}
		}
	}
	return d.words
}

func (w *survey) take(p *parser, s span) {
	l := p.label(s)
	name := p.Word(l.name)
	_, known := w.labels[name]
	depth, exponent := 0, 0 // the depth at which the brackets of an exponent opened
	for i := max(s.from, min(l.body, l.name+1)); i < s.to; i++ {
		switch p.Kind(i) {
		case token.Opening:
			if depth++; exponent == 0 && p.Kind(i-1) == token.Caret {
				exponent = depth
			}
		case token.Closing:
			if depth--; depth < exponent {
				exponent = 0
			}
		case token.Comma, token.Dot:
			w.scripted = w.scripted || i >= l.body
		case token.Word:
			p.doc.job.Tick(40)
			word := p.Spelling(i)
			if called, indices := p.Call(i); indices != nil && w.labels[called] {
				word = called
			}
			w.takeWord(word, exponent > 0 || p.Kind(i-1) == token.Caret)
			w.scripted = w.scripted || p.Kind(i+1) == token.Opening && p.function(i).role != none
		default:
		}
	}
	if _, inBody := w.labels[name]; l.body > 0 && !known && !inBody {
		w.labels[name] = true
	}
}

func (w *survey) takeWord(name string, inExponent bool) {
	isLabel, known := w.labels[name]
	switch {
	case !known:
		letters, _ := token.Stem(name)
		w.labels[name], w.stems[letters] = false, true
	case isLabel:
		w.used[name], w.exponents[name], w.scripted = true, w.exponents[name] || inExponent, w.scripted || inExponent
	}
}

// hasNeighbour reports whether name is a letter, and the one before or after it in the alphabet is a variable.
func (w *survey) hasNeighbour(name string) bool {
	return len(name) == 1 && (w.stems[string(name[0]-1)] || w.stems[string(name[0]+1)])
}
