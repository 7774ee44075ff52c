package syntax

import (
	"slices"
	"strings"

	"github.com/germlib/germ/internal/ring/syntax/expr"
	"github.com/germlib/germ/internal/ring/syntax/token"
	"github.com/germlib/germ/internal/run/fault"
)

// parser builds the trees of a text by recursive descent:
//
//	equation = sum ["=" sum]
//	sum      = product {("+" | "-") product} {"/." rules}
//	product  = factor {["*" | "/"] factor}
//	factor   = {"+" | "-"} operand ["^" factor | superscript]
//	operand  = (number | word | call | brackets | \frac atom atom) {"." call | index}
//
// Most of a long text is plain terms, and each run of those becomes one leaf.
type parser struct {
	*token.Text
	doc     *Document
	at, end int
	depth   int
	cells   bool // blanks part the entries of a row, as in [a b; c d]
	rules   bool // an arrow or a colon joins a variable to its value
	spare   []expr.Node
	made    int
	checked int // the numbers before this token have been looked at

	list, source int
	inIdeal      bool // the whole text is one, so a matrix stands for its entries
	settings     bool
	uses         []*definition // in the current statement
}

func (d *Document) parser(t *token.Text) parser {
	return parser{Text: t, doc: d, end: len(t.Tokens) - 1}
}

// kind returns the kind of token i, which is End past the part being read.
func (p *parser) kind(i int) token.Kind {
	if i >= p.end {
		return token.End
	}
	return p.Tokens[i].Kind
}

func (p *parser) place(i int) token.Place {
	return token.Place{Text: p.Text, At: min(i, len(p.Tokens)-1)}
}

func (p *parser) fail(i int, kind fault.Kind, format string, args ...any) {
	p.place(i).Fail(kind, format, args...)
}

func (p *parser) doubt(i int, format string, args ...any) { p.doc.doubt(p.place(i), format, args...) }

// expected refuses the next token.
func (p *parser) expected(what string) {
	switch p.kind(p.at) {
	case token.End:
		p.fail(p.at, fault.Syntax, "expected %s, found the end", what)
	case token.Other, token.Dot, token.Colon:
		if text := p.Spelling(p.at); text == "..." || text == "…" || text == "⋯" {
			p.fail(p.at, fault.Syntax, "the dots stand for terms that germ cannot know: write them out")
		}
		p.fail(p.at, fault.Syntax, "unexpected character %q", []rune(p.Spelling(p.at))[0])
	case token.String:
		p.fail(p.at, fault.Syntax, "expected %s, found the string %s: remove the quotes", what, token.Abridge(p.Spelling(p.at)))
	default:
		p.fail(p.at, fault.Syntax, "expected %s, found %s", what, p.Describe(p.at))
	}
}

func (p *parser) accept(k token.Kind) bool {
	found := p.kind(p.at) == k
	if found {
		p.at++
	}
	return found
}

func (p *parser) expectEnd(of string) {
	switch p.kind(p.at) {
	case token.End:
	case token.Closing:
		p.fail(p.at, fault.Syntax, "%s closes no bracket", p.Describe(p.at))
	default:
		p.expected("the end of " + of)
	}
}

// within has read take exactly the tokens of a span.
func (p *parser) within(s span, what string, read func()) {
	at, end := p.at, p.end
	p.at, p.end = s.from, s.to
	p.descend()
	read()
	p.expectEnd(what)
	p.at, p.end, p.depth = at, end, p.depth-1
}

func (p *parser) descend() {
	if p.depth++; p.depth > MaxNesting {
		p.fail(p.at, fault.Limit, "brackets and exponents nest more than %d deep", MaxNesting)
	}
}

// leaf returns a new node at token i. Nodes are allocated in blocks that grow with the text.
func (p *parser) leaf(kind expr.Kind, i int, name string) *expr.Node {
	if len(p.spare) == 0 {
		size := min(1+4*p.made, 1<<8, 1+len(p.Tokens)/4)
		p.spare, p.made = make([]expr.Node, size), p.made+size
		p.doc.job.Tick(100 * size)
		p.doc.job.Fit("the text", 100*float64(p.made))
	}
	n := &p.spare[0]
	n.Text, n.At, n.Kind, n.Name, p.spare = p.Text, i, kind, name, p.spare[1:]
	return n
}

