package syntax

import (
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/germlib/germ/internal/ring/sparse"
	"github.com/germlib/germ/internal/run/fault"
)

// generator stands for the generator of the field among the numbers of variables.
const generator = -1

// fewNames is the number of names up to which a search beats a map.
const fewNames = 8

// scope resolves the names of a ring.
type scope struct {
	ring     *sparse.Ring
	index    map[string]int
	byLook   map[string][]int
	products map[string][]power
}

func newScope(r *sparse.Ring) scope {
	s := scope{ring: r}
	if r.NumVars() > fewNames {
		s.index = make(map[string]int, r.NumVars())
		for v, name := range r.Names() {
			s.index[name] = v
		}
	}
	return s
}

func (s *scope) exact(name string) (int, bool) {
	if name == s.ring.Field().Name() {
		return generator, true
	}
	if s.index != nil {
		v, ok := s.index[name]
		return v, ok
	}
	for v, known := range s.ring.Names() {
		// Most names are one byte, and need no call to compare them.
		if len(known) == len(name) && known[0] == name[0] && (len(name) == 1 || known == name) {
			return v, true
		}
	}
	return 0, false
}

// find returns the variable with that name, or else the only one that is typeset alike.
func (s *scope) find(name string) (int, bool) {
	if v, ok := s.exact(name); ok {
		return v, true
	}
	if s.byLook == nil {
		s.byLook = map[string][]int{look(s.ring.Field().Name()): {generator}}
		for v, name := range s.ring.Names() {
			s.byLook[look(name)] = append(s.byLook[look(name)], v)
		}
	}
	if alike := s.byLook[look(name)]; len(alike) == 1 {
		return alike[0], true
	}
	return 0, false
}

// stem cuts a name into its letters and its index: x1 and x_1 both give x and 1.
func stem(name string) (letters, index string) {
	if letters, index, _ = strings.Cut(name, "_"); letters != "" && index != "" {
		return letters, index
	}
	letters = strings.TrimRight(name, "0123456789")
	return letters, name[len(letters):]
}

// look is the same for names that are typeset alike, such as alpha1 and α_1.
func look(name string) string {
	letters, index := stem(name)
	if letter := greekLetter(letters); letter != 0 {
		letters = string(letter)
	}
	if index == "" {
		return letters
	}
	return letters + "_" + index
}

// reads reports whether a word has a meaning in the ring.
func (s *scope) reads(name string) bool {
	_, ok := s.find(name)
	return ok || len(s.splits(name)) > 0
}

// power is a factor of a word in short form.
type power struct {
	variable int
	exponent int64
	written  bool // the exponent stands in the word
	doubtful bool // the digits could as well belong to the name, as in x12 for x1^2
}

// splits returns up to two ways to read a word as names with exponents, as in x2y3.
func (s *scope) splits(name string) [][]power {
	tails := make([][][]power, len(name)+1) // the readings of each suffix
	tails[len(name)] = [][]power{nil}
	for from := len(name) - 1; from >= 0; from-- {
		for to := from + 1; to <= len(name) && len(tails[from]) < 2; to++ {
			v, ok := s.exact(name[from:to])
			if !ok {
				continue
			}
			first, rest := power{variable: v, exponent: 1}, strings.TrimLeft(name[to:], "0123456789")
			if digits := name[to : len(name)-len(rest)]; digits != "" {
				first.written, first.doubtful = true, digits[0] == '0' || isDigit(rune(name[to-1]))
				if first.exponent, ok = smallInteger(digits); !ok {
					first.exponent = sparse.MaxExponent + 1
				}
			}
			for _, tail := range tails[len(name)-len(rest)] {
				tails[from] = append(tails[from], append([]power{first}, tail...))
			}
		}
	}
	return tails[0]
}

// shortForm reads the word at token i, which is no variable, as a product of variables.
func (p *parser) shortForm(i int) []power {
	name := p.spelling(i)
	if powers, ok := p.names.products[name]; ok {
		return slices.Clone(powers)
	}
	p.job.Tick(10 * len(name) * len(name))
	splits := p.names.splits(name)
	if len(splits) == 0 || p.kind(i+1) == opening {
		p.refuseForeign(i)
	}
	switch {
	case len(splits) > 1:
		p.fail(i, fault.Syntax, "%s can be split into variables in several ways: write it with * and ^", quote(name))
	case len(splits) == 0 || slices.ContainsFunc(splits[0], func(f power) bool { return f.doubtful }):
		if p.names.ring.NumVars() == 0 {
			p.fail(i, fault.Invalid, "expected a number of %s, found %s", p.names.ring.Field(), quote(name))
		}
		p.fail(i, fault.Invalid, "unknown variable %s: the variables are %s", quote(name), abridge(strings.Join(p.names.ring.Names(), ", ")))
	}
	if p.names.products == nil {
		p.names.products = map[string][]power{}
	}
	p.names.products[name] = splits[0]
	return slices.Clone(splits[0])
}

// refuseForeign raises an error if the word at token i has a usual meaning that a polynomial lacks.
func (t *Text) refuseForeign(i int) {
	switch letters, _ := stem(t.spelling(i)); strings.ToLower(letters) {
	case "sin", "cos", "tan", "cot", "sinh", "cosh", "tanh", "arcsin", "arccos", "arctan", "exp", "log", "ln", "abs", "pow":
		t.fail(i, fault.Syntax, "%s is a function, which a polynomial cannot have", quote(letters))
	case "sqrt":
		t.fail(i, fault.Syntax, "a polynomial cannot have roots: adjoin one to the field by its minimal polynomial, such as a^2-2")
	case "rational", "fraction", "integer":
		t.fail(i, fault.Syntax, "%s has no meaning here: write a number as 1/2", quote(letters))
	case "ring":
		t.fail(i, fault.Syntax, "a ring cannot be declared here: give its variables, characteristic and order apart from the polynomials")
	}
}

func (t *Text) refuseFunction(i int) {
	t.fail(i, fault.Syntax, "%s is used as a function, which a polynomial cannot have: for a product, write * after it", t.describe(i))
}

// Name returns the standard spelling of the name of a variable: x_1 for x(1).
func Name(text string) string {
	if len(text) == 1 && isASCIILetter(rune(text[0])) {
		return text
	}
	var t Text
	if err := fault.Try(func() { t = Scan(nil, text) }); err != nil || t.kind(0) != word || t.kind(1) != end {
		fault.Raise(fault.Invalid, "%s is not the name of a variable: use a name such as x, x1, x_1 or α", quote(text))
	}
	return t.spelling(0)
}

func isOneLetter(s string) bool { return utf8.RuneCountInString(s) == 1 }
