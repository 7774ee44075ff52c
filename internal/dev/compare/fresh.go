package main

import (
	"encoding/json"
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"time"
)

const (
	drawsOfAKind = 50
	stallTime    = 2 * time.Second
)

// drawFresh answers random requests of every kind, each in a process of its own, and counts those that stall.
func (r runner) drawFresh(seed uint64, write bool) error {
	var rows strings.Builder
	total := 0
	for number, kind := range kinds {
		d, stalled := dice{Rand: rand.New(rand.NewPCG(seed, uint64(number)))}, 0
		for range drawsOfAKind {
			stalls, err := r.stalls(kind.draw(d.in(kind.least, kind.most)))
			if err != nil {
				return fmt.Errorf("%s: %w", kind.name, err)
			}
			if stalls {
				stalled++
			}
		}
		if total += stalled; stalled > 0 {
			fmt.Fprintf(&rows, "| %s | %d |\n", kind.name, stalled)
		}
	}
	drawn := len(kinds) * drawsOfAKind
	text := fmt.Sprintf("With the seed %d, %d of %d requests stalled: %.1f%%.\n", seed, total, drawn, 100*float64(total)/float64(drawn))
	if total > 0 {
		text += fmt.Sprintf("\n| kind | stalled, of %d |\n|---|--:|\n%s", drawsOfAKind, &rows)
	}
	if fmt.Print(text); !write {
		return nil
	}
	return rewriteBlock("stalls", text)
}

// stalls reports whether germ gives up on a request, or runs out of time. It prints such a request.
func (r runner) stalls(q question) (bool, error) {
	line, err := json.Marshal(q)
	if err != nil {
		return false, err
	}
	output, _, err := r.execute(line, r.binary(), "batch", "--timeout", stallTime.String())
	if err != nil {
		return false, err
	}
	var reply struct {
		Error struct{ Kind, Message string }
	}
	if err := json.Unmarshal(output, &reply); err != nil {
		return false, err
	}
	if reply.Error.Kind == "internal" || reply.Error.Kind == "syntax" {
		return false, fmt.Errorf("%s: %s", line, reply.Error.Message)
	}
	stalls := slices.Contains([]string{"timeout", "limit", "unsupported"}, reply.Error.Kind)
	if stalls {
		fmt.Printf("%s: %s\n", reply.Error.Kind, line)
	}
	return stalls, nil
}