func (p *parser) node(kind expr.Kind, i int, name string, args ...*expr.Node) *expr.Node {
	n := p.leaf(kind, i, name)
	n.Args = args
	for _, arg := range args {
		p.restOn(n, arg)
	}
	n.Commanded = kind == expr.Command || n.Commanded && !slices.ContainsFunc(args, func(arg *expr.Node) bool { return !arg.Commanded && !isNumeral(arg) })
	return n
}

// restOn records that the value of n needs that of part.
func (p *parser) restOn(n, part *expr.Node) {
	if part.Height >= expr.MaxHeight {
		n.Fail(fault.Limit, "definitions and brackets nest more than %d deep", expr.MaxHeight)
	}
	n.Height, n.Commanded = max(n.Height, part.Height+1), n.Commanded || part.Commanded
}

// isNumeral reports whether n is a leaf without names.
func isNumeral(n *expr.Node) bool {
	return n.Kind == expr.Integer ||
		n.Kind == expr.Terms && !slices.ContainsFunc(n.Text.Tokens[n.At:n.End], func(t token.Token) bool { return t.Kind == token.Word })
}

// joined returns the only argument, or else a node of all.
func (p *parser) joined(kind expr.Kind, args []*expr.Node) *expr.Node {
	if len(args) == 1 {
		return args[0]
	}
	return p.node(kind, args[0].At, "", slices.Clone(args)...)
}

// take makes a leaf of so many terms, whose tokens go up to end.
func (p *parser) take(end, count int) *expr.Node {
	n := p.leaf(expr.Terms, p.at, "")
	n.End, n.Count, p.at = int32(end), int32(count), end
	return n
}

func (p *parser) equation() *expr.Node {
	if p.isRange(p.at) {
		return p.rangeOfNames()
	}
	left := p.sum()
	if p.accept(token.Equals) || p.rules && (p.accept(token.Arrow) || p.accept(token.Colon)) {
		return p.node(expr.Equation, left.At, "", left, p.sum())
	}
	return left
}

func (p *parser) sum() *expr.Node {
	n := p.plainSum()
	for p.accept(token.Replace) {
		n = p.replaced(n)
	}
	return n
}

func (p *parser) plainSum() *expr.Node {
	args := make([]*expr.Node, 0, 4)
	for {
		if end, count := p.terms(); count > 0 {
			args = append(args, p.take(end, count))
		} else {
			args = append(args, p.product())
		}
		if !p.continuesSum() {
			return p.joined(expr.Sum, args)
		}
	}
}

// continuesSum reports whether a sign comes next that joins two terms.
func (p *parser) continuesSum() bool {
	if k := p.kind(p.at); k != token.Plus && k != token.Minus {
		return false
	}
	gap, tight := p.Tokens[p.at].Gap, p.Tokens[p.at+1].Gap == 0
	if p.cells {
		return gap == 0 || !tight
	}
	if gap&(token.Cell|token.NewLine) == token.Cell && tight && p.kind(p.at) == token.Minus {
		p.doubt(p.at, "read the sign after %s as part of one polynomial; between two, put a comma", p.border(p.at))
	}
	return true
}

// border names what parts token i from the cell before it.
func (p *parser) border(i int) string {
	between := p.Between(i-1, i)
	for _, mark := range []string{"&", "$", `\quad`, `\qquad`, `\]`, `\)`} {
		if strings.Contains(between, mark) {
			return mark
		}
	}
	return "a tab"
}

func (p *parser) product() *expr.Node {
	args := append(make([]*expr.Node, 0, 4), p.factors())
	for {
		switch k := p.kind(p.at); k {
		case token.Times:
			p.at++
			args = append(args, p.factors())
		case token.Divide:
			p.checkIntegerDivision(args)
			p.at++
			args = append(args, p.reciprocal((*parser).factor))
		case token.Number, token.Word, token.Opening, token.Fraction:
			if p.cells && p.Tokens[p.at].Gap != 0 {
				return p.joined(expr.Product, args)
			}
			p.checkJuxtaposed(k)
			args = append(args, p.factors())
			if last := args[len(args)-1]; last.Kind == expr.List && len(last.Args) != 1 && p.Kind(last.At-1) == token.Word {
				p.refuseCall(last.At - 1)
			}
		default:
			return p.joined(expr.Product, args)
		}
	}
}

