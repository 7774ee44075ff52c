package main

import (
	"encoding/json"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/germlib/germ/internal/protocol"
)

// fieldsOf returns the members of the result of a command, which must have no note.
func fieldsOf(t *testing.T, stdin string, args ...string) (members map[string]json.RawMessage) {
	got := invoke(t.Context(), stdin, append(args, "--json")...)
	require.Equal(t, outcome{stdout: got.stdout}, got, "%v of %s", args, stdin)
	require.NoError(t, json.Unmarshal([]byte(got.stdout), &members))
	return members
}

func TestPlainReadsBack(t *testing.T) {
	for _, k := range [][]string{nil, {"--char", "7"}, {"--minpoly", "a^2-2"}, {"--char", "3", "--minpoly", "i^2+1"}} {
		for _, names := range []string{"x y z", "z y x", "x y z w", "R e I", "x1 x_2 α", "ab f g", "x x2 y"} {
			v := strings.Fields(names)
			rename := strings.NewReplacer("X", v[0], "Y", v[1], "Z", v[2])
			for _, input := range []string{"X^2-2*Y^3+Z/2, X*Y-Z^4", "X, Y, Z", "0", "1", "[X, Y], [Z, -X]", "module([X, 0])", "module([0, 0])"} {
				for _, order := range []string{"dp", "ds", "dp(1),ds"} {
					args := slices.Concat([]string{"stdbasis", "--order", order, "--vars", names}, k, []string{rename.Replace(input)})
					text := invoke(t.Context(), "", append(args, "--plain")...).stdout
					before, after := fieldsOf(t, "", append([]string{"read"}, args[1:]...)...), fieldsOf(t, text, "read")
					require.Equal(t, before["field"], after["field"], text)
					require.Equal(t, before["vars"], after["vars"], text)
					assert.Equal(t, fieldsOf(t, "", args...), fieldsOf(t, text, "stdbasis", "--order", order), text)
				}
			}
		}
	}
}

func TestEveryPlainExampleReadsBack(t *testing.T) {
	for _, o := range protocol.Ops() {
		if o.Plain {
			got := invoke(t.Context(), "", slices.Concat([]string{o.Name, "--plain"}, o.Example)...)
			require.Zero(t, got.status, got.stderr)
			assert.NotEqual(t, "[]", string(fieldsOf(t, got.stdout, "read")["vars"]), o.Name)
		}
	}
}

func TestPipelines(t *testing.T) {
	for line, want := range map[string]string{
		"germ eliminate --plain --without t 'x-t^4, y-t^6-t^7' | germ milnor":                         "Milnor number  16\n",
		"germ eliminate --plain --without t --char 3 'x-t^2, y-t^3' | germ tjurina":                   "Tjurina number  3\n",
		"germ eliminate --plain --without t --order ds 'x-t^2, y-t^3+t^4' | germ milnor":              "Milnor number  2\n",
		"germ eliminate --plain --without t --order dp(2),ds(1) 'x-t^2, y-t^5' | germ milnor":         "Milnor number  4\n",
		"germ saturate --plain --vars x,y,z --other x 'x*(x^2+y^2)' | germ hilbert --latex":           "H(t) &= (1-t^{2})/(1-t)^{3}",
		"germ syzygies --plain 'x, y, z' | germ betti":                                                "Betti numbers  3, 3, 1\n",
		"germ annihilator --plain 'x^2+y^3' | germ dual":                                              "multiplicity      5\n",
		"germ tangentcone --plain --at 1,0 'y^2-x*(x-1)^2' | germ factor":                             "(x+y-1)*(x-y-1)",
		"germ kbase --plain --at 1,2 '(x-1)^2, y-2' | germ read --json":                               `"vars":["x","y"],"polys":["1","-1+x"]`,
		"germ versal --plain --at 1 '(x-1)^3' | germ read --json":                                     `"polys":["-1+3*x+t1-t2-3*x^2+x*t2+x^3"]`,
		"germ reduce --plain --order 'C,dp' --vector 'x, y' '[1, y], [0, x]' | germ read --json":      `"vectors":[["-1","0"]]`,
		"germ reduce --plain --order 'c,dp' --vector 'x, y' '[1, y], [0, x]' | germ read --json":      `"vectors":[["0","y"]]`,
		"germ radical --plain --order ds --at 1,0 'x*(x-1)^2, y^2*x' | germ stdbasis --at 1,0 --json": `"colength":1`,
	} {
		got := shell(t, line)
		assert.Contains(t, got.stdout, want, "%s: %s", line, got.stderr)
	}
}
