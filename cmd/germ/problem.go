package main

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math/big"
	"slices"
	"strings"
	"sync/atomic"

	"github.com/germlib/germ/internal/arith/coeff"
	"github.com/germlib/germ/internal/ring/sparse"
	"github.com/germlib/germ/internal/ring/syntax"
	"github.com/germlib/germ/internal/run/fault"
	"github.com/germlib/germ/internal/run/parallel"
	"github.com/germlib/germ/poly"
	"github.com/germlib/germ/poly/field"
)

// problem is a request that has been read and checked against its op.
type problem struct {
	ring        *poly.Ring    // the variables, and after them those of the system
	polys       []poly.Poly   // at least one
	poly        poly.Poly     // if given has polyField
	system      *system       // or nil
	degree      int64         // if given has degreeField
	order       poly.Order    // also in options
	at          []field.Elem  // nil for the origin; also in options
	options     []poly.Option // pass them to every call of the library
	given       fields
	waivesProof bool     // also in options
	notes       []string // remarks for the user, to which an op may add
}

// system is a locally smooth system, whose series are the last variables of the problem's ring.
type system struct {
	vars  []string
	polys []poly.Poly
}

// solver answers requests. It is safe for concurrent use.
type solver struct {
	ops       []*op
	memory    int64
	options   []poly.Option
	lastField atomic.Pointer[namedField] // a batch seldom changes its field, and checking one is costly
}

type namedField struct {
	char, minpoly string
	field         *field.Field
}

// solve runs a request. A bug in an op becomes an error of that request alone.
func (s *solver) solve(ctx context.Context, q *request) (_ result, notes []string, err error) {
	defer fault.Catch(&err)
	o := s.opFor(q)
	if q.timeout > 0 {
		var cancel context.CancelFunc
		ctx, cancel = context.WithTimeout(ctx, q.timeout)
		defer cancel()
	}
	p := s.pose(ctx, q)
	switch {
	case len(p.polys) == 0:
		fault.Raise(fault.Invalid, "%s needs a polynomial, but the input has none", o.name)
	case o.single && len(p.polys) > 1:
		return nil, p.notes, fault.New(fault.Invalid, "%s takes one polynomial, not %d", o.name, len(p.polys))
	case (o.takes|o.needs)&atField == 0 && slices.ContainsFunc(p.at, func(a field.Elem) bool { return !a.IsZero() }):
		fault.Raise(fault.Invalid, "%s does not take a point", o.name)
	}
	answer, err := o.run(ctx, p)
	return answer, p.notes, err
}

func (s *solver) opFor(q *request) *op {
	o := findOp(s.ops, q.op)
	if q.op == "" {
		fault.Raise(fault.Invalid, "the request has no op: the ops are %s", strings.Join(opNames(s.ops), ", "))
	}
	if o == nil {
		fault.Raise(fault.Invalid, "unknown op %.40q: the ops are %s", q.op, strings.Join(opNames(s.ops), ", "))
	}
	// An order, or the origin as the point, cannot mislead where it has no effect.
	if extra := q.given &^ (o.takes | o.needs | orderField | atField); extra != 0 {
		fault.Raise(fault.Invalid, "%s does not take %s", o.name, extra.names())
	}
	if missing := o.needs &^ q.given; missing != 0 {
		fault.Raise(fault.Invalid, "%s needs a value for %s", o.name, missing.names())
	}
	return o
}

func opNames(table []*op) []string {
	names := make([]string, len(table))
	for i, o := range table {
		names[i] = o.name
	}
	return names
}

// check aborts with err, if there is one, and says which part of the request it concerns.
func check(part string, err error) {
	if err != nil && part != "" {
		err = fmt.Errorf("%s: %w", part, err)
	}
	if err != nil {
		fault.Abort(err)
	}
}

func (s *solver) pose(ctx context.Context, q *request) *problem {
	p := &problem{degree: q.degree, given: q.given, options: slices.Clip(s.options)}
	k := s.field(ctx, q)
	_, err := parallel.Run(ctx, parallel.Config{Memory: cmp.Or(s.memory, syntax.DefaultMemory)}, func(j *parallel.Job) bool {
		p.read(j, k, q)
		return true
	})
	check("", err)
	n := p.ring.NumVars() - len(q.seriesVars)
	if q.given&atField != 0 {
		if len(q.at) != n {
			fault.Raise(fault.Invalid, "the point needs a coordinate for each of %s, but has %d", strings.Join(p.ring.Names()[:n], ", "), len(q.at))
		}
		p.at = make([]field.Elem, n)
		for v, text := range q.at {
			if p.at[v], err = k.Parse(text); err != nil {
				check(fmt.Sprintf("coordinate %d", v+1), err)
			}
		}
		p.options = append(p.options, poly.At(p.at...))
	}
	if q.given&orderField != 0 {
		p.order, err = poly.ParseOrder(q.order)
		check("", err)
		p.options = append(p.options, poly.Ordered(p.order))
	}
	if q.probabilistic {
		p.options, p.waivesProof = append(p.options, poly.Probabilistic()), true
	}
	return p
}

