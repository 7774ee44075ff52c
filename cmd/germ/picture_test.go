package main

import (
	"os"
	"path/filepath"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func TestPictureGoesToItsFile(t *testing.T) {
	path := filepath.Join(t.TempDir(), "cusp.svg")
	assert.Contains(t, invoke(t.Context(), "", "resolve", "y^2-x^3", "--svg", path).stdout, "<2,3>")
	picture, err := os.ReadFile(path)
	require.NoError(t, err)
	assert.Contains(t, string(picture), "<svg")

	input := filepath.Join(t.TempDir(), "input.txt")
	assert.Contains(t, invoke(t.Context(), "y^2-x^3", "resolve", "--svg", input).stderr, "ends in .svg")
	assert.NoFileExists(t, input)
}
