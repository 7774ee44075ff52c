package main

import (
	"bytes"
	"errors"
	"fmt"
	"strconv"
	"time"
)

// workerRuns is how often a problem runs with each number of workers. The best time counts.
const workerRuns = 7

// compareWorkers times each problem with one worker and with two, which must give the same answer.
func (r runner) compareWorkers(write bool) error {
	batches, err := load("workers")
	if err != nil {
		return err
	}
	table := "| problem | time with two | gain |\n|---|--:|--:|\n"
	for _, batch := range batches {
		best, err := r.timeWorkers(batch[0])
		if err != nil {
			return fmt.Errorf("%s: %w", batch[0].ID, err)
		}
		row := fmt.Sprintf("| %s | %.1f s | %s |\n", batch[0].ID, best[1].Seconds(), times(float64(best[0])/float64(best[1])))
		fmt.Print(row)
		table += row
	}
	if !write {
		return nil
	}
	return rewriteBlock("gains", table)
}

func (r runner) timeWorkers(in input) (best [2]time.Duration, err error) {
	var first []byte
	for run := range 2 * workerRuns {
		i := run % 2
		output, elapsed, err := r.execute(in.Request, r.binary(), "batch", "--workers", strconv.Itoa(i+1))
		switch {
		case err != nil:
			return best, err
		case !bytes.Contains(output, []byte(`"result":`)):
			return best, fmt.Errorf("no result: %.300s", output)
		case run > 0 && !bytes.Equal(output, first):
			return best, errors.New("the answer differs between runs")
		}
		if first = output; best[i] == 0 || elapsed < best[i] {
			best[i] = elapsed
		}
	}
	return best, nil
}
