package protocol

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func TestTextsOfARequest(t *testing.T) {
	for request, want := range map[string]string{
		`"op":"milnor","polys":["x^2+a*y^k"],"set":{"k":5,"a":"1/2"}`:                    `{"result":{"milnor":4}}`,
		`"op":"milnor","polys":["x^2\n-y^3"]`:                                            `{"result":{"milnor":2}}`,
		`"op":"milnor","polys":["f = x^2+y^3","f+x^2"]`:                                  `{"result":{"milnor":2}}`,
		`"op":"milnor","polys":["ring r=0,(x,y),dp; x2+y3+y4"],"order":"lp"`:             `{"result":{"milnor":2}}`,
		`"op":"milnor","polys":["(y-1)^2+x^3"],"at":[0,1]`:                               `{"result":{"milnor":2,"vars":["x","y"]}}`,
		`"op":"milnor","polys":["x^3+a*y^2"],"vars":["a..b","x..y"]`:                     "(the variables are a, b, x, y)",
		`"op":"milnor","polys":["x^2"],"set":["k=5"]`:                                    "must be an object",
		`"op":"milnor","polys":["x^2"],"set":{"k":5}`:                                    "nothing uses the value that is set for k",
		`"op":"milnor","polys":["x^2"],"vars":["x"],"set":{"x":5}`:                       "cannot be set",
		`"op":"milnor","polys":["[x,y],[y,x]"]`:                                          "not a module",
		`"op":"stdbasis","polys":["x\n0\nx-x^2"]`:                                        `"colength":2`,
		`"op":"stdbasis","polys":["x\n0\nx-x^2"],"order":"ds"`:                           `"colength":1`,
		`"op":"stdbasis","polys":["ring r=0,x,dp; x"],"order":"ds"`:                      "declares the order dp",
		`"op":"stdbasis","polys":["ring r=7,x,dp; x"],"char":0`:                          "declares the characteristic 7",
		`"op":"member","polys":["ring r=0,(x,y),dp; ideal I=x2; poly f=xy;"],"poly":"f"`: `"member":false`,
		`"op":"member","polys":["f = x^2","g = y"],"poly":"f*g"`:                         `"member":true`,
		`"op":"read","polys":["ring r=0,(x,y),(c,dp); module M=[x,y],[y];"]`:             `"polys":[],"vectors":[["x","y"],["y","0"]],"order":"c,dp"`,
		`"op":"read","polys":["[x,y]","[y,x]"]`:                                          `"polys":["x","y","y","x"]`,
		`"op":"read","polys":["I*x+pi"],"minpoly":"I^2+1","vars":["x","pi"]`:             `"polys":["I*x+pi"]`,
	} {
		assert.Contains(t, string(answerLine(t.Context(), new(Solver), "{"+request+"}")), want, request)
	}
}

func TestSecondMinimalPolynomial(t *testing.T) {
	q := Request{Op: "read"}
	q.AddPolys("b^2", "")
	for _, minpoly := range []string{"a^2-2", "b^2-3"} {
		require.NoError(t, q.Set(*findField("minpoly"), minpoly))
	}
	assert.Contains(t, strings.Join(new(Solver).Solve(t.Context(), q).Notes, "\n"), "only the last --minpoly")
}
