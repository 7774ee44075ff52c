package normal

import (
	"errors"
	"fmt"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/germlib/germ/internal/arith/coeff"
	"github.com/germlib/germ/internal/dev/testkit/sample"
	"github.com/germlib/germ/internal/factor/mgcd"
	"github.com/germlib/germ/internal/ring/sparse"
	"github.com/germlib/germ/internal/run/fault"
	"github.com/germlib/germ/internal/run/parallel"
)

// drawRing fills each # of a pattern with a small exponent, and each capital letter with a short polynomial.
func drawRing(t *rapid.T, vars string, patterns ...string) (*sparse.Ring, []sparse.Poly) {
	k := rapid.SampledFrom([]*coeff.Field{
		sample.Prime(32003), coeff.Q, sample.Prime(2), sample.Prime(3), sample.Prime(7), sample.Prime(101), sample.Extension(sample.Prime(103), 1, 0, 1),
	}).Draw(t, "field")
	r, text := sparse.NewRing(k, strings.Split(vars, "")...), rapid.SampledFrom(patterns).Draw(t, "pattern")
	short := func() string {
		return fmt.Sprintf("(%s+%s)", sample.Poly(t, r, 2, 1), rapid.SampledFrom(r.Names()).Draw(t, "variable"))
	}
	for _, letter := range "ABCDEF" {
		if strings.ContainsRune(text, letter) {
			text = strings.ReplaceAll(text, string(letter), short())
		}
	}
	for strings.Contains(text, "#") {
		text = strings.Replace(text, "#", fmt.Sprint(rapid.IntRange(2, 4).Draw(t, "exponent")), 1)
	}
	return parse(k, vars, text)
}

// requireThePlainRing compares with the algorithm of Grauert and Remmert, which also decides if the ring is reduced.
func requireThePlainRing(t *rapid.T, r *sparse.Ring, equations []sparse.Poly) {
	err := fault.Try(func() { Of(nil, r, equations, Local) })
	switch {
	case err == nil:
		requireAgreement(t, r, equations, Local)
	case errors.Is(err, fault.NotReduced):
		require.ErrorIs(t, fault.Try(func() { Of(nil, r, equations, Automatic) }), fault.NotReduced)
	default:
		require.ErrorIs(t, err, fault.Unsupported)
	}
}

func TestSurfacesAgreeWithThePlainMethod(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		r, equations := drawRing(t, "xyz", "A^2*x+B^#", "z^#+x^#*y^#+x^2*z*A", "A*B*(x^2-y^2*z)", "z^2-x^2*(x-y^2)^#*A", "A*B*C")
		requireThePlainRing(t, r, equations)
	})
}

func TestSpaceCurvesAgreeWithThePlainMethod(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		r, equations := drawRing(t, "xyz", "y^#-x^#, z^2-x^#*y", "(y-1)^2-x^#*A, z^2-(x^2+1)^2*y", "A*B, C*(z^2-x^3)",
			"A*y-x^2*z, A*x-y*z^2, y^2*z-x^3", "y^2+x^#*A, z^3+x*y*B")
		requireThePlainRing(t, r, equations)
	})
}

func TestRingsInFourVariablesAgreeWithThePlainMethod(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		r, equations := drawRing(t, "xyzw", "x*A, y*B", "z^2-x^#*y, w^2-x^2*A", "x*z, x*A, y*z",
			"y^2-x^2*A, x*w-y*A, y*w-x*A^2, w^2-A^3", "x*w-y*A, y^3-x^2*A, A^3-y*w^2, x*A^2-y^2*w")
		requireThePlainRing(t, r, equations)
	})
}

// The semigroup of y^a − x^b, z^c − x^e·y is glued from that of a plane cusp, and symmetric.
func TestDeltaOfBinomialCurves(t *testing.T) {
	for _, c := range [][4]int64{{7, 9, 5, 7}, {5, 8, 3, 4}, {4, 7, 2, 5}} {
		a, b, n, e := c[0], c[1], c[2], c[3]
		r, equations := parse(coeff.Q, "xyz", fmt.Sprintf("y^%d-x^%d, z^%d-x^%d*y", a, b, n, e))
		conductor := n*(a-1)*(b-1) + (n-1)*(e*a+b-1)
		require.Equal(t, conductor/2, deltaOf(Of(nil, r, equations, Automatic)))
	}
	r, equations := parse(coeff.Q, "xy", "x^200-y^301")
	require.EqualValues(t, 199*300/2, deltaOf(Of(nil, r, equations, Automatic)))
}

func TestDenominatorsAreSmall(t *testing.T) {
	for text, want := range map[string]struct{ degree, numerators int }{
		"x*y*z*(x+y+z-1)*(x+2*y+3*z-5)":               {4, 5},
		"x*(x-1)*(x-2)*y":                             {3, 2},
		"(x^2*y+2*y*z)^3*(2*y+x)+(y-2*z+3*z^2)^4":     {4, 7},
		"(3*z^3+2*x^2*y)^2*(3*y^2-2*z)+(2*z-x*z-x)^4": {4, 4},
	} {
		r, equations := parse(coeff.Q, "xyz", text)
		o := overring(Of(nil, r, equations, Automatic).Numerators)
		require.LessOrEqual(t, int(o.denominator().Degree()), want.degree, text)
		require.LessOrEqual(t, len(o), want.numerators, text)
		require.True(t, mgcd.Coprime(nil, equations[0], o.denominator()), text)
		require.True(t, affine{ring: r, equations: equations}.isRing(nil, o), text)
	}
}

func TestTinyPrimesChangeNoSurface(t *testing.T) {
	for _, text := range []string{"(x*y+2*z)^2*(y+3*x)+(y-5*z^2)^4", "(x*y-6)*(x^2-30*y^2*z)", "y^3-6*x^4, z^2-35*x^3*y+y^3"} {
		r, equations := parse(coeff.Q, "xyz", text)
		_, err := sample.SameIfAdverse(t, func(j *parallel.Job) string { return fmt.Sprint(Of(j, r, equations, Automatic)) })
		require.NoError(t, err)
	}
}
