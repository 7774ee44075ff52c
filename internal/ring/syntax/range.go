package syntax

import (
	"cmp"
	"errors"
	"strconv"
	"strings"

	"github.com/germlib/germ/internal/ring/sparse"
	"github.com/germlib/germ/internal/ring/syntax/expr"
	"github.com/germlib/germ/internal/ring/syntax/token"
	"github.com/germlib/germ/internal/run/fault"
)

// isRange reports whether a range of names begins at token i, as x_0..x_4 and x(1..3) do.
func (p *parser) isRange(i int) bool {
	if p.kind(i) != token.Word {
		return false
	}
	return p.kind(i+1) == token.Dots ||
		p.glued(i+1, token.Opening) && p.kind(i+3) == token.Dots && p.meaning(i) == ordinary
}

// rangeOfNames reads a range as an ideal.
func (p *parser) rangeOfNames() *expr.Node {
	from := p.at
	var nodes []*expr.Node
	for _, name := range p.names() {
		if def := p.doc.definitions[name]; def != nil {
			nodes = append(nodes, p.use(from, def))
		} else {
			nodes = append(nodes, p.leaf(expr.Name, from, name))
		}
	}
	return p.node(expr.Call, from, expr.MakeIdeal, nodes...)
}

// nameList reads names and ranges in brackets, or one without.
func (p *parser) nameList() (names []string) {
	if p.kind(p.at) != token.Opening {
		return p.names()
	}
	for _, s := range p.spans() {
		p.within(s, "the name", func() { names = append(names, p.names()...) })
		p.fitNames(len(names))
	}
	if names == nil {
		p.fail(p.at-1, fault.Syntax, "expected the name of a variable")
	}
	return names
}

func (p *parser) fitNames(count int) {
	if p.doc.job.Tick(100); count > sparse.MaxVars {
		p.fail(p.at, fault.Limit, "a ring has at most %d variables", sparse.MaxVars)
	}
}

// names reads a name, or a range: a..d, x1..x4, x_0..x_n, x_(1,1)..x_(2,3), x(1..n)(1..2) or x[1:3].
func (p *parser) names() []string {
	if p.kind(p.at) != token.Word || p.Word(p.at)[0] == '%' {
		p.expected("the name of a variable")
	}
	names := []string{p.Word(p.at)}
	if p.at++; p.accept(token.Dots) {
		return p.namesUpTo(names[0])
	}
	for p.glued(p.at, token.Opening) {
		for _, s := range p.spans() {
			names = p.family(names, s)
		}
	}
	return names
}

// family gives each name every index of a span such as 3, 1..n or 1:n.
func (p *parser) family(names []string, s span) []string {
	var first, last int
	p.within(s, "the index", func() {
		if first = p.index(); p.accept(token.Dots) || p.accept(token.Colon) {
			last = p.index()
		} else {
			last = first
		}
	})
	return p.withIndices(names, first, last, "_")
}

const maxIndex = 1<<31 - 1

func (p *parser) index() int { return p.doc.constants().Count(p.sum(), 0, maxIndex) }

func (p *parser) withIndices(names []string, first, last int, mark string) (longer []string) {
	for _, name := range names {
		for i := first; ; i += cmp.Compare(last, first) {
			longer = append(longer, name+mark+strconv.Itoa(i))
			if p.fitNames(len(longer)); len(name) > token.MaxName {
				p.fail(p.at, fault.Limit, "a name has at most %d bytes", token.MaxName)
			}
			if i == last {
				break
			}
		}
	}
	return longer
}

// namesUpTo reads the last name of a range.
func (p *parser) namesUpTo(first string) (names []string) {
	from := p.at
	if p.kind(from) != token.Word {
		p.expected("the last name of the range")
	}
	last := p.Word(from)
	if p.at++; len(first) == 1 && len(last) == 1 && first <= last && last[0]-first[0] < 26 && first[0]&0x20 == last[0]&0x20 && first != "_" && last != "_" {
		for letter := first[0]; letter <= last[0]; letter++ {
			names = append(names, string(letter))
		}
		return names
	}
	letters, lower := token.Stem(first)
	others, upper := token.Stem(last)
	if others == letters+"_" && p.kind(p.at) == token.Opening { // x_(n-1)
		others, upper = letters, strconv.Itoa(p.doc.constants().Count(p.brackets(), 0, maxIndex))
	}
	lowers, uppers := strings.Split(lower, "_"), strings.Split(upper, "_")
	if letters != others || lower == "" || len(lowers) != len(uppers) {
		p.fail(from, fault.Syntax, "a range joins two letters, as in a..d, or two names that differ in their indices, as in x_0..x_4")
	}
	names, mark := []string{letters}, strings.TrimSuffix(first[len(letters):], lower)
	for i := range lowers {
		names = p.withIndices(names, p.bound(from, lowers[i]), p.bound(from, uppers[i]), mark)
	}
	return names
}

// bound returns the value of an index within a name, which may be defined, as n is in x_n.
func (p *parser) bound(i int, index string) int {
	if def := p.doc.definitions[index]; def != nil {
		return p.doc.constants().Count(p.use(i, def), 0, maxIndex)
	}
	return p.doc.constants().Count(p.integers(i, []string{index})[0], 0, maxIndex)
}

// quotedNames reads the names in a string, such as 'x, y' or 'x y'. SymPy's 'x1:4' ends before 4.
func (p *parser) quotedNames() (names []string) {
	from := p.at
	p.at++
	for _, text := range strings.FieldsFunc(p.Spelling(from), func(r rune) bool { return r == '\'' || r == ',' || r == ' ' || r == '\t' }) {
		start, end, isRange := strings.Cut(text, ":")
		letters := strings.TrimRight(start, "0123456789")
		first, _ := strconv.Atoi(start[len(letters):])
		last, err := strconv.Atoi(end)
		more := []string{text}
		switch {
		case isRange && err == nil && last > first:
			more = p.withIndices([]string{letters}, first, last-1, "")
		case isRange:
			more[0] = start + ".." + end
		}
		if known, ok := errors.AsType[*fault.Error](fault.Try(func() { names = append(names, Names(more)...) })); ok {
			p.place(from).Abort(known)
		}
		p.fitNames(len(names))
	}
	return names
}
