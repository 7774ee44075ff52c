package resolve_test

import (
	"context"
	"encoding/xml"
	"fmt"
	"io"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/germlib/germ/internal/dev/testkit"
	"github.com/germlib/germ/poly"
	"github.com/germlib/germ/poly/field"
	"github.com/germlib/germ/resolve"
)

func germ(char uint64, text string) resolve.Resolution {
	return testkit.Must(resolve.Curve(ctx, plane(char, "").MustParse(text)))
}

func failure[T any](_ T, err error) error { return err }

func TestBadCurves(t *testing.T) {
	for text, want := range map[string]error{
		"0": poly.ErrInvalid, "1+x*y": resolve.ErrNotOnVariety, "x^2*y": resolve.ErrNotReduced,
		"(y-x)^2": resolve.ErrNotReduced, "(y-x^2-x*y)^2*(x+y)": resolve.ErrNotReduced, "(y^2-2*x^3+y^3)^3": resolve.ErrNotReduced,
		"y^2000000000-x^2000000000": poly.ErrLimit, "(y-1)^2*(y^2-x^3)": nil,
	} {
		assert.ErrorIs(t, failure(resolve.Curve(ctx, rational.MustParse(text))), want, text)
	}
	for text, want := range map[string]error{
		"0": poly.ErrInvalid, "3": poly.ErrInvalid, "(x-1)^2*y": resolve.ErrNotReduced, "(y-1)^2*(y^2-x^3)": resolve.ErrNotReduced,
	} {
		assert.ErrorIs(t, failure(resolve.Genus(ctx, rational.MustParse(text))), want, text)
	}
	space := testkit.Must(poly.NewRing(field.Q(), "x", "y", "z")).MustParse("x*y+z^2")
	assert.ErrorIs(t, failure(resolve.Curve(ctx, space)), poly.ErrInvalid)
	assert.ErrorIs(t, failure(resolve.Genus(ctx, space)), poly.ErrInvalid)
	assert.ErrorIs(t, failure(resolve.Curve(ctx, plane(2, "").MustParse("y^2+x^6+x^2*y^2"))), resolve.ErrNotReduced)
	assert.ErrorIs(t, failure(resolve.Places(ctx, plane(2, "").MustParse("y^2+x^3"))), resolve.ErrUnsupported)
	assert.ErrorIs(t, failure(resolve.IntersectionNumber(ctx, rational.MustParse("x*y"), rational.MustParse("x"))), resolve.ErrNotIsolated)
	assert.ErrorIs(t, failure(germ(0, "x*y").Branches()[0].Parametrization(ctx, -1)), poly.ErrInvalid)
}

func TestZeroValues(t *testing.T) {
	var (
		c     resolve.Resolution
		b     resolve.Branch
		place resolve.Place
	)
	for _, err := range []error{
		failure(c.Graph(ctx)), failure(c.Adjoint(ctx)), failure(c.Jacobian(ctx)), failure(c.SVG(ctx)), failure(resolve.Equisingular(ctx, germ(0, "x"), c)),
		failure(b.Parametrization(ctx, 1)), failure(place.Parametrization(ctx, 1)), failure(place.LocalParameter(ctx)),
		failure(resolve.Curve(ctx, poly.Poly{})), failure(resolve.CurveOfSeries(ctx, nil, nil, 1)),
	} {
		assert.ErrorIs(t, err, poly.ErrInvalid)
	}
	assert.NotContains(t, fmt.Sprint(c, b, b.Multiplicities(), place, resolve.Parametrization{}, resolve.Monodromy{}, resolve.Function{},
		resolve.Graph{}.SVG(), resolve.Polygon{}.SVG()), "PANIC")
}

func TestANodeCostsTheSameInEveryDegree(t *testing.T) {
	calls := func(degree int64) (n int) {
		c := testkit.Must(resolve.CurveOfSeries(ctx, rational, resolve.OracleFunc(func(i, j int64) (field.Elem, error) {
			if n++; i+j < 2 || i+j > degree {
				return field.Elem{}, nil
			}
			return field.Q().Int(1 + i + 3*j), nil
		}), 1<<20))
		require.EqualValues(t, 1, c.Delta())
		return n
	}
	assert.Equal(t, 6, calls(10))
	assert.Equal(t, 6, calls(10_000))
}

