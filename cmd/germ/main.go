// Germ computes exact invariants of singularities.
//
//	germ analyze 'x^3 + y^7 + x*y^5'
//	germ batch requests.jsonl
//
// Run germ --help for the list of operations. The manual is docs/command.md.
package main

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"runtime"

	"github.com/germlib/germ/internal/protocol"
	"github.com/germlib/germ/internal/run/fault"
	"github.com/germlib/germ/internal/run/parallel"
)

// The exit statuses.
const (
	exitAnswered    = 0
	exitNoAnswer    = 1 // a hypothesis fails: the point is not isolated, for example
	exitBadInput    = 2
	exitGaveUp      = 3 // a limit, the timeout, or an unsupported case
	exitFailed      = 4 // reading or writing failed, or germ has a bug
	exitInterrupted = 130
)

// command is one run of the program.
type command struct {
	stdin          io.Reader
	stdout, stderr io.Writer
	progress       *progress
	pool           *parallel.Pool

	request   protocol.Request // in a batch, the defaults
	arguments []string
	files     []string
	pictures  []pictureFile
	format    string
	workers   int
	memory    int64
	help      bool
}

func main() {
	c := command{stdin: os.Stdin, stdout: os.Stdout, stderr: os.Stderr}
	os.Exit(c.run(settleIn(), os.Args[1:]))
}

// run returns the exit status.
func (c *command) run(ctx context.Context, args []string) int {
	if len(args) == 0 {
		fmt.Fprint(c.stderr, overview())
		return exitBadInput
	}
	err := c.dispatch(ctx, args[0], args[1:])
	if c.progress.stop(); err != nil && !errors.Is(err, context.Canceled) {
		fmt.Fprintln(c.stderr, "germ:", err)
	}
	return exitStatus(err)
}

func (c *command) dispatch(ctx context.Context, name string, args []string) error {
	switch name {
	case "help", "--help", "-help", "-h":
		if len(args) > 0 {
			return c.dispatch(ctx, args[0], []string{"--help"})
		}
		return c.print(overview())
	case "version", "--version", "-version", "-V":
		return c.print(version())
	case "completion":
		return c.printCompletion(args)
	}
	o := protocol.Find(name)
	if o == nil && name != "batch" {
		return fault.New(fault.Invalid, "unknown command %.40q: germ --help lists the commands", name)
	}
	if o != nil {
		c.request.Op = name
	}
	c.workers = runtime.GOMAXPROCS(0)
	if err := c.parseFlags(name, flagsOf(o), args); err != nil {
		return err
	}
	if c.help {
		return c.print(helpFor(o))
	}
	pool, release := holdMemory(c.memory)
	defer release()
	c.pool = pool
	if typing := c.readsTerminal(); typing {
		fmt.Fprintln(c.stderr, "germ: reading standard input; end it with Ctrl-D")
	} else if isTerminal(c.stderr) && os.Getenv("TERM") != "dumb" {
		c.progress = startProgress(c.stderr, progressDelay)
	}
	if ctx = parallel.ShareCores(ctx, c.workers); o == nil {
		return c.runBatch(ctx)
	}
	return c.runOp(ctx)
}

func (c *command) readsTerminal() bool {
	file, ok := c.stdin.(*os.File)
	return ok && len(c.arguments)+len(c.files) == 0 && isTerminal(file) && isTerminal(c.stderr)
}

func (c *command) print(text string) error {
	_, err := io.WriteString(c.stdout, text)
	return err
}

func exitStatus(err error) int {
	if err == nil {
		return exitAnswered
	}
	if errors.Is(err, context.Canceled) {
		return exitInterrupted
	}
	switch fault.KindOf(err) {
	case fault.NotOnVariety, fault.NotIsolated, fault.NotReduced, fault.NotRegular:
		return exitNoAnswer
	case fault.Syntax, fault.Invalid:
		return exitBadInput
	case fault.Limit, fault.Timeout, fault.Unsupported:
		return exitGaveUp
	default:
		return exitFailed
	}
}
