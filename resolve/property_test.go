package resolve_test

import (
	"math/big"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/germlib/germ/internal/bridge"
	"github.com/germlib/germ/internal/dev/testkit"
	"github.com/germlib/germ/internal/local/colength"
	"github.com/germlib/germ/internal/ring/sparse"
	"github.com/germlib/germ/poly"
	"github.com/germlib/germ/poly/field"
	"github.com/germlib/germ/resolve"
	"github.com/germlib/germ/stdbasis"
)

func drawResolution(t *rapid.T, from []*poly.Ring, maxDelta int64) (poly.Poly, resolve.Resolution) {
	r := drawRing(t, from)
	f := drawGerm(t, r)
	if rapid.Bool().Draw(t, "product") {
		f = testkit.Must(f.Mul(ctx, drawGerm(t, r)))
	}
	c := usable[resolve.Resolution](t)(resolve.Curve(ctx, f))
	if c.Delta() > maxDelta {
		t.Skip("large")
	}
	return f, c
}

func oracleOf(f poly.Poly) resolve.Oracle {
	return resolve.OracleFunc(func(i, j int64) (field.Elem, error) { return f.Coefficient(i, j) })
}

func TestParametrizationsAnnihilate(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		f, c := drawResolution(t, rings, 60)
		for _, b := range c.Classes() {
			precision := rapid.Int64Range(0, 24).Draw(t, "precision")
			p, longer := testkit.Must(b.Parametrization(ctx, precision)), testkit.Must(b.Parametrization(ctx, precision+7))
			order, known := along(f, p)
			require.Equal(t, precision, known)
			require.Equal(t, known, order)
			if simple, err := p.Primitive(ctx); err == nil || f.Ring().Field().Char().Sign() == 0 {
				order, _ = along(f, testkit.Must(simple, err))
				require.Equal(t, known, order)
				require.LessOrEqual(t, len(simple.Relations()), 1)
			}
			weights := make([]int64, p.X().Ring().NumVars())
			weights[0] = 1
			require.True(t, sparse.Poly(longer.X()).WeightedJet(weights, precision-1).Equal(sparse.Poly(p.X())))
			require.True(t, sparse.Poly(longer.Y()).WeightedJet(weights, precision-1).Equal(sparse.Poly(p.Y())))
		}
	})
}

func TestOrdersAlongBranchesAddUpToTheColength(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		f, c := drawResolution(t, rings, 30)
		g := drawGerm(t, f.Ring())
		want, err := resolve.IntersectionNumber(ctx, f, g)
		if err != nil || want > 30 {
			t.Skip("too close")
		}
		// Conjugates may meet g differently, and then along gives the least order.
		var sum int64
		for _, b := range c.Classes() {
			order, _ := along(g, testkit.Must(b.Parametrization(ctx, want+1)))
			sum += b.Conjugates() * order
		}
		if require.LessOrEqual(t, sum, want); len(c.Classes()) == len(c.Branches()) {
			require.Equal(t, want, sum)
		}
	})
}

func TestMilnorFormula(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		f, c := drawResolution(t, charZero, 50)
		mu := testkit.Must(stdbasis.Milnor(ctx, f))
		require.Equal(t, mu, c.TameMilnor())
		monodromy, _ := c.Monodromy()
		require.Equal(t, mu, testkit.Must(monodromy.Expand(ctx)).Degree())
	})
}

func TestIntersectionsAreColengths(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		r := drawRing(t, rings)
		f, g := drawGerm(t, r), drawGerm(t, r)
		both := usable[resolve.Resolution](t)(resolve.Curve(ctx, testkit.Must(f.Mul(ctx, g))))
		if both.Delta() > 150 {
			t.Skip("large")
		}
		a, b, meet := testkit.Must(resolve.Curve(ctx, f)), testkit.Must(resolve.Curve(ctx, g)), testkit.Must(resolve.IntersectionNumber(ctx, f, g))
		total := func(c resolve.Resolution) (sum int64) {
			for _, row := range testkit.Must(c.Intersections(ctx)) {
				for _, n := range row {
					sum += n
				}
			}
			return sum / 2
		}
		require.Equal(t, a.Delta()+b.Delta()+meet, both.Delta())
		require.Equal(t, total(a)+total(b)+meet, total(both))
		delta := total(both)
		for _, branch := range both.Branches() {
			delta += branch.Delta()
		}
		require.Equal(t, both.Delta(), delta)
	})
}

