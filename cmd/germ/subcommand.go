package main

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"strings"
	"unicode"

	"github.com/germlib/germ/internal/run/fault"
	"github.com/germlib/germ/poly"
)

// runOp answers the one request of the command line.
func (c *command) runOp(ctx context.Context) error {
	s := c.solver()
	if c.progress != nil {
		s.options = append(s.options, poly.Progress(c.progress.report))
	}
	type solution struct {
		result result
		notes  []string
	}
	solved, err := unlessCancelled(ctx, func() (solution, error) {
		if err := c.gatherPolys(); err != nil {
			return solution{}, err
		}
		r, notes, err := s.solve(ctx, &c.request)
		return solution{r, notes}, err
	})
	c.progress.stop()
	for _, note := range solved.notes {
		fmt.Fprintln(c.stderr, "germ: note:", note)
	}
	if _, known := errors.AsType[poly.Error](err); known && c.format == "json" {
		_, _ = c.stdout.Write(newEncoder().answer("", nil, nil, err)) // the first error is the one to report
	}
	if err != nil {
		return err
	}
	if shown, err := c.writePictures(ctx, solved.result); shown || err != nil {
		return err
	}
	text, err := render(solved.result, c.format)
	if err == nil {
		_, err = io.WriteString(c.stdout, text)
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
		src := source{text: argument, isList: true}
		if i >= len(c.arguments) || isFileName(argument) {
			var err error
			if src, err = c.readFile(argument); err != nil {
				return err
			}
		}
		c.request.polys = append(c.request.polys, src)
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

func render(r result, format string) (_ string, err error) {
	defer fault.Catch(&err)
	var rows report
	if format == "json" {
		e := newEncoder()
		err = encode(e, r)
		return e.buffer.String() + "\n", err
	}
	if r.describe(&rows); format == "latex" {
		return rows.LaTeX(), nil
	}
	return rows.String(), nil
}
