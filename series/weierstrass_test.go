package series_test

import (
	"fmt"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/germlib/germ/internal/dev/testkit"
	"github.com/germlib/germ/internal/dev/testkit/sample"
	"github.com/germlib/germ/internal/ring/sparse"
	"github.com/germlib/germ/internal/run/parallel"
	"github.com/germlib/germ/poly"
	"github.com/germlib/germ/series"
)

// regular returns y^d·unit + x + x·y.
func regular(unit series.Series, d int) series.Series {
	return add(mul(of(unit.Ring(), fmt.Sprint("y^", d)), unit), of(unit.Ring(), "x+x*y"))
}

func TestDivisionOfHighOrder(t *testing.T) {
	r, wide, small := ring("x", "y"), ring("x", "z", "y"), ringMod(3, "x", "y")
	coupled := under(ring("x", "y", "f", "g"), "f-x-y*g-f*g-g^2", "g-y-y*f-2*f^2")
	for _, c := range []struct{ f, g series.Series }{
		{regular(sqrt(r, "1+x+y"), 10), of(r, "1+x*y+y^13")},
		{regular(sqrt(r, "1+x+y"), 4), div(sqrt(r, "1+y-x"), of(r, "1-y"))},
		{regular(sqrt(small, "1+x+y"), 6), sqrt(small, "1+y")},
		{regular(testkit.Must(series.Root(ctx, wide.MustParse("1+x+y+z"), 3)), 4), sqrt(wide, "1+y+y*z")},
		{regular(coupled("1+f+g"), 4), coupled("f*g")},
	} {
		q, rest, err := series.Divide(ctx, c.g, c.f)
		require.NoError(t, err)
		sum := add(mul(q, c.f), rest)
		assert.True(t, equal(sum, c.g))
		// The expansion uses the equations alone, and none of the identities that the zero test does.
		assert.Equal(t, jet(c.g, 6), jet(sum, 6))
		assert.False(t, equal(add(sum, of(q.Ring(), "x^3*y^4")), c.g))

		p := testkit.Must(series.Prepare(ctx, c.f))
		assert.True(t, equal(mul(p.Unit, p.Polynomial), c.f))
		assert.False(t, equal(mul(p.Unit, p.Polynomial), mul(c.f, of(q.Ring(), "1+y^9"))))
	}
}

// The first adverse prime divides the denominators of a square root.
func TestTermUnderUnluckyPrime(t *testing.T) {
	r := ring("x", "y")
	f, g := regular(sqrt(r, "1+x+y"), 3), sqrt(r, "1+y")
	q, rest, err := series.Divide(ctx, g, f)
	require.NoError(t, err)
	sum := add(mul(q, f), rest)
	assert.True(t, testkit.Must(sum.Equal(parallel.Adverse(ctx), g)))
	assert.False(t, testkit.Must(sum.Equal(parallel.Adverse(ctx), add(g, of(r, "2*x^3*y^4")))))
}

// Results of separate divisions meet in one system.
func TestDivisionsAgree(t *testing.T) {
	r := ring("x", "y")
	f, g, h := regular(sqrt(r, "1+x+y"), 5), sqrt(r, "1+y"), of(r, "y^8+x*y^6")
	divide := func(g, f series.Series) (q, rest series.Series) {
		q, rest, err := series.Divide(ctx, g, f)
		require.NoError(t, err)
		return q, rest
	}
	p := testkit.Must(series.Prepare(ctx, f))
	q, rest := divide(g, f)
	qByW, restByW := divide(g, p.Polynomial)
	assert.True(t, equal(rest, restByW))
	assert.True(t, equal(mul(q, p.Unit), qByW))
	_, restOfH := divide(h, f)
	_, restOfSum := divide(add(g, h), f)
	assert.True(t, equal(restOfSum, add(rest, restOfH)))
	assert.False(t, equal(restOfSum, rest))
}

func TestDivisionByMonicStaysPolynomial(t *testing.T) {
	r := ring("x", "y")
	q, rest, err := series.Divide(ctx, r.MustParse("y^5+x"), r.MustParse("2*y^3-2*x*y"))
	assert.Equal(t, "1/2*x+1/2*y^2 x+x^2*y <nil>", fmt.Sprint(q, rest, err))
}

