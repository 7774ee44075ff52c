package series_test

import (
	"context"
	"fmt"
	"math/big"
	"sync"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/germlib/germ/internal/dev/testkit"
	"github.com/germlib/germ/internal/ring/sparse"
	"github.com/germlib/germ/poly"
	"github.com/germlib/germ/poly/field"
	"github.com/germlib/germ/series"
)

func TestMain(m *testing.M) { testkit.Main(m) }

var ctx = context.Background()

func ring(names ...string) *poly.Ring { return testkit.Must(poly.NewRing(field.Q(), names...)) }

func ringMod(p int64, names ...string) *poly.Ring {
	return testkit.Must(poly.NewRing(testkit.Must(field.BigFp(big.NewInt(p))), names...))
}

func of(r *poly.Ring, text string) series.Series { return series.Of(r.MustParse(text)) }
func sqrt(r *poly.Ring, text string) series.Series {
	return testkit.Must(series.Sqrt(ctx, r.MustParse(text)))
}
func add(f, g series.Series) series.Series     { return testkit.Must(f.Add(ctx, g)) }
func sub(f, g series.Series) series.Series     { return testkit.Must(f.Sub(ctx, g)) }
func mul(f, g series.Series) series.Series     { return testkit.Must(f.Mul(ctx, g)) }
func div(f, g series.Series) series.Series     { return testkit.Must(f.Div(ctx, g)) }
func equal(f, g series.Series) bool            { return testkit.Must(f.Equal(ctx, g)) }
func jet(f series.Series, degree int64) string { return testkit.Must(f.Jet(ctx, degree)).String() }
func unknowns(f series.Series) int             { return len(f.System().Unknowns()) }

func parseAll(r *poly.Ring, texts ...string) (polys []poly.Poly) {
	for _, text := range texts {
		polys = append(polys, r.MustParse(text))
	}
	return polys
}

// under returns a reader of the series of a system.
func under(r *poly.Ring, equations ...string) func(string) series.Series {
	s := testkit.Must(series.NewSystem(ctx, r, parseAll(r, equations...)))
	return func(text string) series.Series { return testkit.Must(s.Series(ctx, r.MustParse(text))) }
}

func TestSystemsDoNotGrow(t *testing.T) {
	r := ring("x", "y")
	f, g := sqrt(r, "1+x+y"), sqrt(r, "4+4*x+4*y")
	assert.Equal(t, 1, unknowns(add(f, g)))
	assert.Equal(t, "2+2*x+2*y", mul(f, g).String())
	assert.Equal(t, 1, unknowns(testkit.Must(f.Derivative(ctx, "x"))))
	assert.Equal(t, 1, unknowns(div(of(r, "x"), f)))
	assert.Equal(t, "1+x-y", sqrt(r, "(1+x-y)^2").String())
	assert.Equal(t, "(x)/(1-x)", testkit.Must(series.Implicit(ctx, r.MustParse("(y-x-x*y)*(1+y)"), "y")).String())
	assert.Equal(t, 2, unknowns(add(testkit.Must(series.Sqrt(ctx, f)), testkit.Must(series.Sqrt(ctx, sqrt(r, "1+x+y"))))))

	merged, nums, _, err := series.Merge(ctx, []series.Series{f, sqrt(r, "1+x"), g})
	require.NoError(t, err)
	assert.Equal(t, "[r r_] [1+r 1+r_ 2+2*r]", fmt.Sprint(merged.Unknowns(), nums))
}

// These vanish on the component of the origin alone, so no global basis shows it.
func TestZeroOnOneComponent(t *testing.T) {
	for _, r := range []*poly.Ring{ring("x", "y", "z"), ringMod(3, "x", "y", "z")} {
		product := mul(sqrt(r, "1+x+z"), sqrt(r, "1+y^2"))
		assert.True(t, equal(product, sqrt(r, "(1+x+z)*(1+y^2)")))
		assert.False(t, equal(product, sqrt(r, "(1+x+z)*(1+y^2)+x^40*y^41")))
	}
	coupled := under(ring("x", "y", "f", "g"), "f-x-y*g-f*g-g^2", "g-x-y*f-2*f^2")
	assert.True(t, testkit.Must(coupled("f-g").IsZero(ctx)))
	assert.Equal(t, int64(12), testkit.Must(coupled("f-g+f^12").Multiplicity(ctx)))
}

