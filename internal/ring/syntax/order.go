package syntax

import (
	"errors"
	"slices"
	"strconv"
	"strings"

	"github.com/germlib/germ/internal/arith/coeff"
	"github.com/germlib/germ/internal/ring/order"
	"github.com/germlib/germ/internal/ring/sparse"
	"github.com/germlib/germ/internal/ring/syntax/token"
	"github.com/germlib/germ/internal/run/fault"
)

// setOrder reads the rest of the span as the order of r, in the way of any system.
func (p *parser) setOrder(r *Declaration) {
	from := p.at
	blocks := p.orderBlocks(r)
	if !slices.ContainsFunc(blocks, func(block string) bool { return !strings.HasPrefix(block, "a(") }) && p.Dialect != token.Singular {
		blocks = append(blocks, "dp") // Macaulay2 breaks the ties of weights so
	}
	r.Order, r.Implied = strings.Join(blocks, ","), false
	err := fault.Try(func() { order.Parse(r.Order) })
	if known, ok := errors.AsType[*fault.Error](err); ok {
		p.place(from).Abort(known)
	}
}

func (p *parser) orderBlocks(r *Declaration) (blocks []string) {
	p.accept(token.Colon)
	from := p.at
	name, numbers := p.Call(from)
	switch k := p.kind(from); {
	case k == token.Opening:
		for _, s := range p.spans() {
			p.within(s, "the order", func() { blocks = append(blocks, p.orderBlocks(r)...) })
		}
		return blocks
	case k == token.Number:
		return []string{orderBlock("dp", p.orderNumbers())}
	case k == token.String:
		p.at++
		return []string{strings.Trim(p.Spelling(from), "'")}
	case k != token.Word:
		p.expected("an order, such as ds")
	}
	p.at++
	arrow := p.accept(token.Arrow)
	switch inside := p.Word(p.at + 1); {
	case name == "TermOrder" && p.kind(p.at+1) == token.String && p.kind(p.at) == token.Opening:
		args := p.spans()
		if name = strings.Trim(p.Spelling(args[0].from), "'"); len(args) > 1 {
			p.within(args[1], "the order", func() { numbers = p.orderNumbers() })
		}
	case p.kind(p.at) == token.Opening && inside != "" && p.isRingAt(p.at+1): // OSCAR's lex(R)
		p.spans()
	case p.kind(p.at) == token.Opening && inside != "" && p.doc.definitions[inside] == nil && order.IsName(name): // Maple's plex(x, y)
		r.Vars = p.nameList()
	case p.kind(p.at) != token.End && numbers == nil:
		if name == "GRevLex" && arrow && p.kind(p.at) == token.Opening {
			name = "wp"
		}
		numbers = p.orderNumbers()
	}
	return []string{p.translatedBlock(from, name, numbers)}
}

// translatedBlock writes a block, with Singular's names for those of Macaulay2.
func (p *parser) translatedBlock(i int, name string, numbers []string) string {
	switch name {
	case "Weights":
		name = "a"
	case "RevLex":
		name = "rs"
	case "Eliminate":
		count, err := strconv.Atoi(strings.Join(numbers, ","))
		if err != nil || count < 1 || count > sparse.MaxVars {
			p.fail(i, fault.Invalid, "Eliminate takes the number of variables to eliminate")
		}
		name, numbers = "a", slices.Repeat([]string{"1"}, count)
	}
	return orderBlock(name, numbers)
}

func orderBlock(name string, numbers []string) string {
	if numbers == nil {
		return name
	}
	return name + "(" + strings.Join(numbers, ",") + ")"
}

// orderNumbers reads a size, or weights in brackets.
func (p *parser) orderNumbers() (numbers []string) {
	add := func() {
		for _, number := range p.doc.constants().Rationals(p.sum()) {
			numbers = append(numbers, token.Abridge(coeff.Q.Text(number)))
		}
	}
	if p.kind(p.at) != token.Opening {
		add()
		return numbers
	}
	for _, s := range p.spans() {
		p.within(s, "the weight", add)
	}
	return numbers
}
