package dual

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"testing"
	"time"

	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/germlib/germ/internal/arith/coeff"
	"github.com/germlib/germ/internal/bridge"
	"github.com/germlib/germ/internal/dev/testkit"
	"github.com/germlib/germ/internal/dev/testkit/sample"
	"github.com/germlib/germ/internal/linalg/linear"
	"github.com/germlib/germ/internal/ring/sparse"
	"github.com/germlib/germ/poly"
	"github.com/germlib/germ/poly/field"
)

func TestMain(m *testing.M) { testkit.Main(m) }

var ctx = context.Background()

func read(text string) []poly.Poly { return testkit.Must(poly.Read(ctx, field.Q(), text)).Polys }

// drawZero draws a system with an isolated zero, and the option that names the point.
func drawZero(t *rapid.T) ([]poly.Poly, poly.Option, Algebra) {
	r := sample.Ring(t, 3)
	polys := sample.Vanishing(t, r, r.NumVars()+rapid.IntRange(0, 2).Draw(t, "extra"))
	var point []field.Elem
	var shift []coeff.Elem
	for range r.NumVars() {
		c := r.Field().Int(rapid.Int64Range(0, 1).Draw(t, "coordinate"))
		point, shift = append(point, field.Elem(coeff.Bind(r.Field(), c))), append(shift, r.Field().Neg(c))
	}
	for i, f := range polys {
		polys[i] = f.Translate(nil, shift, sparse.Infinity)
	}
	system := bridge.Export[poly.Poly](polys)
	a, err := Of(ctx, system, poly.At(point...))
	if errors.Is(err, ErrNotIsolated) {
		t.Skip("not isolated")
	}
	require.NoError(t, err)
	return system, poly.At(point...), a
}

func everything(a Algebra) string {
	return fmt.Sprint(a, slices.Collect(a.Basis()), testkit.Must(a.Functionals(ctx)), testkit.Must(a.Socle(ctx)), testkit.Must(a.Primary(ctx)))
}

func TestBothConstructorsAgree(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		system, at, a := drawZero(t)
		require.Equal(t, everything(testkit.Must(Integrate(ctx, system, at))), everything(a))
	})
}

// centredBasis returns the monomials in x − point.
func centredBasis(a Algebra) (basis []poly.Poly) {
	var back []field.Elem
	for _, c := range testkit.Must(a.Functionals(ctx))[0].Point() {
		back = append(back, c.Neg())
	}
	for monomial := range a.Basis() {
		basis = append(basis, testkit.Must(monomial.Translate(ctx, back)))
	}
	return basis
}

func requireDualBasis(t require.TestingT, system []poly.Poly, a Algebra) {
	basis := centredBasis(a)
	for i, l := range testkit.Must(a.Functionals(ctx)) {
		for _, f := range system {
			require.True(t, testkit.Must(l.Times(ctx, f)).Values().IsZero())
		}
		for m, b := range basis {
			require.Equal(t, map[bool]string{true: "1", false: "0"}[i == m], testkit.Must(l.Apply(ctx, b)).String())
		}
	}
}

func TestFunctionalsKillTheIdealAndAreDualToTheBasis(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		system, _, a := drawZero(t)
		requireDualBasis(t, system, a)
	})
}

func TestMultiplicationMatricesCommute(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		system, _, a := drawZero(t)
		r, functionals, basis := system[0].Ring(), testkit.Must(a.Functionals(ctx)), centredBasis(a)
		var matrices []linear.Matrix
		for v, name := range r.Names() {
			matrix := linear.New(nil, sparse.Poly(system[0]).Field(), len(basis), len(basis))
			x := testkit.Must(r.Vars()[v].Sub(testkit.Must(r.Const(functionals[0].Point()[v]))))
			for i, row := range testkit.Must(a.Multiplication(ctx, name)) {
				derivative := testkit.Must(functionals[i].Times(ctx, x))
				for l, c := range row {
					matrix.Rows[i][l] = coeff.Bound(c).Elem()
					require.True(t, c.Equal(testkit.Must(derivative.Apply(ctx, basis[l]))))
				}
			}
			for _, other := range matrices {
				require.True(t, matrix.Mul(nil, other).Equal(other.Mul(nil, matrix)))
			}
			matrices = append(matrices, matrix)
		}
	})
}

