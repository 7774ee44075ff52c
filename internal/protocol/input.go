package protocol

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math/big"
	"slices"

	"github.com/germlib/germ/internal/arith/coeff"
	"github.com/germlib/germ/internal/ring/sparse"
	"github.com/germlib/germ/internal/ring/syntax"
	"github.com/germlib/germ/internal/run/fault"
	"github.com/germlib/germ/internal/run/parallel"
	"github.com/germlib/germ/poly"
	"github.com/germlib/germ/poly/field"
)

// read finds the field and the ring of the request, and evaluates its polynomials there.
func (s *Solver) read(ctx context.Context, p *problem) {
	k := s.field(ctx, p.text(charField), p.text(minpolyField))
	_, err := parallel.Run(ctx, parallel.Config{Memory: cmp.Or(s.Memory, syntax.DefaultMemory())}, func(j *parallel.Job) bool {
		p.read(j, k)
		return true
	})
	check("", err)
}

func (p *problem) read(j *parallel.Job, k *field.Field) {
	var s scanned
	for _, kind := range []kind{polynomials, polynomial} {
		for i := range fieldTable {
			if f := &fieldTable[i]; f.kind == kind {
				s.scan(j, f, p.get(f.id).sources)
			}
		}
	}
	names, series := p.get(varsField).texts, p.get(seriesField).texts
	if !p.has(varsField) {
		names = s.variables(k, series)
	}
	p.notes = s.notes
	var err error
	p.ring, err = poly.NewRing(k, append(slices.Clip(names), series...)...)
	check("", err)
	bytes := 0.0
	for i, text := range s.texts {
		var f sparse.Poly
		s.origins[i].check(fault.Try(func() { f = text.Poly(j, (*sparse.Ring)(p.ring)) }))
		bytes += syntax.Size(f)
		j.Fit("the polynomials", 2*bytes)
		p.inputs = append(p.inputs, input{s.fields[i], poly.Poly(f)})
	}
	p.polys = p.polysOf(polysField)
}

// namedField is a field with the texts that name it.
type namedField struct {
	char, minpoly string
	field         *field.Field
}

func (s *Solver) field(ctx context.Context, char, minpoly string) *field.Field {
	if char == "" && minpoly == "" {
		return field.Q()
	}
	if last := s.lastField.Load(); last != nil && last.char == char && last.minpoly == minpoly {
		return last.field
	}
	k := primeField(char)
	if minpoly != "" {
		var err error
		k, err = k.Extend(ctx, minpoly)
		check("minpoly", err)
	}
	s.lastField.Store(&namedField{char, minpoly, k})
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
	fields  []fields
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

// scan appends the polynomials of a field.
func (s *scanned) scan(j *parallel.Job, f *Field, sources []source) {
	for i, src := range sources {
		from := origin{f.noun, i + 1}
		if src.origin != "" || len(sources) == 1 && f.id == polysField {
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
			s.origins, s.fields = append(s.origins, from), append(s.fields, f.id)
		}
	}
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
