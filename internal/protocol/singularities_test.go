package protocol

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/germlib/germ/internal/dev/testkit"
)

func TestConjugatePointsAreWrittenInTheUsersRadicals(t *testing.T) {
	for f, wanted := range map[string][]string{
		"y^2-(x^2-sqrt(2))^2*(x-sqrt(3))^3": {"(sqrt(3), 0)", "(a, 0)", "a^2-sqrt(2) = 0", "real points           3\n"},
		"(x-sqrt(2))^2-(y^2-3)^2":           {"(sqrt(2), a)", "a^2-3 = 0"},
		"(y-I*x)^2-(x^3-I-1)^2":             {"(a, I*a)", "a^3-1-I = 0", "the coefficients are not real"},
		"(y^2-3)^2-(x^2-sqrt(2))^2":         {"4 points", "sqrt(2)*a^3"},
	} {
		q := Request{Op: "singularities"}
		q.AddPolys(f, "")
		answer := new(Solver).Solve(t.Context(), q)
		require.NoError(t, answer.Err, f)
		text := string(testkit.Must(answer.Render(t.Context(), "text")))
		for _, want := range wanted {
			assert.Contains(t, text, want, f)
		}
		assert.NotContains(t, text, "θ", f)
	}
}
