package main

import (
	"cmp"
	"os"
	"runtime"
	"runtime/debug"
	"time"

	"github.com/germlib/germ/internal/run/parallel"
)

const (
	// roomyPercent puts off the first collection until the heap has 48 MiB.
	roomyPercent = 1200
	// garbageRoom is how much garbage may gather before the usual GOGC=100 takes over.
	garbageRoom = 64 << 20
	// watchPeriod is short enough that the heap grows by only a few MiB in it.
	watchPeriod = 4 * time.Millisecond
)

// collectRarely keeps collections rare while the heap is small, by choosing GOGC anew after each.
// It avoids package runtime/metrics, whose initialization is slow.
func collectRarely(percent uint64) {
	debug.SetGCPercent(int(percent))
	runtime.AddCleanup(new(*byte), func(percent uint64) {
		var stats runtime.MemStats
		runtime.ReadMemStats(&stats)
		live := stats.NextGC * 100 / (100 + percent)
		collectRarely(max(100, min(roomyPercent, 100*garbageRoom/(live+1))))
	}, percent)
}

// holdMemory holds the process to the budget that was chosen, or else to half of what the
// system allows. It returns the pool of all requests, and a function to call when they are done.
func holdMemory(chosen int64) (pool *parallel.Pool, release func()) {
	room, done := parallel.Room(), make(chan struct{})
	pool = &parallel.Pool{Size: cmp.Or(chosen, room/2)}
	if chosen > 0 || room != parallel.Unlimited && os.Getenv("GOMEMLIMIT") == "" {
		debug.SetMemoryLimit(pool.Size)
	}
	if chosen > 0 || room != parallel.Unlimited {
		go watchHeap(pool, max(pool.Size, room/8*5), done)
	}
	return pool, func() { close(done) }
}

// watchHeap guards against estimates that are too low. It evicts requests that together outgrow
// the pool. One that runs alone may go on up to most bytes, past which the system would soon end the process.
func watchHeap(pool *parallel.Pool, most int64, done <-chan struct{}) {
	var stats runtime.MemStats
	tooLarge := func() bool {
		runtime.ReadMemStats(&stats)
		return stats.HeapAlloc > uint64(most) || stats.HeapAlloc > uint64(pool.Size) && pool.IsShared()
	}
	for ticks := time.Tick(watchPeriod); ; {
		select {
		case <-done:
			return
		case <-ticks:
		}
		if tooLarge() {
			if runtime.GC(); tooLarge() {
				pool.Evict()
			}
		}
	}
}
