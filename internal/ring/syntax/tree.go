package syntax

import (
	"slices"

	"github.com/germlib/germ/internal/ring/syntax/expr"
	"github.com/germlib/germ/internal/ring/syntax/token"
	"github.com/germlib/germ/internal/run/fault"
)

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
