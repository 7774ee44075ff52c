package roots_test

import (
	"context"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/germlib/germ/internal/bridge"
	"github.com/germlib/germ/internal/dev/testkit"
	"github.com/germlib/germ/internal/dev/testkit/sample"
	"github.com/germlib/germ/internal/ring/sparse"
	"github.com/germlib/germ/poly"
	"github.com/germlib/germ/poly/field"
	"github.com/germlib/germ/resolve/roots"
	"github.com/germlib/germ/series"
)

func TestMain(m *testing.M) { testkit.Main(m) }

var ctx = context.Background()

func root(g, initial string, degree int64) (series.Series, error) {
	r := testkit.Must(poly.NewRing(field.Q(), "x", "T", "y"))
	return roots.Of(ctx, r.MustParse(g), "T", r.MustParse(initial), degree)
}

// The example of the appendix of Alonso, Mora and Raimondo.
func TestPaper(t *testing.T) {
	found := testkit.Must(root("T^2-x^4-x^5*T", "x^2", 2))
	assert.Len(t, found.System().Unknowns(), 1)
	r := testkit.Must(poly.NewRing(field.Q(), "x", "y", "f"))
	system := testkit.Must(series.NewSystem(ctx, r, []poly.Poly{r.MustParse("2*f+f^2-x^3-x^3*f")}))
	assert.True(t, testkit.Must(found.Equal(ctx, testkit.Must(system.Series(ctx, r.MustParse("x^2+x^2*f"))))))
}

func TestRoots(t *testing.T) {
	for _, c := range []struct {
		g, initial string
		degree     int64
		jet        string
	}{
		{"T^2-4-x", "-2", 0, "-2-1/4*x+1/64*x^2-1/512*x^3"},
		{"(T-x)^3*(T+x)*y", "x", 1, "x"},
		{"(T-1)^2-(x+y^2)^2*(1+y)", "1+x", 1, "1+x+1/2*x*y+y^2-1/8*x*y^2+1/2*y^3"},
		{"T^3-x^3-x^4", "0", 0, "x+1/3*x^2-1/9*x^3"}, // the other roots are not rational
		{"x^2*(T-1)^2-x^2*y^2*(1+x)", "1-y", 1, "1-y-1/2*x*y+1/8*x^2*y"},
		{"(T^2-x^3)*(T-x^2)", "0", 0, "x^2"},
	} {
		found, err := root(c.g, c.initial, c.degree)
		if assert.NoError(t, err, c.g) {
			assert.Equal(t, c.jet, testkit.Must(found.Jet(ctx, 3)).String())
		}
	}
}

func TestBadInput(t *testing.T) {
	for _, c := range []struct {
		g, initial string
		degree     int64
		message    string
	}{
		{"T^2-x^4-x^5*T", "0", 1, "several roots, 2 in all"},
		{"T^2-x^4-x^5*T", "2*x^2", 2, "no root"},
		{"T^2-x^3", "0", 0, "no root"},
		{"T^2-x*y", "0", 0, "no root"},
		{"x*T-y", "5", 0, "no root"},
		{"1", "0", 0, "no root"},
		{"0", "0", 0, "several roots"},
		{"T-x", "T", 1, "must be a polynomial of Q[x,y]"},
		{"T-x", "x", 0, "below that of the initial terms"},
	} {
		_, err := root(c.g, c.initial, c.degree)
		assert.ErrorIs(t, err, poly.ErrInvalid, c.g)
		assert.ErrorContains(t, err, c.message, c.g)
	}
}

// A series is recovered from its minimal polynomial, in which a factor p makes the roots meet.
func TestRoundTrip(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		r := sample.Ring(t, 2)
		wide := r.Adjoin("s")
		s := wide.Var(r.NumVars())
		equation := s.Add(wide.VarPower(r.NumVars(), rapid.Uint32Range(2, 3).Draw(t, "degree"))).Sub(wide.Var(0))
		p := sample.Poly(t, r, 2, 1).Mul(nil, r.Var(r.NumVars()-1)).Resize(nil, wide)
		system := testkit.Must(series.NewSystem(ctx, (*poly.Ring)(wide), bridge.Export[poly.Poly]([]sparse.Poly{equation})))
		f := testkit.Must(system.Series(ctx, poly.Poly(p.Mul(nil, s).Add(sample.Poly(t, r, 2, 1).Resize(nil, wide)))))
		found, err := roots.Of(ctx, testkit.Must(f.MinimalPolynomial(ctx, "T")), "T", testkit.Must(f.Jet(ctx, 3)), 3)
		require.NoError(t, err)
		require.True(t, testkit.Must(found.Equal(ctx, f)))
	})
}

func BenchmarkOf(b *testing.B) {
	for b.Loop() {
		testkit.Must(root("T^2-x^4-x^5*T", "x^2", 2))
	}
}
