package coeff

import (
	"context"
	"math/big"
	"testing"

	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/germlib/germ/internal/run/fault"
	"github.com/germlib/germ/internal/run/parallel"
)

// radical returns Q(a) for a^degree = 2/3, a field by Eisenstein's criterion.
func radical(degree int) *Field {
	minpoly := make([]Elem, degree+1)
	minpoly[0], minpoly[degree] = Q.Int(-2), Q.Int(3)
	return Q.Extend("a", minpoly)
}

// Sparse elements make the degrees of the remainders skip, which changes the divisors of the sequence.
func TestInversesInNumberFields(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		k := radical(rapid.IntRange(2, 14).Draw(t, "degree"))
		coords := make([]Elem, k.Degree())
		for range rapid.IntRange(1, k.Degree()).Draw(t, "terms") {
			coords[rapid.IntRange(0, k.Degree()-1).Draw(t, "power")] = fromRat(rational(t))
		}
		if a := k.FromCoords(coords); !a.IsZero() {
			require.Equal(t, "1", k.Text(k.Mul(a, k.Inv(nil, a))))
		}
	})
}

func TestZeroDivisorsHaveNoInverse(t *testing.T) {
	for _, base := range []*Field{Q, Residues(big.NewInt(7))} {
		k := base.Extend("a", []Elem{base.Int(-1), {}, {}, One()})
		_, err := parallel.Run(t.Context(), parallel.Config{}, func(j *parallel.Job) Elem {
			return k.Inv(j, k.FromCoords([]Elem{One(), One(), One()}))
		})
		require.ErrorIs(t, err, fault.Invalid)
	}
}

func TestALongInversionCanBeCancelled(t *testing.T) {
	k := radical(300)
	coords := make([]Elem, k.Degree())
	for i := range coords {
		coords[i] = Q.Int(int64(i*i*i%1009 + 1))
	}
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	_, err := parallel.Run(ctx, parallel.Config{}, func(j *parallel.Job) Elem {
		cancel()
		return k.Inv(j, k.FromCoords(coords))
	})
	require.ErrorIs(t, err, context.Canceled)
}
