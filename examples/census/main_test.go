package main

import (
	"bytes"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func TestCensus(t *testing.T) {
	germ := filepath.Join(t.TempDir(), "germ")
	output, err := exec.Command("go", "build", "-o", germ, "github.com/germlib/germ/cmd/germ").CombinedOutput()
	require.NoError(t, err, string(output))
	for name, command := range map[string][]string{
		"alone":    {germ, "batch"},
		"parallel": {"parallel", "--pipe", "-N", "16", germ, "batch", "--workers", "1"},
	} {
		t.Run(name, func(t *testing.T) {
			if _, err := exec.LookPath(command[0]); err != nil {
				t.Skip("GNU parallel is not installed")
			}
			var questions bytes.Buffer
			require.NoError(t, requests(&questions))
			batch := exec.Command(command[0], command[1:]...)
			batch.Stdin = &questions
			answers, err := batch.Output()
			require.NoError(t, err)
			var table strings.Builder
			require.NoError(t, tally(bytes.NewReader(answers), &table))
			assert.Equal(t, "τ = 26: 48 of them\nτ = 27: 8 of them\nτ = 28: 6 of them\nτ = 29: 1 of them\nτ = 30: 1 of them\n", table.String())
		})
	}
}
