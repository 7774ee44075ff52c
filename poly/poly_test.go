package poly_test

import (
	"context"
	"encoding/json"
	"fmt"
	"math"
	"slices"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/germlib/germ/internal/dev/testkit"
	"github.com/germlib/germ/poly"
	"github.com/germlib/germ/poly/field"
)

func TestMain(m *testing.M) { testkit.Main(m) }

func errorOf[T any](_ T, err error) error { return err }

func rings(ctx context.Context) []*poly.Ring {
	return []*poly.Ring{
		testkit.Must(poly.NewRing(field.Q(), "x", "y", "e")),
		testkit.Must(poly.NewRing(testkit.Must(field.Fp(3)), "x1", "x(1)", "x")),
		testkit.Must(poly.NewRing(testkit.Must(field.Fp(1<<61-1)), "alpha", "α", "long_name")),
		testkit.Must(poly.NewRing(testkit.Must(field.Q().Extend(ctx, "a^3-2")), "x", "ax", "Ω_{1,2}")),
	}
}

func drawElem(t *rapid.T, k *field.Field) field.Elem {
	c := testkit.Must(k.Int(rapid.Int64Range(-20, 20).Draw(t, "num")).Div(k.Int(1 << rapid.IntRange(0, 2).Draw(t, "den"))))
	if a, ok := k.Generator(); ok && rapid.Bool().Draw(t, "algebraic") {
		return testkit.Must(testkit.Must(c.Add(a)).Mul(a))
	}
	return c
}

func drawPoly(t *rapid.T, r *poly.Ring) poly.Poly {
	terms := make([]poly.Term, rapid.IntRange(0, 4).Draw(t, "terms"))
	for i := range terms {
		terms[i] = poly.Term{Coef: drawElem(t, r.Field()), Exponents: rapid.SliceOfN(rapid.Int64Range(0, 2), 3, 3).Draw(t, "exponents")}
	}
	return testkit.Must(r.FromTerms(terms...))
}

func TestPrintingRoundTrips(t *testing.T) {
	for _, r := range rings(t.Context()) {
		rapid.Check(t, func(t *rapid.T) {
			f, decoded := drawPoly(t, r), r.Int(0)
			require.True(t, f.Equal(testkit.Must(r.Parse(f.LaTeX()))), f.LaTeX())
			require.NoError(t, json.Unmarshal(testkit.Must(json.Marshal(f)), &decoded))
			require.True(t, f.Equal(decoded), f.String())
			require.True(t, f.Equal(testkit.Must(r.FromTerms(slices.Collect(f.Terms())...))))
		})
	}
}

func TestArithmeticCommutesWithEvaluation(t *testing.T) {
	ctx := t.Context()
	for _, r := range rings(ctx) {
		rapid.Check(t, func(t *rapid.T) {
			f, g, k := drawPoly(t, r), drawPoly(t, r), r.Field()
			point, degree := []field.Elem{drawElem(t, k), drawElem(t, k), drawElem(t, k)}, rapid.Int64Range(-1, 5).Draw(t, "degree")
			at := func(f poly.Poly) field.Elem { return testkit.Must(f.Evaluate(ctx, point)) }
			product, images := testkit.Must(f.Mul(ctx, g)), []poly.Poly{g, r.Vars()[0], testkit.Must(r.Const(point[1]))}
			composed, moved := testkit.Must(f.Substitute(ctx, images)), testkit.Must(f.Translate(ctx, point))
			require.True(t, at(testkit.Must(f.Sub(g))).Equal(testkit.Must(at(f).Sub(at(g)))))
			require.True(t, at(product).Equal(testkit.Must(at(f).Mul(at(g)))))
			require.True(t, at(composed).Equal(testkit.Must(f.Evaluate(ctx, []field.Elem{at(g), point[0], point[1]}))))
			require.True(t, at(f).Equal(moved.Constant()))
			require.True(t, product.Jet(degree).Equal(testkit.Must(f.MulJet(ctx, g, degree))))
			require.True(t, composed.Jet(degree).Equal(testkit.Must(f.SubstituteJet(ctx, images, degree))))
			require.True(t, moved.Jet(degree).Equal(testkit.Must(f.TranslateJet(ctx, point, degree))))
			require.True(t, testkit.Must(f.Pow(ctx, 3)).Equal(testkit.Must(r.Parse(fmt.Sprintf("(%s)(%[1]s)(%[1]s)", f)))))
			require.True(t, g.IsZero() || testkit.Must(product.Div(ctx, g)).Equal(f))
		})
	}
}

