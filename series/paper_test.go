package series_test

import (
	"fmt"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/germlib/germ/internal/dev/testkit"
	"github.com/germlib/germ/poly"
	"github.com/germlib/germ/series"
)

// The worked examples of Alonso, Mora and Raimondo, with x, y, z for X₁, X₂, X₃.

func TestExample1(t *testing.T) {
	r := ring("z")
	ideal := testkit.Must(series.NewIdeal(ctx, parseAll(r, "z-z^2")))
	assert.Equal(t, "0", testkit.Must(ideal.NormalForm(ctx, of(r, "z"))).String())
	assert.True(t, equal(of(r, "z"), div(of(r, "z-z^2"), of(r, "1-z"))))
}

// The canonical form of x·y is not algebraic (Gabber, printed as Gaber, and Kashiwara), but normal forms are.
func TestExample2(t *testing.T) {
	r := ring("x", "y")
	ideal := testkit.Must(series.NewIdeal(ctx, parseAll(r, "(x-y^2)*(y-x^2)")))
	assert.Equal(t, "x^3+y^3-x^2*y^2", testkit.Must(ideal.NormalForm(ctx, of(r, "x*y"))).String())
	assert.True(t, testkit.Must(ideal.Contains(ctx, of(r, "x^3+y^3-x^4*y-x*y^4+x^3*y^3-x*y"))))
}

const branch = "2*f-x^3-x^3*f+f^2"

func TestExample3Branches(t *testing.T) {
	// Misprint: F₂ is given as −2Y₂ + X₁³ − X₁³Y₂ + Y₂², which is the equation of Y₂ = 1 + g₂/X₁², as here.
	read := under(ring("x", "y", "f", "g"), branch, "-2*g+x^3-x^3*g+g^2")
	assert.True(t, equal(read("(y^3-x^2*(1+f))*(y^3-x^2*(-1+g))"), read("y^6-x^4-x^5*y^3")))
}

func TestExample3StandardSystem(t *testing.T) {
	r := ring("x", "y", "z", "f")
	read := under(r, branch)
	assert.Equal(t, "x^2", testkit.Must(read("x^2+x^2*f").InitialForm(ctx)).String())
	// Misprint: M(f₁) is given as X₁³, without its coefficient.
	assert.Equal(t, "1/2*x^3", testkit.Must(read("f").InitialForm(ctx)).String())
	standard := testkit.Must(read("f").System().Standard(ctx))
	assert.Equal(t, "f+1/2*f^2-1/2*x^3-1/2*x^3*f = 0", standard.String())
}

func example3Ideal(read func(string) series.Series, opts ...poly.Option) series.Ideal {
	return testkit.Must(series.NewIdeal(ctx, []series.Series{read("y^3-x^2*(1+f)"), read("x*y-z^3")}, opts...))
}

func TestExample3StandardBasis(t *testing.T) {
	// The paper says deg-rev-lex, with the least term leading. In our terms its result is that of Ds.
	read := under(ring("x", "y", "z", "f"), branch)
	ideal := example3Ideal(read, poly.Ordered(testkit.Must(poly.ParseOrder("Ds"))))
	assert.Equal(t, "(y^5, x*z^3, x*y, x^2)", ideal.LeadingIdeal().String())
	assert.Equal(t, 1, ideal.Dimension())
	assert.Equal(t, int64(5), testkit.Must(ideal.Multiplicity()))
	assert.Equal(t, []int64{1, 3, 4, 5, 5, 5}, testkit.Must(ideal.HilbertFunction(ctx, 5)))

	var forms []poly.Poly
	for _, f := range ideal.Basis() {
		forms = append(forms, testkit.Must(f.InitialForm(ctx)))
	}
	cone := testkit.Must(series.NewIdeal(ctx, forms))
	for _, text := range []string{"x*y", "x^2", "x*z^3-y^4", "y^5"} {
		assert.True(t, testkit.Must(cone.Contains(ctx, read(text))), text)
	}
	for _, text := range []string{"x*z^3-y^4+f*x^2*y", "y^5-z^6-f*x^2*y^2"} {
		assert.True(t, testkit.Must(ideal.Contains(ctx, read(text))), text)
	}
}

// Here h₁, …, h₄ are V₀, T₀, V₁, T₁. Misprint: the canonical forms are said to be H₁X₁ + H₀ and
// H₃X₁ + H₄, but are H₃X₁ + H₁ and H₄X₁ + H₂.
var example3System = []string{
	"2*h1-h4*h2+h2*h3^2+h1^2-h4^2*h2*h3-h4*h2*h1-h2^2*h3",
	"h2-y^3+h4*h2*h3+h2*h1",
	"2*h3-h4^2-h2+h4*h3^2+2*h3*h1-h4^3*h3-h4^2*h1-2*h4*h2*h3-h2*h1",
	"h4+h4^2*h3+h4*h1+h2*h3",
}

func TestExample3Preparation(t *testing.T) {
	g := under(ring("y", "z", "x", "f"), branch)("x^2*(1+f)-y^3")
	p := testkit.Must(series.Prepare(ctx, g))
	assert.Equal(t, 4, unknowns(p.Polynomial))
	assert.True(t, equal(g, mul(p.Unit, p.Polynomial)))

	paper := under(ring("y", "z", "x", "h2", "h4", "h1", "h3"), example3System...)
	assert.True(t, equal(p.Polynomial, paper("x^2-h4*x-h2")))
	var forms []poly.Poly
	for _, name := range []string{"h1", "h2", "h3", "h4"} {
		forms = append(forms, testkit.Must(paper(name).InitialForm(ctx)))
	}
	assert.Equal(t, "[-1/8*y^9 y^3 1/2*y^3 -1/2*y^6]", fmt.Sprint(forms))
}

func TestExample3Elimination(t *testing.T) {
	found := testkit.Must(example3Ideal(under(ring("y", "z", "x", "f"), branch)).Eliminate(ctx, 2))
	assert.Equal(t, "[y z x]", fmt.Sprint(found.Change))
	require.Len(t, found.Generators, 1)
	paper := under(ring("y", "z", "h2", "h4", "h1", "h3"), example3System...)
	want := []series.Series{paper("y^5-z^6+h4*y*z^3-h1*h2*y^2-h2*h3*h4*y^2")}
	assertIncludes(t, want, found.Generators)
	assertIncludes(t, found.Generators, want)
}
