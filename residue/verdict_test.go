package residue

import (
	"context"
	"fmt"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/germlib/germ/internal/arith/coeff"
	"github.com/germlib/germ/internal/dev/testkit/sample"
	"github.com/germlib/germ/internal/ring/sparse"
	"github.com/germlib/germ/internal/run/parallel"
)

func TestVerdictsOnCurves(t *testing.T) {
	for text, want := range map[string]error{
		"(x^2+y^2)^2":                       ErrNotReduced,
		"x*y^2":                             ErrNotReduced,
		"z^2, x*y":                          ErrNotReduced,
		"x*y+z^2, 2*x*y+2*z^2":              ErrNotIsolated,
		"x*z, y*z":                          ErrNotIsolated,
		"x+y+z, 0":                          ErrNotIsolated,
		"1+x*y":                             ErrNotOnVariety,
		"(1+x)^2*(x^2-y^3)":                 nil,
		"(x^2+y^2)*(x^2+2*y^2)*(x^2+3*y^2)": nil,
	} {
		for _, ctx := range []context.Context{ctx, parallel.Adverse(ctx)} {
			assert.ErrorIs(t, failure(HalfBranches(ctx, read(text))), want, text)
		}
	}
}

func TestTinyPrimesChangeNothing(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		r := sparse.NewRing(coeff.Q, []string{"x", "y", "z"}[:rapid.IntRange(2, 3).Draw(t, "variables")]...)
		var polys, forms []sparse.Poly
		for _, x := range r.Vars() {
			f := sample.Poly(t, r, 3, 2).Add(x).Mul(nil, r.Var(rapid.IntRange(0, r.NumVars()-1).Draw(t, "factor")))
			polys, forms = append(polys, f), append(forms, f.Form(f.Degree()))
		}
		answers := func(ctx context.Context) []string {
			return []string{
				fmt.Sprint(Of(ctx, export(polys))), fmt.Sprint(Degree(ctx, export(polys))),
				fmt.Sprint(HalfBranches(ctx, export(polys[1:]))), fmt.Sprint(Resultant(ctx, export(forms))),
			}
		}
		require.Equal(t, answers(ctx), answers(parallel.Adverse(ctx)))
	})
}
