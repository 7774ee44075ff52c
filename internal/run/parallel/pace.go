package parallel

import (
	"math"
	"time"
)

// deference is how many times longer than it works an unfavoured task rests.
const deference = 10

// longestNap bounds the wait for a resting task once its race is over.
const longestNap = time.Millisecond

// lead is the work by which a task may run ahead of its slowest rival.
const lead = 8 * quantum

// keepAbreast idles a task that is ahead in a race by work. That race ends only when the
// slowest rival has caught up, so running on could only take a core from it.
func (j *Job) keepAbreast() {
	for j.isAhead() {
		time.Sleep(longestNap / 8)
	}
}

// isAhead also publishes the task's work, each time, so that two tasks never wait for each other.
func (j *Job) isAhead() (ahead bool) {
	for m, work := j.meter, int64(0); m != nil; m = m.parent {
		if work += m.work.Load(); work > m.reached.Load() {
			m.reached.Store(work)
		}
		ahead = ahead || work-lead > m.slowest()
	}
	return ahead
}

func (m *meter) slowest() int64 {
	least := int64(math.MaxInt64)
	for i := range m.field {
		if rival := &m.field[i]; rival != m && !rival.ended.Load() {
			least = min(least, rival.reached.Load())
		}
	}
	return least
}

// rest keeps an unfavoured task idle for a multiple of its last turn, or until the favourite ends.
func (j *Job) rest() {
	for m := j.meter; m != nil; m = m.parent {
		if m.defers == nil || !m.defers.Load() {
			continue
		}
		for left := deference * time.Since(j.woke); !j.woke.IsZero() && left > 0 && m.defers.Load(); left -= longestNap {
			time.Sleep(min(left, longestNap))
		}
		return
	}
}

// LoseFavour lets the rivals of the task run at full pace, if it is the favourite of [Favour].
func (j *Job) LoseFavour() {
	if j != nil && j.meter != nil && j.meter.favour != nil {
		j.meter.favour.Store(false)
	}
}
