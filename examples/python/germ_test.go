package main

import (
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func TestPythonClient(t *testing.T) {
	if exec.Command("python3", "--version").Run() != nil {
		t.Skip("Python is not installed")
	}
	germ := filepath.Join(t.TempDir(), "germ.exe") // a name that every system runs
	output, err := exec.Command("go", "build", "-o", germ, "github.com/germlib/germ/cmd/germ").CombinedOutput()
	require.NoError(t, err, string(output))
	output, err = exec.CommandContext(t.Context(), "python3", "germ.py", germ).CombinedOutput()
	require.NoError(t, err, string(output))
	assert.Equal(t, "Milnor number: 16\nsemigroup: [4, 6, 13]\nx^2*y: not_isolated\n", strings.ReplaceAll(string(output), "\r", ""))
}
