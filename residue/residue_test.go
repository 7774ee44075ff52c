package residue

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/germlib/germ/dual"
	"github.com/germlib/germ/internal/arith/coeff"
	"github.com/germlib/germ/internal/bridge"
	"github.com/germlib/germ/internal/dev/testkit"
	"github.com/germlib/germ/internal/dev/testkit/sample"
	"github.com/germlib/germ/internal/ring/sparse"
	"github.com/germlib/germ/poly"
	"github.com/germlib/germ/poly/field"
)

func TestMain(m *testing.M) { testkit.Main(m) }

var ctx = context.Background()

func failure[T any](_ T, err error) error { return err }

func read(text string) []poly.Poly { return readOver(field.Q(), text) }

func readOver(k *field.Field, text string) []poly.Poly {
	return testkit.Must(poly.Read(ctx, k, text)).Polys
}

func export(polys []sparse.Poly) []poly.Poly { return bridge.Export[poly.Poly](polys) }

// isolated returns the residue, or skips the test.
func isolated(t *rapid.T, polys []sparse.Poly) Residue {
	res, err := Of(ctx, export(polys))
	if errors.Is(err, ErrNotIsolated) {
		t.Skip("not isolated")
	}
	require.NoError(t, err)
	return res
}

func drawIntersection(t *rapid.T) (*sparse.Ring, []sparse.Poly, Residue) {
	r := sample.Ring(t, 3)
	polys := sample.Vanishing(t, r, r.NumVars())
	return r, polys, isolated(t, polys)
}

func TestResidueOfTheJacobianIsTheMultiplicity(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		r, polys, res := drawIntersection(t)
		jacobian := r.Determinant(nil, sparse.Jacobian(polys), sparse.Infinity)
		mu := testkit.Must(dual.Integrate(ctx, export(polys))).Multiplicity()
		require.Equal(t, mu, res.Multiplicity())
		require.True(t, testkit.Must(res.Apply(ctx, poly.Poly(jacobian))).Equal((*poly.Ring)(r).Field().Int(mu)))
	})
}

func TestResidueKillsTheIdealAndNoMore(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		_, polys, res := drawIntersection(t)
		for _, f := range export(polys) {
			require.True(t, testkit.Must(res.Functional().Times(ctx, f)).Values().IsZero())
		}
		require.Equal(t, res.Multiplicity(), testkit.Must(dual.Annihilator(ctx, []dual.Functional{res.Functional()})).Multiplicity())
	})
}

// With Res of powers of the variables, this law determines the residue.
func TestTransformationLaw(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		r, polys, res := drawIntersection(t)
		matrix, images := make([][]sparse.Poly, len(polys)), make([]sparse.Poly, len(polys))
		for i := range matrix {
			for l, f := range polys {
				entry := sample.Poly(t, r, 1, 1)
				if i == l && i > 0 {
					entry = entry.Add(r.One())
				}
				matrix[i], images[i] = append(matrix[i], entry), images[i].Add(entry.Mul(nil, f))
			}
			images[i] = images[i].In(r)
		}
		det := poly.Poly(r.Determinant(nil, matrix, sparse.Infinity))
		require.Equal(t, res.String(), testkit.Must(isolated(t, images).Functional().Times(ctx, det)).String())
	})
}

func TestResidueTakesTheBezoutianToOne(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		r, polys, res := drawIntersection(t)
		n, image := len(polys), r.Builder(0)
		for exps, c := range sparse.Poly(testkit.Must(Bezoutian(ctx, export(polys)))).Terms() {
			image.Add(coeff.Bound(testkit.Must(res.Apply(ctx, poly.Poly(r.Term(c, exps[n:]))))).Elem(), exps[:n])
		}
		require.Equal(t, "1", testkit.Must(testkit.Must(dual.Of(ctx, export(polys))).NormalForm(ctx, poly.Poly(image.Poly(nil)))).String())
	})
}

func TestDualBasesAndPairingAtAPoint(t *testing.T) {
	q := field.Q()
	res := testkit.Must(Of(ctx, read("2*(x-1)*(y+2)^2+5*(x-1)^4, 2*(x-1)^2*(y+2)+5*(y+2)^4"), poly.At(q.Int(1), q.Int(-2))))
	basis, duals, err := res.DualBases(ctx)
	require.NoError(t, err)
	require.Len(t, basis, 11)
	pairing := testkit.Must(res.Pairing(ctx))
	require.Equal(t, "-625/64", pairing[0][0].String())
	for i, a := range basis {
		for l, b := range duals {
			require.Equal(t, map[bool]string{true: "1", false: "0"}[i == l], testkit.Must(res.Apply(ctx, testkit.Must(a.Mul(ctx, b)))).String())
			require.True(t, pairing[i][l].Equal(testkit.Must(res.Apply(ctx, testkit.Must(a.Mul(ctx, basis[l]))))))
		}
	}
}