func (s *solver) field(ctx context.Context, q *request) *field.Field {
	if q.char == "" && q.minpoly == "" {
		return field.Q()
	}
	if last := s.lastField.Load(); last != nil && last.char == q.char && last.minpoly == q.minpoly {
		return last.field
	}
	k := primeField(q.char)
	if q.minpoly != "" {
		var err error
		k, err = k.Extend(ctx, q.minpoly)
		check("minpoly", err)
	}
	s.lastField.Store(&namedField{q.char, q.minpoly, k})
	return k
}

// primeField reads a characteristic, which may be spelled as 2^31-1.
func primeField(char string) *field.Field {
	p := new(big.Rat)
	if char != "" {
		number, err := field.Q().Parse(char)
		check("char", err)
		p, _ = number.Rat()
	}
	if p.Sign() == 0 {
		return field.Q()
	}
	if !p.IsInt() {
		fault.Raise(fault.Invalid, "the characteristic must be 0 or a prime, not %.40s", char)
	}
	k, err := field.BigFp(p.Num())
	check("", err)
	return k
}

// scanned holds the tokens of all polynomials of a request, and where each came from.
type scanned struct {
	texts   []syntax.Text
	origins []origin
	notes   []string
}

// origin is a named source, or else a place in a list of the request.
type origin struct {
	name  string
	index int // from 1
}

func (o origin) check(err error) {
	if err != nil && o.index > 0 {
		o.name = fmt.Sprintf("%s %d", o.name, o.index)
	}
	check(o.name, err)
}

// scan appends the polynomials of the sources, and returns how many there are so far.
func (s *scanned) scan(j *parallel.Job, name string, sources []source) int {
	for i, src := range sources {
		from := origin{name, i + 1}
		if src.origin != "" || len(sources) == 1 && name == "polynomial" {
			from = origin{name: src.origin}
		}
		from.check(fault.Try(func() {
			text := syntax.Scan(j, src.text)
			if !src.isList {
				s.texts = append(s.texts, text)
				return
			}
			items, notes := text.Split()
			s.texts, s.notes = append(s.texts, items...), append(s.notes, notes...)
		}))
		for len(s.origins) < len(s.texts) {
			s.origins = append(s.origins, from)
		}
	}
	return len(s.texts)
}

// variables returns the names that occur, other than those of the series and the field.
func (s *scanned) variables(k *field.Field, series []string) (names []string) {
	known := []string{(*coeff.Field)(k).Name()}
	for _, name := range series {
		known = append(known, syntax.Name(name))
	}
	var notes []string
	err := fault.Try(func() { names, notes = syntax.Variables(s.texts, known...) })
	if placed, ok := errors.AsType[syntax.ItemError](err); ok {
		s.origins[placed.Item].check(err)
	}
	check("", err)
	s.notes = append(s.notes, notes...)
	return names
}

// read finds the ring, and evaluates the polynomials in it.
func (p *problem) read(j *parallel.Job, k *field.Field, q *request) {
	var s scanned
	main := s.scan(j, "polynomial", q.polys)
	equations := s.scan(j, "system polynomial", q.seriesPolys)
	if q.given&polyField != 0 {
		s.scan(j, "", []source{{text: q.poly, origin: "poly"}})
	}
	names := q.vars
	if names == nil {
		names = s.variables(k, q.seriesVars)
	}
	p.notes = s.notes
	var err error
	p.ring, err = poly.NewRing(k, append(slices.Clip(names), q.seriesVars...)...)
	check("", err)
	polys, bytes := make([]poly.Poly, len(s.texts)), 0.0
	for i, text := range s.texts {
		s.origins[i].check(fault.Try(func() { polys[i] = poly.Poly(text.Poly(j, (*sparse.Ring)(p.ring))) }))
		bytes += syntax.Size(sparse.Poly(polys[i]))
		j.Fit("the polynomials", 2*bytes)
	}
	p.polys = polys[:main:main]
	if q.given&systemField != 0 {
		p.system = &system{p.ring.Names()[len(names):], polys[main:equations:equations]}
	}
	if q.given&polyField != 0 {
		p.poly = polys[equations]
	}
}
