package parallel

import (
	"testing"

	"github.com/stretchr/testify/require"
)

func TestCheapestStopsALoserInsideAnotherRace(t *testing.T) {
	endless := func(j *Job) (string, bool) {
		for {
			j.Tick(1000)
		}
	}
	winner, err := Run(t.Context(), Config{}, func(j *Job) string {
		name, _ := Cheapest(j, 0,
			func(j *Job) (string, bool) { return Cheapest(j, 0, endless, endless) },
			func(j *Job) (string, bool) { j.Handicap(2); j.Tick(quantum); return "handicapped", true },
			func(j *Job) (string, bool) { j.Tick(3 * quantum); return "plain", true })
		return name
	})
	require.NoError(t, err)
	require.Equal(t, "plain", winner)
}
