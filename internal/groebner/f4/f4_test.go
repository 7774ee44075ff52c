package f4

import (
	"context"
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/germlib/germ/internal/arith/bignum"
	"github.com/germlib/germ/internal/arith/coeff"
	"github.com/germlib/germ/internal/arith/zp"
	"github.com/germlib/germ/internal/dev/testkit"
	"github.com/germlib/germ/internal/groebner/mora"
	"github.com/germlib/germ/internal/ring/order"
	"github.com/germlib/germ/internal/ring/sparse"
	"github.com/germlib/germ/internal/ring/staircase"
	"github.com/germlib/germ/internal/ring/syntax"
	"github.com/germlib/germ/internal/run/parallel"
)

func TestMain(m *testing.M) { testkit.Main(m) }

var orders = []string{"ds", "ds", "Ds", "ls", "ws(2,3,1)", "dp", "Dp", "lp", "wp(1,3,2)", "dp(1),ds(2)", "ds(2),lp(1)", "dp(1),dp(2)"}

// within returns false if the task needs more than the given work.
func within[T any](t require.TestingT, work int, task func(*parallel.Job) T) (T, bool) {
	type outcome struct {
		value T
		done  bool
	}
	result, err := parallel.Run(context.Background(), parallel.Config{}, func(j *parallel.Job) outcome {
		first, _ := parallel.Cheapest(j, 0,
			func(j *parallel.Job) (outcome, bool) { j.Tick(work); return outcome{}, true },
			func(j *parallel.Job) (outcome, bool) { return outcome{task(j), true}, true })
		return first
	})
	require.NoError(t, err)
	return result.value, result.done
}

func solved(t require.TestingT, p Problem) Result {
	result, err := parallel.Run(context.Background(), parallel.Config{}, func(j *parallel.Job) Result { return Basis(j, p) })
	require.NoError(t, err)
	return result
}

func drawVectors(t *rapid.T, r *sparse.Ring, rank, most int) []sparse.Vector {
	var gens []sparse.Vector
	for range rapid.IntRange(1, most).Draw(t, "gens") {
		v := slices.Repeat(sparse.Vector{r.Zero()}, rank)
		for range rapid.IntRange(1, 4).Draw(t, "terms") {
			exps, c := make([]uint32, 3), rapid.IntRange(0, rank-1).Draw(t, "component")
			for range rapid.IntRange(1, 4).Draw(t, "degree") {
				exps[rapid.IntRange(0, 2).Draw(t, "var")]++
			}
			v[c] = v[c].Add(r.Term(r.Field().Int(rapid.Int64Range(-30, 30).Draw(t, "coef")), exps))
		}
		if !v.IsZero() {
			gens = append(gens, v)
		}
	}
	if len(gens) == 0 {
		t.Skip()
	}
	return gens
}

func drawProblem(t *rapid.T, fields ...*coeff.Field) Problem {
	r := sparse.NewRing(rapid.SampledFrom(fields).Draw(t, "field"), "x", "y", "z")
	o, rank := order.Parse(rapid.SampledFrom(orders).Draw(t, "order")).On(3), rapid.SampledFrom([]int{1, 1, 2}).Draw(t, "rank")
	numbers := rapid.SliceOfN(rapid.Int64Range(-1, 1), rank, rank)
	return Problem{Ring: r, Order: o.OnModule(numbers.Draw(t, "levels"), numbers.Draw(t, "shifts")), Gens: drawVectors(t, r, rank, 2+3*rank)}
}

func leadingOf(p Problem, vectors []sparse.Vector) staircase.Module {
	leading := staircase.NewModule(p.Ring.NumVars(), p.Order.Rank())
	for _, v := range vectors {
		lead := mora.Lead(p.Order, v)
		leading[lead.Component].Add(lead.Exps)
	}
	return leading
}

func text(result Result) []string {
	var lines []string
	for _, v := range result.Elements {
		lines = append(lines, fmt.Sprint(v))
	}
	slices.Sort(lines)
	return lines
}

func TestEveryStrategyAgreesWithPlainMora(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		p := drawProblem(t, coeff.Q, coeff.Residues(bignum.New(2)), coeff.Residues(bignum.New(32003)), coeff.Residues(bignum.New(1<<61-1)))
		reference, ok := within(t, 5e6, func(j *parallel.Job) []sparse.Vector { return mora.Basis(j, p.Order, p.Gens) })
		if !ok {
			t.Skip()
		}
		want, strategies := leadingOf(p, reference), []strategy{nil, lazard, rigid, tangentCone}
		if p.MayHaveCorner() && want.IsFinite() {
			strategies = append(strategies, guessCorner)
		}
		var first Result
		for i, s := range strategies {
			p.strategy = s
			result, ok := within(t, 2e7, func(j *parallel.Job) Result { return Basis(j, p) })
			if require.True(t, ok || i > 0); !ok {
				continue
			}
			require.Len(t, result.Elements, len(reference))
			require.True(t, want.Equal(leadingOf(p, result.Elements)))
			for _, v := range result.Elements {
				rest, ok := within(t, 1e6, func(j *parallel.Job) sparse.Vector { return mora.Reduce(j, p.Order, v, reference) })
				require.True(t, !ok || rest.IsZero())
			}
			if i == 0 {
				first = result
			} else if first.Reduced {
				require.Equal(t, text(first), text(result))
			}
		}
	})
}