func TestInspection(t *testing.T) {
	r := testkit.Must(poly.NewRing(nil, "x", "y"))
	f := r.MustParse("x^3 + y^7 + 5x*y^5")
	assert.Equal(t, []int64{3, 7, -1}, []int64{f.Multiplicity(), f.Degree(), r.Int(0).Multiplicity()})
	assert.Equal(t, "x^3+y^7", testkit.Must(f.WeightedJet([]int64{7, 3}, 21)).String())
	assert.Equal(t, "5*x*y^5 0", fmt.Sprint(f.Form(6), f.Form(math.MinInt64)))
	assert.Equal(t, "3*x^2+5*y^5", testkit.Must(f.Derivative("x")).String())
	assert.Equal(t, "5", testkit.Must(f.Coefficient(1, 5)).String())
	assert.Equal(t, []int64{0, 7}, testkit.Must(f.Leading(testkit.Must(poly.MatrixOrder([][]int64{{4, 2}, {0, 1}})))).Exponents)
	assert.Equal(t, "x^3+y^7", testkit.Must(testkit.Must(poly.NewRing(testkit.Must(field.Fp(5)), "z", "y", "x")).Map(f)).String())
}

func TestMisuseIsAnError(t *testing.T) {
	ctx, r := t.Context(), testkit.Must(poly.NewRing(field.Q(), "x", "y"))
	f, other := r.MustParse("x+y"), testkit.Must(poly.NewRing(field.Q(), "y", "z")).MustParse("z")
	for i, err := range []error{
		errorOf(poly.NewRing(nil, "x_1", "x(1)")), errorOf(poly.NewRing(nil, "2x")), errorOf(poly.NewRing(nil, "")),
		errorOf(poly.NewRing(testkit.Must(field.Q().Extend(ctx, "a^2+1")), "a")),
		errorOf(f.Add(other)), errorOf(f.Add(poly.Poly{})), errorOf(f.Mul(ctx, other)), errorOf(r.Map(other)),
		errorOf(f.Pow(ctx, -1)), errorOf(f.Div(ctx, r.Int(0))), errorOf(f.Div(ctx, r.Vars()[0])), errorOf(f.Derivative("z")),
		errorOf(f.Coefficient(1)), errorOf(f.Evaluate(ctx, nil)), errorOf(f.Substitute(ctx, []poly.Poly{f, other})),
		errorOf(f.Scale(testkit.Must(field.Fp(5)).Int(2))), errorOf(r.Int(0).Leading(poly.Order{})),
		errorOf(poly.MatrixOrder([][]int64{{1, 0, 0}, {1}})), errorOf(poly.MatrixOrder([][]int64{{1, 1}, {2, 2}})),
	} {
		require.ErrorIs(t, err, poly.ErrInvalid, i)
	}
	top := r.MustParse("x^2147483648")
	for i, err := range []error{
		errorOf(top.Mul(ctx, f)), errorOf(f.Pow(ctx, 1<<40)), errorOf(f.Pow(ctx, 5000, poly.Memory(1<<20))),
		errorOf(f.WeightedJet([]int64{math.MinInt64, 1}, 0)), errorOf(top.Translate(ctx, []field.Elem{field.Q().Int(1), {}})),
	} {
		require.ErrorIs(t, err, poly.ErrLimit, i)
	}
}

func TestReadObeysItsContext(t *testing.T) {
	ctx, cancel := context.WithTimeout(t.Context(), time.Millisecond)
	defer cancel()
	require.ErrorIs(t, errorOf(poly.Read(ctx, nil, "(1+x+y+z)^60*(1-x+y+z)^60")), poly.ErrTimeout)
}

func TestZeroValues(t *testing.T) {
	var value struct {
		F poly.Poly
		O poly.Order
	}
	f, ctx := value.F, t.Context()
	assert.Equal(t, "0 0 1 0 [] Q[] Q[]", fmt.Sprint(f.Neg(), f.Jet(2), testkit.Must(f.Pow(ctx, 0, poly.Option{})), testkit.Must(f.Translate(ctx, nil)),
		f.Gradient(), f.Ring(), new(poly.Ring)))
	assert.JSONEq(t, `{"F":"0","O":"ds"}`, string(testkit.Must(json.Marshal(value))))
	require.NoError(t, json.Unmarshal([]byte(`{"F":"y^2-x","O":"dp(1), ds(1)"}`), &value))
	assert.Equal(t, "Q[x,y] {-x+y^2 dp(1),ds(1)}", fmt.Sprint(value.F.Ring(), value))
}

func BenchmarkMul(b *testing.B) {
	for _, k := range []*field.Field{field.Q(), testkit.Must(field.Fp(32003))} {
		f := testkit.Must(poly.NewRing(k, "x", "y", "z", "w")).MustParse("(1+x+y+z+w)^10")
		b.Run(k.String(), func(b *testing.B) {
			for b.Loop() {
				testkit.Must(f.Mul(b.Context(), f))
			}
		})
	}
}