// The systems have two coupled blocks, whose standard bases are out of reach.
func TestDivisionOfSeries(t *testing.T) {
	r := ring("x", "y")
	f, g := add(of(r, "y^3"), mul(of(r, "x"), sqrt(r, "1+x+y"))), sqrt(r, "1+y")
	q, rest, err := series.Divide(ctx, g, f)
	require.NoError(t, err)
	assert.True(t, equal(g, add(mul(q, f), rest)))
	assert.False(t, equal(add(g, of(r, "x^4*y")), add(mul(q, f), rest)))
}

func TestRationalAndPolynomial(t *testing.T) {
	read := under(ring("x", "y", "f"), "(f-x-y*f)*(1+f+x^2)")
	num, den, ok, err := read("f+1").Rational(ctx)
	assert.Equal(t, "1+x-y 1-y true <nil>", fmt.Sprint(num, den, ok, err))
	_, ok, _ = read("f").Polynomial(ctx)
	assert.False(t, ok)
	num, ok, _ = read("f*(1-y)").Polynomial(ctx)
	assert.Equal(t, "x true", fmt.Sprint(num, ok))

	r := ring("x", "y")
	_, _, ok, _ = add(of(r, "x"), mul(of(r, "y^30"), sqrt(r, "1+x"))).Rational(ctx)
	assert.False(t, ok)
	minimal := testkit.Must(add(sqrt(r, "1+x"), sqrt(r, "1+y")).MinimalPolynomial(ctx, "T"))
	assert.Equal(t, minimal.Ring().MustParse("(T^2-2-x-y)^2-4*(1+x)*(1+y)").String(), minimal.String())

	// On the component g = −1 the unknown f is free.
	free := under(ring("x", "f", "g"), "(1+g)*(f+f^2-x)", "(1+g)*(g-x)")
	minimal = testkit.Must(free("f+g").MinimalPolynomial(ctx, "T"))
	assert.Equal(t, minimal.Ring().MustParse("(T-x)+(T-x)^2-x").String(), minimal.String())
}

func TestRootsOfConstants(t *testing.T) {
	r := ring("x")
	assert.Equal(t, "-2+1/12*x", jet(testkit.Must(series.Root(ctx, r.MustParse("x-8"), 3)), 1))
	assert.Equal(t, "2/3-1/27*x", jet(testkit.Must(sqrt(r, "9/4+x/4").Pow(ctx, -1)), 1))
	extended := testkit.Must(poly.NewRing(testkit.Must(field.Q().Extend(ctx, "a^2-2")), "x"))
	assert.Equal(t, "2+x", testkit.Must(sqrt(extended, "2+x").Pow(ctx, 2)).String())
}

func TestStandardSystem(t *testing.T) {
	r := ring("x", "y", "f", "g", "h")
	s := testkit.Must(series.NewSystem(ctx, r, parseAll(r, "f-x-g^2", "g-f+x+h-y^2", "h-h*x+h^2*g")))
	standard := testkit.Must(s.Standard(ctx))
	require.Equal(t, []string{"f", "g"}, standard.Unknowns())
	for i, want := range []string{"x", "y^2"} {
		name := standard.Unknowns()[i]
		free := sparse.Poly(standard.Equations()[i]).Collect(2 + i)[0].Coef
		assert.Equal(t, want, free.Neg().Slice(0, 1).String())
		assert.True(t, equal(testkit.Must(s.Series(ctx, r.MustParse(name))), testkit.Must(standard.Series(ctx, standard.Ring().MustParse(name)))))
	}
	assert.False(t, testkit.Must(testkit.Must(s.Series(ctx, r.MustParse("g^2000000000"))).IsZero(ctx)))
	assert.True(t, testkit.Must(testkit.Must(s.Series(ctx, r.MustParse("f*h^2000000000"))).IsZero(ctx)))
}

func TestLongExpansion(t *testing.T) {
	const p, degree = 1000003, 5000
	r := ringMod(p, "x", "c")
	catalan := testkit.Must(series.Implicit(ctx, r.MustParse("c-x*(1+c)^2"), "c"))
	var group sync.WaitGroup
	for _, n := range []int64{100, degree, 7, 1999} {
		group.Go(func() {
			want := new(big.Int).Binomial(2*n, n)
			want.Div(want, big.NewInt(n+1))
			assert.Equal(t, r.MustParse(want.String()).String(), testkit.Must(catalan.Coefficient(ctx, []int64{n})).String())
		})
	}
	group.Wait()
}

