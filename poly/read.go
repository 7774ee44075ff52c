package poly

import (
	"context"
	"fmt"

	"github.com/germlib/germ/internal/bridge"
	"github.com/germlib/germ/internal/bridge/reading"
	"github.com/germlib/germ/internal/bridge/settings"
	"github.com/germlib/germ/internal/local/analytic"
	"github.com/germlib/germ/internal/ring/syntax"
	"github.com/germlib/germ/internal/ring/syntax/token"
	"github.com/germlib/germ/internal/run/parallel"
	"github.com/germlib/germ/poly/field"
)

// Reading is what [Read] and [Ring.Read] make of a text.
type Reading struct {
	Ring  *Ring
	Polys []Poly
	Notes []string // how doubtful spellings were read; show them to whoever wrote the text

	Order   Order    // that of the ring which the text declares, or else ds; pass it on with [Ordered]
	Vectors [][]Poly // in place of Polys, if the text gives a module or a matrix, whose columns they are

	// Jet is 0 unless the text has analytic functions, such as sin(x), sqrt(1+x) or 1/(1-x). Polys are then their Taylor
	// polynomials of this degree, at the origin or the point of [At], and are proved to stand for them there. One function is
	// right-equivalent to its jet. Fewer equations than variables are contact-equivalent to theirs. More generate
	// the same ideal of the local ring, and have the same residue. Nothing holds away from the point.
	Jet int64
}

// Read reads a list of polynomials of r, separated by commas, semicolons or line ends. The text may have
// definitions and constructors, as "f = x^3+y^4; f, jacob(f)" does. If it declares a ring, that must be r.
// Read obeys its context and the [Memory] option, so it suits texts from outside.
func (r *Ring) Read(ctx context.Context, text string, opts ...Option) (Reading, error) {
	own := r.inner()
	q := reading.Request{Given: syntax.Given{Vars: own.Names(), Named: true}, Field: own.Field(), CharGiven: true, Ring: own}
	return read(ctx, q, text, opts)
}

// Read is [Ring.Read] in the ring that the text declares, as a file of Singular, Macaulay2, Sage, msolve
// or OSCAR does. Its field must agree with k, unless k is Q. Without a declaration, the ring is the one
// over k in the variables that occur, sorted naturally: x2 comes before x10. Then a word that looks
// like a product, as xy does beside x, is [ErrSyntax]. Over Q, radicals such as sqrt(2) and I extend the field,
// whose elements are then written in them.
func Read(ctx context.Context, k *field.Field, text string, opts ...Option) (Reading, error) {
	return read(ctx, reading.Request{Field: innerField(k), CharGiven: !innerField(k).HasCharZero()}, text, opts)
}

// Set gives a name a value in the text of [Read] or [Ring.Read], where it may stand in exponents too.
// It overrides a definition of that name in the text. Several names take an option each.
func Set(name, value string) Option {
	return choose(func(s *settings.Settings) { s.Set = append(s.Set, name+"="+value) })
}

func read(ctx context.Context, q reading.Request, text string, opts []Option) (Reading, error) {
	opts = append([]Option{Memory(syntax.DefaultMemory())}, opts...)
	return settings.Run(ctx, opts, func(j *parallel.Job, s settings.Settings) Reading {
		for _, setting := range s.Set {
			q.Sources = append(q.Sources, syntax.Source{Text: setting, Origin: token.Origin{Name: "set"}, Form: syntax.Settings})
		}
		q.Sources = append(q.Sources, syntax.Source{Text: text})
		q.At = s.Point
		found, jet := reading.Read(j, q), int64(0)
		if found.IsAnalytic {
			jet = found.Degree(j, questionFor(len(found.Lists[0].Polys), found.Ring.NumVars()), 0)
			found.Expand(j, jet)
			found.Notes = append(found.Notes, fmt.Sprintf("the analytic input is replaced by its Taylor polynomial of degree %d, which stands for it only near the point", jet))
		}
		o, _ := found.Order(nil)
		r := Reading{Ring: (*Ring)(found.Ring), Polys: bridge.Export[Poly](found.Lists[0].Polys), Notes: found.Notes, Order: Order(o), Jet: jet}
		for _, v := range found.Lists[0].Vectors {
			r.Vectors = append(r.Vectors, bridge.Export[Poly](v))
		}
		return r
	})
}

func questionFor(polys, vars int) analytic.Question {
	switch {
	case polys == 1:
		return analytic.Functions
	case polys < vars:
		return analytic.Variety
	}
	return analytic.Residue
}
