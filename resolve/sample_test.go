package resolve_test

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/germlib/germ/internal/dev/testkit"
	"github.com/germlib/germ/internal/ring/sparse"
	"github.com/germlib/germ/poly"
	"github.com/germlib/germ/poly/field"
	"github.com/germlib/germ/resolve"
)

func TestMain(m *testing.M) { testkit.Main(m) }

var ctx = context.Background()

// plane returns the ring in x and y over a prime field, or over its extension by a root of minpoly.
func plane(char uint64, minpoly string) *poly.Ring {
	k := field.Q()
	if char > 0 {
		k = testkit.Must(field.Fp(char))
	}
	if minpoly != "" {
		k = testkit.Must(k.Extend(ctx, minpoly))
	}
	return testkit.Must(poly.NewRing(k, "x", "y"))
}

var (
	rational = plane(0, "")
	charZero = []*poly.Ring{rational, rational, rational, plane(0, "w^2-2")}
	rings    = slices.Concat(charZero, []*poly.Ring{
		plane(2, ""), plane(2, ""), plane(3, ""), plane(5, ""), plane(32003, ""), plane(2, "w^2+w+1"), plane(3, "w^2+1"), plane(1<<61-1, ""),
	})
)

func drawRing(t *rapid.T, from []*poly.Ring) *poly.Ring {
	r := from[rapid.IntRange(0, len(from)-1).Draw(t, "ring")]
	t.Log(r)
	return r
}

func drawScalar(t *rapid.T, r *poly.Ring) string {
	choices := []string{"1", "(-1)", "2", "(-3)"}
	if r.Field().Degree() > 1 {
		choices = append(choices, "w", "(w+1)")
	}
	return rapid.SampledFrom(choices).Draw(t, "scalar")
}

// drawGerm returns a germ through the origin with shared tangents, conjugate branches and several characteristic pairs.
func drawGerm(t *rapid.T, r *poly.Ring) poly.Poly {
	n := func(from, to int) int { return rapid.IntRange(from, to).Draw(t, "n") }
	text := fmt.Sprintf("y^%d+%s*x^%d", n(1, 3), drawScalar(t, r), n(1, 4))
	for range n(0, 2) {
		text = fmt.Sprintf("(%s)^%d+%s*x^%d*y^%d", text, n(1, 2)+n(0, 1)*n(0, 1), drawScalar(t, r), n(1, 13), n(0, 2))
	}
	change := rapid.SampledFrom([][2]string{{"x", "y"}, {"y", "x"}, {"x+y", "y"}, {"x", "y+x^2+x*y"}, {"y+x^2", "x"}}).Draw(t, "change")
	return r.MustParse(strings.NewReplacer("x", "("+change[0]+")", "y", "("+change[1]+")").Replace(text))
}

// drawCurve returns a polynomial of low degree that is often singular, reducible or not monic.
func drawCurve(t *rapid.T, r *poly.Ring) poly.Poly {
	piece := func() string {
		terms := make([]string, rapid.IntRange(2, 4).Draw(t, "terms"))
		for i := range terms {
			terms[i] = fmt.Sprintf("%s*x^%d*y^%d", drawScalar(t, r), rapid.IntRange(0, 3).Draw(t, "i"), rapid.IntRange(0, 2).Draw(t, "j"))
		}
		return "(" + strings.Join(terms, "+") + ")"
	}
	shape := rapid.SampledFrom([]string{"%s*y+%s", "%s*%s", "%s^2+%s", "%s^2-3*%s^2", "%s^2+x*%s^2", "y^3*%s+%s^2"}).Draw(t, "shape")
	return r.MustParse(fmt.Sprintf(shape, piece(), piece()))
}

// usable skips the cases that are no reduced curves.
func usable[T any](t *rapid.T) func(T, error) T {
	return func(value T, err error) T {
		if errors.Is(err, resolve.ErrNotReduced) || errors.Is(err, resolve.ErrUnsupported) ||
			errors.Is(err, poly.ErrInvalid) && strings.Contains(err.Error(), "defines no curve") {
			t.Skip(err)
		}
		return testkit.Must(value, err)
	}
}

// reduce returns the normal form of f modulo relations, which are monic in the last variables of its ring.
func reduce(f sparse.Poly, relations []poly.Poly) sparse.Poly {
	for i, relation := range slices.Backward(relations) {
		v, g := f.Ring().NumVars()-len(relations)+i, sparse.Poly(relation)
		for degree := g.Degrees()[v]; f.Degrees()[v] >= degree; {
			parts := f.Collect(v)
			top := parts[len(parts)-1]
			f = f.Sub(top.Coef.Mul(nil, f.Ring().VarPower(v, top.Power-degree)).Mul(nil, g))
		}
	}
	return f
}

// along returns the order in t of f on a parametrization, and the order up to which that is known.
// Further variables of f are the algebraic numbers.
func along(f poly.Poly, p resolve.Parametrization) (order, known int64) {
	g, r := sparse.Poly(f), sparse.Poly(p.X()).Ring()
	xPole, yPole := p.Poles()
	poles, limit := [2]int64{xPole, yPole}, p.Precision()+min(xPole, yPole)
	weights := make([]int64, r.NumVars())
	weights[0] = 1
	times := func(a, b sparse.Poly) sparse.Poly {
		return reduce(a.Mul(nil, b).WeightedJet(weights, limit-1), p.Relations())
	}
	var powers [2][]sparse.Poly
	var cleared int64
	for v, series := range []poly.Poly{p.X(), p.Y()} {
		powers[v], cleared = []sparse.Poly{r.One()}, cleared+poles[v]*int64(g.Degrees()[v])
		for n := range g.Degrees()[v] {
			powers[v] = append(powers[v], times(powers[v][n], sparse.Poly(series)))
		}
	}
	sum := r.Zero()
	for exps, c := range g.Terms() {
		monomial := make([]uint32, r.NumVars())
		copy(monomial[1:], exps[2:])
		monomial[0] = uint32(cleared - poles[0]*int64(exps[0]) - poles[1]*int64(exps[1]))
		sum = sum.Add(times(powers[0][exps[0]].MulTerm(nil, c, monomial), powers[1][exps[1]]))
	}
	return min(limit, sum.WeightedOrder(weights)) - cleared, limit - cleared
}
