// Package api_test holds the exported Go API to its record.
package api_test

import (
	"fmt"
	"go/importer"
	"go/token"
	"go/types"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/germlib/germ/internal/dev/testkit"
)

const module = "github.com/germlib/germ"

func TestExportedAPI(t *testing.T) {
	listing, err := exec.Command("go", "list", "-export", "-f", "{{.Name}} {{.ImportPath}} {{.Export}}", module+"/...").Output()
	require.NoError(t, err)
	var entries []string
	for line := range strings.Lines(string(listing)) {
		words := strings.SplitN(strings.TrimSpace(line), " ", 3)
		if words[0] == "main" || strings.Contains(words[1], "/internal/") {
			continue
		}
		open := func(string) (io.ReadCloser, error) { return os.Open(words[2]) }
		p, err := importer.ForCompiler(token.NewFileSet(), "gc", open).Import(words[1])
		require.NoError(t, err)
		tests := testsOf(t, words[1])
		for _, name := range p.Scope().Names() {
			object := p.Scope().Lookup(name)
			if object.Exported() {
				entries = append(entries, describe(object)...)
			}
			assert.False(t, marshalsToNothing(object), "%s.%s needs a MarshalJSON", p.Name(), name)
			if _, isFunc := object.(*types.Func); isFunc && object.Exported() && strings.Contains(spell(object.Type()), "(context.Context") {
				assert.True(t, strings.Contains(tests, "func Example"+name+"()"), "%s.%s has no Example", p.Name(), name)
			}
		}
	}
	for _, entry := range entries {
		assert.NotContains(t, entry, "internal/")
	}
	testkit.Keeps(t, "testdata/api.txt", entries)
}

// marshalsToNothing reports whether package json would write an exported result type as {}.
func marshalsToNothing(object types.Object) bool {
	structure, isStruct := object.Type().Underlying().(*types.Struct)
	if _, isType := object.(*types.TypeName); !isType || !isStruct || !object.Exported() || object.Name() == "Option" {
		return false
	}
	methods := types.NewMethodSet(types.NewPointer(object.Type()))
	return methods.Lookup(nil, "MarshalJSON") == nil && methods.Lookup(nil, "MarshalText") == nil &&
		!slices.ContainsFunc(slices.Collect(structure.Fields()), (*types.Var).Exported)
}

// testsOf returns the text of the tests of a package.
func testsOf(t *testing.T, path string) string {
	files, err := filepath.Glob("../../.." + strings.TrimPrefix(path, module) + "/*_test.go")
	require.NoError(t, err)
	var text strings.Builder
	for _, file := range files {
		text.Write(testkit.Must(os.ReadFile(file)))
	}
	return text.String()
}

func short(p *types.Package) string { return strings.TrimPrefix(p.Path(), "github.com/germlib/") }

// spell writes a type without the names of parameters, which programs cannot rely on.
func spell(t types.Type) string {
	s, ok := t.(*types.Signature)
	if !ok {
		return types.TypeString(t, short)
	}
	list := func(tuple *types.Tuple) string {
		var parts []string
		for v := range tuple.Variables() {
			parts = append(parts, spell(v.Type()))
		}
		return strings.Join(parts, ", ")
	}
	text := "func"
	for parameter := range s.TypeParams().TypeParams() {
		text += fmt.Sprintf("[%s %s]", parameter, spell(parameter.Constraint()))
	}
	if text += "(" + list(s.Params()); s.Variadic() {
		text += "..."
	}
	return text + ") (" + list(s.Results()) + ")"
}

func describe(object types.Object) []string {
	name, t := short(object.Pkg())+"."+object.Name(), object.Type()
	switch object := object.(type) {
	case *types.Const:
		return []string{fmt.Sprint(name, " const ", spell(t), " = ", object.Val())}
	case *types.TypeName:
		return describeType(name, t)
	}
	return []string{name + " " + spell(t)}
}

func describeType(name string, t types.Type) []string {
	structure, ok := t.Underlying().(*types.Struct)
	entries := []string{name + " type struct"}
	if !ok {
		entries[0] = name + " type " + spell(t.Underlying())
	}
	for i := 0; ok && i < structure.NumFields(); i++ {
		if field := structure.Field(i); field.Exported() {
			entries = append(entries, name+"."+field.Name()+" field "+spell(field.Type()))
		}
	}
	values := types.NewMethodSet(t)
	for method := range types.NewMethodSet(types.NewPointer(t)).Methods() {
		if m := method.Obj(); m.Exported() && values.Lookup(m.Pkg(), m.Name()) != nil {
			entries = append(entries, name+"."+m.Name()+" "+spell(m.Type()))
		} else if m.Exported() {
			entries = append(entries, name+"."+m.Name()+" pointer "+spell(m.Type()))
		}
	}
	return entries
}