func TestDenseExpansion(t *testing.T) {
	for r, degree := range map[*poly.Ring]int64{ringMod(32003, "x", "y"): 70, ring("w", "x", "y"): 24} {
		root := testkit.Must(sqrt(r, "1+x+3*y+x*y").Jet(ctx, degree))
		assert.Equal(t, "1+x+3*y+x*y", testkit.Must(root.MulJet(ctx, root, degree)).String())
	}
}

func TestMilnorAndTjurina(t *testing.T) {
	r := ring("x", "y")
	// A unit and a change of coordinates keep both numbers.
	change := []series.Series{sub(sqrt(r, "1+2*x+y^2"), of(r, "1")), of(r, "y+x^2")}
	f := mul(sqrt(r, "1+y"), testkit.Must(of(r, "x^3+y^7+x*y^5").Compose(ctx, change)))
	assert.Equal(t, []int64{12, 11}, []int64{testkit.Must(series.Milnor(ctx, f)), testkit.Must(series.Tjurina(ctx, f))})
	_, err := series.Milnor(ctx, mul(change[0], change[0]))
	assert.ErrorIs(t, err, series.ErrNotIsolated)
	_, err = series.Tjurina(ctx, sqrt(r, "1+y"))
	assert.ErrorIs(t, err, series.ErrNotOnVariety)
}

func TestMembership(t *testing.T) {
	r := ring("x", "y", "z")
	f, unit := sub(sqrt(r, "1+x*y"), of(r, "1+z^2")), sqrt(r, "1+z")
	for _, name := range []string{"ds", "Ds", "ls", "ws(3,2,1)"} {
		o := testkit.Must(poly.ParseOrder(name))
		ideal := testkit.Must(series.NewIdeal(ctx, []series.Series{f}, poly.Ordered(o)))
		assert.True(t, testkit.Must(ideal.Contains(ctx, mul(unit, of(r, "1+x*y-(1+z^2)^2")))), name)
		g := add(mul(unit, f), of(r, "y^9"))
		assert.False(t, testkit.Must(ideal.Contains(ctx, g)), name)
		form := testkit.Must(ideal.NormalForm(ctx, g))
		assert.Equal(t, []int64{0, 9, 0}, testkit.Must(testkit.Must(form.Jet(ctx, 12)).Leading(o)).Exponents, name)
		assert.True(t, testkit.Must(ideal.Contains(ctx, sub(g, form))), name)
	}
	whole := testkit.Must(series.NewIdeal(ctx, []series.Series{unit}))
	assert.Equal(t, "(1) -1 true", fmt.Sprint(whole, whole.Dimension(), testkit.Must(whole.Contains(ctx, f))))
}

func TestNoether(t *testing.T) {
	r, small := ring("x", "y", "z"), ringMod(2, "x", "y")
	for _, gens := range [][]series.Series{
		{of(r, "x*z"), of(r, "y*z"), of(r, "x*y")},
		{sub(of(r, "z^2+z^3"), mul(of(r, "x"), sqrt(r, "1+x"))), of(r, "y^2-x*z")},
		{of(r, "x^2"), of(r, "y^2+x*z"), of(r, "z^2+y^3")},
		{of(r, "0")},
		{of(small, "x*y*(x+y)")},
	} {
		ideal := testkit.Must(series.NewIdeal(ctx, gens))
		n := testkit.Must(ideal.Noether(ctx))
		names := gens[0].Ring().Names()
		require.Equal(t, ideal.Dimension(), n.Dimension)
		require.Len(t, n.Sequence, len(names)-n.Dimension)

		var change, changed []series.Series
		for _, image := range n.Change {
			change = append(change, series.Of(image))
		}
		for _, f := range gens {
			changed = append(changed, testkit.Must(f.Compose(ctx, change)))
		}
		found := append(append([]series.Series{of(gens[0].Ring(), "0")}, n.Sequence...), n.Rest...)
		assertIncludes(t, changed, found)
		assertIncludes(t, found, changed)
		for i, w := range n.Sequence {
			assertDistinguished(t, w, n.Dimension+i)
		}
	}
}

