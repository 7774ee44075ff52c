package main

import (
	"encoding/json"
	"maps"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/germlib/germ/internal/dev/testkit"
	"github.com/germlib/germ/internal/protocol"
)

// TestRecordedInterface covers the commands, their flags and the JSON fields of their examples.
func TestRecordedInterface(t *testing.T) {
	entries := map[string]bool{}
	for _, f := range flagsOf(nil) {
		entries["batch --"+f.name] = true
	}
	for _, o := range protocol.Ops() {
		for _, f := range flagsOf(o) {
			entries[o.Name+" --"+f.name] = true
		}
		got := invoke(t.Context(), "", slices.Concat([]string{o.Name, "--json"}, o.Example)...)
		require.Zero(t, got.status, got.stderr)
		addFields(entries, o.Name+" result", json.RawMessage(got.stdout))
		for _, p := range o.Parts() {
			entries[o.Name+" --show "+p.Name] = true
			addFields(entries, o.Name+" result", json.RawMessage(invoke(t.Context(), "", append(exampleShowing(o, p), "--json")...).stdout))
		}
	}
	testkit.Keeps(t, "testdata/interface.txt", slices.Collect(maps.Keys(entries)))
}

func addFields(entries map[string]bool, path string, value json.RawMessage) {
	var object map[string]json.RawMessage
	var list []json.RawMessage
	switch {
	case string(value) == "null":
		entries[path] = true
	case json.Unmarshal(value, &object) == nil:
		for name, field := range object {
			addFields(entries, path+"."+name, field)
		}
	case json.Unmarshal(value, &list) == nil:
		for _, item := range list {
			addFields(entries, path+"[]", item)
		}
	case value[0] == '"':
		entries[path+" string"] = true
	case value[0] == 't' || value[0] == 'f':
		entries[path+" boolean"] = true
	default:
		entries[path+" number"] = true
	}
}
