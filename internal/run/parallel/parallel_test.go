package parallel

import (
	"context"
	"runtime"
	"sync"
	"sync/atomic"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/germlib/germ/internal/run/fault"
)

const heavy = 1e9

// onCores runs a task on several budgets, and checks that each leaves no goroutine.
func onCores[T any](t *testing.T, task func(*Job) T, check func(T, error)) {
	t.Helper()
	for _, workers := range []int{1, 2, 5} {
		before := runtime.NumGoroutine()
		check(Run(t.Context(), Config{Workers: workers}, task))
		for wait := 0; runtime.NumGoroutine() > before; wait++ {
			require.Less(t, wait, 5000, "a goroutine was left behind")
			time.Sleep(time.Millisecond)
		}
	}
}

func gives[T any](t *testing.T, want T, task func(*Job) T) {
	t.Helper()
	onCores(t, task, func(got T, err error) {
		require.NoError(t, err)
		require.Equal(t, want, got)
	})
}

func fails[T any](t *testing.T, want error, task func(*Job) T) {
	t.Helper()
	onCores(t, task, func(_ T, err error) { require.ErrorIs(t, err, want) })
}

func endless(j *Job) (int, bool) {
	for {
		j.Tick(quantum)
	}
}

// after returns a task that gives value after so many checkpoints.
func after(checkpoints, value int) Task[int] {
	return func(j *Job) (int, bool) {
		for range checkpoints {
			j.Tick(quantum)
		}
		return value, true
	}
}

func decline(*Job) (int, bool) { return 0, false }

func raising(kind fault.Kind) Task[int] {
	return func(*Job) (int, bool) {
		fault.Raise(kind, "raised")
		return 0, false
	}
}

func winner(value int, ok bool) int {
	if !ok {
		return -1
	}
	return value
}

func TestAllKeepsOrder(t *testing.T) {
	for _, work := range []float64{0, heavy} {
		gives(t, []int{0, 1, 4, 9, 16}, func(j *Job) []int { return All(j, 5, work, func(_ *Job, i int) int { return i * i }) })
	}
	assert.Equal(t, []int{0, 1}, All(nil, 2, heavy, func(_ *Job, i int) int { return i }))
}

func TestAllUsesFreeCores(t *testing.T) {
	meeting := make(chan int)
	got, err := Run(t.Context(), Config{Workers: 2}, func(j *Job) []int {
		return All(j, 2, heavy, func(_ *Job, i int) int {
			if i == 0 {
				return <-meeting
			}
			meeting <- 7
			return 8
		})
	})
	require.NoError(t, err)
	assert.Equal(t, []int{7, 8}, got)
}

func TestAllPassesOnFailures(t *testing.T) {
	fails(t, fault.Invalid, func(j *Job) []int {
		return All(j, 50, heavy, func(j *Job, i int) int {
			if i == 20 {
				raising(fault.Invalid)(j)
			}
			return i
		})
	})
	fails(t, fault.Internal, func(j *Job) []int { return All(j, 50, heavy, func(_ *Job, i int) int { return 1 / (i - 20) }) })
}

func TestFailureStopsTheOtherItems(t *testing.T) {
	fails(t, fault.Invalid, func(j *Job) []int {
		return All(j, 2, heavy, func(j *Job, i int) int {
			return winner([]Task[int]{raising(fault.Invalid), endless}[i](j))
		})
	})
}

func TestFirst(t *testing.T) {
	gives(t, 7, func(j *Job) int { return winner(First(j, 0, endless, after(3, 7), endless)) })
	gives(t, 7, func(j *Job) int { return winner(First(j, heavy, decline, raising(fault.Limit), after(3, 7))) })
	gives(t, -1, func(j *Job) int { return winner(First(j, 0, decline, decline)) })
	gives(t, -1, func(j *Job) int { return winner(First[int](j, 0)) })
	fails(t, fault.Limit, func(j *Job) int { return winner(First(j, 0, decline, raising(fault.Limit))) })
	fails(t, fault.Invalid, func(j *Job) int { return winner(First(j, 0, endless, raising(fault.Invalid))) })
	fails(t, fault.Internal, func(j *Job) int { return winner(First(j, 0, endless, nil)) })
}

func TestRaceOutsideAJob(t *testing.T) {
	assert.Equal(t, 7, winner(First(nil, 0, endless, after(3, 7))))
}

func TestHeadStartStartsNoRival(t *testing.T) {
	var started atomic.Bool
	rival := func(*Job) (int, bool) { started.Store(true); return 2, true }
	gives(t, 1, func(j *Job) int { return winner(First(j, 10*quantum, after(3, 1), rival)) })
	gives(t, 1, func(j *Job) int { return winner(Cheapest(j, 10*quantum, after(3, 1), rival)) })
	assert.False(t, started.Load())
}

