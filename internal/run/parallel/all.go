package parallel

import (
	"iter"
	"sync"
	"sync/atomic"

	"github.com/germlib/germ/internal/run/fault"
)

// worthSharing is the least work that pays for waking another goroutine.
const worthSharing = 150_000

// team is the workers of one call of [Spread], who all stop at the first failure.
type team struct {
	parent  *team
	failure atomic.Pointer[error]
}

// Spread shares the items 0, …, n−1, of about the given total work, among the
// free cores. It calls worker once on each core; together the calls see every
// item once. If one aborts, the others stop and Spread aborts too.
func Spread(j *Job, n int, work float64, worker func(j *Job, items iter.Seq[int])) {
	if j == nil || n < 2 || work < worthSharing {
		worker(j, func(yield func(int) bool) {
			for i := 0; i < n && yield(i); i++ {
			}
		})
		return
	}
	var (
		next    atomic.Int64
		helpers sync.WaitGroup
	)
	t := &team{parent: j.team}
	failure := &t.failure
	items := func(yield func(int) bool) {
		for failure.Load() == nil {
			if i := int(next.Add(1)) - 1; i >= n || !yield(i) {
				return
			}
		}
	}
	run := func(j *Job) {
		if err := fault.Try(func() { worker(j, items) }); err != nil {
			failure.CompareAndSwap(nil, &err)
		}
	}
	for started := 1; started < n && j.cores.tryTake(); started++ {
		helpers.Go(func() {
			defer j.cores.give()
			helper := &Job{shared: j.shared, meter: j.meter, team: t, handicap: j.handicap}
			defer helper.flush()
			run(helper)
		})
	}
	j.team = t
	run(j)
	j.team = t.parent
	j.idle(helpers.Wait)
	if err := failure.Load(); err != nil {
		fault.Abort(*err)
	}
}

// All returns task(0), …, task(n−1), which take about the given total work.
func All[T any](j *Job, n int, work float64, task func(j *Job, i int) T) []T {
	results := make([]T, n)
	Spread(j, n, work, func(j *Job, items iter.Seq[int]) {
		for i := range items {
			results[i] = task(j, i)
		}
	})
	return results
}