func TestNormalFormsAndSocle(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		system, _, a := drawZero(t)
		r, functionals := system[0].Ring(), testkit.Must(a.Functionals(ctx))
		g := poly.Poly(sample.Poly(t, (*sparse.Ring)(r), 4, 6))
		form := testkit.Must(a.NormalForm(ctx, g))
		require.True(t, form.Equal(testkit.Must(a.NormalForm(ctx, testkit.Must(g.Add(testkit.Must(g.Mul(ctx, system[0]))))))))
		for _, l := range functionals {
			require.True(t, testkit.Must(l.Apply(ctx, g)).Equal(testkit.Must(l.Apply(ctx, form))))
		}
		socle := testkit.Must(a.Socle(ctx))
		require.Len(t, socle, int(a.SocleDimension()))
		for _, s := range socle {
			scaled := testkit.Must(s.Scale(testkit.Must(g.Evaluate(ctx, functionals[0].Point()))))
			require.True(t, scaled.Equal(testkit.Must(a.NormalForm(ctx, testkit.Must(s.Mul(ctx, g))))))
		}
	})
}

func TestFunctionalsAndPrimaryComponentDetermineTheAlgebra(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		_, at, a := drawZero(t)
		require.Equal(t, everything(a), everything(testkit.Must(Annihilator(ctx, testkit.Must(a.Functionals(ctx))))))
		require.Equal(t, everything(a), everything(testkit.Must(Of(ctx, testkit.Must(a.Primary(ctx)), at))))
	})
}

func TestOneFunctionalGivesAGorensteinAlgebra(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		l := testkit.Must(NewFunctional(poly.Poly(sample.Poly(t, sample.Ring(t, 3), 4, 6))))
		a := testkit.Must(Annihilator(ctx, []Functional{l}))
		require.Equal(t, []int64{1, l.Order()}, []int64{a.SocleDimension(), a.NilIndex()})
		for _, f := range testkit.Must(a.Primary(ctx)) {
			require.True(t, testkit.Must(l.Times(ctx, f)).Values().IsZero())
		}
	})
}

func TestUnluckyPrimesChangeNothing(t *testing.T) {
	dense := bridge.Export[poly.Poly](sample.DenseSystem(sparse.NewRing(coeff.Q, "x", "y", "z"), 3))
	r := dense[0].Ring()
	for name, system := range map[string][]poly.Poly{
		"another staircase":        slices.Clone(dense),
		"another Hilbert function": read("2147483647*x^2+y^3, x*y+z^4, z^2+y^5+x^3"),
		"a curve":                  read("x^2+y^2, x^2+2147483648*y^2"),
	} {
		for i := 0; i < 3 && name == "another staircase"; i++ {
			cube := testkit.Must(r.Const(testkit.Must(system[i].Coefficient(3, 0, 0))))
			// Modulo the prime only the last has x^3, and none has x^2·y.
			mixed := testkit.Must(r.Const(testkit.Must(system[i].Coefficient(2, 1, 0))))
			system[i] = testkit.Must(system[i].Add(r.MustParse(fmt.Sprintf("(%d*2147483647-(%v))*x^2*y+(%d-(%v))*x^3", i+1, mixed, i/2, cube))))
		}
		a := testkit.Must(Of(ctx, system))
		reference := testkit.Must(Integrate(ctx, system))
		require.Equal(t, reference.String(), a.String(), name)
		require.Equal(t, fmt.Sprint(reference.Primary(ctx)), fmt.Sprint(a.Primary(ctx)), name)
		requireDualBasis(t, system, a)
	}
}