func TestCheapestIgnoresTiming(t *testing.T) {
	late := func(j *Job) (int, bool) {
		time.Sleep(5 * time.Millisecond)
		return after(4, 2)(j)
	}
	gives(t, 2, func(j *Job) int { return winner(Cheapest(j, 0, after(5, 1), late, endless, after(4, 3))) })
}

func TestFirstN(t *testing.T) {
	gives(t, []int{7, 7}, func(j *Job) []int { return FirstN(j, 2, endless, after(2, 7), decline, after(5, 7)) })
	gives(t, []int{7}, func(j *Job) []int { return FirstN(j, 2, decline, after(2, 7)) })
}

func TestAndOr(t *testing.T) {
	yes, no := func(*Job) bool { return true }, func(*Job) bool { return false }
	never := func(j *Job) bool { return winner(endless(j)) > 0 }
	gives(t, []bool{true, false, false, false, true, true}, func(j *Job) []bool {
		return []bool{Or(j, never, no, yes), Or(j, no, no), Or(j), And(j, never, yes, no), And(j, yes, yes), And(j)}
	})
}

// nested is an endless race within a spread within a race.
func nested(j *Job) (int, bool) {
	return All(j, 3, heavy, func(j *Job, _ int) int { return winner(First(j, 0, endless, endless)) })[0], true
}

func TestLosersStopAtEveryDepth(t *testing.T) {
	gives(t, 7, func(j *Job) int { return winner(First(j, 0, nested, after(20, 7))) })
}

func TestCancellation(t *testing.T) {
	race := func(j *Job) int { return winner(First(j, 0, nested, endless)) }
	ctx, cancel := context.WithTimeout(t.Context(), 5*time.Millisecond)
	defer cancel()
	_, err := Run(ctx, Config{Workers: 2}, race)
	require.ErrorIs(t, err, fault.Timeout)
	require.ErrorIs(t, err, context.DeadlineExceeded)

	ctx, cancel = context.WithCancel(t.Context())
	time.AfterFunc(5*time.Millisecond, cancel)
	_, err = Run(ctx, Config{Workers: 2}, race)
	require.Equal(t, context.Canceled, err)
}

func TestJobsShareOneBudget(t *testing.T) {
	const budget = 3
	var running, excess atomic.Int64
	leaf := func(j *Job) (int, bool) {
		for range 20 {
			if running.Add(1) > budget {
				excess.Add(1)
			}
			runtime.Gosched()
			running.Add(-1)
			j.Tick(quantum)
		}
		return 1, true
	}
	ctx := ShareCores(t.Context(), budget)
	var jobs sync.WaitGroup
	for range 4 {
		jobs.Go(func() {
			got, err := Run(ctx, Config{}, func(j *Job) []int {
				return All(j, 3, heavy, func(j *Job, _ int) int { return winner(First(j, 0, leaf, leaf, leaf)) })
			})
			assert.NoError(t, err)
			assert.Equal(t, []int{1, 1, 1}, got)
		})
	}
	jobs.Wait()
	assert.Zero(t, excess.Load())
}

func TestMemoryAndProgress(t *testing.T) {
	var counts []int64
	config := Config{Memory: 1 << 20, Progress: func(_ string, count int64) { counts = append(counts, count) }}
	_, err := Run(t.Context(), config, func(j *Job) bool {
		for size := int64(19); ; size++ {
			j.Fit("a table", float64(int64(1)<<size))
			j.Report("bits", size)
		}
	})
	require.ErrorIs(t, err, fault.Limit)
	assert.Equal(t, []int64{19, 20}, counts)
}

func BenchmarkSmallRace(b *testing.B) {
	for b.Loop() {
		_, _ = Run(b.Context(), Config{}, func(j *Job) int { return winner(First(j, heavy, after(0, 1), endless)) })
	}
}

// Under WebAssembly nothing preempts a task that only computes.
func TestABusyTaskLetsRivalsAndTimersRun(t *testing.T) {
	winner, err := Run(t.Context(), Config{Workers: 1}, func(j *Job) int {
		winner, _ := First(j, 1, endless, func(*Job) (int, bool) { return 1, true })
		return winner
	})
	require.NoError(t, err)
	require.Equal(t, 1, winner)

	ctx, cancel := context.WithTimeout(t.Context(), time.Millisecond)
	defer cancel()
	_, err = Run(ctx, Config{}, func(j *Job) bool {
		_, ok := endless(j)
		return ok
	})
	require.ErrorIs(t, err, fault.Timeout)
}
