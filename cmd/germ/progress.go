package main

import (
	"fmt"
	"io"
	"os"
	"sync"
	"time"
)

const (
	progressDelay  = 500 * time.Millisecond
	progressPeriod = 100 * time.Millisecond
	eraseLine      = "\r\x1b[K"
)

// progress keeps one line on a terminal up to date. A nil progress shows nothing.
type progress struct {
	mu       sync.Mutex
	terminal io.Writer
	started  time.Time
	timer    *time.Timer
	stage    string
	count    int64
	shown    bool
	stopped  bool
}

// isTerminal reports whether a stream is a character device.
func isTerminal(stream io.Writer) bool {
	file, ok := stream.(*os.File)
	if !ok {
		return false
	}
	info, err := file.Stat()
	return err == nil && info.Mode()&os.ModeCharDevice != 0
}

func startProgress(terminal io.Writer, delay time.Duration) *progress {
	p := &progress{terminal: terminal, started: time.Now()}
	p.mu.Lock()
	defer p.mu.Unlock()
	p.timer = time.AfterFunc(delay, p.draw)
	return p
}

func (p *progress) report(stage string, count int64) {
	p.mu.Lock()
	defer p.mu.Unlock()
	p.stage, p.count = stage, count
}

func (p *progress) advance(stage string) {
	if p != nil {
		p.mu.Lock()
		defer p.mu.Unlock()
		p.stage, p.count = stage, p.count+1
	}
}

func (p *progress) draw() {
	p.mu.Lock()
	defer p.mu.Unlock()
	if p.stopped {
		return
	}
	state := "working"
	if p.stage != "" {
		state = fmt.Sprintf("%s: %d", p.stage, p.count)
	}
	fmt.Fprintf(p.terminal, "%s%.1f s  %s", eraseLine, time.Since(p.started).Seconds(), state)
	p.shown = true
	p.timer.Reset(progressPeriod)
}

func (p *progress) erase() {
	if p.shown {
		fmt.Fprint(p.terminal, eraseLine)
		p.shown = false
	}
}

func (p *progress) stop() {
	if p != nil {
		p.mu.Lock()
		defer p.mu.Unlock()
		p.erase()
		p.timer.Stop()
		p.stopped = true
	}
}

// around returns a writer that erases the line before it writes to w, which may be the same terminal.
func (p *progress) around(w io.Writer) io.Writer {
	if p == nil || !isTerminal(w) {
		return w
	}
	return erasingWriter{p, w}
}

type erasingWriter struct {
	progress *progress
	w        io.Writer
}

func (e erasingWriter) Write(text []byte) (int, error) {
	e.progress.mu.Lock()
	defer e.progress.mu.Unlock()
	e.progress.erase()
	return e.w.Write(text)
}
