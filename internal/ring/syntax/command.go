package syntax

import (
	"cmp"
	"slices"
	"strings"

	"github.com/germlib/germ/internal/ring/syntax/expr"
	"github.com/germlib/germ/internal/ring/syntax/token"
	"github.com/germlib/germ/internal/run/fault"
)

// command reads a call that computes something, such as std(I). Of its arguments only its subject is read,
// and the ring that a call for a Gröbner basis may state.
func (p *parser) command(f function, receiver *expr.Node) *expr.Node {
	from, subject := p.at, receiver
	name, indices := p.Call(from)
	switch p.at++; {
	case indices != nil || p.kind(p.at) == token.End || receiver != nil && p.kind(p.at) != token.Opening:
	case p.kind(p.at) != token.Opening:
		subject = p.subjectIn(span{p.at, p.end}, f)
		p.at = p.end
	default:
		args := p.spans()
		if len(args) > 1 && (f.role == reduction || name == "eliminate" && p.Dialect == token.Macaulay2 && p.doc.definitions[p.Word(args[0].from)] == nil) {
			args = args[1:]
		}
		for len(args) > 0 && subject == nil {
			subject, args = p.subjectIn(args[0], f), args[1:]
		}
		if f.role == basis && p.Dialect != token.Singular && p.Dialect != token.Macaulay2 {
			p.basisArguments(from, args)
		}
	}
	if subject == nil {
		return p.node(expr.Command, from, name)
	}
	return p.node(expr.Command, from, name, subject)
}

// subjectIn reads an argument of a command, or returns nil if it is a string, a ring or something merely printed.
func (p *parser) subjectIn(s span, f function) (subject *expr.Node) {
	if p.isRingAt(s.from) && p.kind(s.from+1) == token.Divide { // R/I
		s.from += 2
	}
	if p.isRingAt(s.from) && p.kind(s.from+1) != token.Dot || p.kind(s.from) == token.String || p.kind(s.from+1) == token.String {
		return nil
	}
	if f.role == printing && !p.hasCommand(s) {
		return nil
	}
	p.within(s, "the argument", func() { subject = p.equation() })
	return subject
}

func (p *parser) hasCommand(s span) bool {
	for i := s.from; i < s.to; i++ {
		if name, _ := p.Call(i); len(name) > 1 {
			if p.doc.job.Tick(200); roleOf(name) >= basis && roleOf(name) != printing {
				return true
			}
		}
	}
	return false
}

// basisArguments takes the variables, the order and the field from a call such as
// GroebnerBasis[F, {x, y}], groebner(F, x, y, order='lex') or Basis(F, tdeg(x, y)).
func (p *parser) basisArguments(i int, args []span) {
	r := &Declaration{Place: p.place(i)}
	if p.doc.Ring != nil && !p.doc.Ring.loose {
		args = slices.DeleteFunc(args, func(s span) bool { return !isOrderKey(p.Word(s.from)) })
	} else if name := p.Word(i); name == "GroebnerBasis" || name == "groebner" {
		r.Order, r.Implied = "lp", true
	}
	if len(args) > 0 {
		p.ringArguments(r, args)
		p.doc.declareInPassing(r)
	}
}

// sympyPoly reads Poly(f, x, y, domain='QQ').
func (p *parser) sympyPoly() (f *expr.Node) {
	r := &Declaration{Place: p.place(p.at)}
	p.at++
	args := p.spans()
	if len(args) == 0 {
		r.Fail(fault.Syntax, "Poly needs a polynomial")
	}
	p.ringArguments(r, args[1:])
	p.doc.declareInPassing(r)
	p.within(args[0], "the polynomial", func() { f = p.grouped(p.equation()) })
	return f
}

// subject returns the expression that a statement of commands is about, or nil,
// and whether one of the commands is the op that germ is asked for.
func (d *Document) subject(n *expr.Node) (_ *expr.Node, asked bool) {
	var changed *expr.Node // the argument of a call for a basis, if that is not the subject's own
	var ofBasis *expr.Node
	for n.Commanded {
		d.job.Tick(200)
		switch {
		case n.Kind == expr.Use:
			n = n.Definition.Body
			continue
		case len(n.Args) == 0:
			return nil, false
		case n.Kind == expr.Command && d.given.Op != "" && strings.HasPrefix(strings.ToLower(n.Name), d.given.Op):
			asked, ofBasis, changed = true, nil, nil
		case n.Kind == expr.Command && roleOf(n.Name) == basis:
			ofBasis = n
		case ofBasis != nil && changed == nil && n.Name != expr.MakeIdeal:
			changed = ofBasis.Args[0]
		}
		if at := slices.IndexFunc(n.Args, func(arg *expr.Node) bool { return arg.Commanded }); at > 0 {
			n = n.Args[at]
		} else {
			n = n.Args[0]
		}
	}
	// In std(radical(I)), I is not what is meant. The evaluator refuses the inner call.
	return cmp.Or(changed, n), asked
}