// assertDistinguished checks on a jet that w is a Weierstrass polynomial in variable v, and free of the later ones.
func assertDistinguished(t *testing.T, w series.Series, v int) {
	t.Helper()
	terms := sparse.Poly(testkit.Must(w.Jet(ctx, 16)))
	parts := terms.Collect(v)
	assert.Equal(t, "1", parts[len(parts)-1].Coef.String())
	for _, part := range parts[:len(parts)-1] {
		assert.Positive(t, part.Coef.Order())
	}
	assert.Zero(t, sparse.Degree(terms.Degrees()[v+1:]))
}

func assertIncludes(t *testing.T, gens, members []series.Series) {
	t.Helper()
	ideal := testkit.Must(series.NewIdeal(ctx, gens))
	for _, f := range members {
		assert.True(t, testkit.Must(ideal.Contains(ctx, f)), "%s in %s", f, gens)
	}
}

func failure[T any](_ T, err error) error { return err }

func TestBadInput(t *testing.T) {
	r := ring("x", "y")
	x := of(r, "x")
	for message, err := range map[string]error{
		"Jacobian matrix by y is singular":    failure(series.NewSystem(ctx, r, parseAll(r, "y^2-x"))),
		"equation 1 does not vanish":          failure(series.Implicit(ctx, sqrt(r, "1+y"), "y")),
		"as many equations as unknowns":       failure(series.Solve(ctx, []series.Series{x}, []string{"x", "y"})),
		"named twice":                         failure(series.Solve(ctx, []series.Series{x, x}, []string{"x", "x"})),
		"division by a series that is not a":  failure(x.Div(ctx, x)),
		"root of a series that is not a unit": failure(series.Sqrt(ctx, x)),
		"extend the field":                    failure(series.Sqrt(ctx, of(r, "2+x"))),
		"characteristic 2":                    failure(series.Sqrt(ctx, of(ringMod(2, "x"), "1+x"))),
		"must be positive":                    failure(series.Root(ctx, x, 0)),
		"cannot be used in":                   failure(x.Add(ctx, series.Series{})),
		"is not a variable":                   failure(x.Derivative(ctx, "z")),
		"image of x does not vanish":          failure(sqrt(r, "1+x").Compose(ctx, []series.Series{of(r, "1"), x})),
		"needs 2 images":                      failure(x.Compose(ctx, []series.Series{x})),
		"local order":                         failure(series.NewIdeal(ctx, []series.Series{x}, poly.Ordered(poly.GlobalOrder()))),
		"only at the origin":                  failure(x.Jet(ctx, 1, poly.At(r.Int(1).Constant()))),
		"no last one":                         failure(series.Prepare(ctx, series.Series{})),
		"unit ideal":                          failure(testkit.Must(series.NewIdeal(ctx, parseAll(r, "1+x"))).Noether(ctx)),
	} {
		assert.ErrorIs(t, err, poly.ErrInvalid, message)
		assert.ErrorContains(t, err, message)
	}
	assert.ErrorIs(t, failure(series.Prepare(ctx, sub(sqrt(r, "(1+y)^2+x"), of(r, "1+y")))), series.ErrNotRegular)
	assert.ErrorIs(t, failure(series.Prepare(ctx, of(r, "y^5000+x"))), poly.ErrLimit)
	assert.ErrorIs(t, failure(sqrt(r, "1+x").Jet(ctx, 1<<31)), poly.ErrLimit)

	short, cancel := context.WithTimeout(ctx, time.Millisecond)
	defer cancel()
	assert.ErrorIs(t, failure(sqrt(r, "1+x+y").Jet(short, 300)), poly.ErrTimeout)
}

func TestZeroValues(t *testing.T) {
	var f series.Series
	assert.Equal(t, "0 0 0 0 (0) ", fmt.Sprint(f, f.Neg(), mul(f, f), f.Constant(), series.Ideal{}, series.System{}))
	assert.Equal(t, int64(-1), testkit.Must(f.Multiplicity(ctx)))
	assert.True(t, testkit.Must(series.Ideal{}.Contains(ctx, f)))
	assert.Equal(t, "T", testkit.Must(f.MinimalPolynomial(ctx, "T")).String())
	assert.Empty(t, testkit.Must(series.System{}.Standard(ctx)).Unknowns())
	assert.Equal(t, int64(1), testkit.Must(series.Milnor(ctx, f)))
}
