package main

import (
	"fmt"
	"runtime"
	"runtime/debug"
	"strings"
)

const (
	batchSummary = "answer requests in JSON Lines, in parallel and in order"
	exitStatuses = `Exit status: 0 answered; 1 no answer exists (the point is not isolated, for example);
2 bad input; 3 a limit, the timeout or an unsupported case; 4 an I/O error or a bug; 130 interrupted.
`
)

// subcommands returns the ops and the other commands, with their summaries.
func subcommands(table []*op) []op {
	all := make([]op, 0, len(table)+3)
	for _, o := range table {
		all = append(all, *o)
	}
	return append(all,
		op{name: "batch", summary: batchSummary},
		op{name: "completion", summary: "write a completion script for bash, zsh or fish"},
		op{name: "version", summary: "show the version"})
}

func overview(table []*op) string {
	var commands report
	for _, o := range subcommands(table) {
		commands.text("  "+o.name, o.summary)
	}
	return "germ computes exact invariants of singularities, and proves each answer.\n\n" +
		"Usage: germ COMMAND [FLAGS] [POLYNOMIAL | FILE]...\n\n" +
		"Example:\n  " + exampleOf(table[0]) + "\n\nCommands:\n" + commands.String() +
		"\ngerm COMMAND --help shows its flags and an example.\n" + exitStatuses
}

// helpFor returns the help of an op, or that of batch for nil.
func helpFor(o *op) string {
	var flags report
	for _, f := range flagsOf(o) {
		label := "--" + f.name
		if f.short != "" {
			label += ", -" + f.short
		}
		if o != nil && f.field&o.needs != 0 {
			f.usage += " (required)"
		}
		flags.text("  "+strings.TrimSpace(label+" "+f.value), f.usage)
	}
	if o == nil {
		return "germ batch: " + batchSummary + ".\n\nUsage: germ batch [FLAGS] [FILE]...\n\n" +
			"Each line is a request with op and polys, and as needed id, vars, char, minpoly, at,\n" +
			"order, poly, system, degree, projective, timeout and probabilistic. A bad line gets an error as\n" +
			"its answer, and the rest go on. Without a file, germ reads standard input.\n\nExample:\n" +
			`  echo '{"id":1,"op":"milnor","polys":["x^3+y^7+x*y^5"]}' | germ batch` + "\n\nFlags:\n" + flags.String()
	}
	input := "[POLYNOMIAL | FILE]..."
	if o.single {
		input = "[POLYNOMIAL | FILE]"
	}
	return fmt.Sprintf("germ %s: %s.\n\nUsage: germ %[1]s [FLAGS] %[3]s\n\n"+
		"Without an argument, germ reads standard input.\n\nExample:\n  %s\n\nFlags:\n%s",
		o.name, o.summary, input, exampleOf(o), flags.String())
}

// exampleOf quotes the example of an op for a shell.
func exampleOf(o *op) string {
	words := []string{"germ", o.name}
	for _, word := range o.example {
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
