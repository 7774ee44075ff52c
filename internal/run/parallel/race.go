package parallel

import (
	"context"
	"errors"
	"math"
	"sync"
	"sync/atomic"

	"github.com/germlib/germ/internal/run/fault"
)

// Task is a contestant of a race. It may decline, by returning false or by
// aborting with a limit error; any other abort ends the whole race.
type Task[T any] func(*Job) (T, bool)

// First returns the result of the first task to succeed, and cancels the others.
// Task 0 runs alone for headStart units of work, so a small call starts no goroutine.
// If all decline, First returns false or raises the limit error of one of them.
func First[T any](j *Job, headStart int64, tasks ...Task[T]) (T, bool) {
	return single(newRace(j, 1, headStart, tasks).run())
}

// Favour is like [First], but while task 0 runs the others take only a small share of the time.
func Favour[T any](j *Job, headStart int64, tasks ...Task[T]) (T, bool) {
	r := newRace(j, 1, headStart, tasks)
	r.favouriteRuns.Store(true)
	r.meters[0].favour = &r.favouriteRuns
	for i := 1; i < len(tasks); i++ {
		r.meters[i].defers = &r.favouriteRuns
	}
	return single(r.run())
}

// Cheapest is like [First], but the winner is the task that counts the least work.
// So it does not depend on timing or on the number of cores.
func Cheapest[T any](j *Job, headStart int64, tasks ...Task[T]) (T, bool) {
	r := newRace(j, 1, headStart, tasks)
	r.byWork = true
	for i := range r.meters {
		r.meters[i].field = r.meters
		r.meters[i].reached.Store(headStart)
	}
	return single(r.run())
}

// FirstN returns the results of the first n tasks to succeed, or of fewer if the rest decline.
func FirstN[T any](j *Job, n int, tasks ...Task[T]) []T {
	return newRace(j, n, 0, tasks).run()
}

// Or reports whether some test holds, and stops as soon as one does.
func Or(j *Job, tests ...func(*Job) bool) bool { return some(j, true, tests) }

// And reports whether all tests hold, and stops as soon as one fails.
func And(j *Job, tests ...func(*Job) bool) bool { return !some(j, false, tests) }

func some(j *Job, outcome bool, tests []func(*Job) bool) bool {
	tasks := make([]Task[struct{}], len(tests))
	for i, test := range tests {
		tasks[i] = func(j *Job) (struct{}, bool) { return struct{}{}, test(j) == outcome }
	}
	_, found := First(j, 0, tasks...)
	return found
}

func single[T any](results []T) (result T, ok bool) {
	if len(results) == 0 {
		return result, false
	}
	return results[0], true
}

type race[T any] struct {
	job    *Job
	tasks  []Task[T]
	meters []meter
	wanted int
	byWork bool
	start  sync.Once
	rivals sync.WaitGroup

	favouriteRuns atomic.Bool

	mu      sync.Mutex
	results []T
	winner  int
	outrun  bool
	refusal error
	failure error
}

func newRace[T any](j *Job, wanted int, headStart int64, tasks []Task[T]) *race[T] {
	if j == nil {
		j = &Job{shared: &shared{ctx: context.Background(), cores: make(cores, 1), memory: DefaultMemory()}}
		j.cores.take()
	}
	r := &race[T]{job: j, tasks: tasks, meters: make([]meter, len(tasks)), wanted: wanted}
	for i := range r.meters {
		m := &r.meters[i]
		m.parent = j.meter
		m.limit.Store(math.MaxInt64)
		if i == 0 {
			m.due, m.alarm = headStart, r.startRivals
		} else {
			// So task 0 also wins by work if it ends within its head start.
			m.work.Store(headStart)
		}
	}
	return r
}

func (r *race[T]) run() []T {
	if len(r.tasks) == 0 || r.wanted <= 0 {
		return nil
	}
	r.compete(0)
	r.favouriteRuns.Store(false)
	if r.meters[0].work.Load() >= r.meters[0].due && r.byWork || r.open() {
		r.startRivals()
	}
	r.job.idle(r.rivals.Wait)
	r.job.stopIfUnwanted()
	switch {
	case r.failure != nil:
		fault.Abort(r.failure)
	case len(r.results) < r.wanted && r.outrun: // by a rival in a race around this one
		fault.Abort(errOutrun)
	case len(r.results) < r.wanted && r.refusal != nil:
		fault.Abort(r.refusal)
	case len(r.results) > 0:
		r.job.pending += r.meters[r.winner].work.Load()
		r.job.Tick(0)
	}
	return r.results
}

func (r *race[T]) open() bool {
	r.mu.Lock()
	defer r.mu.Unlock()
	return r.failure == nil && len(r.results) < r.wanted
}

func (r *race[T]) startRivals() {
	r.start.Do(func() {
		for i := 1; i < len(r.tasks); i++ {
			r.rivals.Go(func() {
				r.job.cores.take()
				defer r.job.cores.give()
				r.compete(i)
			})
		}
	})
}

func (r *race[T]) compete(i int) {
	j := &Job{shared: r.job.shared, meter: &r.meters[i], team: r.job.team, handicap: r.job.handicap}
	var result T
	var ok bool
	err := fault.Try(func() {
		j.stopIfUnwanted()
		result, ok = r.tasks[i](j)
	})
	j.flush()
	j.meter.ended.Store(true)

	r.mu.Lock()
	defer r.mu.Unlock()
	switch {
	case errors.Is(err, errOutrun):
		r.outrun = true
	case errors.Is(err, fault.Limit):
		r.refusal = err
	case err != nil:
		r.failure = err
		r.stopAfter(-1)
	case ok && r.byWork:
		work, best := j.meter.work.Load(), r.meters[r.winner].work.Load()
		if r.results == nil || work < best || work == best && i < r.winner {
			r.results, r.winner = []T{result}, i
			r.stopAfter(work)
		}
	case ok && len(r.results) < r.wanted:
		r.results, r.winner = append(r.results, result), i
		if len(r.results) == r.wanted {
			r.stopAfter(-1)
		}
	}
}

func (r *race[T]) stopAfter(work int64) {
	for i := range r.meters {
		if m := &r.meters[i]; work < m.limit.Load() {
			m.limit.Store(work)
		}
	}
}
