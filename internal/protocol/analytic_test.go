package protocol

import (
	"fmt"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/germlib/germ/internal/dev/testkit"
	"github.com/germlib/germ/poly"
	"github.com/germlib/germ/poly/field"
)

func TestIdentitiesOfFunctions(t *testing.T) {
	for _, zero := range []string{
		"sin(u)^2+cos(u)^2-1", "cosh(u)+sinh(u)-exp(u)", "log(exp(u))-u", "sin(arcsin(u))-u", "arcsinh(sinh(u))-u", "tan(arctan(u))-u", "arctanh(tanh(u))-u",
		"exp(I*u)-cos(u)-I*sin(u)", "((2+u)^(1/3))^3-2-u", "(4+u)^(-3/2)*sqrt(4+u)*(4+u)-1", "subst(sin(x)/(1+y),x,u,y,0)-sin(x)",
	} {
		answer := answerLine(t.Context(), new(Solver), fmt.Sprintf(`{"op":"expand","degree":7,"set":{"u":"x+x*y"},"polys":[%q]}`, zero))
		assert.Contains(t, string(answer), `"series":["0"]`, zero)
	}
	for _, function := range strings.Fields("sin cos tan exp sinh cosh tanh arcsin arctan arcsinh arctanh") {
		for _, f := range []string{function + "(x+x^2)", "log(1+x*" + function + "(x))", "(1+x*" + function + "(x))^(2/3)"} {
			found := testkit.Must(poly.Read(t.Context(), field.Q(), fmt.Sprintf("jet(diff(%s, x), 6) - diff(jet(%[1]s, 7), x)", f)))
			assert.True(t, found.Polys[0].IsZero(), f)
		}
	}
}

// An analytic change of coordinates, tangent to the identity, changes no invariant.
func TestAnalyticChangesOfCoordinates(t *testing.T) {
	changes := []string{"sin(#)", "tan(#+@^2)", "log(1+#)", "(exp(#)-1)", "#/(1-@)", "(2*sqrt(1+#)-2)", "sinh(#)*cos(@)", "arctan(#-@^3)"}
	inputs := map[string][]string{
		"milnor": {"#^3+@^7+#*@^5", "#^2*@+@^6"}, "tjurina": {"#^5+@^5+#^2*@^2", "#^3+@^7+#*@^5"}, "classify": {"#^3-@^4", "#^4+@^4+3*#^2*@^2", "#^3+@^7+2*#*@^5"},
		"halfbranches": {"#^2*@-@^5"}, "degree": {"#^2-@^2, #*@", "#^3, @^2*#+@^5"}, "dual": {"#^2+@^3, #*@^2", "#^3, @^3, #*@"},
	}
	for op, texts := range inputs {
		rapid.Check(t, func(rt *rapid.T) {
			text, x, y := rapid.SampledFrom(texts).Draw(rt, "germ"), rapid.SampledFrom(changes).Draw(rt, "x"), rapid.SampledFrom(changes).Draw(rt, "y")
			answer := func(x, y string) map[string]string {
				return outcome(t.Context(), rt, question{Op: op, Vars: []string{"x", "y"}, Polys: []string{strings.NewReplacer("#", "("+x+")", "@", "("+y+")").Replace(text)}})
			}
			want := answer("x", "y")
			require.Empty(rt, want["error"])
			require.Equal(rt, want, answer(strings.NewReplacer("#", "x", "@", "y").Replace(x), strings.NewReplacer("#", "y", "@", "x").Replace(y)), "%s at %s, %s", text, x, y)
		})
	}
}

func TestWeierstrassDivisionOfAnalyticGerms(t *testing.T) {
	for _, f := range []string{"sin(y)^2-x^3", "tan(y)^3+x*exp(y)", "(1-cos(y))/(1-x)+sin(x*y)+log(1+x)", "exp(x+y)", "y*sqrt(1+y+x)-x"} {
		for _, op := range []string{`"weierstrass"`, `"divide","poly":"exp(x+2*y)"`} {
			answer := func(f string) string {
				return string(answerLine(t.Context(), new(Solver), fmt.Sprintf(`{"op":%s,"vars":["x","y"],"degree":3,"polys":[%q]}`, op, f)))
			}
			want := answer("jet(" + f + ",18)")
			require.Contains(t, want, `"result"`, f)
			assert.Equal(t, want, answer(f), "%s of %s", op, f)
		}
	}
}

