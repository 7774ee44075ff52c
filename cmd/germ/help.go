package main

import (
	"fmt"
	"runtime"
	"runtime/debug"
	"slices"
	"strings"
	"text/tabwriter"

	"github.com/germlib/germ/internal/protocol"
)

const (
	batchSummary = "answer requests in JSON Lines, in parallel and in order"
	exitStatuses = `Exit status: 0 answered; 1 no answer exists (the point is not isolated, for example);
2 bad input; 3 a limit, the timeout or an unsupported case; 4 an I/O error or a bug; 130 interrupted.
`
)

// subjects returns the ops and the other commands, with their summaries.
func subjects() []protocol.Subject {
	return append(protocol.Subjects(), protocol.Subject{Title: "Other commands", Ops: []*protocol.Op{
		{Name: "batch", Summary: batchSummary},
		{Name: "completion", Summary: "write a completion script for bash, zsh or fish"},
		{Name: "version", Summary: "show the version"},
	}})
}

func subcommands() (all []*protocol.Op) {
	for _, s := range subjects() {
		all = append(all, s.Ops...)
	}
	return all
}

// columns aligns what follows the tab of each line.
func columns(lines []string) string {
	var text strings.Builder
	table := tabwriter.NewWriter(&text, 0, 0, 2, ' ', 0)
	for _, line := range lines {
		fmt.Fprintln(table, "  "+line)
	}
	table.Flush()
	return text.String()
}

// requestKeys says what a line of a batch holds.
func requestKeys() string {
	const width = 85
	optional := slices.DeleteFunc(protocol.Keys(), func(key string) bool { return key == "op" || key == "polys" })
	last := len(optional) - 1
	lines := []string{"Each line is a request with op and polys, and as needed"}
	for word := range strings.FieldsSeq(strings.Join(optional[:last], ", ") + " and " + optional[last] + ".") {
		if line := &lines[len(lines)-1]; len(*line)+len(word) < width {
			*line += " " + word
		} else {
			lines = append(lines, word)
		}
	}
	return strings.Join(lines, "\n")
}

func overview() string {
	width := 0
	for _, o := range subcommands() {
		width = max(width, len(o.Name))
	}
	var commands strings.Builder
	for _, s := range subjects() {
		fmt.Fprintf(&commands, "\n%s:\n", s.Title)
		for _, o := range s.Ops {
			fmt.Fprintf(&commands, "  %-*s  %s\n", width, o.Name, o.Summary)
		}
	}
	return "germ computes exact invariants of singularities, and proves each answer.\n\n" +
		"Usage: germ COMMAND [FLAGS] [POLYNOMIAL | FILE]...\n\n" +
		"Example:\n  " + exampleOf(protocol.Ops()[0]) + "\n" + commands.String() +
		"\ngerm COMMAND --help shows its flags and an example.\n" + exitStatuses
}

// helpFor returns the help of an op, or that of batch for nil.
func helpFor(o *protocol.Op) string {
	var flags []string
	for _, f := range flagsOf(o) {
		label := "--" + f.name
		if f.short != "" {
			label += ", -" + f.short
		}
		flags = append(flags, strings.TrimSpace(label+" "+f.value)+"\t"+f.usage)
	}
	if o == nil {
		return "germ batch: " + batchSummary + ".\n\nUsage: germ batch [FLAGS] [FILE]...\n\n" +
			requestKeys() + " A bad line gets an error as\n" +
			"its answer, and the rest go on. Without a file, germ reads standard input.\n\nExample:\n" +
			`  echo '{"id":1,"op":"milnor","polys":["x^3+y^7+x*y^5"]}' | germ batch` + "\n\nFlags:\n" + columns(flags)
	}
	input := "[POLYNOMIAL | FILE]..."
	if o.Single {
		input = "[POLYNOMIAL | FILE]"
	}
	return fmt.Sprintf("germ %s: %s.\n\nUsage: germ %[1]s [FLAGS] %[3]s\n\n"+
		"Without an argument, germ reads standard input.\n\nExample:\n  %s\n\nFlags:\n%s",
		o.Name, o.Summary, input, exampleOf(o), columns(flags)) + partsOf(o)
}

func partsOf(o *protocol.Op) string {
	var parts []string
	for _, p := range o.Parts() {
		parts = append(parts, p.Name+"\t"+p.Summary)
	}
	if parts == nil {
		return ""
	}
	return "\nParts for --show:\n" + columns(parts)
}

// exampleOf quotes the example of an op for a shell.
func exampleOf(o *protocol.Op) string {
	words := []string{"germ", o.Name}
	for _, word := range o.Example {
		if strings.Trim(word, "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789-,./") != "" {
			word = shellQuote(word)
		}
		words = append(words, word)
	}
	return strings.Join(words, " ")
}

func shellQuote(text string) string { return "'" + strings.ReplaceAll(text, "'", `'\''`) + "'" }

func version() string {
	number := "(devel)"
	if info, ok := debug.ReadBuildInfo(); ok && info.Main.Version != "" {
		number = info.Main.Version
	}
	return fmt.Sprintf("germ %s %s %s/%s\n", number, runtime.Version(), runtime.GOOS, runtime.GOARCH)
}