func TestOracleErrors(t *testing.T) {
	for _, text := range []string{"0", "y^2", "(y-x-x*y)^2"} {
		err := failure(resolve.CurveOfSeries(ctx, rational, oracleOf(rational.MustParse(text)), 60))
		require.ErrorIs(t, err, poly.ErrLimit)
		assert.ErrorContains(t, err, "order limit of 60")
	}
	broken := resolve.OracleFunc(func(int64, int64) (field.Elem, error) { return field.Elem{}, io.ErrUnexpectedEOF })
	assert.ErrorIs(t, failure(resolve.CurveOfSeries(ctx, rational, broken, 60)), io.ErrUnexpectedEOF)
}

func TestLongContact(t *testing.T) {
	for _, c := range []struct {
		char       uint64
		text, want string
	}{
		{0, "(3*y-x^2-5*x*y-y^2)^2+x^301", "[<2,301>]"},
		{0, "(y-x^2-x*y)^2+1500000001*x^41", "[<2,41>]"},
		{0, "(1500000001*y-x^2-x*y)^2+x^41", "[<2,41>]"},
		{0, "(x-y^2-x*y-x^2)^5+y^101", "[<5,101>]"},
		{0, "(y^2-2*x^2-x^3-x*y^2)^2+x^61", "[<2,59> <2,59>]"},
		{0, "(y-x^2-x*y)*(y-x^2-x*y+x^40)*((y-x^2-x*y)^2+x^51)", "[<2,51> <1> <1>]"},
		{0, "(y-x)^2+x^1000000001", "[<2,1000000001>]"},
		{2, "(y-x^2-x*y-y^2)^2+x^301", "[<2,301>]"},
		{2, "(y-x^2-x*y-y^2)^6+x^121", "[<6,121>]"},
		{3, "(y-x^2-x*y-y^2)^3+x^200", "[<3,200>]"},
	} {
		f := plane(c.char, "").MustParse(c.text)
		found := testkit.Must(resolve.Curve(ctx, f))
		assert.Equal(t, c.want, fmt.Sprint(found.Branches()), c.text)
		order, known := along(f.Jet(130), testkit.Must(found.Branches()[0].Parametrization(ctx, 130)))
		assert.Equal(t, known, order, c.text)
	}
}

func TestJacobian(t *testing.T) {
	f := rational.MustParse("x^3+y^7+x*y^5")
	want := resolve.Jacobian{Milnor: 12, Degree: 8}
	assert.Equal(t, want, testkit.Must(testkit.Must(resolve.Curve(ctx, f)).Jacobian(ctx)))
	assert.Equal(t, want, testkit.Must(testkit.Must(resolve.CurveOfSeries(ctx, rational, oracleOf(f), 100)).Jacobian(ctx)))
	assert.Equal(t, resolve.Jacobian{Milnor: 1, Degree: 1}, testkit.Must(germ(0, "x*y").Jacobian(ctx)))
	assert.Zero(t, testkit.Must(germ(0, "x+y^2").Jacobian(ctx)))

	// Wild vanishing cycles: μ is above 2δ − r + 1, or infinite.
	wild := germ(3, "y^2+x^3+x^5")
	assert.EqualValues(t, 2, wild.TameMilnor())
	assert.EqualValues(t, 4, testkit.Must(wild.Jacobian(ctx)).Milnor)
	assert.ErrorIs(t, failure(germ(3, "y^2+x^3").Jacobian(ctx)), resolve.ErrNotIsolated)
}

func TestEquisingularTellsApart(t *testing.T) {
	for pair, want := range map[[2]string]bool{
		{"x^4+y^4", "x*y*(x+y)*(x+2*y)"}:                       true,
		{"(y^2-x^3)*(y^2+x^3)", "x^4-2*y^6"}:                   true,
		{"y^3-x^7", "y^3-x^8"}:                                 false,
		{"y^2-x^4", "y^2-x^5"}:                                 false,
		{"y*(y-x^2)*x*(x-y^4)", "y*(y-x^3)*x*(x-y^3)"}:         false,
		{"(y^2-x^3)*(x^2-y^7)", "(y^2-x^5)*(x^2-y^5)"}:         false,
		{"(y^2-x^3)^2-4*x^5*y-x^7", "(y^2+x^3)^2+x^5*y+y^100"}: true,
	} {
		assert.Equal(t, want, testkit.Must(resolve.Equisingular(ctx, germ(0, pair[0]), germ(0, pair[1]))), pair)
	}
}

