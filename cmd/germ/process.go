package main

import (
	"context"
	"os"
	"os/signal"
	"runtime"
	"syscall"
	"time"
)

// settleIn returns a context that Ctrl-C cancels; a second Ctrl-C kills. A signal handler
// takes a good part of a millisecond, so runs that end within moments go without.
func settleIn() context.Context {
	const moment = 20 * time.Millisecond
	if os.Getenv("GOGC") == "" && os.Getenv("GOMEMLIMIT") == "" {
		collectRarely(roomyPercent)
	}
	ctx, cancel := context.WithCancel(context.Background())
	time.AfterFunc(moment, func() {
		if runtime.GOARCH == "wasm" {
			return // no signal comes there, and the wait for one spins, so that a write to a full pipe never ends
		}
		signals := make(chan os.Signal, 1)
		signal.Notify(signals, os.Interrupt, syscall.SIGTERM)
		<-signals
		signal.Stop(signals)
		cancel()
	})
	return ctx
}

// unlessCancelled returns what task returns, or abandons it when the context ends.
func unlessCancelled[T any](ctx context.Context, task func() (T, error)) (T, error) {
	var value, none T
	done := make(chan error, 1)
	go func() {
		var err error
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
