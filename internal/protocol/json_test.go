package protocol

import (
	"encoding"
	"encoding/json"
	"fmt"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/germlib/germ"
	"github.com/germlib/germ/classify"
	"github.com/germlib/germ/dual"
	"github.com/germlib/germ/internal/dev/testkit"
	"github.com/germlib/germ/poly"
	"github.com/germlib/germ/poly/factor"
	"github.com/germlib/germ/poly/field"
	"github.com/germlib/germ/residue"
	"github.com/germlib/germ/resolve"
	"github.com/germlib/germ/resolve/normal"
	"github.com/germlib/germ/series"
	"github.com/germlib/germ/stdbasis"
	"github.com/germlib/germ/stdbasis/primary"
	"github.com/germlib/germ/stdbasis/syzygy"
)

func marshal[T any](t *testing.T, value T) string {
	text, err := json.Marshal(value)
	require.NoError(t, err, "%T", value)
	return string(text)
}

func TestResultsMarshalAsBatchPrints(t *testing.T) {
	ctx := t.Context()
	for char, k := range map[string]*field.Field{
		`"char":0`: field.Q(), `"char":3`: testkit.Must(field.Fp(3)), `"minpoly":"a^2+1"`: testkit.Must(field.Q().Extend(ctx, "a^2+1")),
	} {
		ring := testkit.Must(poly.NewRing(k, "x", "y"))
		f := ring.MustParse("y^2-x^3*(x^2-2)^2")
		gens := []poly.Poly{ring.MustParse("x^2+y^3"), ring.MustParse("x*y")}
		// printed returns the result of an op, or a member of it.
		printed := func(op, more, member string, polys ...poly.Poly) string {
			var answer struct{ Result json.RawMessage }
			var members map[string]json.RawMessage
			line := answerLine(ctx, new(Solver), fmt.Sprintf(`{"op":%q,%s,%s"polys":%s}`, op, char, more, marshal(t, polys)))
			require.NoError(t, json.Unmarshal(line, &answer))
			require.NoError(t, json.Unmarshal(answer.Result, &members), "%s", line)
			members[""] = answer.Result
			// A value of the library has its ring, so only the protocol adds the variables.
			return strings.Replace(string(members[member]), `,"vars":["x","y"]}`, "}", 1)
		}
		curve := testkit.Must(resolve.Curve(ctx, f))
		assert.Equal(t, printed("analyze", "", "", f), marshal(t, testkit.Must(germ.Analyze(ctx, f))))
		assert.Equal(t, printed("singularities", "", "points", f), marshal(t, testkit.Must(germ.Singularities(ctx, f))))
		assert.Equal(t, printed("resolve", "", "", f), marshal(t, curve))
		assert.Equal(t, printed("resolve", "", "branches", f), marshal(t, curve.Branches()))
		assert.Equal(t, printed("resolve", "", "points", f), marshal(t, testkit.Must(curve.Graph(ctx))))
		assert.Equal(t, printed("resolve", `"degree":6,`, "parametrizations", f), "["+marshal(t, testkit.Must(curve.Classes()[0].Parametrization(ctx, 7)))+"]")
		assert.Equal(t, printed("stdbasis", "", "", gens...), marshal(t, testkit.Must(stdbasis.NewIdeal(ctx, gens))))
		assert.Equal(t, printed("stdbasis", `"system":{},`, "", gens...), marshal(t, testkit.Must(series.NewIdeal(ctx, gens))))
		module := testkit.Must(stdbasis.NewModule(ctx, []stdbasis.Vector{gens, {f, f}}, stdbasis.TermFirst))
		line := fmt.Sprintf(`{"op":"stdbasis",%s,"polys":["[%s, %s], [%s, %[4]s]"]}`, char, gens[0], gens[1], f)
		assert.Contains(t, string(answerLine(ctx, new(Solver), line)), strings.TrimSuffix(marshal(t, module), "}"))
		assert.Equal(t, printed("dual", "", "", gens...), marshal(t, testkit.Must(dual.Of(ctx, gens))))
		assert.Equal(t, printed("primdec", "", "components", gens...), marshal(t, testkit.Must(primary.Decompose(ctx, gens))))
		assert.Equal(t, printed("read", "", "field", f), marshal(t, k))
	}
}

func TestResultsThatNoOpPrints(t *testing.T) {
	ctx, ring := t.Context(), testkit.Must(poly.NewRing(field.Q(), "x", "y"))
	x, y, cusp := ring.Vars()[0], ring.Vars()[1], ring.MustParse("y^2-x^3")
	module := testkit.Must(stdbasis.NewModule(ctx, []stdbasis.Vector{{x, y}}, stdbasis.TermFirst))
	place := testkit.Must(resolve.ExpansionsAtInfinity(ctx, cusp))[0]
	for _, c := range [][2]string{
		{marshal(t, ring), `{"field":"Q","vars":["x","y"]}`},
		{marshal(t, module), `{"rank":2,"basis":[["x","y"]],"leading":[{"component":0,"exponents":[1,0]}],"dimension":2,"colength":null,"multiplicity":1}`},
		{marshal(t, testkit.Must(module.HilbertSeries(ctx))), `{"numerator":[[0,2],[1,-1]],"weights":[1,1]}`},
		{marshal(t, testkit.Must(syzygy.Resolve(ctx, []poly.Poly{x}))), `{"ranks":[1,1],"minimal":true,"maps":[[["x"]]],"degrees":[[0],[1]]}`},
		{marshal(t, testkit.Must(residue.Of(ctx, ring.Vars()))), `{"functional":"1","multiplicity":1}`},
		{marshal(t, testkit.Must(classify.Split(ctx, cusp, 3))), `{"squares":"y^2","residual":"-x^3","corank":1,"index":0}`},
		{marshal(t, testkit.Must(testkit.Must(resolve.Curve(ctx, cusp)).Polygon(ctx))), `[[0,2],[3,0]]`},
		{marshal(t, place), `{"description":` + marshal(t, place.String()) + `,"conjugates":1,"ramification":2,"singular":true,"poles":[2,3]}`},
	} {
		assert.Equal(t, c[1], c[0])
	}
}

func TestZeroValuesMarshal(t *testing.T) {
	for _, zero := range []json.Marshaler{
		germ.Report{}, germ.Singularity{}, germ.RealPoint{}, resolve.Puiseux{}, classify.Class{}, classify.Form{}, classify.Number{}, classify.Splitting{}, dual.Algebra{},
		new(poly.Ring), residue.Residue{}, resolve.Branch{}, resolve.Graph{}, resolve.Parametrization{}, resolve.Place{}, resolve.Polygon{},
		resolve.Resolution{}, series.Ideal{}, stdbasis.HilbertSeries{}, stdbasis.Ideal{}, stdbasis.Module{}, primary.Component{}, syzygy.Resolution{},
	} {
		assert.NotEqual(t, "{}", marshal(t, zero), "%T", zero)
	}
	for _, zero := range []encoding.TextMarshaler{
		classify.Formula{}, classify.Type{}, dual.Functional{}, poly.Order{}, poly.Poly{}, factor.Factorization{}, field.Elem{}, new(field.Field),
		resolve.Monodromy{}, normal.Normalization{}, series.Series{}, series.System{}, syzygy.Matrix{}, syzygy.Table{},
	} {
		assert.True(t, strings.HasPrefix(marshal(t, zero), `"`), "%T", zero)
	}
}
