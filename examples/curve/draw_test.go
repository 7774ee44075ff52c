package main

import (
	"os"
	"path/filepath"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func TestPictures(t *testing.T) {
	*pictures = t.TempDir()
	defer func() { *pictures = "" }()
	main()
	for _, name := range []string{"polygon.svg", "graph.svg"} {
		svg, err := os.ReadFile(filepath.Join(*pictures, name))
		require.NoError(t, err)
		assert.Contains(t, string(svg), "</svg>")
	}
}
