package basis

import (
	"fmt"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/germlib/germ/internal/arith/coeff"
	"github.com/germlib/germ/internal/dev/testkit/sample"
	"github.com/germlib/germ/internal/ring/order"
	"github.com/germlib/germ/internal/ring/sparse"
	"github.com/germlib/germ/internal/run/parallel"
)

// Only the count of syzygies proves this basis in good time.
func excessSurface(k *coeff.Field) (*sparse.Ring, []sparse.Poly) {
	r := sparse.NewRing(k, "x", "y", "z", "w", "u")
	return r, parse(r, "5*x^2*w^3*u-8*w*u+7*u^2+9*x^3*y^2*z", "-z*w-2*x^4*y*z+8*x*z*w^2*u^2+7*z^2*w^3*u-x*y*u", "-8*x*u+6*x*y*z^3*w-9*x*y*z*u^2+7*x^2*y*z^2")
}

func TestLocalBasisDoesNotDependOnWorkers(t *testing.T) {
	for _, k := range []*coeff.Field{coeff.Q, sample.Prime(32003), sample.Extension(coeff.Q, -2, 0, 1)} {
		r, gens := excessSurface(k)
		var texts []string
		for _, workers := range []int{1, 4} {
			b, err := parallel.Run(t.Context(), parallel.Config{Workers: workers}, func(j *parallel.Job) *Basis { return Ideal(j, r, order.Ds(5), gens) })
			require.NoError(t, err)
			require.Equal(t, 3, b.leading.Dimension(nil))
			texts = append(texts, fmt.Sprint(b.Polys()))
		}
		require.Equal(t, texts[0], texts[1])
	}
}

func TestLocalMembershipWithoutDivision(t *testing.T) {
	onJob(t, func(j *parallel.Job) {
		r, gens := excessSurface(coeff.Q)
		b := Ideal(j, r, order.Ds(5), gens)
		member := r.Dot(j, parse(r, "z+y^2", "x-w*u", "y-1"), gens, sparse.Infinity)
		require.True(t, b.Contains(j, member))
		require.True(t, b.NormalForms(j, member)[0].IsZero())
		require.False(t, b.Contains(j, member.Add(r.VarPower(1, 12))))
		require.True(t, Add(j, b, member).leading.Equal(b.leading))
	})
}