// smallPrimes are often unlucky.
func smallPrimes() func(int) zp.Modulus {
	var primes []zp.Modulus
	for n := int64(2); n < 20000; n++ {
		if !slices.ContainsFunc(primes[:min(len(primes), 35)], func(m zp.Modulus) bool { return n%int64(m.P) == 0 }) {
			primes = append(primes, zp.New(uint32(n)))
		}
	}
	return func(i int) zp.Modulus { return primes[i] }
}

func TestUnluckyPrimesCostOnlyTime(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		p := drawProblem(t, coeff.Q)
		want, ok := within(t, 2e6, func(j *parallel.Job) Result { return Basis(j, p) })
		if !ok {
			t.Skip()
		}
		p.primes = smallPrimes()
		got := solved(t, p)
		require.True(t, leadingOf(p, want.Elements).Equal(leadingOf(p, got.Elements)))
		if want.Reduced {
			require.Equal(t, text(want), text(got))
		}
	})
}

func TestFlatnessSurvivesUnluckyPrimes(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		p := drawProblem(t, coeff.Q)
		want, ok := within(t, 5e6, func(j *parallel.Job) Result { return Basis(j, p) })
		if !ok {
			t.Skip()
		}
		p.Source, p.strategy, p.primes = order.Dp(3).TermFirst(p.Order.Rank()), lazard, smallPrimes()
		p.Gens = solved(t, Problem{Ring: p.Ring, Order: p.Source, Gens: p.Gens}).Elements
		require.True(t, leadingOf(p, want.Elements).Equal(leadingOf(p, solved(t, p).Elements)))
	})
}

func problem(spec string, vars []string, polys ...string) Problem {
	p := Problem{Ring: sparse.NewRing(coeff.Q, vars...), Order: order.Parse(spec).On(len(vars)).TermFirst(1)}
	for _, f := range polys {
		p.Gens = append(p.Gens, sparse.Vector{syntax.MustParse(p.Ring, f)})
	}
	return p
}

func TestInputsBuiltFromTheFirstPrimes(t *testing.T) {
	product := bignum.New(1)
	for m := range zp.Primes(nil) {
		if product.Mul(product, bignum.New(int64(m.P))); product.BitLen() > 31*40 {
			break
		}
	}
	for _, c := range []struct {
		order       string
		polys, want []string
	}{
		{"dp", []string{"x+y", "x+(1+N)*y"}, []string{"[x]", "[y]"}},
		{"dp", []string{"x+y", "x+y+N"}, []string{"[1]"}},
		{"dp", []string{"x*y+1", "x*y+N*x+1+N", "y^2-1"}, []string{"[-1+y]", "[1+x]"}},
		{"ds", []string{"x^2+y^3", "x^2+(1+N)*y^3+y^5"}, []string{"[x^2]", "[y^3]"}},
	} {
		for i, f := range c.polys {
			c.polys[i] = strings.ReplaceAll(f, "N", product.String())
		}
		p := problem(c.order, []string{"x", "y"}, c.polys...)
		primes := new(supply).batch(1000)
		p.primes = func(i int) zp.Modulus { return primes[i] }
		require.Equal(t, c.want, text(solved(t, p)))
	}
}

func TestNormalFormsAgreeWithDivision(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		p := drawProblem(t, coeff.Q, coeff.Residues(bignum.New(101)))
		basis, ok := within(t, 2e6, func(j *parallel.Job) Result { return Basis(j, p) })
		if !ok || !p.Order.IsGlobal() {
			t.Skip()
		}
		gens := p.Gens
		p.Known, p.Gens = basis.Elements, drawVectors(t, p.Ring, p.Order.Rank(), 12)
		if rapid.Bool().Draw(t, "modular") {
			p.primes = smallPrimes()
		}
		members := true
		for i, form := range NormalForms(nil, p) {
			require.Equal(t, fmt.Sprint(mora.Divide(nil, p.Ring, p.Order, p.Gens[i], p.Known).Remainder), fmt.Sprint(form))
			members = members && form.IsZero()
		}
		require.Equal(t, members, Contains(nil, p))
		p.Gens = gens
		require.True(t, Contains(nil, p))
	})
}

func TestExponentsOutgrowTheirFields(t *testing.T) {
	p := problem("lp", []string{"a", "b", "c", "d", "e", "f", "g"}, "a-b^6", "b-c^6", "c-d^6", "d-e^6")
	require.Contains(t, text(solved(t, p)), "[a-e^1296]")
}

// Modulo a prime these have short traces, whose intermediate elements over Q are far larger than the result.
func TestSwellingTracesAreNotLifted(t *testing.T) {
	for _, c := range []struct {
		p      Problem
		degree int64
	}{
		{problem("ds", []string{"x", "y", "z"}, "4*z^3-x*y^3+5*z^2", "4*z^2+x^2*y*z-2*x^2", "4*x*z+2*z^3+3*y^2*z^2"), 2},
		{problem("dp", []string{"x", "y"}, "(x+3*y)^9+y^9-2*x+1", "(2*x-y)^9+x^8*y+y-512", "y*((x-y)^7+5*x*y^3-2)"), 1},
	} {
		result, ok := within(t, 5e8, func(j *parallel.Job) Result { return Basis(j, c.p) })
		require.True(t, ok)
		require.Equal(t, c.degree, leadingOf(c.p, result.Elements).Degree(nil))
	}
}