func TestDivisionMatchesItsJets(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		r, d := sample.Ring(t, 1).Adjoin("t"), rapid.Uint32Range(3, 4).Draw(t, "order")
		f, g := drawRegular(t, r, d), drawSeries(t, r)
		q, rest, err := series.Divide(ctx, g, f)
		require.NoError(t, err)
		require.True(t, equal(g, add(mul(q, f), rest)))
		product := testkit.Must(testkit.Must(q.Jet(ctx, 4)).MulJet(ctx, testkit.Must(f.Jet(ctx, 4)), 4))
		require.Equal(t, jet(sub(g, rest), 4), product.String())
		require.Less(t, sparse.Poly(testkit.Must(rest.Jet(ctx, 4))).Degrees()[1], d)
	})
}

// modulo returns the ideal of the jets of gens and all monomials of a higher degree.
func modulo(gens []series.Series, degree int64) series.Ideal {
	r := gens[0].Ring()
	linear := sparse.Poly(r.Int(0))
	for _, x := range (*sparse.Ring)(r).Vars() {
		linear = linear.Add(x)
	}
	var polys []poly.Poly
	for exps, c := range linear.Pow(nil, uint32(degree+1)).Terms() {
		polys = append(polys, poly.Poly(linear.Ring().Term(c, exps)))
	}
	for _, f := range gens {
		polys = append(polys, testkit.Must(f.Jet(ctx, degree)))
	}
	return testkit.Must(series.NewIdeal(ctx, polys))
}

func assertJetsInside(t *testing.T, gens, members []series.Series) {
	t.Helper()
	const degree = 12
	ideal := modulo(gens, degree)
	for _, f := range members {
		assert.True(t, testkit.Must(ideal.Contains(ctx, series.Of(testkit.Must(f.Jet(ctx, degree))))), "%s", jet(f, 4))
	}
}

func TestNoetherWithTails(t *testing.T) {
	r := ring("x", "y", "z")
	for _, gens := range [][]series.Series{
		{of(r, "z^2+z^5+x*y+x*z"), of(r, "y^2+y^5+x^3+x*z")},
		{of(r, "z^3+z^5+x*y+x*z+y^2*z^2"), of(r, "y^3+y^4+x^3+x*z^2+2*z^4")},
		{add(of(r, "z^3+z^4+x*y"), mul(of(r, "x*z"), sqrt(r, "1+x"))), of(r, "y^3+x^3+x*z")},
		{add(mul(of(r, "z^2"), sqrt(r, "1+z+x")), of(r, "x*y+x*z")), of(r, "y^2+y^5+x^3+x*z")},
		{of(r, "z^3-x*y"), of(r, "y^3-x^2")},
		// The plane z = 1 leaves no eliminant.
		{of(r, "(z^2+x*y)*(1-z)"), of(r, "(y^4+x^3+x*z)*(1-z)")},
		{of(r, "z^2+z^5+x*y"), mul(of(r, "y^2+x*z"), sqrt(r, "1+y")), of(r, "x^3+y*z+z^4")},
	} {
		n := testkit.Must(testkit.Must(series.NewIdeal(ctx, gens)).Noether(ctx))
		require.Equal(t, "[x y z]", fmt.Sprint(n.Change))
		require.Len(t, n.Sequence, 3-n.Dimension)
		for i, w := range n.Sequence {
			assertDistinguished(t, w, n.Dimension+i)
		}
		found := append(n.Sequence, n.Rest...)
		assertJetsInside(t, gens, found)
		assertJetsInside(t, found, gens)
	}
}

func TestEliminationIsLocal(t *testing.T) {
	r := ring("x", "y", "z")
	for want, gens := range map[string][]string{
		// The order that eliminates z has no unit with z in it, and must not see the other components.
		"y-x^2":   {"(z-x)*(1+z)", "(y-z^2)*(1-z)", "(y-x*z)*(1+z+y)"},
		"y^2-x^3": {"(z^2-x)*(1+z)", "(y-z^3)*(1+z)"},
		// This curve covers its image twice, so the norm is the square of the answer.
		"y-x": {"z^2+z^3-x", "y-z^2-z^3"},
	} {
		found := testkit.Must(testkit.Must(series.NewIdeal(ctx, parseAll(r, gens...))).Eliminate(ctx, 2))
		image := []series.Series{of(found.Ring, want)}
		assertJetsInside(t, image, found.Generators)
		assertJetsInside(t, found.Generators, image)
	}
}