func (p *parser) reciprocal(part func(*parser) *expr.Node) *expr.Node {
	from := p.at
	return p.node(expr.Reciprocal, from, "", p.nested(part))
}

func (p *parser) refuseCall(i int) {
	p.fail(i, fault.Syntax, "%s is used as a function, but has no definition: for a product, write * after it", p.Describe(i))
}

// checkJuxtaposed refuses the factors without a sign that are more likely slips.
func (p *parser) checkJuxtaposed(k token.Kind) {
	switch gap := p.Tokens[p.at].Gap; {
	case gap&token.NewLine != 0:
		p.fail(p.at, fault.Syntax, "expected an operator between this line and the one before")
	case gap&token.Cell != 0:
		p.fail(p.at, fault.Syntax, "%s parts two cells: put a comma between two polynomials, or * between two factors", p.border(p.at))
	case k == token.Word && p.IsIndex(p.at):
		p.fail(p.at, fault.Syntax, "an index must follow the name of a variable")
	case k == token.Number:
		p.fail(p.at, fault.Syntax, "expected an operator such as * or ^ before the number %s", p.Describe(p.at))
	case k == token.Fraction && p.kind(p.at-1) == token.Number && p.Kind(p.at-2) != token.Caret:
		p.fail(p.at, fault.Syntax, `a number before a fraction is ambiguous: write + or \cdot between them`)
	case k == token.Opening && p.Tokens[p.at].Bracket == '<':
		p.fail(p.at, fault.Syntax, "%s can only open a list of polynomials", p.Describe(p.at))
	case gap&token.Wide != 0:
		p.doubt(p.at, "read the blanks before this column as a product; between two polynomials, put a comma")
	}
}

func (p *parser) nested(part func(*parser) *expr.Node) *expr.Node {
	p.descend()
	n := part(p)
	p.depth--
	return n
}

// factors reads one factor, or several that are plain.
func (p *parser) factors() *expr.Node {
	if end := p.plainFactors(p.at); end > p.at {
		return p.take(end, 1)
	}
	return p.factor()
}

func (p *parser) factor() *expr.Node {
	from, negative := p.at, false
	for ; p.kind(p.at) == token.Plus || p.kind(p.at) == token.Minus; p.at++ {
		negative = negative != (p.kind(p.at) == token.Minus)
	}
	n := p.power()
	if negative {
		return p.node(expr.Negation, from, "", n)
	}
	return n
}

func (p *parser) power() *expr.Node {
	if p.Dialect == token.Singular {
		return p.singularPower()
	}
	from := p.at
	base := p.operand()
	if exponent := p.exponent((*parser).factor); exponent != nil {
		return p.node(expr.Power, from, "", base, exponent)
	}
	return base
}

// exponent reads one if it comes next.
func (p *parser) exponent(part func(*parser) *expr.Node) *expr.Node {
	if p.kind(p.at) == token.Superscript {
		return p.take(p.at+1, 1)
	}
	if !p.accept(token.Caret) {
		return nil
	}
	if p.Dialect == token.Macaulay2 && p.kind(p.at+1) == token.Caret {
		p.fail(p.at+1, fault.Syntax, "systems differ on a power of a power: use brackets")
	}
	return p.nested(part)
}

func (p *parser) operand() (n *expr.Node) {
	switch from := p.at; p.kind(from) {
	case token.Number:
		return p.take(from+1, 1)
	case token.Word:
		n = p.word()
	case token.Fraction:
		p.at++
		top := p.nested((*parser).fractionPart)
		return p.node(expr.Product, from, "", top, p.reciprocal((*parser).fractionPart))
	case token.Opening:
		n = p.brackets()
	default:
		p.expected("a number, a variable or a bracket")
	}
	return p.suffixes(n)
}

