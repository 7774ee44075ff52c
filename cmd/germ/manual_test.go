package main

import (
	"io/fs"
	"os"
	"path"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/germlib/germ/internal/dev/testkit"
	"github.com/germlib/germ/internal/protocol"
)

const root = "../../"

// pages returns the Markdown files of the manual, by their paths from the root.
func pages(t *testing.T) map[string]string {
	texts := map[string]string{}
	for _, pattern := range []string{"*.md", "docs/*.md", "docs/*/*.md"} {
		names, err := fs.Glob(os.DirFS(root), pattern)
		require.NoError(t, err)
		for _, name := range names {
			text, err := os.ReadFile(root + name)
			require.NoError(t, err)
			texts[name] = string(text)
		}
	}
	require.Contains(t, texts, "docs/tour.md")
	return texts
}

// shell runs a pipeline of calls of germ, which may begin with echo 'INPUT'.
func shell(t *testing.T, line string) outcome {
	var words []string
	for _, word := range regexp.MustCompile(`'[^']*'|\S+`).FindAllString(line, -1) {
		words = append(words, strings.Trim(word, "'"))
	}
	var got outcome
	for words = append(words, "|"); len(words) > 0 && got.status == 0; {
		end, notes := slices.Index(words, "|"), got.stderr
		if words[0] == "echo" {
			got.stdout = words[1] + "\n"
		} else {
			require.Equal(t, "germ", words[0], line)
			got = invoke(t.Context(), got.stdout, words[1:end]...)
		}
		got.stderr, words = notes+got.stderr, words[end+1:]
	}
	return got
}

func TestTranscriptsOfTheManual(t *testing.T) {
	for name, text := range pages(t) {
		replayed := regexp.MustCompile("(?s)```console\n.*?```").ReplaceAllStringFunc(text, func(block string) string {
			transcript := "```console\n"
			for line := range strings.Lines(block) {
				if command, ok := strings.CutPrefix(line, "$ "); ok {
					got := shell(t, command)
					transcript += line + got.stdout + got.stderr
				}
			}
			return transcript + "```"
		})
		if *testkit.Update {
			require.NoError(t, os.WriteFile(root+name, []byte(replayed), 0o644))
		} else {
			assert.Equal(t, replayed, text, "%s: -update rewrites the transcripts", name)
		}
	}
}

func TestCommandsOfTheManual(t *testing.T) {
	commands := regexp.MustCompile("(?m)`(germ [^`]*')`|^go run ./cmd/(germ .*)$")
	for name, text := range pages(t) {
		for _, match := range commands.FindAllStringSubmatch(text, -1) {
			got := shell(t, match[1]+match[2])
			assert.Zero(t, got.status, "%s: %s: %s", name, match[0], got.stderr)
		}
	}
}

func TestTheManualHasEveryCommandAndPart(t *testing.T) {
	all := pages(t)
	reference := all["docs/command.md"]
	for _, o := range protocol.Ops() {
		example := regexp.MustCompile("(?m)(^\\$ |`|\\| )germ " + o.Name + " ")
		assert.True(t, example.MatchString(all["docs/tour.md"]+reference+all["docs/singular.md"]), "%s has no example", o.Name)
		assert.True(t, strings.Contains(reference, "`"+o.Name+"`"), "%s has no result", o.Name)
		for _, p := range o.Parts() {
			assert.True(t, strings.Contains(reference, "| `"+o.Name+"` | `"+p.Name+"` |"), "%s of %s", p.Name, o.Name)
		}
	}
	assert.NotRegexp(t, `\| +\|`, all["docs/singular.md"], "an empty cell")
}

func TestGoSnippetsOfTheManualAreExamples(t *testing.T) {
	examples, err := os.ReadFile(root + "example_test.go")
	require.NoError(t, err)
	squeeze := func(code string) string { return strings.Join(strings.Fields(code), " ") }
	for name, text := range pages(t) {
		for _, match := range regexp.MustCompile("(?s)```go\n(.*?)```").FindAllStringSubmatch(text, -1) {
			assert.Contains(t, squeeze(string(examples)), squeeze(match[1]), name)
		}
	}
}

func TestLinksOfTheManual(t *testing.T) {
	for name, text := range pages(t) {
		for _, match := range regexp.MustCompile(`\]\(([\w./-]+)[)#]`).FindAllStringSubmatch(text, -1) {
			_, err := os.Stat(path.Join(root, path.Dir(name), match[1]))
			assert.NoError(t, err, name)
		}
	}
}
