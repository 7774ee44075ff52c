package main

import (
	"os"
	"runtime"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/germlib/germ/internal/protocol"
)

// TestEveryOpStops gives each op a request that would take seconds or hours.
func TestEveryOpStops(t *testing.T) {
	requests, err := os.ReadFile(root + "testdata/endless.jsonl")
	require.NoError(t, err)
	for _, o := range protocol.Ops() {
		assert.Contains(t, string(requests), `"op":"`+o.Name+`"`)
	}
	before := runtime.NumGoroutine()
	for request := range strings.Lines(string(requests)) {
		got := invoke(t.Context(), request, "batch", "--timeout", "50ms")
		assert.Contains(t, got.stdout, `"kind":"timeout"`, "%.40s", request)
	}
	for deadline := time.Now().Add(10 * time.Second); runtime.NumGoroutine() > before && time.Now().Before(deadline); {
		time.Sleep(time.Millisecond)
	}
	assert.LessOrEqual(t, runtime.NumGoroutine(), before)
}
