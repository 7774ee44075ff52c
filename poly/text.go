package poly

import (
	"context"

	"github.com/germlib/germ/internal/ring/sparse"
	"github.com/germlib/germ/internal/ring/syntax"
	"github.com/germlib/germ/internal/run/parallel"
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
		r := f.inner().Ring()
		if r.NumVars() == 0 {
			return syntax.ParseOver(j, r.Field(), string(text))
		}
		return syntax.Parse(j, r, string(text))
	})
	if err == nil {
		*f = g
	}
	return err
}
