package poly

import (
	"context"

	"github.com/germlib/germ/internal/bridge"
	"github.com/germlib/germ/internal/bridge/settings"
	"github.com/germlib/germ/internal/ring/sparse"
	"github.com/germlib/germ/internal/ring/syntax"
	"github.com/germlib/germ/internal/run/parallel"
	"github.com/germlib/germ/poly/field"
)

// Parse reads and expands a polynomial of r. An equation gives the difference of its
// sides. An error has the line and column: see [Error].
// An expansion estimated at more than 1 GiB is [ErrLimit]; [Ring.Read] can allow more.
func (r *Ring) Parse(text string) (Poly, error) {
	return parse(func(j *parallel.Job) sparse.Poly { return syntax.Parse(j, r.inner(), text) })
}

func parse(task func(*parallel.Job) sparse.Poly) (Poly, error) {
	return compute(context.Background(), []Option{Memory(syntax.DefaultMemory())}, task)
}

// MustParse is [Ring.Parse] for a text in the program. It panics on an error.
func (r *Ring) MustParse(text string) Poly {
	f, err := r.Parse(text)
	if err != nil {
		panic(err)
	}
	return f
}

// Reading is what [Read] and [Ring.Read] make of a text.
type Reading struct {
	Ring  *Ring
	Polys []Poly
	Notes []string // how doubtful spellings were read; show them to whoever wrote the text
}

// Read reads a list of polynomials of r, separated by commas, semicolons or line ends.
// It obeys its context and the [Memory] option, so it suits texts from outside.
func (r *Ring) Read(ctx context.Context, text string, opts ...Option) (Reading, error) {
	return read(ctx, text, opts, func([]syntax.Text) (*sparse.Ring, []string) { return r.inner(), nil })
}

// Read is [Ring.Read] in the ring over k of the variables that occur, sorted
// naturally: x2 comes before x10. A word that looks like a product, as xy does
// beside x, is [ErrSyntax].
func Read(ctx context.Context, k *field.Field, text string, opts ...Option) (Reading, error) {
	return read(ctx, text, opts, func(items []syntax.Text) (*sparse.Ring, []string) {
		names, notes := syntax.Variables(items, innerField(k).Name())
		return sparse.NewRing(innerField(k), names...), notes
	})
}

func read(ctx context.Context, text string, opts []Option, ring func([]syntax.Text) (*sparse.Ring, []string)) (Reading, error) {
	opts = append([]Option{Memory(syntax.DefaultMemory())}, opts...)
	return settings.Run(ctx, opts, func(j *parallel.Job, _ settings.Settings) Reading {
		items, notes := syntax.Scan(j, text).Split()
		r, more := ring(items)
		return Reading{(*Ring)(r), bridge.Export[Poly](syntax.Polys(j, r, items)), append(notes, more...)}
	})
}

// String writes f expanded, by ascending degree, as [Ring.Parse] reads it.
func (f Poly) String() string { return f.inner().String() }

// LaTeX writes f for math mode. [Ring.Parse] reads that too.
func (f Poly) LaTeX() string { return syntax.LaTeX(f.inner()) }

// MarshalText returns the text of [Poly.String], which does not record the ring.
func (f Poly) MarshalText() ([]byte, error) { return sparse.Poly(f).Text(), nil }

// UnmarshalText reads a polynomial of the ring that f already has. If that has no
// variables, as for the zero value, it takes those that occur in the text.
func (f *Poly) UnmarshalText(text []byte) error {
	g, err := parse(func(j *parallel.Job) sparse.Poly {
		t, r := syntax.Scan(j, string(text)), f.inner().Ring()
		if r.NumVars() == 0 {
			names, _ := syntax.Variables([]syntax.Text{t}, r.Field().Name())
			r = sparse.NewRing(r.Field(), names...)
		}
		return t.Poly(j, r)
	})
	if err == nil {
		*f = g
	}
	return err
}