func TestGraphIsATotalTransform(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		_, c := drawResolution(t, rings, 1000)
		points, threshold := testkit.Must(c.Graph(ctx)).Points(), big.NewRat(1, 1)
		var conductor, branches, jet int64
		orders := make([]int64, len(points)) // of the maximal ideal
		for i, p := range points {
			product := p.Total*p.SelfIntersection + int64(len(p.Branches))
			for _, n := range p.Neighbours {
				product += points[n].Total
			}
			require.Zero(t, product, "a principal divisor meets no exceptional one")
			valence := len(p.Neighbours) + len(p.Branches)
			require.True(t, p.SelfIntersection < -1 || valence > 2 || len(points) == 1, "minimal")
			conductor, branches = conductor+p.Multiplicity*(p.Multiplicity-1), branches+int64(len(p.Branches))
			if ratio := big.NewRat(p.Discrepancy+1, p.Total); ratio.Cmp(threshold) < 0 {
				threshold = ratio
			}
			for _, n := range p.Proximate {
				orders[i] += orders[n]
			}
			if orders[i] = max(1, orders[i]); valence > 2 {
				jet = max(jet, p.Total/orders[i])
			}
		}
		require.Equal(t, c.Conductor(), conductor)
		require.Equal(t, max(jet, c.Multiplicity()), c.JetOrder())
		require.Len(t, c.Branches(), int(max(1, branches)))
		if got, ok := c.LogCanonicalThreshold(); ok {
			require.Equal(t, threshold.String(), got.String())
		}
		if len(c.Branches()) == 1 {
			for _, run := range c.Branches()[0].Multiplicities() {
				for range run.Length {
					require.Equal(t, run.Multiplicity, points[0].Multiplicity)
					points = points[1:]
				}
			}
			require.Empty(t, points)
		}
	})
}

func TestAllRoutesAreEquisingular(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		f, c := drawResolution(t, rings, 100)
		r, k := f.Ring(), f.Ring().Field()
		moved := testkit.Must(f.Translate(ctx, []field.Elem{k.Int(-1), k.Int(2)}))
		changed := testkit.Must(f.SubstituteJet(ctx, []poly.Poly{r.MustParse("y+x^2"), r.MustParse("x+y+x*y")}, c.JetOrder()))
		for _, other := range []resolve.Resolution{
			testkit.Must(resolve.CurveOfSeries(ctx, r, oracleOf(f), 1000)),
			testkit.Must(resolve.Curve(ctx, moved, poly.At(k.Int(1), k.Int(-2)))),
			testkit.Must(resolve.Curve(ctx, f.Jet(c.JetOrder()))),
			testkit.Must(resolve.Curve(ctx, changed)),
		} {
			require.True(t, testkit.Must(resolve.Equisingular(ctx, c, other)))
			require.Equal(t, c.JetOrder(), other.JetOrder())
		}
	})
}

func TestAdjointIdeal(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		f, c := drawResolution(t, rings, 25)
		r, adjoint := bridge.Import(testkit.Must(c.Adjoint(ctx))...)
		// The equation and its derivatives are adjoint, so they add nothing.
		for _, gens := range [][]sparse.Poly{adjoint, append(append(sparse.Poly(f).Gradient(), sparse.Poly(f)), adjoint...)} {
			length, _ := colength.Of(nil, r, gens)
			require.Equal(t, c.Delta(), length)
		}
	})
}

