package testkit

import (
	"flag"
	"os"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

// Update asks tests to rewrite their files.
var Update = flag.Bool("update", false, "rewrite transcripts, and record additions to the interface")

// Keeps checks an interface against its record in a file, one entry a line. Every recorded
// entry must still be there. A new one must be recorded, which the flag -update does.
func Keeps(t *testing.T, file string, entries []string) {
	text, err := os.ReadFile(file)
	require.NoError(t, err)
	recorded := strings.FieldsFunc(string(text), func(r rune) bool { return r == '\n' || r == '\r' })
	assert.Empty(t, without(recorded, entries), "an incompatible change: programs may use these")
	if !*Update {
		assert.Empty(t, without(entries, recorded), "additions: record them with -update")
		return
	}
	all := slices.Compact(slices.Sorted(slices.Values(slices.Concat(recorded, entries))))
	require.NoError(t, os.WriteFile(file, []byte(strings.Join(all, "\n")+"\n"), 0o644))
}

func without(all, some []string) []string {
	return slices.DeleteFunc(slices.Clone(all), func(entry string) bool { return slices.Contains(some, entry) })
}
