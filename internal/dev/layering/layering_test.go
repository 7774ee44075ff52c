// Package layering_test holds the module's imports to its architecture.
package layering_test

import (
	"go/parser"
	"go/token"
	"io/fs"
	"os"
	"path"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

const module = "github.com/germlib/germ"

// layers lists the top-level directories from the bottom up. A package may import its own layer and those below.
var layers = [][]string{
	{"internal"},
	{"poly"},
	{"series", "stdbasis"},
	{"classify", "residue", "resolve", "dual"},
	{"."},
	{"cmd", "examples", "docs"},
}

func layerOf(dir string) int {
	top, _, _ := strings.Cut(dir, "/")
	return slices.IndexFunc(layers, func(layer []string) bool { return slices.Contains(layer, top) })
}

// violation says why the library package in dir may not have an import, or returns "".
func violation(dir, imported string) string {
	rest, own := strings.CutPrefix(imported, module)
	switch {
	case own && layerOf(path.Clean("./"+rest)) > layerOf(dir):
		return "imports point down, never up"
	case imported == "C" || imported == "os/exec" || imported == "plugin" || imported == "net":
		return "germ is pure Go, and runs no other program"
	case imported == "os/signal" || strings.HasPrefix(imported, "golang.org/x/text/encoding"):
		return "only the command needs it"
	}
	return ""
}

func TestViolation(t *testing.T) {
	assert.NotEmpty(t, violation("internal/groebner/f4", module+"/poly"))
	assert.NotEmpty(t, violation("resolve/normal", module))
	assert.NotEmpty(t, violation("poly", "os/exec"))
	assert.Empty(t, violation("series", module+"/stdbasis/syzygy"))
}

func TestImportsPointDown(t *testing.T) {
	root, libraries := os.DirFS("../../.."), 0
	require.NoError(t, fs.WalkDir(root, ".", func(name string, entry fs.DirEntry, err error) error {
		switch {
		case err != nil:
			return err
		case entry.IsDir() && name != "." && (entry.Name()[0] == '.' || entry.Name() == "testdata"):
			return fs.SkipDir
		case path.Ext(name) != ".go" || strings.HasSuffix(name, "_test.go"):
			return nil
		}
		source, err := fs.ReadFile(root, name)
		require.NoError(t, err)
		file, err := parser.ParseFile(token.NewFileSet(), name, source, parser.ImportsOnly)
		require.NoError(t, err)
		assert.NotEqual(t, -1, layerOf(path.Dir(name)), "%s is in no layer", name)
		if file.Name.Name == "main" {
			return nil // nothing can import a program
		}
		libraries++
		for _, spec := range file.Imports {
			imported, _ := strconv.Unquote(spec.Path.Value)
			assert.Empty(t, violation(path.Dir(name), imported), "%s imports %s", name, imported)
		}
		return nil
	}))
	assert.Positive(t, libraries)
}
