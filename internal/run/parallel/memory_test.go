package parallel

import (
	"context"
	"sync"
	"testing"
	"testing/fstest"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/germlib/germ/internal/run/fault"
)

func TestRoomIsTheLeastLimit(t *testing.T) {
	const status = "VmPeak:\t 900000 kB\nVmSize:\t  708896 kB\nVmData:\t   40712 kB\n"
	for want, files := range map[int64]map[string]string{
		Unlimited: {
			"proc/self/limits": "Max data size  unlimited  unlimited  bytes\nMax address space  unlimited  unlimited  bytes\n",
			"proc/self/cgroup": "4:memory:/\n0::/\n", "sys/fs/cgroup/memory.max": "max\n", "sys/fs/cgroup/memory/memory.limit_in_bytes": "9223372036854771712\n",
		},
		272 << 20: {"proc/self/limits": "Max address space  1024000000  unlimited  bytes\n", "proc/self/status": status},
		448 << 20: {"proc/self/limits": "Max data size  512000000  unlimited  bytes\n", "proc/self/status": status},
		2 << 30: {
			"proc/self/cgroup": "0::/slurm/job/step\n", "sys/fs/cgroup/slurm/job/step/memory.max": "max\n",
			"sys/fs/cgroup/slurm/job/memory.max": "2147483648\n", "sys/fs/cgroup/slurm/memory.max": "8589934592\n",
		},
		1 << 30: {"proc/self/cgroup": "5:cpu:/a\n4:blkio,memory:/not/mounted\n", "sys/fs/cgroup/memory/memory.limit_in_bytes": "1073741824\n"},
	} {
		root := fstest.MapFS{}
		for name, text := range files {
			root[name] = &fstest.MapFile{Data: []byte(text)}
		}
		assert.Equal(t, want, roomIn(root), files)
	}
	assert.EqualValues(t, int64(Unlimited), roomIn(fstest.MapFS{}))
}

func TestCrowdedTaskRunsAgainAlone(t *testing.T) {
	pool := &Pool{Size: 10 << 20}
	fit := func(ctx context.Context, bytes float64) error {
		_, err := Run(ctx, Config{Memory: pool.Size}, func(j *Job) bool { return fault.WithinLimits(func() { j.Fit("it", bytes) }) })
		return err
	}
	var neighbour sync.WaitGroup
	claimed, refused := make(chan error), make(chan struct{})
	neighbour.Go(func() {
		assert.NoError(t, pool.Share(t.Context(), func(ctx context.Context) {
			claimed <- fit(ctx, 6<<20)
			<-refused
		}))
	})
	require.NoError(t, <-claimed)
	require.NoError(t, pool.Share(t.Context(), func(ctx context.Context) { assert.NoError(t, fit(ctx, 4<<20)) }))
	var outcomes []error
	require.NoError(t, pool.Share(t.Context(), func(ctx context.Context) {
		if outcomes = append(outcomes, fit(ctx, 6<<20)); len(outcomes) == 1 {
			close(refused)
		}
	}))
	neighbour.Wait()
	assert.Equal(t, []error{errEvicted, nil}, outcomes)
	assert.Zero(t, pool.claimed.Load())
}

func TestTaskThatIsEvictedAloneHitsTheLimit(t *testing.T) {
	pool, runs := &Pool{Size: 1 << 20}, 0
	err := pool.Share(t.Context(), func(ctx context.Context) {
		_, _ = Run(ctx, Config{}, func(j *Job) bool {
			runs++
			pool.Evict()
			j.Tick(quantum)
			return true
		})
	})
	require.ErrorIs(t, err, fault.Limit)
	assert.Equal(t, 2, runs)
}

func TestNilContextIsInvalid(t *testing.T) {
	var none context.Context
	_, err := Run(none, Config{}, func(*Job) bool { return true })
	assert.ErrorIs(t, err, fault.Invalid)
}
