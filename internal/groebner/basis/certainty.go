package basis

import (
	"sync/atomic"

	"github.com/germlib/germ/internal/ring/order"
	"github.com/germlib/germ/internal/ring/sparse"
	"github.com/germlib/germ/internal/ring/staircase"
	"github.com/germlib/germ/internal/run/parallel"
)

// Options carry the caller's waiver of proofs to a basis and to all that is derived from it.
// Germ never waives a proof itself: where a hint will do, it asks for a [Guess].
type Options struct {
	// Probabilistic replaces the proof over Q by a test modulo one more prime.
	Probabilistic bool
	// OnSkip, if not nil, is called when a proof is in fact skipped.
	OnSkip func()
}

// Proved reports whether no proof was skipped for this basis, or for one that it was derived from.
func (b *Basis) Proved() bool { return !b.unproved }

func (b *Basis) under(opt Options) *Basis {
	same := *b
	same.options = opt
	return &same
}

// Watch runs a computation that branches on bases derived from the operands, under the options of the first.
// Its results count as proved only if the operands are, and no proof at all was skipped.
func Watch(compute func(operands []*Basis) []*Basis, operands ...*Basis) []*Basis {
	var skipped atomic.Bool
	opt, watched := operands[0].options, make([]*Basis, len(operands))
	for i, b := range operands {
		watched[i] = b.under(Options{opt.Probabilistic, func() { skipped.Store(true) }})
		skipped.Store(skipped.Load() || b.unproved)
	}
	results := compute(watched)
	for i, b := range results {
		results[i] = b.under(opt)
		results[i].unproved = skipped.Load()
	}
	return results
}

// ForQueries returns the same basis, for questions whose answers have no mark of their own: they are proved if b is.
func (b *Basis) ForQueries() *Basis { return b.under(Options{Probabilistic: b.unproved}) }

// Guess is what is probably the basis of an ideal. It is no [Basis] and answers no question,
// so it can reach a result only as polynomials about which something is then proved.
type Guess struct{ likely *Basis }

// GuessIdeal guesses what [Ideal] returns.
func GuessIdeal(j *parallel.Job, r *sparse.Ring, o *order.Order, gens []sparse.Poly) Guess {
	return Guess{Options{Probabilistic: true}.Module(j, r, o.TermFirst(1), sparse.Vectors(gens))}
}

// GuessSum guesses what [Add] returns.
func GuessSum(j *parallel.Job, a *Basis, gens ...sparse.Poly) Guess {
	return Guess{Add(j, a.under(Options{Probabilistic: true}), gens...)}
}

// Polys returns the guessed elements.
func (g Guess) Polys() []sparse.Poly { return g.likely.Polys() }

// LeadingIdeal returns the ideal of their leading terms.
func (g Guess) LeadingIdeal() *staircase.Ideal { return g.likely.LeadingIdeal() }
