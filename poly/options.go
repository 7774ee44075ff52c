package poly

import (
	"github.com/germlib/germ/internal/arith/coeff"
	"github.com/germlib/germ/internal/bridge/settings"
	"github.com/germlib/germ/internal/ring/order"
	"github.com/germlib/germ/poly/field"
)

// Option adjusts a computation in any of germ's packages. A function ignores the
// options that have no meaning for it. Of two of one kind, the last holds.
type Option settings.Choice

func choose(apply func(*settings.Settings)) Option { return Option(settings.Choose(apply)) }

// At chooses the point of a local computation, by one coordinate for each variable.
// The default, also with no coordinates, is the origin.
func At(point ...field.Elem) Option {
	var at []coeff.Bound
	for _, a := range point {
		at = append(at, coeff.Bound(a))
	}
	return choose(func(s *settings.Settings) { s.At = at })
}

// Ordered chooses the monomial order. The default is the local order ds.
func Ordered(o Order) Option { return choose(func(s *settings.Settings) { s.Order = order.Spec(o) }) }

// Workers limits a computation to n cores. The default, also for n ≤ 0, is
// GOMAXPROCS. Results never depend on it.
func Workers(n int) Option { return choose(func(s *settings.Settings) { s.Workers = n }) }

// Memory sets the budget in bytes. A step whose estimated size is above it fails
// with [ErrLimit]. The default, also for bytes ≤ 0, is 4 GiB, or 1 GiB on 32-bit platforms.
// On Linux it is at most half of what ulimit and the control groups allow.
func Memory(bytes int64) Option { return choose(func(s *settings.Settings) { s.Memory = bytes }) }

// Progress has long computations call report with a stage, such as "degree", and
// how far it has come. The calls come from any goroutine, one at a time, and should be quick.
func Progress(report func(stage string, count int64)) Option {
	return choose(func(s *settings.Settings) { s.Progress = report })
}

// Probabilistic allows a computation over Q to skip the proof of a result that it
// found modulo primes. By default every result is proved, and so is every error.
func Probabilistic() Option { return choose(func(s *settings.Settings) { s.Probabilistic = true }) }

// OnUnproved has a function call report if [Probabilistic] has in fact made it skip a proof. It serves the
// results that have no method Proved, such as a Milnor number, a Betti table or a list of components.
// The calls may come from any goroutine.
func OnUnproved(report func()) Option {
	return choose(func(s *settings.Settings) { s.OnUnproved = report })
}