func TestTopology(t *testing.T) {
	for _, c := range []struct {
		char              uint64
		text              string
		components, genus int64
	}{
		{0, "x^5-1", 5, 0},
		{0, "x^12-y^12", 12, 0},
		{0, "(y^2-x^3-1)*(x*y-1)*(x^2-2)", 4, 1},
		{0, "x^1000+y^1000+1", 1, 498501},
		{0, "y^40-x^61", 1, 0},
		{0, "x^2*y^2-x^2-y^2", 1, 0},
		{0, "y^2-x*(x-2147483647)*(x-1)^2*(x-3)*(x-5)", 1, 1},
		{0, "(y^2-x^3-x)*(y-x-1)+2147483647*2147483629*x^4", 1, 3},
		{0, "2147483647*x^3+y^2-x^2-1", 1, 1},
		{2, "y^8+y-x^9", 1, 28},
		{2, "(y^2+x^3+1)*(x^2+y^5+y)*(y^2+y+x^3)", 3, 1},
		{3, "x^3+y^3+x*y", 1, 0},
	} {
		assert.Equal(t, resolve.Topology{Components: c.components, Genus: c.genus}, testkit.Must(resolve.Genus(ctx, plane(c.char, "").MustParse(c.text))), c.text)
	}
}

func TestPolesOfDifferentOrdersAtConjugatePoints(t *testing.T) {
	var found []string
	for _, p := range testkit.Must(resolve.Places(ctx, rational.MustParse("(y*(x-1)*(x^2-1)-1)*(y^2*(x^2-1)-1)"))) {
		if _, y := p.Poles(); y > 0 {
			found = append(found, fmt.Sprint(p.Conjugates(), p.Ramification(), y))
		}
	}
	assert.ElementsMatch(t, []string{"1 1 1", "1 1 2", "1 2 1", "1 2 1"}, found)
}

func TestPicturesAreWellFormed(t *testing.T) {
	c := germ(0, "((y^2-x^3)^2-4*x^5*y-x^7)*(x^2-y^5)*y*(y^6-3*x^6)")
	picture := testkit.Must(c.SVG(ctx))
	for decoder := xml.NewDecoder(strings.NewReader(picture)); ; {
		if _, err := decoder.Token(); err != nil {
			require.ErrorIs(t, err, io.EOF)
			break
		}
	}
	graph := testkit.Must(c.Graph(ctx))
	assert.Equal(t, len(graph.Points())+1, strings.Count(graph.SVG(), "<circle"), "one is in the legend")
	assert.Equal(t, len(graph.Points())-1+len(c.Branches()), strings.Count(graph.DOT(), "--"))
	assert.Equal(t, "(0,13) (2,8) (9,1)", testkit.Must(germ(0, "y^13+x^2*y^8+x*y^12+x^9*y").Polygon(ctx)).String())
}

func TestLongChainsWrap(t *testing.T) {
	for _, f := range []string{"y^2-x^201", "x^100+y^101"} {
		var picture struct {
			Width  int `xml:"width,attr"`
			Height int `xml:"height,attr"`
		}
		require.NoError(t, xml.Unmarshal([]byte(testkit.Must(germ(0, f).Graph(ctx)).SVG()), &picture))
		assert.Less(t, max(picture.Width, picture.Height), 1200, f)
	}
}

func TestCancellation(t *testing.T) {
	stopped, cancel := context.WithCancel(ctx)
	series := resolve.OracleFunc(func(i, _ int64) (field.Elem, error) {
		if i > 100 {
			cancel()
		}
		return field.Elem{}, nil
	})
	assert.ErrorIs(t, failure(resolve.CurveOfSeries(stopped, rational, series, 1<<20)), context.Canceled)
}