func TestLargerSystemsAgreeWithIntegration(t *testing.T) {
	r := sparse.NewRing(coeff.Q, "x", "y", "z")
	tangent := sample.DenseSystem(r, 3)
	for i, f := range tangent {
		tangent[i] = f.Filter(func(exps []uint32) bool { return exps[0] < 2 || sparse.Degree(exps) > 3 })
	}
	algebraic := sample.DenseSystem(r.Over(sample.Extension(coeff.Q, -2, 0, 1)), 2)
	algebraic[0] = algebraic[0].AddScaled(algebraic[0].Field().Generator(), algebraic[0].Ring().VarPower(0, 2))
	for name, system := range map[string][]poly.Poly{
		"initial forms with a common zero": bridge.Export[poly.Poly](tangent),
		"a number field":                   bridge.Export[poly.Poly](algebraic),
		"overdetermined":                   bridge.Export[poly.Poly](append(sample.DenseSystem(r, 3), sample.DenseSystem(r, 4)[0])),
		"many variables":                   read("a^2+a+b+c+d+e+f, b^2-a^2, c^2-a^2, d^2-a^2, e^2-a^2, f^2-a^2"),
	} {
		require.Equal(t, everything(testkit.Must(Integrate(ctx, system))), everything(testkit.Must(Of(ctx, system))), name)
	}
}

func TestNothingIsEnumeratedUnasked(t *testing.T) {
	a := testkit.Must(Of(ctx, read("x^1000, y^1000, z^1000")))
	require.Equal(t, []int64{1e9, 2997, 3, 1}, []int64{a.Multiplicity(), a.NilIndex(), a.Breadth(), a.SocleDimension()})
	_, err := a.Functionals(ctx)
	require.ErrorIs(t, err, poly.ErrLimit)
}

func TestErrors(t *testing.T) {
	for text, want := range map[string]error{
		"x-1, y":                      ErrNotOnVariety,
		"x*y":                         ErrNotIsolated,
		"0*x, 0*y":                    ErrNotIsolated,
		"x*(y-x^2), y*(y-x^2)":        ErrNotIsolated,
		"x*z-y^2, x^3-y*z, x^2*y-z^2": ErrNotIsolated,
	} {
		_, err := Of(ctx, read(text))
		require.ErrorIs(t, err, want, text)
		_, err = Integrate(ctx, read(text))
		require.ErrorIs(t, err, want, text)
	}
	a := testkit.Must(Of(ctx, read("x^2")))
	x := testkit.Must(NewFunctional(read("x")[0]))
	for _, err := range []error{
		failure(Of(ctx, nil)),
		failure(Of(ctx, read("x, y"), poly.At(field.Elem{}))),
		failure(a.Multiplication(ctx, "t")),
		failure(a.NormalForm(ctx, read("y")[0])),
		failure(Algebra{}.Socle(ctx)),
		failure(Annihilator(ctx, []Functional{{}})),
		failure(Annihilator(ctx, []Functional{x, testkit.Must(NewFunctional(x.Values(), poly.At(field.Q().Int(1))))})),
	} {
		require.ErrorIs(t, err, poly.ErrInvalid)
	}
}

func failure[T any](_ T, err error) error { return err }

func TestALongIntegrationObeysItsContext(t *testing.T) {
	short, cancel := context.WithTimeout(ctx, 20*time.Millisecond)
	defer cancel()
	_, err := Integrate(short, bridge.Export[poly.Poly](sample.DenseSystem(sparse.NewRing(coeff.Q, "x", "y", "z"), 9)))
	require.ErrorIs(t, err, poly.ErrTimeout)
}

