package residue_test

import (
	"context"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/germlib/germ/dual"
	"github.com/germlib/germ/internal/dev/testkit"
	"github.com/germlib/germ/internal/ring/sparse"
	"github.com/germlib/germ/poly"
	"github.com/germlib/germ/poly/field"
	"github.com/germlib/germ/residue"
)

// thin has μ = 259 and 135,751 monomials up to its corner.
const thin = `x^5+3*y^2*z*w-3*x*z*w^2-5*x*y^2*z*w+6*x^2*y*z^2, y^5-2*x*y*w^3-x*y^2*w-6*x^3*w-x^2*z^2*w,
z^5+6*x*w^3+3*y*z+4*x*y^2*w-4*y*z*w, w^6+5*x*y^2*z*w-6*z^2*w+6*y*z-3*z^3*w^2`

func thinSystem() []poly.Poly {
	return testkit.Must(poly.Read(context.Background(), field.Q(), thin)).Polys
}

func TestResidueOfAThinAlgebra(t *testing.T) {
	system := thinSystem()
	r, err := residue.Of(t.Context(), system)
	require.NoError(t, err)
	var gradients [][]sparse.Poly
	for _, f := range system {
		gradients = append(gradients, sparse.Poly(f).Gradient())
	}
	jacobian := sparse.Poly(system[0]).Ring().Determinant(nil, gradients, sparse.Infinity)
	require.Equal(t, "259", testkit.Must(r.Apply(t.Context(), poly.Poly(jacobian))).String())
	require.Equal(t, int64(259), testkit.Must(dual.Of(t.Context(), system)).Multiplicity())
}

func BenchmarkDegreeOfAThinAlgebra(b *testing.B) {
	for system := thinSystem(); b.Loop(); {
		testkit.Must(residue.Degree(b.Context(), system))
	}
}
