package uni

import (
	"github.com/germlib/germ/internal/arith/bignum"
	"github.com/germlib/germ/internal/run/parallel"
)

// delayer is implemented by scalars that may have a faster way to do what [Ring.reduce] does.
type delayer[E comparable] interface {
	reduceDelayed(j *parallel.Job, f, g []E) bool
}

// reduceDelayed divides modulo a long integer. Sums stay unreduced, so each coefficient costs
// one division by the modulus, and no product allocates.
func (k field) reduceDelayed(j *parallel.Job, f, g Poly) bool {
	degree := Degree(g)
	if k.Char().IsUint64() || !k.IsPrime() || min(degree, len(f)-degree) < 2 {
		return false
	}
	sums, divisor := make([]bignum.Int, len(f)), make([]*bignum.Int, degree)
	for i, a := range f {
		sums[i].Set(a.Num())
	}
	for i := range divisor {
		divisor[i] = g[i].Num()
	}
	inverse, cost := k.Inv(j, g[degree]), bignum.MulCost(k.Char().BitLen(), k.Char().BitLen())
	var product bignum.Int
	for top := len(f) - 1; top >= 0; top-- {
		f[top] = k.Big(&sums[top])
		if j.Tick(4 * cost); top < degree {
			continue
		}
		f[top] = k.Mul(f[top], inverse)
		c, row := f[top].Num(), sums[top-degree:]
		for i, b := range divisor {
			row[i].Sub(&row[i], bignum.Mul(&product, c, b))
			j.Tick(cost)
		}
	}
	return true
}