func TestAnswersAndRefusalsBeyondPolynomials(t *testing.T) {
	for request, want := range map[string]string{
		`"op":"residue","poly":"exp(x+2*y)","polys":["sin(x)^3","y^2/(1-y)"]`:                                `"residue":"1"`,
		`"op":"dual","at":[1,0],"polys":["log(x)^2-y","y^2/x"]`:                                              `"multiplicity":4`,
		`"op":"tjurina","polys":["sin(x)^2+y^2+z^2","y*tan(z)"]`:                                             `"tjurina":5`,
		`"op":"milnor","char":5,"polys":["x^3/(1+y)+y^4*sqrt(1+x)"]`:                                         `"milnor":6`,
		`"op":"degree","polys":["(sqrt(2)+sqrt(3)-sqrt(10))*x","y"]`:                                         `"degree":-1`,
		`"op":"degree","minpoly":"a^2-2","root":1.41,"polys":["a*x","y"]`:                                    `"degree":1`,
		`"op":"degree","minpoly":"a^2-2","root":0,"polys":["a*x","y"]`:                                       `"invalid"`,
		`"op":"degree","minpoly":"a^2+2","root":1,"polys":["a*x","y"]`:                                       `no real root`,
		`"op":"milnor","polys":["(sqrt(1+x)-1-y)^2"]`:                                                        `"not_isolated"`,
		`"op":"resolve","polys":["(x/(1+y)-y)^2"]`:                                                           `"not_reduced"`,
		`"op":"tjurina","polys":["x*y/(1+z)","y*z","x*z"]`:                                                   `"unsupported"`,
		`"op":"milnor","polys":["sin(x)^2*y"]`:                                                               `"limit"`,
		`"op":"milnor","at":[1,0],"polys":["sin(x)+y^2"]`:                                                    `sin(1) is transcendental`,
		`"op":"milnor","char":5,"polys":["sin(x)^2+y^2"]`:                                                    `"unsupported"`,
		`"op":"stdbasis","order":"dp","polys":["sin(x)","y"]`:                                                `"unsupported"`,
		`"op":"split","degree":4,"polys":["sin(x)^2+2*x*tan(y)^2"]`:                                          `"-y^4"`,
		`"op":"split","polys":["1-cos(x)+log(1+y^3)"]`:                                                       `"y^3"`,
		`"op":"weierstrass","degree":3,"polys":["x*sin(y)"]`:                                                 `"limit"`,
		`"op":"compare","order":"ds","polys":["sin(x)","y"],"other":["x-sin(x)","y+x^5"]`:                    `"equal":false`,
		`"op":"compare","order":"ds","polys":["x^3","y"],"other":["x-sin(x)","y+x^5"]`:                       `"equal":true`,
		`"op":"intersect","order":"ds","polys":["sin(x)","y^2"],"other":["x-sin(x)","tan(y)"]`:               `"colength":4`,
		`"op":"quotient","order":"ds","polys":["x-sin(x)","y"],"other":["sin(x)"]`:                           `"unsupported"`,
		`"op":"intersect","polys":["sin(x)","y"],"other":["x","y^2"]`:                                        `"unsupported"`,
		`"op":"factor","polys":["x/(1+x)"]`:                                                                  `"syntax"`,
		`"op":"dual","polys":["sin(x+y)"]`:                                                                   `"not_isolated"`,
		`"op":"milnor","polys":["` + strings.Repeat("sin(", 100) + "x+y" + strings.Repeat(")", 100) + `^2"]`: `"limit"`,
		`"op":"factor","polys":["exp(x)"]`:                                                                   `"unsupported"`,
		`"op":"read","polys":["(-8)^(1/3)"]`:                                                                 `"unsupported"`,
		`"op":"read","polys":["2^(1/8)+3^(1/3)+5^(1/3)"]`:                                                    `"limit"`,
	} {
		assert.Contains(t, string(answerLine(t.Context(), new(Solver), "{"+request+"}")), want, request)
	}
}

func TestRadicalsAreWrittenAsTheyAreRead(t *testing.T) {
	radical := rapid.SampledFrom([]string{"sqrt(2)", "sqrt(6)", "sqrt(-3)", "I", "2^(2/3)", "(1/2)^(1/2)", "sqrt(3+2*sqrt(2))", "sqrt(1+sqrt(2))", "4^(1/4)"})
	rapid.Check(t, func(rt *rapid.T) {
		a, b := radical.Draw(rt, "a"), radical.Draw(rt, "b")
		found, err := poly.Read(t.Context(), field.Q(), fmt.Sprintf("(x+%s)^2/(5+%s)", a, b))
		require.NoError(rt, err)
		for _, text := range []string{found.Polys[0].String(), found.Polys[0].LaTeX()} {
			require.True(rt, found.Ring.MustParse(text).Equal(found.Polys[0]), text)
		}
		again := testkit.Must(poly.Read(t.Context(), field.Q(), fmt.Sprintf("(%s)*(5+%s)-(x+%s)^2", found.Polys[0], b, a)))
		require.True(rt, again.Polys[0].IsZero())
	})
}