func TestText(t *testing.T) {
	f5, root := testkit.Must(field.Fp(5)), testkit.Must(field.Q().Extend(ctx, "a^2-2"))
	for _, c := range []struct {
		field               *field.Field
		values, text, latex string
	}{
		{field.Q(), "3-x1+x1^2*y^3", "3-∂x1+1/12*∂x1^2*∂y^3", `3 - \partial_{x_{1}} + \frac{1}{12} \partial_{x_{1}}^{2} \partial_{y}^{3}`},
		{f5, "-x^5*y", "-∂x^[5]*∂y", `-\partial_{x}^{[5]} \partial_{y}`},
		{root, "(a+1)*x", "(a+1)*∂x", `(a + 1) \partial_{x}`},
	} {
		l := testkit.Must(NewFunctional(testkit.Must(poly.Read(ctx, c.field, c.values)).Polys[0]))
		require.Equal(t, []string{c.text, c.latex}, []string{l.String(), l.LaTeX()})
	}
	require.Equal(t, "0", Functional{}.String())
	require.Equal(t, "multiplicity 0, Hilbert function [], socle dimension 0", Algebra{}.String())
	require.Empty(t, slices.Collect(Algebra{}.Basis()))
}

// The metric ns/μ³ does not rise if the time grows no faster than Mourrain's bound.
func BenchmarkGrowth(b *testing.B) {
	r := sparse.NewRing(sample.Prime(32003), "x", "y", "z")
	methods := []struct {
		name string
		run  func([]poly.Poly)
	}{
		{"invariants", func(system []poly.Poly) { testkit.Must(Of(ctx, system)) }},
		{"table", func(system []poly.Poly) { testkit.Must(testkit.Must(Of(ctx, system)).NormalForm(ctx, system[0])) }},
		{"integration", func(system []poly.Poly) { testkit.Must(Integrate(ctx, system)) }},
	}
	for _, method := range methods {
		for _, order := range []uint32{4, 6, 8, 10, 13} {
			system, mu := bridge.Export[poly.Poly](sample.DenseSystem(r, order)), float64(order*order*order)
			b.Run(fmt.Sprintf("%s/μ=%v", method.name, mu), func(b *testing.B) {
				for b.Loop() {
					method.run(system)
				}
				b.ReportMetric(float64(b.Elapsed())/float64(b.N)/(mu*mu*mu), "ns/μ³")
			})
		}
	}
}

func BenchmarkFunctionalsOverQ(b *testing.B) {
	system := bridge.Export[poly.Poly](sample.DenseSystem(sparse.NewRing(coeff.Q, "x", "y", "z"), 4))
	for b.Loop() {
		testkit.Must(testkit.Must(Of(ctx, system)).Functionals(ctx))
	}
}

// primes is the product of the first four primes of the usual supply.
const primes = "(2147483647*2147483629*2147483587*2147483579)"

func TestAZeroThatIsNotIsolatedModuloPrimes(t *testing.T) {
	system := read("((x-y)^2-" + primes + "*y^2)*(x+2*y)*(1+x^200), (x-y)*(x^2+3*y^2)*(1+y^200)")
	for _, method := range []func(context.Context, []poly.Poly, ...poly.Option) (Algebra, error){Of, Integrate} {
		a, err := method(ctx, system)
		require.NoError(t, err)
		require.Equal(t, []int64{1, 2, 3, 2, 1}, a.HilbertFunction())
	}
}

func TestGenericFormsWithLongCoefficients(t *testing.T) {
	var text string
	for i := 1; i <= 8; i++ {
		text += fmt.Sprintf("(x+%d*y-%d*z)^7+%s^20*(x+%d*y+%d*z)^7\n", i, i+1, primes, i*i, 2*i+1)
	}
	a, err := Of(ctx, read(text))
	require.NoError(t, err)
	require.Equal(t, "multiplicity 140, Hilbert function [1 3 6 10 15 21 28 28 21 7], socle dimension 7", a.String())
}

func TestHugePowersAreRefused(t *testing.T) {
	for _, text := range []string{"x^(10^9), y^(10^9), z^(10^9)", "x^(10^9), y^2, z^2", "x^(10^9), y^(10^9), z^(10^9), x*y*z"} {
		_, err := Of(ctx, read(text))
		require.ErrorIs(t, err, poly.ErrLimit, text)
	}
}

func TestARingWithoutVariables(t *testing.T) {
	a, err := Of(ctx, read("0"))
	require.NoError(t, err)
	require.Equal(t, int64(1), a.Multiplicity())
}