func TestSpecialResidues(t *testing.T) {
	for text, want := range map[string]string{
		"x^300, y^200":                     "x^299*y^199",
		"2147483647*x^2+y^3, x*y":          "1/2147483647*x^2-y^3",
		"x^2+y^2, x^2+2147483648*y^2":      "1/2147483647*x*y",
		"y+z, x+z, x+y+w^2, w+x^5":         "-1/2",
		"2147483647*2147483629*x^3+x^4, y": "",
	} {
		system := read(text)
		res := testkit.Must(Of(ctx, system))
		_, polys := bridge.Import(system...)
		jacobian := polys[0].Ring().Determinant(nil, sparse.Jacobian(polys), sparse.Infinity)
		require.Equal(t, fmt.Sprint(res.Multiplicity()), testkit.Must(res.Apply(ctx, poly.Poly(jacobian))).String(), text)
		if want != "" {
			require.Equal(t, want, res.Functional().Values().String())
		}
	}
}

func TestErrors(t *testing.T) {
	f7, gaussian := testkit.Must(field.Fp(7)), testkit.Must(field.Q().Extend(ctx, "i^2+1"))
	for want, errs := range map[error][]error{
		poly.ErrInvalid: {
			failure(Of(ctx, nil)), failure(Of(ctx, read("x*y"))), failure(Degree(ctx, read("x, x^2"))),
			failure(Degree(ctx, readOver(f7, "x"))), failure(Degree(ctx, readOver(gaussian, "x"))),
			failure(HalfBranches(ctx, read("x, y"))), failure(Resultant(ctx, read("x^2+y, x*y"))),
			failure(Resultant(ctx, read("2, 0*x*y"))), failure(testkit.Must(Of(ctx, read("x"))).Apply(ctx, read("y")[0])),
			failure(SignedHalfBranches(ctx, read("x*y"), read("u, v"))),
		},
		ErrNotOnVariety: {failure(Of(ctx, read("x+1"))), failure(Degree(ctx, read("x, y-1"))), failure(HalfBranches(ctx, read("x*y-1")))},
		ErrNotIsolated: {
			failure(Of(ctx, read("x*y, x*y^2"))), failure(Degree(ctx, read("x*(x^2+y^2), y*(x^2+y^2)"))), failure(Degree(ctx, read("x, 0*y"))),
			failure(HalfBranches(ctx, read("x*y, x*z"))), failure(SignedHalfBranches(ctx, read("x*y"), read("1, 0*x*y"))),
		},
		ErrNotReduced: {failure(HalfBranches(ctx, read("x^2*y"))), failure(HalfBranches(ctx, read("z, z+(y-x^2)^2")))},
		poly.ErrLimit: {failure(Resultant(ctx, read("x^900+y^900, y^900+z^900, z^900+w^900, w^900+x^900")))},
	} {
		for i, err := range errs {
			require.ErrorIs(t, err, want, i)
		}
	}
}

func TestZeroValue(t *testing.T) {
	var res Residue
	require.Equal(t, "0", res.String())
	require.Empty(t, slices.Collect(res.Basis()))
	require.Empty(t, testkit.Must(res.Pairing(ctx)))
}

func BenchmarkDense(b *testing.B) {
	for _, c := range []struct {
		field       *coeff.Field
		vars, order uint32
	}{{coeff.Q, 2, 4}, {coeff.Q, 2, 12}, {coeff.Q, 3, 5}, {coeff.Q, 4, 3}, {sample.Prime(32003), 2, 45}, {sample.Prime(32003), 3, 8}} {
		system := export(sample.DenseSystem(sparse.NewRing(c.field, []string{"x", "y", "z", "w"}[:c.vars]...), c.order))
		name := fmt.Sprintf("%v/n=%d/order=%d", c.field, c.vars, c.order)
		b.Run("residue/"+name, func(b *testing.B) {
			for b.Loop() {
				testkit.Must(Of(ctx, system))
			}
		})
		if c.field.IsQ() {
			b.Run("degree/"+name, func(b *testing.B) {
				for b.Loop() {
					testkit.Must(Degree(ctx, system))
				}
			})
		}
	}
}