// substitute returns the numerator of f(x, y), for fractions x and y.
func substitute(f poly.Poly, fractions [2]string) poly.Poly {
	g, r := sparse.Poly(f), f.Ring()
	sum := g.Ring().Zero()
	for exps, c := range g.Terms() {
		term := g.Ring().Const(c)
		for v, fraction := range fractions {
			num, den, _ := strings.Cut(fraction, "/")
			term = term.Mul(nil, sparse.Poly(r.MustParse(num)).Pow(nil, exps[v])).
				Mul(nil, sparse.Poly(r.MustParse(den)).Pow(nil, g.Degrees()[v]-exps[v]))
		}
		sum = sum.Add(term)
	}
	return poly.Poly(sum)
}

// offAxes removes the powers of x and y that divide f.
func offAxes(f poly.Poly) poly.Poly {
	for _, v := range f.Ring().Vars() {
		for g, err := f.Div(ctx, v); err == nil && !g.IsZero(); g, err = f.Div(ctx, v) {
			f = g
		}
	}
	return f
}

func TestGenusIsBirational(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		f := offAxes(drawCurve(t, drawRing(t, rings)))
		want := usable[resolve.Topology](t)(resolve.Genus(ctx, f))
		for _, torus := range [][2]string{{"1/x", "y/1"}, {"x*y/1", "y/1"}, {"y/1", "y/x"}} {
			require.Equal(t, want, testkit.Must(resolve.Genus(ctx, offAxes(substitute(f, torus)))), torus)
		}
		require.Equal(t, want, testkit.Must(resolve.Genus(ctx, substitute(f, [2]string{"x+y+1/1", "y/1"}))))
	})
}

func TestHurwitzFormula(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		f := offAxes(drawCurve(t, drawRing(t, []*poly.Ring{rational, plane(32003, "")})))
		euler := 2 * int64(sparse.Poly(f).Degrees()[1])
		for _, p := range usable[[]resolve.Place](t)(resolve.Places(ctx, f)) {
			require.True(t, p.IsSingular() || p.Ramification() > 1)
			euler -= p.Conjugates() * (p.Ramification() - 1)
		}
		found := testkit.Must(resolve.Genus(ctx, f))
		require.Equal(t, 2*found.Components-2*found.Genus, euler)
	})
}

func checkPlace(t *rapid.T, f poly.Poly, place resolve.Place) {
	p := testkit.Must(place.Parametrization(ctx, 8))
	order, known := along(f, p)
	require.Equal(t, known, order)
	var value int64
	for _, factor := range testkit.Must(place.LocalParameter(ctx)).Factors {
		for precision := int64(8); ; precision *= 2 {
			if order, known = along(factor.Poly, testkit.Must(place.Parametrization(ctx, precision))); order < known {
				break
			}
		}
		value += order * factor.Power
	}
	require.EqualValues(t, 1, value)
}

func TestExpansionsFillTheFibre(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		r := drawRing(t, rings)
		f := offAxes(drawCurve(t, r))
		for _, fibre := range [][]resolve.Place{
			usable[[]resolve.Place](t)(resolve.ExpansionsAtInfinity(ctx, f)),
			testkit.Must(resolve.Expansions(ctx, f, r.Field().Int(rapid.Int64Range(0, 1).Draw(t, "x")))),
		} {
			var degree int64
			for _, place := range fibre {
				checkPlace(t, f, place)
				degree += place.Conjugates() * place.Ramification()
			}
			require.EqualValues(t, sparse.Poly(f).Degrees()[1], degree)
		}
	})
}

func TestPlacesOverSmallFields(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		f := offAxes(drawCurve(t, drawRing(t, []*poly.Ring{plane(2, ""), plane(3, ""), plane(2, "w^2+w+1")})))
		for _, place := range usable[[]resolve.Place](t)(resolve.Places(ctx, f)) {
			if place.Conjugates() < 6 {
				checkPlace(t, f, place)
			}
		}
	})
}
