package main

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"unicode"

	"github.com/germlib/germ/internal/protocol"
	"github.com/germlib/germ/internal/run/fault"
)

// runOp answers the one request of the command line.
func (c *command) runOp(ctx context.Context) error {
	s := protocol.Solver{Memory: c.memory}
	if c.progress != nil {
		s.Progress = c.progress.report
	}
	answer, err := unlessCancelled(ctx, func() (protocol.Answer, error) {
		if err := c.gatherPolys(); err != nil {
			return protocol.Answer{}, err
		}
		var answer protocol.Answer
		err := c.pool.Alone(ctx, func(ctx context.Context) { answer = s.Solve(ctx, c.request) })
		return answer, cmp.Or(err, answer.Err)
	})
	c.progress.stop()
	for _, note := range answer.Notes {
		fmt.Fprintln(c.stderr, "germ: note:", note)
	}
	if _, known := errors.AsType[*fault.Error](err); known && c.format == "json" {
		_, _ = c.stdout.Write(protocol.Answer{Err: err}.AppendLine(nil)) // the first error is the one to report
	}
	if err != nil {
		return err
	}
	if shown, err := c.writePictures(ctx, answer); shown || err != nil {
		return err
	}
	text, err := answer.Render(ctx, cmp.Or(c.format, "text"))
	if err == nil {
		_, err = c.stdout.Write(text)
	}
	return err
}

// gatherPolys takes the polynomials from the arguments and files, or else from standard input.
func (c *command) gatherPolys() error {
	if len(c.arguments)+len(c.files) == 0 {
		c.files = []string{"-"}
	}
	for i, argument := range append(c.arguments, c.files...) {
		if i > 0 && i < len(c.arguments) && continuesPolynomial(c.arguments[i-1], argument) {
			return fault.New(fault.Invalid, "the shell cut a polynomial before %.40q: put it in quotes, as in 'x^2 - y^3'", argument)
		}
		if i < len(c.arguments) && !isFileName(argument) {
			c.request.AddPolys(argument, "")
		} else if err := c.readPolys(argument); err != nil {
			return err
		}
	}
	return nil
}

// continuesPolynomial reports whether an argument is more likely the rest of the one before.
func continuesPolynomial(before, argument string) bool {
	return strings.IndexAny(argument, "+*^=") == 0 || argument == "-" && !isFileName(before)
}

// isFileName reports whether an argument is -, ends as f.txt does, or is a path that exists.
func isFileName(argument string) bool {
	extension := filepath.Ext(argument)
	if argument == "-" || len(extension) > 2 && !strings.ContainsFunc(extension[1:], func(r rune) bool { return !unicode.IsLetter(r) }) {
		return true
	}
	if !strings.ContainsAny(argument, "./") {
		return false
	}
	_, err := os.Stat(argument)
	return err == nil
}
