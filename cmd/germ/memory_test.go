package main

import (
	"context"
	"runtime"
	"strings"
	"sync"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/germlib/germ/internal/run/fault"
	"github.com/germlib/germ/internal/run/parallel"
)

// TestAnswersDoNotDependOnNeighbours has requests that fit the budget alone, but not in pairs.
func TestAnswersDoNotDependOnNeighbours(t *testing.T) {
	requests := strings.Repeat(`{"op":"read","polys":["(x+y+z+w)^40"]}`+"\n", 6) + `{"op":"read","polys":["(x+y+z+w)^150"]}` + "\n" + readRequest(1)
	answers := func(workers int) string {
		var stdout strings.Builder
		c := command{stdin: strings.NewReader(requests), stdout: &stdout, workers: workers, memory: 16 << 20, pool: &parallel.Pool{Size: 16 << 20}}
		require.NoError(t, c.runBatch(t.Context()))
		return stdout.String()
	}
	alone := answers(1)
	assert.Equal(t, 1, strings.Count(alone, `"kind":"limit"`))
	assert.True(t, strings.HasSuffix(alone, readAnswer(1)))
	assert.True(t, alone == answers(4))
}

func TestHeapThatOutgrowsItsEstimatesIsALimit(t *testing.T) {
	var watcher sync.WaitGroup
	defer watcher.Wait()
	pool, done := new(parallel.Pool), make(chan struct{})
	defer close(done)
	watcher.Go(func() { watchHeap(pool, 8<<20, done) })
	err := pool.Alone(t.Context(), func(ctx context.Context) {
		_, _ = parallel.Run(ctx, parallel.Config{}, func(j *parallel.Job) bool {
			for unannounced := make([]byte, 16<<20); ; runtime.KeepAlive(unannounced) {
				j.Tick(1000)
			}
		})
	})
	assert.ErrorIs(t, err, fault.Limit)
}
