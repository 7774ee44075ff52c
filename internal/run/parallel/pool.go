package parallel

import (
	"context"
	"errors"
	"runtime"
	"sync"
	"sync/atomic"

	"github.com/germlib/germ/internal/run/fault"
)

// errEvicted stops the jobs of a task that must leave its pool. It is no limit error,
// after which an algorithm might go on by another way and give another answer.
var errEvicted = errors.New("parallel: evicted")

// Pool shares memory among tasks that run side by side. Each claims the largest estimate that its
// jobs have passed to [Job.Fit]. One whose claim is refused starts again when it can run alone,
// so no answer depends on the others.
type Pool struct {
	Size int64 // in bytes; at least the budget of a job

	company   sync.RWMutex
	running   atomic.Int64
	claimed   atomic.Int64
	evictions atomic.Int64
}

// claim is one task's part of a pool.
type claim struct {
	pool      *Pool
	evictions int64 // those before it began
	bytes     atomic.Int64
	evicted   atomic.Bool
}

type claimKey struct{}

// Share runs task beside the others, and again alone if it was evicted. The error is that of [Pool.Alone].
func (p *Pool) Share(ctx context.Context, task func(context.Context)) error {
	p.company.RLock()
	finished := p.try(ctx, task)
	p.company.RUnlock()
	if finished {
		return nil
	}
	p.company.Lock()
	defer p.company.Unlock()
	runtime.GC() // what the others left must not count against it
	return p.Alone(ctx, task)
}

// Alone runs the pool's only task. If that is evicted, its outcome is void, and Alone returns a limit error.
func (p *Pool) Alone(ctx context.Context, task func(context.Context)) error {
	if !p.try(ctx, task) {
		return fault.New(fault.Limit, "the computation outgrew the memory budget of %d MiB", p.Size>>20)
	}
	return nil
}

// IsShared reports whether more than one task is running.
func (p *Pool) IsShared() bool { return p.running.Load() > 1 }

// Evict stops all running tasks. It is for when the heap has outgrown their estimates.
func (p *Pool) Evict() { p.evictions.Add(1) }

func (p *Pool) try(ctx context.Context, task func(context.Context)) (finished bool) {
	c := &claim{pool: p, evictions: p.evictions.Load()}
	p.running.Add(1)
	task(context.WithValue(ctx, claimKey{}, c))
	p.running.Add(-1)
	p.claimed.Add(-c.bytes.Load())
	return !c.evicted.Load()
}

// grow raises the claim, in whole steps so that the pool is seldom touched.
func (c *claim) grow(bytes int64) {
	const step = 1 << 16
	for held := c.bytes.Load(); bytes >= held+step; held = c.bytes.Load() {
		if c.bytes.CompareAndSwap(held, bytes) && c.pool.claimed.Add(bytes-held) > c.pool.Size {
			c.evicted.Store(true)
			fault.Abort(errEvicted)
		}
	}
}

func (c *claim) stopIfEvicted() {
	if c.evicted.Load() || c.pool.evictions.Load() != c.evictions {
		c.evicted.Store(true)
		fault.Abort(errEvicted)
	}
}