// fractionPart reads a numerator or a denominator of \frac.
func (p *parser) fractionPart() *expr.Node {
	if p.kind(p.at) == token.Number && len(p.Spelling(p.at)) == 1 {
		return p.take(p.at+1, 1)
	}
	if p.kind(p.at) != token.Opening {
		p.expected(`braces, as in \frac{1}{2}`)
	}
	return p.brackets()
}

// brackets reads a group or a list. Square brackets and braces make a list even of one entry, which may be a row.
func (p *parser) brackets() *expr.Node {
	from := p.at
	entries := p.entries()
	if len(entries) == 0 && p.Opens(from, "({") {
		p.fail(from+1, fault.Syntax, "expected a number, a variable or a bracket, found %s", p.Describe(from+1))
	}
	if p.Opens(from, "(") {
		if len(entries) == 1 && p.kind(p.at-2) != token.Comma && (p.rules || entries[0].Kind != expr.Equation) {
			return p.grouped(entries[0])
		}
		for _, entry := range entries {
			if entry.Kind == expr.Equation && len(entries) == 1 {
				p.fail(entry.Args[1].At-1, fault.Syntax, "expected the bracket that closes %s, found an equation", p.Describe(from))
			}
			if !p.rules && (p.Kind(from-1) != token.Word || len(p.Word(from-1)) == 1) && p.checkDecimalComma(entry.At-1) {
				p.fail(entry.At-1, fault.Syntax, "decimals take a point, as in 1.5; to separate two entries here, put a space after the comma")
			}
		}
	}
	return p.node(expr.List, from, "", entries...)
}

// grouped keeps an exponent after (xy) from going to y alone.
func (p *parser) grouped(n *expr.Node) *expr.Node {
	if n.Kind == expr.Name {
		return p.node(expr.Product, n.At, "", n)
	}
	return n
}

// entries reads the expressions between a pair of brackets. Semicolons part rows, which become lists.
func (p *parser) entries() (entries []*expr.Node) {
	from, cells := p.at, p.cells
	p.descend()
	var rows []*expr.Node
	for p.at, p.cells = from+1, p.Tokens[from].Odd; p.kind(p.at) != token.Closing && p.kind(p.at) != token.End; {
		entries = p.entry(entries)
		if p.Opens(from, "[") && p.accept(token.Semicolon) || p.cells && p.beginsLine(p.at) {
			rows, entries = append(rows, p.node(expr.List, from, "", entries...)), nil
		} else if !p.accept(token.Comma) && (!p.cells || p.Tokens[p.at].Gap == 0) {
			break
		}
	}
	p.close(from)
	if p.depth, p.cells = p.depth-1, cells; rows != nil && entries != nil {
		rows = append(rows, p.node(expr.List, from, "", entries...))
	}
	if rows != nil {
		return rows
	}
	return entries
}

// entry appends the next expression, or all names of a range.
func (p *parser) entry(entries []*expr.Node) []*expr.Node {
	if p.isRange(p.at) {
		return append(entries, p.rangeOfNames().Args...)
	}
	return append(entries, p.equation())
}

// close reads the bracket that closes the one at token i.
func (p *parser) close(i int) {
	switch {
	case p.kind(p.at) == token.End:
		p.fail(i, fault.Syntax, "the bracket %s is never closed", p.Describe(i))
	case p.kind(p.at) != token.Closing || p.Tokens[p.at].Bracket != p.Tokens[i].Bracket:
		p.expected("the bracket that closes " + p.Describe(i))
	}
	p.at++
}

// spans passes a pair of brackets, and returns what stands between their commas and semicolons, unread.
func (p *parser) spans() (spans []span) {
	from := p.at
	if p.kind(from) != token.Opening {
		p.expected("a bracket")
	}
	start, depth := from+1, 0
	for p.at = start; p.kind(p.at) != token.End && (depth > 0 || p.kind(p.at) != token.Closing); p.at++ {
		switch k := p.kind(p.at); {
		case k == token.Opening:
			depth++
		case k == token.Closing:
			depth--
		case depth == 0 && (k == token.Comma || k == token.Semicolon):
			spans, start = append(spans, span{start, p.at}), p.at+1
		}
	}
	if p.doc.job.Tick(3 * (p.at - from)); start < p.at {
		spans = append(spans, span{start, p.at})
	}
	p.close(from)
	return spans
}
