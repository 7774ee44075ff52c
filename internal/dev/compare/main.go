// Compare runs germ's benchmark inputs through the germ command and, if it is installed,
// through Singular. It checks that they agree, and reports the times.
//
// From the root of the repository, with nothing else running:
//
//	go run ./internal/dev/compare [-write] [-limit 60s] [suite...]
//
// With -write and no suite it rewrites the figures and the chart of docs/performance.md.
package main

import (
	"errors"
	"flag"
	"fmt"
	"log"
	"os"
	"os/exec"
	"path/filepath"
	"time"
)

func main() {
	write := flag.Bool("write", false, "rewrite the figures in docs")
	limit := flag.Duration("limit", time.Minute, "the time for one case")
	flag.Parse()
	log.SetFlags(0)
	if err := compare(flag.Args(), *limit, *write); err != nil {
		log.Fatal(err)
	}
}

func compare(names []string, limit time.Duration, write bool) error {
	_, missing := exec.LookPath("Singular")
	if write && (missing != nil || len(names) > 0) {
		return errors.New("-write needs Singular, and runs every suite")
	}
	if len(names) == 0 {
		names = suiteNames
	}
	dir, err := os.MkdirTemp("", "germ")
	if err != nil {
		return err
	}
	defer os.RemoveAll(dir)
	r := runner{limit: limit, dir: dir, hasSingular: missing == nil}
	if err := r.build(); err != nil {
		return err
	}
	var suites []suite
	for _, name := range names {
		s, err := r.runSuite(name, func(m measurement) { fmt.Printf("%-12s %s\n", name, m) })
		if err != nil {
			return fmt.Errorf("%s: %w", name, err)
		}
		suites = append(suites, s)
	}
	if missing != nil {
		fmt.Println("Singular is not installed, so nothing was compared.")
		return nil
	}
	if fmt.Print("\n", summary(suites)); !write {
		return nil
	}
	page := filepath.Join("docs", "performance.md")
	old, err := os.ReadFile(page)
	if err != nil {
		return err
	}
	text, err := replaceFigures(string(old), machine()+"\n\n"+summary(suites)+"\n"+losses(suites))
	if err != nil {
		return err
	}
	return errors.Join(os.WriteFile(page, []byte(text), 0o644), os.WriteFile(filepath.Join("docs", "performance.svg"), []byte(chart(suites)), 0o644))
}
