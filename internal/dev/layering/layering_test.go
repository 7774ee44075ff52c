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

// layers lists the directories from the bottom up. A package may import its own layer and those below.
var layers = [][]string{
	{"internal/run"},
	{"internal/arith"},
	{"internal/ring"},
	{"internal/linalg"},
	{"internal/factor"},
	{"internal/groebner"},
	{"internal/local"},
	{"internal/geometry"},
	{"internal/bridge"},
	{"poly"},
	{"series", "stdbasis"},
	{"classify", "residue", "resolve", "dual"},
	{"."},
	{"internal/protocol"},
	{"cmd", "examples", "docs"},
	{"internal/dev"},
}

func layerOf(dir string) int {
	return slices.IndexFunc(layers, func(layer []string) bool {
		return slices.ContainsFunc(layer, func(top string) bool { return strings.HasPrefix(dir+"/", top+"/") })
	})
}

// violation says why the package in dir may not have an import, or returns "".
func violation(dir, imported string, isProgram bool) string {
	rest, own := strings.CutPrefix(imported, module)
	switch {
	case own && layerOf(path.Clean("./"+rest)) > layerOf(dir):
		return "imports point down, never up"
	case isProgram:
		return ""
	case imported == "C" || imported == "os/exec" || imported == "plugin" || imported == "net":
		return "germ is pure Go, and runs no other program"
	case imported == "os/signal" || strings.HasPrefix(imported, "golang.org/x/text/encoding"):
		return "only the command needs it"
	}
	return ""
}

func TestViolation(t *testing.T) {
	assert.NotEmpty(t, violation("internal/groebner/f4", module+"/poly", false))
	assert.NotEmpty(t, violation("internal/ring/uni", module+"/internal/linalg/linear", false))
	assert.NotEmpty(t, violation("resolve/normal", module, false))
	assert.NotEmpty(t, violation("poly", "os/exec", false))
	assert.NotEmpty(t, violation("cmd/germ", module+"/internal/dev/testkit", true))
	assert.Empty(t, violation("cmd/germ", "os/signal", true))
	assert.Empty(t, violation("series", module+"/stdbasis/syzygy", false))
	assert.Equal(t, -1, layerOf("internal/stray"))
}

func TestEachGroupSaysWhatItOwns(t *testing.T) {
	groups, err := os.ReadDir("../..")
	require.NoError(t, err)
	for _, group := range groups {
		assert.FileExists(t, path.Join("../..", group.Name(), "doc.go"))
	}
}

func TestImportsPointDown(t *testing.T) {
	root, files := os.DirFS("../../.."), 0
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
		files++
		for _, spec := range file.Imports {
			imported, _ := strconv.Unquote(spec.Path.Value)
			assert.Empty(t, violation(path.Dir(name), imported, file.Name.Name == "main"), "%s imports %s", name, imported)
		}
		return nil
	}))
	assert.Positive(t, files)
}
