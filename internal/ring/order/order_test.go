package order

import (
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/germlib/germ/internal/run/fault"
)

func TestOrdersOfMonomials(t *testing.T) {
	monomials := map[string][]uint32{"1": {0, 0, 0}, "x": {1, 0, 0}, "z": {0, 0, 1}, "xz": {1, 0, 1}, "yy": {0, 2, 0}}
	for text, descending := range map[string][]string{
		"dp":                     {"yy", "xz", "x", "z", "1"},
		"Dp":                     {"xz", "yy", "x", "z", "1"},
		"lp":                     {"xz", "x", "yy", "z", "1"},
		"ds":                     {"1", "x", "z", "yy", "xz"},
		"Ds":                     {"1", "x", "z", "xz", "yy"},
		"ls":                     {"1", "z", "yy", "x", "xz"},
		"wp(1,2,3)":              {"yy", "xz", "z", "x", "1"},
		"Wp(1,2,3)":              {"xz", "yy", "z", "x", "1"},
		"ws(3,2,1)":              {"1", "z", "x", "yy", "xz"},
		"Ws(3,2,1)":              {"1", "z", "x", "xz", "yy"},
		"(dp(1), ds(2))":         {"x", "xz", "1", "z", "yy"},
		"negdegrevlex":           {"1", "x", "z", "yy", "xz"},
		"Lex(1),invlex":          {"xz", "x", "z", "yy", "1"},
		"(c,a(0,-1),dp)":         {"xz", "x", "z", "1", "yy"},
		"dp(1),a(0,1),ds,C":      {"xz", "x", "z", "1", "yy"},
		"wp(1,0,0)":              {"xz", "x", "yy", "z", "1"},
		"ws(0,1,-1)":             {"z", "xz", "1", "x", "yy"},
		"Ws(1,1,0)":              {"z", "1", "xz", "x", "yy"},
		"ds(1),lp":               {"yy", "z", "1", "xz", "x"},
		"M(0,0,-1,1,0,0,0,-1,0)": {"x", "1", "yy", "xz", "z"},
	} {
		o, names := Parse(text).On(3), []string{"1", "x", "z", "xz", "yy"}
		slices.SortFunc(names, func(a, b string) int { return o.Compare(monomials[b], monomials[a]) })
		assert.Equal(t, descending, names, text)
		assert.Equal(t, slices.Index(names, "x") > slices.Index(names, "1"), o.IsLocalVar(0), text)
	}
}

func TestGrading(t *testing.T) {
	weights, graded := Parse("ws(2,3)").On(2).Grading()
	assert.True(t, graded)
	assert.Equal(t, []int64{2, 3}, weights)
	for _, text := range []string{"lp", "dp(1),ds(1)", "M(1,-1,0,1)"} {
		_, graded = Parse(text).On(2).Grading()
		assert.False(t, graded, text)
	}
}

func TestBadOrders(t *testing.T) {
	for text, kind := range map[string]fault.Kind{
		"": fault.Syntax, "dp(": fault.Syntax, "dp ds": fault.Syntax, "ws(1,x)": fault.Syntax,
		"lax": fault.Invalid, "ws(1)": fault.Invalid, "a(1,1)": fault.Invalid, "a(1,1,1),dp": fault.Invalid, "c(1),dp": fault.Invalid, "dp,ds": fault.Invalid, "dp(3)": fault.Invalid,
		"M(1,2,2,4)": fault.Invalid, "M(1,2,3)": fault.Invalid, "ws(1,99999999999999999999)": fault.Limit,
	} {
		require.ErrorIs(t, fault.Try(func() { Parse(text).On(2) }), kind, text)
	}
}

// FuzzOrder checks that a text gives a typed error, or a total order whose text round-trips.
func FuzzOrder(f *testing.F) {
	for _, seed := range []string{"ds", "(dp(1), Ws(2,3))", "M(1,1,0,-1),lp"} {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, text string) {
		var o *Order
		if err := fault.Try(func() { o = Parse(text).On(3) }); err != nil {
			require.NotErrorIs(t, err, fault.Internal)
			return
		}
		require.Equal(t, o, Parse(Parse(text).String()).On(3))
		require.Len(t, o.Rows(), 3)
		for v := range 3 {
			exps := make([]uint32, 3)
			exps[v] = 1 << 31
			require.Equal(t, map[bool]int{true: -1, false: 1}[o.IsLocalVar(v)], o.Compare(exps, make([]uint32, 3)))
		}
	})
}

func TestComponents(t *testing.T) {
	for text, want := range map[string][2]bool{"dp": {}, "dp,c": {}, "c,dp": {true, false}, "ds,C": {false, true}, "C,ds": {true, true}} {
		first, ascending := Parse(text).Components()
		assert.Equal(t, want, [2]bool{first, ascending}, text)
	}
	assert.ErrorIs(t, fault.Try(func() { Parse("dp(1),c,ds").Components() }), fault.Unsupported)
}
