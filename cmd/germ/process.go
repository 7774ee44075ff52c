package main

import (
	"context"
	"os"
	"os/signal"
	"runtime"
	"runtime/debug"
	"syscall"
	"time"
	"unsafe"
)

// settleIn returns a context that Ctrl-C cancels; a second Ctrl-C kills. A larger heap and
// a signal handler each take a good part of a millisecond, so runs that end within moments go without.
func settleIn() context.Context {
	const moment = 2 * time.Millisecond
	tunes := os.Getenv("GOGC") == "" && os.Getenv("GOMEMLIMIT") == ""
	if useHugePages(); tunes {
		debug.SetGCPercent(roomyPercent)
	}
	ctx, cancel := context.WithCancel(context.Background())
	time.AfterFunc(moment, func() {
		mapHugeHeap()
		if time.Sleep(moment); tunes {
			retuneAfterCollection(roomyPercent, firstHugeHeap)
		}
		if runtime.GOARCH == "wasm" {
			return // no signal comes there, and the wait for one spins, so that a write to a full pipe never ends
		}
		time.Sleep(10 * moment)
		signals := make(chan os.Signal, 1)
		signal.Notify(signals, os.Interrupt, syscall.SIGTERM)
		<-signals
		signal.Stop(signals)
		cancel()
	})
	return ctx
}

// growStack makes room for a result of the given type, and returns an address near the top of the stack.
//
//go:noinline
func growStack[Frame any](absent func() Frame) uintptr {
	if absent != nil {
		absent()
	}
	return uintptr(unsafe.Pointer(&absent))
}

// usualStack is taken at once: a stack that grows deep in a computation reads the tables of all its callers.
type usualStack [24 << 10]byte

// unlessCancelled returns what task returns, or abandons it when the context ends.
func unlessCancelled[T any](ctx context.Context, task func() (T, error)) (T, error) {
	var value, none T
	done := make(chan error, 1)
	go func() {
		var err error
		growStack[usualStack](nil)
		value, err = task()
		done <- err
	}()
	select {
	case err := <-done:
		return value, err
	case <-ctx.Done():
		return none, ctx.Err()
	}
}

const (
	// roomyPercent puts off the first collection until the heap has 48 MiB.
	roomyPercent = 1200
	// garbageRoom is how much garbage may gather before the usual GOGC=100 takes over.
	garbageRoom = 64 << 20
	// firstHugeHeap is the heap that gets huge pages at once. It is a power of two, as stacks are.
	firstHugeHeap = 64 << 20
)

// retuneAfterCollection keeps collections rare while the heap is small.
// It avoids package runtime/metrics, whose initialization is slow.
func retuneAfterCollection(percent, huge uint64) {
	runtime.AddCleanup(new(*byte), func(percent uint64) {
		var stats runtime.MemStats
		runtime.ReadMemStats(&stats)
		live := stats.NextGC * 100 / (100 + percent)
		percent = max(100, min(roomyPercent, 100*garbageRoom/(live+1)))
		if stats.NextGC > huge/2 {
			huge *= 4
			growHugeHeap(huge)
		}
		debug.SetGCPercent(int(percent))
		retuneAfterCollection(percent, huge)
	}, percent)
}
