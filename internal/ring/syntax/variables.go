package syntax

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/germlib/germ/internal/ring/sparse"
	"github.com/germlib/germ/internal/run/fault"
)

// use is the first place where a name occurs.
type use struct {
	text  *Text
	token int
}

// ItemError is an error of [Variables], with the index of the text that it concerns.
type ItemError struct {
	error
	Item int
}

func (e ItemError) Unwrap() error { return e.error }

// census gathers the names of some texts.
type census struct {
	names []string
	first map[string]use
	stems map[string]bool
	notes []string
	doubt *Text // the text being judged
}

// Variables returns the variables that occur in the texts, sorted naturally, without
// the known names. The notes say how doubtful spellings were read; a word that
// looks like a product is an error.
func Variables(texts []Text, known ...string) (names, notes []string) {
	c := census{first: make(map[string]use, fewNames), stems: make(map[string]bool, fewNames)}
	for _, name := range known {
		c.first[name], c.stems[name] = use{}, true
	}
	if err := fault.Try(func() { c.take(texts, known) }); err != nil {
		for i := range texts {
			if &texts[i] == c.doubt {
				err = ItemError{err, i}
			}
		}
		fault.Abort(err)
	}
	slices.SortFunc(c.names, compareNaturally)
	return c.names, c.notes
}

func (c *census) take(texts []Text, known []string) {
	for i := range texts {
		t := &texts[i]
		l := t.label()
		for at := range len(t.tokens) - 1 {
			if t.kind(at) == word && (l.body == 0 || at > l.name) {
				c.add(t, at)
			}
		}
	}
	for i := range texts {
		c.labelOrEquation(&texts[i])
	}
	looks := make(map[string]string, fewNames)
	for _, name := range known {
		looks[look(name)] = name
	}
	for _, name := range c.names {
		at := c.first[name]
		c.doubt = at.text
		if other, taken := looks[look(name)]; taken {
			at.text.fail(at.token, fault.Syntax, "%s and %s may be one variable or two: use one spelling, or name the variables", quote(other), quote(name))
		}
		looks[look(name)] = name
		c.checkLong(name, at)
	}
}

func (c *census) occurs(name string) bool {
	_, ok := c.first[name]
	return ok
}

func (c *census) add(t *Text, i int) {
	name := t.spelling(i)
	if c.occurs(name) {
		return
	}
	if c.doubt = t; len(c.names) == sparse.MaxVars {
		t.fail(i, fault.Limit, "a ring has at most %d variables", sparse.MaxVars)
	}
	letters, _ := stem(name)
	c.names, c.first[name], c.stems[letters] = append(c.names, name), use{t, i}, true
}

// note keeps the first few notes.
func (c *census) note(format, name string) {
	if len(c.notes) < maxNotes {
		c.notes = append(c.notes, fmt.Sprintf(format, quote(name)))
	}
}

// labelOrEquation decides between f = x^2, which names a polynomial, and y = x^2.
func (c *census) labelOrEquation(t *Text) {
	l := t.label()
	if l.body == 0 || l.certain || l.body > l.name+2 || c.occurs(t.spelling(l.name)) {
		return
	}
	name := t.spelling(l.name)
	letters, _ := stem(name)
	// Neither f1 = f2^2 nor f = 1 is likely to name a polynomial.
	if c.stems[letters] || t.kind(l.body) == number && t.kind(l.body+1) == end {
		letters = ""
	}
	switch letters {
	case "f", "g", "F", "G", "I", "J", "_", "eq", "poly":
	case "h", "p", "q", "H", "P", "Q":
		c.note("read %s as the name of a polynomial; if it is a variable, name the variables", name)
	default:
		c.add(t, l.name)
		c.note("read %s as a variable in an equation; to name a polynomial, write :=", name)
	}
}

// checkLong refuses a name that looks like a product or a function, and notes any other long one.
func (c *census) checkLong(name string, at use) {
	letters, index := stem(name)
	short := isOneLetter(letters) || greekLetter(letters) != 0
	glued := name == letters+index && index != "" // as in x2
	product := short && glued && c.occurs(letters) ||
		!short && strings.ContainsFunc(letters, func(r rune) bool { return isDigit(r) || c.stems[string(r)] })
	next := at.token + 1
	called := at.text.kind(next) == opening && at.text.tokens[next].gap == adjacent
	switch at.text.refuseForeign(at.token); {
	case product:
		at.text.fail(at.token, fault.Syntax,
			"%s may be one variable or a product: write it with * and ^, or name the variables", quote(name))
	case !short && called:
		at.text.refuseFunction(at.token)
	case !short:
		c.note("read %s as one variable; for a product, write * or name the variables", name)
	case glued && !c.hasSibling(name):
		c.note("read %s as one variable; for a power, write ^ or name the variables", name)
	}
}

// hasSibling reports whether name is in a family such as x1, x2, which begins at 0 or 1.
func (c *census) hasSibling(name string) bool {
	letters, _ := stem(name)
	return c.occurs(letters+"0") || c.occurs(letters+"1")
}

// compareNaturally puts x2 before x10.
func compareNaturally(a, b string) int {
	for x, y := a, b; x != "" && y != ""; {
		xRest, yRest := strings.TrimLeft(x, "0123456789"), strings.TrimLeft(y, "0123456789")
		var order int
		if len(xRest) < len(x) && len(yRest) < len(y) {
			m, n := strings.TrimLeft(x[:len(x)-len(xRest)], "0"), strings.TrimLeft(y[:len(y)-len(yRest)], "0")
			order, x, y = cmp.Or(cmp.Compare(len(m), len(n)), cmp.Compare(m, n)), xRest, yRest
		} else {
			order, x, y = cmp.Compare(x[0], y[0]), x[1:], y[1:]
		}
		if order = cmp.Or(order, cmp.Compare(min(len(x), 1), min(len(y), 1))); order != 0 {
			return order
		}
	}
	return cmp.Compare(a, b)
}
