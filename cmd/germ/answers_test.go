package main

import (
	"encoding/json"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

// knownAnswer is a request with some fields of its result, or the kind of its error.
type knownAnswer struct {
	Request json.RawMessage
	Expect  map[string]json.RawMessage
}

// TestKnownAnswers runs requests whose answers come from their construction or from Singular.
func TestKnownAnswers(t *testing.T) {
	files, err := filepath.Glob(root + "testdata/answers/*.jsonl")
	require.NoError(t, err)
	require.NotEmpty(t, files)
	for _, file := range files {
		t.Run(filepath.Base(file), func(t *testing.T) {
			text, err := os.ReadFile(file)
			require.NoError(t, err)
			var cases []knownAnswer
			var requests strings.Builder
			for line := range strings.Lines(string(text)) {
				var c knownAnswer
				require.NoError(t, json.Unmarshal([]byte(line), &c))
				cases = append(cases, c)
				requests.WriteString(string(c.Request) + "\n")
			}
			answers := strings.Split(strings.TrimSpace(invoke(t.Context(), requests.String(), "batch").stdout), "\n")
			require.Len(t, answers, len(cases))
			for i, c := range cases {
				c.check(t, answers[i])
			}
		})
	}
}

func (c knownAnswer) check(t *testing.T, line string) {
	var answer struct {
		Result map[string]json.RawMessage
		Error  struct{ Kind json.RawMessage }
	}
	require.NoError(t, json.Unmarshal([]byte(line), &answer))
	for name, want := range c.Expect {
		got := answer.Result[name]
		if name == "error" {
			got = answer.Error.Kind
		}
		assert.JSONEq(t, string(want), string(got), "%s of %.300s", name, line)
	}
}
